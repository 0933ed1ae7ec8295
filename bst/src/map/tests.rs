//! The tests that look inside the tree. Those of the public surface alone are in `tests/map`.

mod faults;
mod hints;
mod invariants;
mod model;
mod room;
mod sweeps;
mod vectors;

use std::collections::BTreeMap;
use std::fmt::Debug;

use super::BstMap;

/// A value that selects a size of leaf.
trait Value: Clone + Debug + Ord + From<u32> + Into<u64> {}

/// Plain and small, so leaves are wide.
impl Value for u32 {}

/// Owns something, so leaves are narrow and trees are tall.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Boxed(Box<u32>);

impl From<u32> for Boxed {
    fn from(number: u32) -> Self {
        Self(Box::new(number))
    }
}

impl From<Boxed> for u64 {
    fn from(boxed: Boxed) -> Self {
        (*boxed.0).into()
    }
}

impl Value for Boxed {}

/// Asserts that `map` keeps every invariant and has the entries of `oracle`.
#[track_caller]
fn assert_same<K: Ord + Debug, V: PartialEq + Debug>(map: &BstMap<K, V>, oracle: &BTreeMap<K, V>) {
    assert_eq!(invariants::check(map), Ok(()));
    assert!(map.iter().eq(oracle), "{map:?} should be {oracle:?}");
}
