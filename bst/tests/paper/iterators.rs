//! The iterators of a `Bst`.

use std::collections::VecDeque;
use std::iter::FusedIterator;
use std::rc::Rc;

use bst::Bst;
use fastrand::Rng;

use crate::trees::{entries, samples};

/// Takes from either end at random, and goes on past the end.
fn check<I>(mut iterator: I, expected: &[(i32, u8)], rng: &mut Rng)
where
    I: DoubleEndedIterator<Item = (i32, u8)> + ExactSizeIterator + FusedIterator + Clone,
{
    let mut expected = VecDeque::from(expected.to_vec());
    for _ in 0..expected.len() + 3 {
        assert_eq!(iterator.size_hint(), (expected.len(), Some(expected.len())));
        assert_eq!(VecDeque::from_iter(iterator.clone()), expected);
        if rng.bool() {
            assert_eq!(iterator.next(), expected.pop_front());
        } else {
            assert_eq!(iterator.next_back(), expected.pop_back());
        }
    }
}

#[test]
fn the_two_ends_yield_each_entry_once_in_order() {
    let mut rng = Rng::with_seed(2);
    for tree in samples().into_iter().filter_map(|tree| Bst::try_from(tree).ok()) {
        let expected = entries(&tree);
        for _ in 0..8 {
            check(tree.iter().map(|(key, value)| (*key, *value)), &expected, &mut rng);
            check(tree.clone().into_iter(), &expected, &mut rng);
        }
    }
}

#[test]
fn an_owning_iterator_drops_what_it_did_not_yield() {
    let value = Rc::new(());
    let mut entries = Bst::from_iter((0..20).map(|key| (key, value.clone()))).into_iter();
    let taken = [entries.next(), entries.next_back(), entries.nth(4)];
    drop(entries);
    assert_eq!(Rc::strong_count(&value), 1 + taken.len());
}

#[test]
fn a_borrowing_iterator_is_clone_and_debug_whatever_it_yields() {
    struct Opaque;
    let tree = Bst::from([(1, Opaque), (2, Opaque)]);
    assert_eq!(format!("{:?}", tree.iter().clone()), "Iter { remaining: 2, .. }");
    assert_eq!(format!("{:?}", tree.into_iter()), "IntoIter { remaining: 2, .. }");
}
