//! The fast code equals the definitions in `bst::spec`, on trees that are ordered and trees that are not.

use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;

use bst::spec::{self, Discrete};
use bst::{Bt, BtShape};
use wtype_core::WType;

use crate::trees::{PROBES, Tree, cons, keys, leaf, meets_definition_7, pairs, samples};

#[test]
fn the_samples_hold_many_trees_of_both_kinds() {
    let (ordered, disordered): (Vec<_>, Vec<_>) = samples().into_iter().partition(meets_definition_7);
    assert!(ordered.len() > 80 && disordered.len() > 80, "{} and {}", ordered.len(), disordered.len());
}

#[test]
fn rank_without_bounds_is_definition_7() {
    for tree in samples() {
        assert_eq!(tree.rank(..), meets_definition_7(&tree), "{tree:?}");
    }
}

#[test]
fn the_shapes_are_those_of_definition_8() {
    assert_eq!(BtShape::<i32, u8>::Empty.arity(), 0);
    assert_eq!(BtShape::Cons(1, 1, (), ()).arity(), 2);
    assert_eq!(Tree::sup(BtShape::Empty, |_| unreachable!()), Tree::default());
    let tree = Tree::sup(BtShape::Cons(5, 1, (), ()), |position| leaf(position as i32, 2));
    assert_eq!(tree, cons(5, 1, leaf(0, 2), leaf(1, 2)));
}

#[test]
fn insert_is_definition_9_node_for_node() {
    for tree in samples() {
        for x in PROBES {
            assert_eq!(tree.clone().insert(x, 99), spec::insert(x, 99, &tree), "{x} into {tree:?}");
        }
    }
}

#[test]
fn search_is_definition_10() {
    for tree in samples() {
        for x in PROBES {
            let value = spec::search(&x, &tree);
            assert_eq!(tree.search_or_default(&x), value, "{x} in {tree:?}");
            assert_eq!(tree.search(&x), (value != 0).then_some(&value), "{x} in {tree:?}");
        }
    }
}

#[test]
fn predecessor_and_successor_are_definition_12_where_they_exist() {
    let all = i8::MIN..=i8::MAX;
    for k in all.clone() {
        assert_eq!(k.predecessor(), all.clone().filter(|z| *z < k).max());
        assert_eq!(k.successor(), all.clone().find(|z| *z > k));
    }
}

#[test]
fn rank_is_definition_13_as_repaired() {
    for tree in samples() {
        for (n, m) in pairs(PROBES) {
            let expected = n <= m + 1 && tree.rank(n..=m);
            assert_eq!(spec::rank(n, &tree, m), Some(expected), "{n}, {tree:?}, {m}");
        }
    }
}

#[test]
fn rank_is_definition_7_with_every_key_in_the_range() {
    let bounds =
        [-4, 0, 1, 4, 6].into_iter().flat_map(|key| [Included(key), Excluded(key)]).chain([Unbounded]);
    for tree in samples() {
        let (ordered, keys) = (meets_definition_7(&tree), keys(&tree));
        for range in pairs(bounds.clone()) {
            let expected = ordered && keys.iter().all(|key| range.contains(key));
            assert_eq!(tree.rank(range), expected, "{range:?} of {tree:?}");
        }
    }
}

#[test]
fn the_printed_rank_also_wants_a_gap_around_every_key() {
    for tree in samples() {
        let (ordered, keys) = (meets_definition_7(&tree), keys(&tree));
        for (n, m) in pairs(PROBES) {
            let expected =
                n <= m && ordered && keys.iter().all(|&k| n < k && k < m && !keys.contains(&(k + 1)));
            assert_eq!(spec::printed_rank(n, &tree, m), Some(expected), "{n}, {tree:?}, {m}");
        }
    }
}

#[test]
fn the_papers_rank_has_no_answer_where_a_key_lacks_a_neighbour() {
    for key in [u8::MIN, u8::MAX] {
        assert_eq!(spec::rank(0, &leaf(key, ()), u8::MAX), None);
        assert_eq!(spec::printed_rank(0, &leaf(key, ()), u8::MAX), None);
    }
    assert_eq!(spec::rank(u8::MAX, &Bt::<u8, ()>::Empty, u8::MAX), Some(true));
}
