//! The claims of Section 3, as repaired, and the counterexamples to those that are printed.

use bst::{Bst, Bt, spec};
use wtype_core::WType;

use crate::trees::{PROBES, Tree, leaf, meets_definition_7, pairs, samples};

fn rank(n: i32, tree: &Tree, m: i32) -> bool {
    spec::rank(n, tree, m).unwrap()
}

/// Each sample with each pair of bounds that ranks it.
fn ranked() -> Vec<(i32, Tree, i32)> {
    let mut ranked = Vec::new();
    for tree in samples() {
        ranked.extend(pairs(PROBES).filter(|&(n, m)| rank(n, &tree, m)).map(|(n, m)| (n, tree.clone(), m)));
    }
    assert!(ranked.len() > 1_000);
    ranked
}

#[test]
fn proposition_11_search_finds_what_was_inserted() {
    for tree in samples() {
        for x in PROBES {
            assert_eq!(tree.clone().insert(x, 99).search(&x), Some(&99), "{x} into {tree:?}");
            assert_eq!(spec::search(&x, &spec::insert(x, 99, &tree)), 99, "{x} into {tree:?}");
        }
    }
}

#[test]
fn insert_leaves_other_keys_alone() {
    for tree in samples() {
        for (x, y) in pairs(PROBES).filter(|(x, y)| x != y) {
            assert_eq!(tree.clone().insert(x, 99).search(&y), tree.search(&y), "{x} into {tree:?}");
        }
    }
}

#[test]
fn lemma_14_wider_bounds_keep_a_rank() {
    for (n, tree, m) in ranked() {
        for (u, v) in [(n - 1, m), (n, m + 1), (n - 9, m + 9)] {
            assert!(rank(u, &tree, v) && tree.rank(u..=v), "{u}, {tree:?}, {v}");
        }
    }
}

#[test]
fn lemma_15_inserting_within_the_bounds_keeps_a_rank() {
    for (n, tree, m) in ranked() {
        for x in n..=m {
            let after = tree.clone().insert(x, 99);
            assert!(rank(n - 1, &after, m + 1), "{x} into {n}, {tree:?}, {m}");
            assert!(rank(n, &after, m) && after.rank(n..=m), "{x} into {n}, {tree:?}, {m}");
        }
    }
}

#[test]
fn proposition_17_the_empty_tree_is_a_search_tree() {
    assert!(rank(0, &Bt::Empty, 0));
    assert_eq!(Bst::try_from(Tree::Empty), Ok(Bst::new()));
}

#[test]
fn proposition_18_insert_keeps_a_search_tree_one() {
    for ordered in samples().into_iter().filter_map(|tree| Bst::try_from(tree).ok()) {
        for x in PROBES {
            let after = ordered.clone().insert(x, 99);
            let (&n, &m) = after.bounds().unwrap();
            assert!(rank(n, &after, m) && meets_definition_7(&after), "{x} into {ordered:?}");
            assert_eq!(Bst::try_from(spec::insert(x, 99, &ordered)), Ok(after));
        }
    }
}

#[test]
fn the_printed_lemma_15_is_false() {
    let tree = leaf(1, ());
    assert_eq!(spec::printed_rank(0, &tree, 2), Some(true));
    assert_eq!(spec::printed_rank(-1, &spec::insert(2, (), &tree), 3), Some(false));
}

#[test]
fn the_printed_proposition_18_is_false() {
    let has_printed_rank = |tree: &Bt<i8, ()>| {
        pairs(i8::MIN..=i8::MAX).any(|(n, m)| spec::printed_rank(n, tree, m) == Some(true))
    };
    let after = spec::insert(2, (), &leaf(1, ()));
    assert!(has_printed_rank(&leaf(1, ())) && after.rank(..));
    assert!(!has_printed_rank(&after));
}

#[test]
fn a_child_can_be_more_than_one_level_simpler_than_its_parent() {
    let tree = Bt::Empty.insert(1, ()).insert(2, ());
    assert_eq!((tree.comp(), tree.pr2(0).unwrap().comp()), (2, 0));
}
