//! Moving one map's entries into another.

use std::cmp::Ordering;
use std::mem;

use super::BstMap;
use super::combine::Rule;
use super::join::concat;
use super::node::Node;
use super::revise::Fate;

impl<K: Ord + Clone, V: Clone> BstMap<K, V> {
    /// Moves every entry of `other` into this map. Where both have a key, the value of `other` wins.
    ///
    /// It takes O(log n) if all the keys of one map are below those of the other. Otherwise it takes as long
    /// as [`difference`](Self::difference), and passes over what the two share in the same way. If the
    /// maps interleave widely and neither has another version, it clones nothing.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let mut other = bst::BstMap::from([(2, 'B'), (3, 'C')]);
    /// map.append(&mut other);
    /// assert!(map.values().eq(&['a', 'B', 'C']) && other.is_empty());
    /// ```
    pub fn append(&mut self, other: &mut Self) {
        self.append_by(other, |_, _, theirs| Fate::Replaced(theirs.clone()));
    }

    /// `append`, where `both` gives our entry their value, or keeps it if values cannot differ.
    pub(crate) fn append_by(&mut self, other: &mut Self, both: impl FnMut(&K, &V, &V) -> Fate<V>) {
        let (Some(ours), Some(theirs)) = (&self.root, &other.root) else {
            self.root = self.root.take().or(other.root.take());
            return;
        };
        let precedes = |low: &Self, high: &Self| {
            low.last_key_value().map(|last| last.0) < high.first_key_value().map(|first| first.0)
        };
        // Both maps stay whole for as long as a comparison or a clone may panic.
        if precedes(self, other) {
            *self = Self::from_tree(concat(ours.clone(), theirs.clone()));
        } else if precedes(other, self) {
            *self = Self::from_tree(concat(theirs.clone(), ours.clone()));
        } else if self.meets_many_leaves_of(other) && self.is_unshared() && other.is_unshared() {
            self.rebuild_with(other);
        } else {
            *self = self.combine(other, Rule { ours: true, theirs: true, both, shared: Some(true) });
        }
        other.clear();
    }

    /// Whether cloning the leaves in which the two maps meet may cost more than moving every entry.
    fn meets_many_leaves_of(&self, other: &Self) -> bool {
        let meetings = self.count_within(other).min(other.count_within(self)).max(1);
        meetings.saturating_mul(4 * Node::<K, V>::MAX) >= self.len().saturating_add(other.len())
    }

    /// How many keys lie from the first of `other` to its last.
    fn count_within(&self, other: &Self) -> usize {
        let ends = other.first_key_value().zip(other.last_key_value());
        ends.map_or(0, |(first, last)| self.indices::<K, _>(&(first.0..=last.0)).len())
    }

    /// Builds one tree of two unshared ones. Every comparison comes before the first move, and the entries
    /// that lose are dropped after the last.
    fn rebuild_with(&mut self, other: &mut Self) {
        let turns = self.turns(other);
        let (mut ours, mut theirs) = (mem::take(self).into_iter(), mem::take(other).into_iter());
        let mut losers = Vec::new();
        let entries = turns.iter().map(|turn| {
            let entry = match turn {
                Ordering::Equal => ours.next().zip(theirs.next()).map(|(ours, theirs)| {
                    losers.push((theirs.0, ours.1));
                    (ours.0, theirs.1)
                }),
                // An index, because a jump would be mispredicted half of the time.
                _ => [&mut ours, &mut theirs][usize::from(turn.is_gt())].next(),
            };
            entry.expect("each turn was that of an entry")
        });
        *self = Self::from_sorted(entries);
    }

    /// For each key of either map, in order: `Less` if only we have it, and `Greater` if only `other` does.
    fn turns(&self, other: &Self) -> Vec<Ordering> {
        let mut turns = Vec::with_capacity(self.len() + other.len());
        let (mut ours, mut theirs) = (self.iter().0, other.iter().0);
        let (mut xs, mut ys) = (ours.next_run(), theirs.next_run());
        while !xs.is_empty() && !ys.is_empty() {
            let (mut x, mut y) = (0, 0);
            while x < xs.len() && y < ys.len() {
                let turn = xs[x].0.cmp(&ys[y].0);
                turns.push(turn);
                x += usize::from(turn.is_le());
                y += usize::from(turn.is_ge());
            }
            xs = if x < xs.len() { &xs[x..] } else { ours.next_run() };
            ys = if y < ys.len() { &ys[y..] } else { theirs.next_run() };
        }
        turns.resize(turns.len() + xs.len() + ours.len(), Ordering::Less);
        turns.resize(turns.len() + ys.len() + theirs.len(), Ordering::Greater);
        turns
    }
}
