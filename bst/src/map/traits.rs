//! The standard traits and conversions. Each depends on the entries alone, never on the tree's shape.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Formatter};
use std::hash::{Hash, Hasher};
use std::mem;
use std::ops::Index;

use super::BstMap;
use crate::Bst;

impl<K, V> Clone for BstMap<K, V> {
    /// Another version of the map, in constant time.
    fn clone(&self) -> Self {
        Self { root: self.root.clone() }
    }
}

/// The entries are behind a pointer, and none is ever pinned.
impl<K, V> Unpin for BstMap<K, V> {}

impl<K, V> Default for BstMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Debug, V: Debug> Debug for BstMap<K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<K: PartialEq, V: PartialEq> PartialEq for BstMap<K, V> {
    /// Compares shared entries too, since a value need not equal itself. For related versions,
    /// `old.diff(&new).next().is_none()` is quicker.
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.iter().eq(other)
    }
}

impl<K: Eq, V: Eq> Eq for BstMap<K, V> {}

impl<K: PartialOrd, V: PartialOrd> PartialOrd for BstMap<K, V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.iter().partial_cmp(other)
    }
}

impl<K: Ord, V: Ord> Ord for BstMap<K, V> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.iter().cmp(other)
    }
}

impl<K: Hash, V: Hash> Hash for BstMap<K, V> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.len());
        self.iter().for_each(|entry| entry.hash(state));
    }
}

impl<K: Borrow<Q> + Ord, V, Q: Ord + ?Sized> Index<&Q> for BstMap<K, V> {
    type Output = V;

    /// # Panics
    ///
    /// If the map does not have `key`.
    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("no entry found for key")
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for BstMap<K, V> {
    /// Takes O(n log n), or O(n) if the keys come in order. Of entries with equal keys, the last is kept.
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        Self::from_unsorted(Vec::from_iter(entries), mem::swap)
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for BstMap<K, V> {
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K: Ord + Clone, V: Clone> Extend<(K, V)> for BstMap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        for (key, value) in entries {
            self.insert(key, value);
        }
    }
}

impl<'a, K: Ord + Copy, V: Copy> Extend<(&'a K, &'a V)> for BstMap<K, V> {
    fn extend<I: IntoIterator<Item = (&'a K, &'a V)>>(&mut self, entries: I) {
        self.extend(entries.into_iter().map(|(&key, &value)| (key, value)));
    }
}

impl<K, V> From<BTreeMap<K, V>> for BstMap<K, V> {
    /// Moves the entries, in O(n) and without comparing keys.
    ///
    /// ```
    /// let map = bst::BstMap::from(std::collections::BTreeMap::from([(1, 'a'), (2, 'b')]));
    /// assert_eq!(map.nth(1), Some((&2, &'b')));
    /// ```
    fn from(map: BTreeMap<K, V>) -> Self {
        Self::from_sorted(map)
    }
}

impl<K: Ord + Clone, V: Clone> From<BstMap<K, V>> for BTreeMap<K, V> {
    /// Takes O(n). It clones the entries that another version shares, and moves the rest.
    ///
    /// ```
    /// let map = std::collections::BTreeMap::from(bst::BstMap::from([(1, 'a'), (2, 'b')]));
    /// assert_eq!(map[&2], 'b');
    /// ```
    fn from(map: BstMap<K, V>) -> Self {
        map.into_iter().collect()
    }
}

impl<K, V> From<Bst<K, V>> for BstMap<K, V> {
    /// Balances a tree of any shape, in O(n) and without comparing keys.
    ///
    /// ```
    /// let map = bst::BstMap::from(bst::Bst::new().insert(1, 'a').insert(2, 'b'));
    /// assert_eq!(map.nth(1), Some((&2, &'b')));
    /// ```
    fn from(tree: Bst<K, V>) -> Self {
        Self::from_sorted(Vec::from_iter(tree))
    }
}

impl<K: Ord + Clone, V: Clone> From<BstMap<K, V>> for Bst<K, V> {
    /// A tree of least height with the same entries, in O(n).
    ///
    /// ```
    /// let tree = bst::Bst::from(bst::BstMap::from([(1, 'a'), (2, 'b')]));
    /// assert_eq!(tree.search(&2), Some(&'b'));
    /// ```
    fn from(map: BstMap<K, V>) -> Self {
        map.into_iter().collect()
    }
}
