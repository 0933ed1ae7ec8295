//! Making a changed copy of a node, or the node itself where nothing changed.

use std::ops::Range;

use super::build::build;
use super::join::{concat, join};
use super::node::{Branch, Link};

/// What becomes of an entry.
pub(crate) enum Fate<V> {
    Kept,
    Dropped,
    Replaced(V),
}

impl<V> Fate<V> {
    pub(super) fn kept_if(keep: bool) -> Self {
        if keep { Self::Kept } else { Self::Dropped }
    }

    /// The entry that takes the place of `entry`.
    pub(super) fn of<K: Clone>(self, entry: &(K, V)) -> Option<(K, V)>
    where
        V: Clone,
    {
        match self {
            Self::Kept => Some(entry.clone()),
            Self::Dropped => None,
            Self::Replaced(value) => Some((entry.0.clone(), value)),
        }
    }
}

/// `tree`, whose root is `branch`, with new children and with the `fate` of its own entry.
pub(super) fn revise_branch<K: Clone, V: Clone>(
    tree: &Link<K, V>,
    branch: &Branch<K, V>,
    (low, fate, high): (Link<K, V>, Fate<V>, Link<K, V>),
) -> Link<K, V> {
    let [left, right] = &branch.children;
    if matches!(fate, Fate::Kept) && Link::ptr_eq(&low, left) && Link::ptr_eq(&high, right) {
        return tree.clone();
    }
    match fate.of(&branch.entry) {
        Some(entry) => join(low, entry, high),
        None => concat(low, high),
    }
}

/// Changes to a leaf's block, made from left to right. Nothing is cloned before the first.
pub(super) struct Draft<'a, K, V> {
    block: &'a [(K, V)],
    /// What has become of `block[..done]`.
    revised: Vec<(K, V)>,
    done: usize,
    /// The most entries that the changes may add.
    growth: usize,
}

impl<'a, K: Clone, V: Clone> Draft<'a, K, V> {
    pub(super) fn new(block: &'a [(K, V)], growth: usize) -> Self {
        Self { block, revised: Vec::new(), done: 0, growth }
    }

    /// Puts `entry`, or nothing, in the place of the block's entries in `range`.
    // A merge calls this for nearly every entry, and a caller's constant arguments remove much of it.
    #[inline(always)]
    pub(super) fn splice(&mut self, range: Range<usize>, entry: Option<(K, V)>) {
        let kept = &self.block[self.done..range.start];
        if self.revised.capacity() == 0 && (!kept.is_empty() || entry.is_some()) {
            self.revised.reserve_exact(self.block.len() - self.done + self.growth);
        }
        // In a dense merge most stretches are too short to be worth a call to copy them.
        match kept {
            [] => {}
            [one] => self.revised.push(one.clone()),
            _ => self.revised.extend_from_slice(kept),
        }
        if let Some(entry) = entry {
            self.revised.push(entry);
        }
        self.done = range.end;
    }

    #[inline]
    pub(super) fn decide(&mut self, index: usize, fate: Fate<V>) {
        if !matches!(fate, Fate::Kept) {
            self.splice(index..index + 1, fate.of(&self.block[index]));
        }
    }

    /// The revised entries as a tree. `leaf` is the one that holds the block.
    pub(super) fn finish(mut self, leaf: &Link<K, V>) -> Link<K, V> {
        if self.done == 0 && self.revised.is_empty() {
            return leaf.clone();
        }
        self.revised.extend_from_slice(&self.block[self.done..]);
        build(self.revised)
    }
}
