//! Removing the items that a closure picks.

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::ops::RangeBounds;

use super::{BstSet, key};
use crate::map::extract::Cursor;

impl<T: Clone> BstSet<T> {
    /// Keeps the items for which `keep` is true. It sees them in order.
    ///
    /// It takes O(n), and a subtree that loses nothing stays shared with other versions. If `keep` panics, no
    /// item is removed.
    ///
    /// ```
    /// let mut set = bst::BstSet::from_iter(0..6);
    /// set.retain(|item| item % 2 == 0);
    /// assert!(set.iter().eq(&[0, 2, 4]));
    /// ```
    pub fn retain<F: FnMut(&T) -> bool>(&mut self, mut keep: F) {
        // With no sharing to preserve, moving the items is cheaper than cloning them.
        if self.map.is_unshared() {
            self.map.retain(|item, ()| keep(item));
        } else {
            self.map = self.map.filter(|item, ()| keep(item));
        }
    }

    /// Removes and yields the items in `range` for which `pick` is true, in order. The items that the iterator
    /// has not reached when it is dropped stay. If `pick` panics, its item stays and the iterator ends.
    ///
    /// ```
    /// let mut set = bst::BstSet::from_iter(0..6);
    /// assert!(set.extract_if(2.., |item| item % 2 == 0).eq([2, 4]));
    /// assert!(set.iter().eq(&[0, 1, 3, 5]));
    /// ```
    pub fn extract_if<F, R>(&mut self, range: R, pick: F) -> ExtractIf<'_, T, R, F>
    where
        T: Ord,
        R: RangeBounds<T>,
        F: FnMut(&T) -> bool,
    {
        ExtractIf { cursor: Cursor::new(&mut self.map, &range), pick, range: PhantomData }
    }
}

/// The items that a closure picks, removed as they are yielded. See [`BstSet::extract_if`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, T, R, F> {
    cursor: Cursor<'a, T, ()>,
    pick: F,
    /// Gives the type the same parameters as std's.
    range: PhantomData<R>,
}

impl<T: Clone, R, F: FnMut(&T) -> bool> Iterator for ExtractIf<'_, T, R, F> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        self.cursor.extract_by_key(&mut self.pick).map(key)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.cursor.size_hint()
    }
}

impl<T: Clone, R, F: FnMut(&T) -> bool> FusedIterator for ExtractIf<'_, T, R, F> {}

impl<T: Debug, R, F> Debug for ExtractIf<'_, T, R, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").field("peek", &self.cursor.peek().map(key)).finish_non_exhaustive()
    }
}
