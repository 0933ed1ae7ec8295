//! The functions of `hint` do what the proofs take them to do, and each way of searching gives the same answer.

use std::collections::BTreeMap;
use std::ptr;

use triomphe::Arc;

use super::{Boxed, Value};
use crate::BstMap;
use crate::map::hint::{keys_come_in_order, select, unshare, unshare_child};
use crate::map::node::{LEFT, Link, Node, RIGHT};

#[test]
fn select_is_if() {
    assert_eq!([true, false].map(|condition| select(condition, 'y', 'n')), ['y', 'n']);
}

/// Every key, value and cache.
fn describe<K: Value>(node: &Node<K, u8>) -> String {
    match node {
        Node::Leaf(entries) => format!("{entries:?}"),
        Node::Branch(branch) => {
            format!(
                "{:?}",
                (
                    &branch.entry,
                    branch.children.each_ref().map(|child| describe(child)),
                    branch.len,
                    branch.height
                )
            )
        }
    }
}

fn unsharing_opens_an_equal_node_that_no_one_else_holds<K: Value>() {
    let tree =
        |len: u32| BstMap::<K, u8>::from_iter((0..len).map(|key| (key.into(), key as u8))).root.unwrap();
    for (side, shared) in [LEFT, RIGHT].into_iter().flat_map(|side| (0..4).map(move |shared| (side, shared)))
    {
        for as_child in [false, true] {
            let mut children: [Link<K, u8>; 2] = [tree(3), tree(300)];
            let before = children.each_ref().map(|child| describe(child));
            let others = [LEFT, RIGHT].map(|side| (shared >> side & 1 == 1).then(|| children[side].clone()));
            let sibling = Arc::as_ptr(&children[1 - side]);

            let node =
                if as_child { unshare_child(&mut children, side) } else { unshare(&mut children[side]) };
            assert_eq!(describe(node), before[side]);
            *node = Node::Leaf(Vec::new());

            assert_eq!([describe(&children[side]), describe(&children[1 - side])], ["[]", &before[1 - side]]);
            assert!(ptr::eq(sibling, Arc::as_ptr(&children[1 - side])));
            assert!(others[side].as_ref().is_none_or(|other| describe(other) == before[side]));
        }
    }
}

#[test]
fn unsharing_changes_no_contents_and_no_other_version() {
    unsharing_opens_an_equal_node_that_no_one_else_holds::<u32>();
    unsharing_opens_an_equal_node_that_no_one_else_holds::<Boxed>();
}

#[test]
fn look_ups_are_right_whether_or_not_keys_come_in_order() {
    let mut keys = Vec::from_iter(0..6000_u32);
    fastrand::Rng::with_seed(1).shuffle(&mut keys);
    let mut map = BstMap::new();
    map.extend(keys.iter().filter(|&key| key % 2 == 1).map(|&key| (key, key)));
    let guesses_order = |keys: &[u32]| {
        let look_up = |key: &&u32| {
            assert_eq!(map.get(key), (*key % 2 == 1).then_some(*key));
            keys_come_in_order()
        };
        keys.iter().filter(look_up).count()
    };
    assert!(guesses_order(&keys) < 10);
    keys.sort_unstable();
    assert!(guesses_order(&keys) > 5900);
}

#[test]
fn a_key_that_breaks_a_run_in_order_still_finds_its_place() {
    let key = |number: u32| format!("{number:05}");
    let (mut map, mut model) = (BstMap::new(), BTreeMap::new());
    let mut misled = 0;
    for number in 1..2000 {
        assert_eq!(map.insert(key(2 * number), number), model.insert(key(2 * number), number));
        if number % 50 == 0 {
            misled += usize::from(keys_come_in_order());
            for earlier in [2 * number, 2 * number - 1, number] {
                assert_eq!(map.insert(key(earlier), 0), model.insert(key(earlier), 0));
            }
        }
    }
    assert!(misled > 0 && map.iter().eq(&model));
}
