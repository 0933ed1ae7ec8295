//! The methods that start an iteration.

use std::borrow::Borrow;
use std::ops::{self, Bound, RangeBounds};

use super::node::{LEFT, RIGHT};
use super::walk::{Subtree, Walk};
use super::{BstMap, IntoKeys, IntoValues, Iter, IterMut, Keys, Range, RangeMut, Values, ValuesMut};

impl<K, V> BstMap<K, V> {
    /// The entries in order of key, from either end. Its `nth` and `nth_back` take O(log n).
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert!(map.iter().rev().eq([(&2, &'b'), (&1, &'a')]));
    /// ```
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(Walk::new(self.root.as_ref()))
    }

    /// The keys in order.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert!(map.keys().eq(&[1, 2]));
    /// ```
    pub fn keys(&self) -> Keys<'_, K, V> {
        Keys(self.iter().0)
    }

    /// The values in order of key.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(String::from_iter(map.values()), "ab");
    /// ```
    pub fn values(&self) -> Values<'_, K, V> {
        Values(self.iter().0)
    }

    /// The entries whose keys are in `range`, from either end. The iterator knows its length, so counting
    /// them takes O(log n).
    ///
    /// ```
    /// let squares: bst::BstMap<_, _> = (0..100).map(|n| (n * n, n)).collect();
    /// assert_eq!(squares.range(10..=100).len(), 7);
    /// assert_eq!(squares.range(..50).next_back(), Some((&49, &7)));
    /// ```
    ///
    /// # Panics
    ///
    /// If the map has entries and the range starts after it ends, or excludes the same key at both ends.
    pub fn range<Q, R>(&self, range: R) -> Range<'_, K, V>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
        R: RangeBounds<Q>,
    {
        Range(self.keys_in("BstMap", range).0)
    }

    /// The keys in `range`, for a collection that a panic calls `name`.
    pub(crate) fn keys_in<Q, R>(&self, name: &str, range: R) -> Keys<'_, K, V>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
        R: RangeBounds<Q>,
    {
        Keys(walk_between(self.checked_indices(name, &range), self.root.as_ref()))
    }

    fn checked_indices<Q, R>(&self, name: &str, range: &R) -> ops::Range<usize>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
        R: RangeBounds<Q>,
    {
        match (range.start_bound(), range.end_bound()) {
            _ if self.is_empty() => {}
            (Bound::Excluded(start), Bound::Excluded(end)) if start == end => {
                panic!("range start and end are equal and excluded in {name}")
            }
            (
                Bound::Included(start) | Bound::Excluded(start),
                Bound::Included(end) | Bound::Excluded(end),
            ) if start > end => panic!("range start is greater than range end in {name}"),
            _ => {}
        }
        self.indices(range)
    }

    /// The indices of the keys in `range`. The end is below the start if the range is reversed.
    pub(super) fn indices<Q, R>(&self, range: &R) -> ops::Range<usize>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
        R: RangeBounds<Q>,
    {
        let before = |key| self.index_of(key).unwrap_or_else(|gap| gap);
        let after = |key| self.index_of(key).map_or_else(|gap| gap, |index| index + 1);
        let start = match range.start_bound() {
            Bound::Included(key) => before(key),
            Bound::Excluded(key) => after(key),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(key) => after(key),
            Bound::Excluded(key) => before(key),
            Bound::Unbounded => self.len(),
        };
        start..end
    }
}

impl<K: Clone, V: Clone> BstMap<K, V> {
    /// The entries in order of key, with values to change. It copies a shared node when it reaches it.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 10), (2, 20)]);
    /// map.iter_mut().for_each(|(key, value)| *value += key);
    /// assert!(map.values().eq(&[11, 22]));
    /// ```
    pub fn iter_mut(&mut self) -> IterMut<'_, K, V> {
        IterMut(Walk::new(self.root.as_mut()))
    }

    /// The values in order of key, to change.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// map.values_mut().for_each(char::make_ascii_uppercase);
    /// assert!(map.values().eq(&['A', 'B']));
    /// ```
    pub fn values_mut(&mut self) -> ValuesMut<'_, K, V> {
        ValuesMut(self.iter_mut().0)
    }

    /// The entries whose keys are in `range`, with values to change.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// map.range_mut(2..).for_each(|(_, value)| *value = 'z');
    /// assert!(map.values().eq(&['a', 'z']));
    /// ```
    ///
    /// # Panics
    ///
    /// If the map has entries and the range starts after it ends, or excludes the same key at both ends.
    pub fn range_mut<Q, R>(&mut self, range: R) -> RangeMut<'_, K, V>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
        R: RangeBounds<Q>,
    {
        RangeMut(walk_between(self.checked_indices("BstMap", &range), self.root.as_mut()))
    }

    /// The keys in order, by value.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert!(map.into_keys().eq([1, 2]));
    /// ```
    pub fn into_keys(self) -> IntoKeys<K, V> {
        IntoKeys(self.into_iter().0)
    }

    /// The values in order of key, by value.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert!(map.into_values().eq(['a', 'b']));
    /// ```
    pub fn into_values(self) -> IntoValues<K, V> {
        IntoValues(self.into_iter().0)
    }
}

fn walk_between<T: Subtree>(indices: ops::Range<usize>, root: Option<T>) -> Walk<T, T::Entry, T::Run> {
    let mut walk = Walk::new(root.filter(|_| !indices.is_empty()));
    walk.skip::<LEFT>(indices.start);
    walk.skip::<RIGHT>(walk.len() - indices.len());
    walk
}
