//! What is asked of keys and values: `Ord` and no more, and few comparisons.

use std::cell::Cell;
use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind};

use bst::{Bst, Bt};
use fastrand::Rng;

use crate::trees::{cons, leaf};

thread_local!(static COMPARISONS: Cell<usize> = const { Cell::new(0) });

/// Counts its comparisons, panics on a negative number, and is neither `Clone` nor `Debug`.
struct Key(i32);

impl Ord for Key {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        assert!(self.0 >= 0 || other.0 >= 0, "two negative keys");
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key {}

/// Implements nothing.
struct Value(i32);

fn counting<R>(work: impl FnOnce() -> R) -> (R, usize) {
    COMPARISONS.set(0);
    (work(), COMPARISONS.get())
}

/// The number of keys on the way to `x`.
fn levels(tree: &Bt<Key, Value>, x: i32) -> usize {
    match tree {
        Bt::Empty => 0,
        Bt::Cons(key, ..) if key.0 == x => 1,
        Bt::Cons(key, _, left, right) => 1 + levels(if x < key.0 { left } else { right }, x),
    }
}

#[test]
fn insert_and_search_cost_one_comparison_a_level() {
    let mut rng = Rng::with_seed(9);
    let mut tree = Bst::new();
    for step in 0..500 {
        let x = rng.i32(0..300);
        let expected = levels(&tree, x);
        assert_eq!(counting(|| tree.search(&Key(x))).1, expected);
        let comparisons;
        (tree, comparisons) = counting(|| tree.insert(Key(x), Value(step)));
        assert_eq!(comparisons, expected);
        assert_eq!(tree.search(&Key(x)).map(|value| value.0), Some(step));
    }
}

#[test]
fn checking_the_order_costs_one_comparison_a_key() {
    let tree = Bst::from_iter((0..1_000).map(|x| (Key(x), Value(x)))).into_tree();
    assert_eq!(counting(|| tree.rank(..)), (true, 999));
    assert_eq!(counting(|| tree.rank(Key(0)..Key(1_000))), (true, 999 + 4));
    assert_eq!(counting(|| Bst::try_from(tree).is_ok()), (true, 999));
}

#[test]
fn collecting_costs_n_log_n_comparisons_in_any_order() {
    let rising = Vec::from_iter(0..1 << 12);
    let mut shuffled = rising.clone();
    Rng::with_seed(1).shuffle(&mut shuffled);
    for order in [rising.iter().rev().copied().collect(), rising, shuffled] {
        let (tree, comparisons) = counting(|| Bst::from_iter(order.iter().map(|&x| (Key(x), Value(x)))));
        assert!(comparisons <= 2 * 12 * order.len(), "{comparisons}");
        assert!(tree.into_iter().map(|(key, value)| (key.0, value.0)).eq((0..1 << 12).map(|x| (x, x))));
    }
}

#[test]
fn a_comparison_that_panics_leaves_a_bst_ordered_and_counted() {
    let mut tree = Bst::from([-1, 10, 20].map(|x| (Key(x), Value(x))));
    let extending = AssertUnwindSafe(|| tree.extend([-2, 5, 15].map(|x| (Key(x), Value(x)))));
    assert!(catch_unwind(extending).is_err());
    assert_eq!(Vec::from_iter(tree.iter().map(|(key, _)| key.0)), [-1, 5, 10, 20]);
    assert_eq!(tree.len(), 4);
}

#[test]
fn the_least_and_greatest_integers_are_keys_like_any_other() {
    let tree = Bst::new().insert(0, 'b').insert(i64::MIN, 'a').insert(i64::MAX, 'c');
    assert_eq!((tree.search(&i64::MIN), tree.search(&i64::MAX)), (Some(&'a'), Some(&'c')));
    assert_eq!(tree.bounds(), Some((&i64::MIN, &i64::MAX)));
    assert!(tree.rank(i64::MIN..=i64::MAX));
    assert!(!tree.rank(i64::MIN..i64::MAX) && !tree.rank(i64::MIN + 1..));

    // A predecessor or successor that saturates would accept these.
    assert!(!cons(i64::MIN, (), leaf(i64::MIN, ()), Bt::Empty).rank(..));
    assert!(!cons(i64::MAX, (), Bt::Empty, leaf(i64::MAX, ())).rank(..));
}

#[test]
fn strings_are_keys_and_are_found_by_a_borrowed_form() {
    let words = ["a", "", "a\0", "é", "b"];
    let tree = words.into_iter().fold(Bst::new(), |tree, word| tree.insert(word.to_owned(), word.len()));
    assert!(words.into_iter().all(|word| tree.search(word) == Some(&word.len())));
    assert_eq!((tree.search("aa"), tree.search_or_default("aa")), (None, 0));
    assert!(tree.rank(String::new()..="é".to_owned()) && !tree.rank("a".to_owned()..));
}

#[test]
fn a_key_of_no_size_is_equal_to_itself() {
    assert!(Bst::new().insert((), 1).insert((), 2).into_iter().eq([((), 2)]));
    for (tree, side) in
        [(cons((), (), leaf((), ()), Bt::Empty), "left"), (cons((), (), Bt::Empty, leaf((), ())), "right")]
    {
        assert!(Bst::try_from(tree).unwrap_err().to_string().contains(side));
    }
}

#[test]
fn the_first_of_equal_keys_stays_and_the_last_value_wins() {
    let (first, second) = (Box::new(1), Box::new(1));
    let entries = [(&*first, 'a'), (&*second, 'b')];
    let mut extended = Bst::from([entries[0]]);
    extended.extend([entries[1]]);
    let inserted = Bst::new().insert(entries[0].0, 'a').insert(entries[1].0, 'b');
    for tree in [inserted, extended, Bst::from(entries)] {
        let [(key, value)] = Vec::from_iter(tree)[..] else { panic!("one entry") };
        assert!(std::ptr::eq(key, &*first) && value == 'b');
    }
}
