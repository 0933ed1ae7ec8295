//! Removing the entries that a closure picks.

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;
use std::marker::PhantomData;
use std::mem;
use std::ops::{Range, RangeBounds};

use super::BstMap;

impl<K: Clone, V: Clone> BstMap<K, V> {
    /// Keeps the entries for which `keep` is true. It sees them in order of key, and may change the values.
    ///
    /// It takes O(n), and leaves nothing shared with other versions. If `keep` panics, no entry is removed.
    ///
    /// ```
    /// let mut map: bst::BstMap<_, _> = (0..6).map(|key| (key, ())).collect();
    /// map.retain(|key, _| key % 2 == 0);
    /// assert!(map.keys().eq(&[0, 2, 4]));
    /// ```
    pub fn retain<F: FnMut(&K, &mut V) -> bool>(&mut self, mut keep: F) {
        let verdicts: Vec<bool> = self.iter_mut().map(|(key, value)| keep(key, value)).collect();
        let count = verdicts.iter().filter(|&&verdict| verdict).count();
        if count == self.len() {
            return;
        }
        // Every node is unshared now, so taking the map apart clones nothing. The rejects are dropped last,
        // once the map is whole again.
        let mut rejects = Vec::with_capacity(self.len() - count);
        let mut kept = Vec::with_capacity(count);
        for (entry, verdict) in mem::take(self).into_iter().zip(verdicts) {
            if verdict { &mut kept } else { &mut rejects }.push(entry);
        }
        *self = Self::from_sorted(kept);
    }

    /// Removes and yields the entries in `range` for which `pick` is true, in order of key. `pick` may change
    /// any value that it sees. The entries that the iterator has not reached when it is dropped stay.
    ///
    /// ```
    /// let mut map: bst::BstMap<_, _> = (0..6).map(|key| (key, ())).collect();
    /// assert!(map.extract_if(2.., |key, _| key % 2 == 0).eq([(2, ()), (4, ())]));
    /// assert!(map.keys().eq(&[0, 1, 3, 5]));
    /// ```
    pub fn extract_if<F, R>(&mut self, range: R, pick: F) -> ExtractIf<'_, K, V, R, F>
    where
        K: Ord,
        R: RangeBounds<K>,
        F: FnMut(&K, &mut V) -> bool,
    {
        ExtractIf { unseen: self.indices(&range), map: self, pick, range: PhantomData }
    }
}

/// The entries that a closure picks, removed as they are yielded. See [`BstMap::extract_if`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, K, V, R, F> {
    map: &'a mut BstMap<K, V>,
    unseen: Range<usize>,
    pick: F,
    /// Gives the type the same parameters as std's.
    range: PhantomData<R>,
}

impl<K: Clone, V: Clone, R, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'_, K, V, R, F> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        while !self.unseen.is_empty() {
            for (key, value) in self.map.run_at_mut(self.unseen.start).iter_mut().take(self.unseen.len()) {
                if (self.pick)(key, value) {
                    let entry = self.map.remove_at(self.unseen.start);
                    self.unseen.end -= 1;
                    return Some(entry);
                }
                self.unseen.start += 1;
            }
        }
        None
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.unseen.len()))
    }
}

impl<K: Clone, V: Clone, R, F: FnMut(&K, &mut V) -> bool> FusedIterator for ExtractIf<'_, K, V, R, F> {}

impl<K: Debug, V: Debug, R, F> Debug for ExtractIf<'_, K, V, R, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let next = self.unseen.clone().next().and_then(|index| self.map.nth(index));
        f.debug_struct("ExtractIf").field("peek", &next).finish_non_exhaustive()
    }
}
