//! Everything works on a tree a million deep, on a stack of 256 KiB.

use std::hash::{BuildHasher, RandomState};
use std::thread;

use bst::{Bst, Bt, spec};
use wtype_core::WType;

use crate::trees::cons;

pub(crate) const DEPTH: i32 = 1_000_000;

pub(crate) fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// One path, with the keys ±2, ±4, … ±`DEPTH` closing in on a free place for 0. It turns at every node, so
/// that neither end of an iterator and neither child of a drop has it easy.
pub(crate) fn zigzag() -> Bt<i32, u8> {
    (1..=DEPTH / 2)
        .fold(Bt::Empty, |below, step| cons(-2 * step, 1, Bt::Empty, cons(2 * step, 1, below, Bt::Empty)))
}

#[test]
fn insert_search_and_rank_reach_the_bottom() {
    on_a_small_stack(|| {
        let tree = zigzag();
        assert_eq!((tree.search(&2), tree.search(&0)), (Some(&1), None));
        let tree = tree.insert(0, 7);
        assert_eq!((tree.search(&0), tree.comp()), (Some(&7), 1_000_001));
        assert!(tree.rank(-DEPTH..=DEPTH) && !tree.rank(-DEPTH..DEPTH));
        assert!(
            tree.display_tree().to_string().contains('…') && tree.display_dot().to_string().contains('…')
        );
    });
}

#[test]
fn the_definitions_reach_the_bottom() {
    on_a_small_stack(|| {
        let tree = spec::insert(0, 7, &zigzag());
        assert_eq!(spec::search(&0, &tree), 7);
        assert_eq!(spec::rank(-DEPTH, &tree, DEPTH), Some(true));
        // Fails at the root, and drops the functions of the whole tree without calling them.
        assert_eq!(spec::printed_rank(-DEPTH, &tree, DEPTH), Some(false));
    });
}

#[test]
fn the_standard_traits_reach_the_bottom() {
    on_a_small_stack(|| {
        let tree = Bst::try_from(zigzag()).unwrap();
        let (copy, hasher) = (tree.clone(), RandomState::new());
        assert!(tree == copy && hasher.hash_one(&tree) == hasher.hash_one(&copy));
        assert!(tree < copy.insert(0, 7));
        assert!(format!("{tree:?}").contains("Cons(2, 1, Empty, Empty)"));
    });
}

#[test]
fn the_iterators_reach_the_bottom_from_either_end() {
    on_a_small_stack(|| {
        let keys = (-DEPTH..=DEPTH).step_by(2).filter(|key| *key != 0);
        let tree = Bst::try_from(zigzag()).unwrap();
        assert!(tree.iter().rev().map(|(key, _)| -key).eq(keys.clone()));
        let mut owned = tree.into_iter();
        assert_eq!(owned.next_back(), Some((DEPTH, 1)));
        assert!(owned.take(600_000).map(|(key, _)| key).eq(keys.take(600_000)));
    });
}

#[test]
fn a_fault_at_the_bottom_is_found_and_named() {
    on_a_small_stack(|| {
        let misplaced = cons(DEPTH, (), Bt::Empty, Bt::Empty);
        let chain = (0..DEPTH).fold(misplaced, |below, key| cons(key, (), below, Bt::Empty));
        let error = Bst::try_from(chain).err().unwrap();
        assert_eq!((error.key(), error.ancestor()), (&DEPTH, &0));
    });
}
