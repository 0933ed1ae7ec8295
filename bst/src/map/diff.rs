//! The changes between two versions.

use std::cmp::Ordering;
use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;

use triomphe::Arc;

use super::BstMap;
use super::node::LEFT;
use super::walk::Borrowed;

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
        match (&self.root, &new.root) {
            (Some(old), Some(new)) if Arc::ptr_eq(old, new) => {
                Diff { old: Borrowed::default(), new: Borrowed::default() }
            }
            _ => Diff { old: self.iter().0, new: new.iter().0 },
        }
    }
}

/// The changes between two maps in order of key. See [`BstMap::diff`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Diff<'a, K, V> {
    old: Borrowed<'a, K, V>,
    new: Borrowed<'a, K, V>,
}

impl<K, V> Diff<'_, K, V> {
    /// Passes over shared subtrees and opens the others, until each walk is at an entry or at its end.
    fn align(&mut self) {
        loop {
            match (self.old.next_tree(), self.new.next_tree()) {
                (None, None) => return,
                (Some(old), Some(new)) if Arc::ptr_eq(old, new) => {
                    self.old.skip::<LEFT>(old.len());
                    self.new.skip::<LEFT>(new.len());
                }
                // The smaller of two subtrees may be shared as a part of the larger.
                (Some(old), Some(new)) if old.len() < new.len() => self.new.open_next_tree(),
                (Some(_), _) => self.old.open_next_tree(),
                (None, Some(_)) => self.new.open_next_tree(),
            }
        }
    }
}

impl<'a, K: Ord, V: PartialEq> Iterator for Diff<'a, K, V> {
    type Item = Change<'a, K, V>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            self.align();
            let order = match (self.old.next_entry(), self.new.next_entry()) {
                (Some(old), Some(new)) => old.0.cmp(&new.0),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            match order {
                Ordering::Less => return self.old.next::<LEFT>().map(|(key, old)| Change::Removed(key, old)),
                Ordering::Greater => {
                    return self.new.next::<LEFT>().map(|(key, new)| Change::Added(key, new));
                }
                Ordering::Equal => {
                    let ((key, old), (_, new)) = (self.old.next::<LEFT>()?, self.new.next::<LEFT>()?);
                    if old != new {
                        return Some(Change::Updated(key, old, new));
                    }
                }
            }
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.old.len().abs_diff(self.new.len()), self.old.len().checked_add(self.new.len()))
    }
}

impl<K: Ord, V: PartialEq> FusedIterator for Diff<'_, K, V> {}

impl<K, V> Clone for Diff<'_, K, V> {
    fn clone(&self) -> Self {
        Self { old: self.old.clone(), new: self.new.clone() }
    }
}

impl<K: Ord + Debug, V: PartialEq + Debug> Debug for Diff<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
