//! The stored form of `Bt` and `Bst`, in a format that describes itself and in one that does not.

use std::fmt::Debug;

use bst::{Bst, Bt};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::depth::{on_a_small_stack, zigzag};
use crate::trees::{Tree, cons, leaf, meets_definition_7, samples};

/// What each format reads back as a `T`.
fn read_back<T: DeserializeOwned>(written: &impl Serialize) -> [Option<T>; 2] {
    [
        serde_json::from_slice(&serde_json::to_vec(written).unwrap()).ok(),
        postcard::from_bytes(&postcard::to_allocvec(written).unwrap()).ok(),
    ]
}

fn json_error<T: DeserializeOwned + Debug>(text: &str) -> String {
    serde_json::from_str::<T>(text).unwrap_err().to_string()
}

/// The fixtures are what release 0.1.0 wrote. Never change them: a new form gets new ones beside these.
#[test]
fn stored_trees_open_and_are_written_the_same() {
    let (json, binary) =
        (include_str!("fixtures/tree.json").trim_end(), include_bytes!("fixtures/tree.postcard"));
    let entries = [(5, "five"), (-300, ""), (2, "två"), (8, "eight")];
    let ordered = entries.into_iter().fold(Bst::new(), |tree, (key, value)| tree.insert(key, value));

    assert_eq!(serde_json::from_str::<Bst<i32, &str>>(json).unwrap(), ordered);
    assert_eq!(serde_json::from_str::<Bt<i32, &str>>(json).unwrap(), *ordered);
    assert_eq!(postcard::from_bytes::<Bst<i32, &str>>(binary).unwrap(), ordered);
    assert_eq!(postcard::from_bytes::<Bt<i32, &str>>(binary).unwrap(), *ordered);
    assert_eq!(serde_json::to_string(&ordered).unwrap(), json);
    assert_eq!(postcard::to_allocvec(&ordered).unwrap(), binary);
}

#[test]
fn every_tree_keeps_its_shape_and_only_a_search_tree_reads_as_a_bst() {
    for tree in samples() {
        assert_eq!(read_back(&tree), [Some(tree.clone()), Some(tree.clone())]);
        let ordered = meets_definition_7(&tree).then(|| Bst::try_from(tree.clone()).unwrap());
        assert_eq!(read_back(&tree), [ordered.clone(), ordered]);
    }
}

#[test]
fn keys_and_values_that_are_written_as_null_are_not_taken_for_empty_trees() {
    let tree = cons(None, (), Bt::Empty, leaf(Some(1), ()));
    assert_eq!(read_back(&tree), [Some(tree.clone()), Some(tree)]);
}

#[test]
fn a_tree_among_other_data_takes_its_own_part_only() {
    let data = (leaf(1, leaf(2, 3)), Tree::Empty, 4);
    assert_eq!(read_back(&data), [Some(data.clone()), Some(data)]);
}

#[test]
fn a_tree_a_million_deep_is_read_back_and_refused_if_cut_short() {
    on_a_small_stack(|| {
        let tree = Bst::try_from(zigzag()).unwrap();
        let (json, binary) = (serde_json::to_vec(&tree).unwrap(), postcard::to_allocvec(&tree).unwrap());
        assert!(serde_json::from_slice::<Bst<i32, u8>>(&json).unwrap() == tree);
        assert!(postcard::from_bytes::<Tree>(&binary).unwrap() == *tree);
        assert!(postcard::from_bytes::<Tree>(&binary[..binary.len() - 1]).is_err());
    });
}

#[test]
fn every_truncated_input_is_an_error() {
    for tree in samples() {
        let (json, binary) = (serde_json::to_vec(&tree).unwrap(), postcard::to_allocvec(&tree).unwrap());
        assert!((0..json.len()).all(|len| serde_json::from_slice::<Tree>(&json[..len]).is_err()));
        assert!((0..binary.len()).all(|len| postcard::from_bytes::<Tree>(&binary[..len]).is_err()));
    }
}

#[test]
fn a_sequence_is_read_only_if_it_is_exactly_one_tree() {
    for (len, trees) in [0, 1, 0, 1, 0, 2, 0, 5, 0, 14].into_iter().enumerate() {
        let mut accepted = 0;
        for pattern in 0..1 << len {
            let nodes =
                Vec::from_iter((0..len).map(|place| (pattern >> place & 1 == 1).then_some((1, 1_u8))));
            let [from_json, from_binary] = read_back::<Tree>(&nodes);
            assert_eq!(from_json, from_binary);
            if let Some(tree) = from_json {
                assert_eq!(serde_json::to_value(tree).unwrap(), serde_json::to_value(nodes).unwrap());
                accepted += 1;
            }
        }
        assert_eq!(accepted, trees, "of {len} nodes");
    }
}

#[test]
fn a_length_that_lies_reserves_no_memory() {
    let mut input = postcard::to_allocvec(&usize::MAX).unwrap();
    input.extend([1, 2, 3, 0]);
    assert_eq!(postcard::from_bytes::<Tree>(&input), Err(postcard::Error::DeserializeUnexpectedEnd));
}

#[test]
fn each_error_names_its_cause() {
    for (text, cause) in [
        ("[]", "a subtree is missing after 0 nodes"),
        ("[[1,1],null]", "a subtree is missing after 2 nodes"),
        ("[[1,1],null,null,null]", "complete after 3 nodes, but more follow"),
        ("[[1],null,null]", "invalid length 1"),
        (r#"{"1":1}"#, "expected a sequence of a binary tree's nodes in preorder"),
        ("[[9,0],null,[20,0],[7,0],null,null,null]", "key of node 3 is out of order with the key of node 0"),
        ("[[9,0],[4,0],[4,0],null,null,null,null]", "key of node 2 is out of order with the key of node 1"),
    ] {
        let message = json_error::<Bst<i32, u8>>(text);
        assert!(message.contains(cause), "{text}: {message}");
    }
}
