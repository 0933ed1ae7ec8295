//! The standard traits and conversions.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt::{self, Debug, Formatter};
use std::hash::{Hash, Hasher};

use super::BstSet;
use crate::map::BstMap;
use crate::map::pairs::Pairs;

impl<T> Clone for BstSet<T> {
    /// Another version of the set, in constant time.
    fn clone(&self) -> Self {
        Self { map: self.map.clone() }
    }
}

impl<T> Default for BstSet<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Debug> Debug for BstSet<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self).finish()
    }
}

impl<T: PartialEq> PartialEq for BstSet<T> {
    /// Passes over what the two share. An item got in through `Ord`, so it equals itself.
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && Pairs::new(&self.map, &other.map).have_equal_keys()
    }
}

impl<T: Eq> Eq for BstSet<T> {}

impl<T: PartialOrd> PartialOrd for BstSet<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.map.partial_cmp(&other.map)
    }
}

impl<T: Ord> Ord for BstSet<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.map.cmp(&other.map)
    }
}

impl<T: Hash> Hash for BstSet<T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.map.hash(state);
    }
}

impl<T: Ord> FromIterator<T> for BstSet<T> {
    /// Takes O(n log n), or O(n) if the items come in order. Of equal items, the last is kept.
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self { map: items.into_iter().map(|item| (item, ())).collect() }
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for BstSet<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}

impl<T: Ord + Clone> Extend<T> for BstSet<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        for item in items {
            self.insert(item);
        }
    }
}

impl<'a, T: Ord + Copy> Extend<&'a T> for BstSet<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T> From<BTreeSet<T>> for BstSet<T> {
    /// Moves the items, in O(n) and without comparing them.
    ///
    /// ```
    /// let set = bst::BstSet::from(std::collections::BTreeSet::from([1, 2]));
    /// assert_eq!(set.nth(1), Some(&2));
    /// ```
    fn from(set: BTreeSet<T>) -> Self {
        Self { map: BstMap::from_sorted(set.into_iter().map(|item| (item, ()))) }
    }
}

impl<T: Ord + Clone> From<BstSet<T>> for BTreeSet<T> {
    /// Takes O(n). It clones the items that another version shares, and moves the rest.
    ///
    /// ```
    /// let set = std::collections::BTreeSet::from(bst::BstSet::from([1, 2]));
    /// assert!(set.contains(&2));
    /// ```
    fn from(set: BstSet<T>) -> Self {
        set.into_iter().collect()
    }
}
