//! `Bst`: Definition 16, and the error for a tree that does not meet it.

use std::collections::{BTreeMap, HashSet};
use std::error::Error;

use bst::{Bst, Bt, OrderError};
use fastrand::Rng;
use wtype_core::WType;

use crate::trees::{Tree, cons, entries, keys, leaf, meets_definition_7, samples};

/// The fewest levels that hold this many keys.
fn least_height(len: usize) -> usize {
    (len + 1).next_power_of_two().ilog2() as usize
}

#[test]
fn try_from_accepts_exactly_the_search_trees_and_loses_nothing() {
    for tree in samples() {
        let checked = Bst::try_from(tree.clone());
        assert_eq!(checked.as_ref().ok().map(Bst::len), meets_definition_7(&tree).then(|| keys(&tree).len()));
        assert_eq!(checked.map_or_else(OrderError::into_tree, Bst::into_tree), tree);
    }
}

#[test]
fn the_error_names_a_key_that_is_on_the_wrong_side_of_its_ancestor() {
    for tree in samples() {
        let Err(error) = Bst::try_from(tree.clone()) else { continue };
        let (key, ancestor) = (error.key(), error.ancestor());
        let on_the_left = error.to_string().contains("in the left subtree");
        assert!(if on_the_left { key >= ancestor } else { key <= ancestor }, "{error}");
        let is_that_ancestor = |node: &Tree| match node {
            Bt::Cons(here, _, left, right) => {
                here == ancestor && keys(if on_the_left { left } else { right }).contains(key)
            }
            Bt::Empty => false,
        };
        assert!(tree.preorder().any(is_that_ancestor), "{error} in {tree:?}");
    }
}

#[test]
fn the_error_reports_the_leftmost_fault_and_does_not_print_the_tree() {
    let tree = cons(5, (), leaf(1, ()), cons(8, (), leaf(4, ()), leaf(7, ())));
    let error: Box<dyn Error + Send + Sync> = Bst::try_from(tree).unwrap_err().into();
    assert_eq!(
        error.to_string(),
        "key 4 is out of place: it is in the right subtree of key 5, so it must be greater than that"
    );
    assert_eq!(format!("{error:?}"), "OrderError { key: 4, ancestor: 5, .. }");
}

#[test]
fn inserting_and_extending_agree_with_btreemap() {
    let mut rng = Rng::with_seed(16);
    for _ in 0..50 {
        let (mut tree, mut oracle) = (Bst::default(), BTreeMap::new());
        for _ in 0..20 {
            assert_eq!((tree.len(), tree.is_empty()), (oracle.len(), oracle.is_empty()));
            assert_eq!(tree.bounds(), oracle.keys().next().zip(oracle.keys().next_back()));
            assert_eq!(entries(&tree), Vec::from_iter(oracle.clone()));

            let batch = Vec::from_iter((0..rng.usize(..6)).map(|_| (rng.i32(-30..30), rng.u8(..))));
            oracle.extend(batch.iter().copied());
            if rng.bool() {
                tree.extend(batch);
            } else {
                tree = batch.into_iter().fold(tree, |tree, (key, value)| tree.insert(key, value));
            }
        }
    }
}

#[test]
fn collecting_builds_a_tree_of_least_height_where_the_last_value_wins() {
    let mut rng = Rng::with_seed(7);
    for count in 0..300 {
        let rising = Vec::from_iter((0..count).map(|key| (key, 0)));
        let repeating = Vec::from_iter((0..count).map(|_| (rng.i32(0..count), rng.u8(..))));
        for input in [rising, repeating] {
            let (tree, oracle) = (Bst::from_iter(input.clone()), BTreeMap::from_iter(input));
            assert_eq!((tree.len(), tree.comp()), (oracle.len(), least_height(oracle.len())));
            assert_eq!(entries(&tree), Vec::from_iter(oracle));
        }
    }
}

#[test]
fn extending_by_sorted_keys_adds_few_levels() {
    for count in 0..100 {
        let mut tree = Bst::new().insert(0, ());
        tree.extend((1..=count).map(|key| (key, ())));
        assert_eq!(tree.comp(), 1 + least_height(count));
    }
}

#[test]
fn a_bst_compares_hashes_and_converts_as_its_tree() {
    let (rising, falling) = (Bst::new().insert(1, ()).insert(2, ()), Bst::new().insert(2, ()).insert(1, ()));
    assert!(rising.iter().eq(&falling) && rising < falling);
    assert_eq!(HashSet::from([rising.clone(), falling, rising.clone()]).len(), 2);
    assert_eq!(format!("{rising:?}"), "Bst(Cons(1, (), Empty, Cons(2, (), Empty, Empty)))");

    let tree = cons(1, (), Bt::Empty, leaf(2, ()));
    assert_eq!(rising.as_ref(), &tree);
    assert_eq!(Bt::from(rising), tree);
}
