//! The changes between two versions.

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;

use super::BstMap;
use super::pairs::{Pair, Pairs, Wanted};

/// How one key differs between two maps. See [`BstMap::diff`].
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum Change<'a, K, V> {
    /// Only the new map has the key.
    Added(&'a K, &'a V),
    /// Only the old map has the key.
    Removed(&'a K, &'a V),
    /// The key, its old value, and a new value that is not equal to it.
    Updated(&'a K, &'a V, &'a V),
}

impl<K, V> Clone for Change<'_, K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for Change<'_, K, V> {}

impl<K: Ord, V: PartialEq> BstMap<K, V> {
    /// The changes that turn this map into `new`, in order of key.
    ///
    /// It passes over the subtrees that the two share, so versions that are d edits apart take O(d log n).
    /// Unrelated maps take linear time. A value that is not equal to itself, such as a NaN, counts as updated
    /// only where it is compared, which is near an edit.
    ///
    /// ```
    /// use bst::{BstMap, Change};
    ///
    /// let old = BstMap::from([(1, 'a'), (2, 'b')]);
    /// let mut new = old.clone();
    /// new.remove(&1);
    /// new.insert(3, 'c');
    /// assert!(old.diff(&new).eq([Change::Removed(&1, &'a'), Change::Added(&3, &'c')]));
    /// ```
    pub fn diff<'a>(&'a self, new: &'a Self) -> Diff<'a, K, V> {
        Diff(Pairs::new(self, new))
    }
}

/// The changes between two maps in order of key. See [`BstMap::diff`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Diff<'a, K, V>(Pairs<'a, K, V>);

impl<'a, K: Ord, V: PartialEq> Iterator for Diff<'a, K, V> {
    type Item = Change<'a, K, V>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.0.next(Wanted::UNSHARED)? {
                Pair::Ours((key, old)) => return Some(Change::Removed(key, old)),
                Pair::Theirs((key, new)) => return Some(Change::Added(key, new)),
                Pair::Both((key, old), (_, new)) if old != new => {
                    return Some(Change::Updated(key, old, new));
                }
                Pair::Both(..) => {}
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint(Wanted::SYMMETRIC_DIFFERENCE)
    }
}

impl<K: Ord, V: PartialEq> FusedIterator for Diff<'_, K, V> {}

impl<K, V> Clone for Diff<'_, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: Ord + Debug, V: PartialEq + Debug> Debug for Diff<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
