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
    /// any value that it sees. The entries that the iterator has not reached when it is dropped stay. If
    /// `pick` panics, its entry stays and the iterator ends.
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
        ExtractIf { cursor: Cursor::new(self, &range), pick, range: PhantomData }
    }
}

/// The entries that a closure picks, removed as they are yielded. See [`BstMap::extract_if`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ExtractIf<'a, K, V, R, F> {
    cursor: Cursor<'a, K, V>,
    pick: F,
    /// Gives the type the same parameters as std's.
    range: PhantomData<R>,
}

impl<K: Clone, V: Clone, R, F: FnMut(&K, &mut V) -> bool> Iterator for ExtractIf<'_, K, V, R, F> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.cursor.extract(&mut self.pick)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.cursor.size_hint()
    }
}

impl<K: Clone, V: Clone, R, F: FnMut(&K, &mut V) -> bool> FusedIterator for ExtractIf<'_, K, V, R, F> {}

impl<K: Debug, V: Debug, R, F> Debug for ExtractIf<'_, K, V, R, F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExtractIf").field("peek", &self.cursor.peek()).finish_non_exhaustive()
    }
}

/// How far an extraction has come.
pub(crate) struct Cursor<'a, K, V> {
    map: &'a mut BstMap<K, V>,
    unseen: Range<usize>,
}

impl<'a, K, V> Cursor<'a, K, V> {
    pub(crate) fn new(map: &'a mut BstMap<K, V>, range: &impl RangeBounds<K>) -> Self
    where
        K: Ord,
    {
        Self { unseen: map.indices(range), map }
    }

    pub(crate) fn peek(&self) -> Option<(&K, &V)> {
        self.unseen.clone().next().and_then(|index| self.map.nth(index))
    }

    pub(crate) fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.unseen.len()))
    }
}

// `unseen` is put back only once an entry has been extracted, so a panic ends the extraction, as it does in std.
impl<K: Clone, V: Clone> Cursor<'_, K, V> {
    pub(crate) fn extract(&mut self, mut pick: impl FnMut(&K, &mut V) -> bool) -> Option<(K, V)> {
        let mut unseen = mem::take(&mut self.unseen);
        while !unseen.is_empty() {
            for (key, value) in self.map.run_at_mut(unseen.start).iter_mut().take(unseen.len()) {
                if pick(key, value) {
                    return Some(self.remove_first_of(unseen));
                }
                unseen.start += 1;
            }
        }
        None
    }

    /// As `extract`, but the entries that are not picked stay shared.
    pub(crate) fn extract_by_key(&mut self, mut pick: impl FnMut(&K) -> bool) -> Option<(K, V)> {
        let mut unseen = mem::take(&mut self.unseen);
        while !unseen.is_empty() {
            for (key, _) in self.map.root.as_ref()?.run_at(unseen.start).iter().take(unseen.len()) {
                if pick(key) {
                    return Some(self.remove_first_of(unseen));
                }
                unseen.start += 1;
            }
        }
        None
    }

    fn remove_first_of(&mut self, unseen: Range<usize>) -> (K, V) {
        let entry = self.map.remove_at(unseen.start);
        self.unseen = unseen.start..unseen.end - 1;
        entry
    }
}
