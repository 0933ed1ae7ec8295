//! The changes between two versions.

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;

use super::BstSet;
use crate::map::pairs::{Pair, Pairs, Wanted};

/// An item that only one of two sets has. See [`BstSet::diff`].
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Change<'a, T> {
    /// Only the new set has it.
    Added(&'a T),
    /// Only the old set has it.
    Removed(&'a T),
}

impl<T> Clone for Change<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Change<'_, T> {}

impl<T: Ord> BstSet<T> {
    /// The changes that turn this set into `new`, in order.
    ///
    /// It passes over the subtrees that the two share, so versions that are d edits apart take O(d log n).
    /// Unrelated sets take linear time.
    ///
    /// ```
    /// use bst::BstSet;
    /// use bst::set::Change;
    ///
    /// let (old, new) = (BstSet::from([1, 2]), BstSet::from([2, 3]));
    /// assert!(old.diff(&new).eq([Change::Removed(&1), Change::Added(&3)]));
    /// ```
    pub fn diff<'a>(&'a self, new: &'a Self) -> Diff<'a, T> {
        Diff(Pairs::new(&self.map, &new.map))
    }
}

/// The changes between two sets, in order. See [`BstSet::diff`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Diff<'a, T>(Pairs<'a, T, ()>);

impl<'a, T: Ord> Iterator for Diff<'a, T> {
    type Item = Change<'a, T>;

    fn next(&mut self) -> Option<Self::Item> {
        let pair = self.0.next(Wanted::SYMMETRIC_DIFFERENCE)?;
        Some(if matches!(pair, Pair::Ours(_)) {
            Change::Removed(pair.key())
        } else {
            Change::Added(pair.key())
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint(Wanted::SYMMETRIC_DIFFERENCE)
    }
}

impl<T: Ord> FusedIterator for Diff<'_, T> {}

impl<T> Clone for Diff<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Ord + Debug> Debug for Diff<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
