//! The one recursion behind union, intersection and both differences.
//!
//! It follows our tree, with a window on the entries of theirs that fall among each subtree's. Passing over
//! a shared subtree, or keeping a node in which nothing changed, gives the same shape as the long way would.

use std::cmp::Ordering;

use super::hint::unshare;
use super::insert::insert_at;
use super::leaf::search_leaf;
use super::node::{Link, Node};
use super::remove::remove_at;
use super::revise::{Draft, Fate, revise_branch};
use super::window::Window;

/// Of two runs of entries, one is searched and not scanned if it is over this many times as long.
const LOPSIDED: usize = 4;

/// Which entries of two trees to keep.
pub(super) struct Rule<F> {
    /// Whether to keep a key that only we have.
    pub(super) ours: bool,
    /// Whether to keep a key that only they have.
    pub(super) theirs: bool,
    /// What becomes of our entry where they have the key too, given the key, our value and theirs.
    pub(super) both: F,
    /// Whether to keep a subtree that is in both trees. With `None`, each of its entries goes to `both`.
    pub(super) shared: Option<bool>,
}

impl<F> Rule<F> {
    pub(super) fn combine<K: Ord + Clone, V: Clone>(
        &mut self,
        ours: &Link<K, V>,
        theirs: &Window<'_, K, V>,
    ) -> Link<K, V>
    where
        F: FnMut(&K, &V, &V) -> Fate<V>,
    {
        let wholesale =
            if theirs.len() == 0 { Some(self.ours) } else { self.shared.filter(|_| theirs.is(ours)) };
        if let Some(keep) = wholesale {
            return if keep { ours.clone() } else { Node::leaf(Vec::new()) };
        }
        match &**ours {
            Node::Branch(branch) => {
                let ([left, right], (low, found, high)) = (&branch.children, theirs.cut(&branch.entry.0));
                let parts =
                    (self.combine(left, &low), self.fate(&branch.entry, found), self.combine(right, &high));
                revise_branch(ours, branch, parts)
            }
            Node::Leaf(block) if theirs.len() <= LOPSIDED * block.len() => {
                self.interleave(block, theirs).finish(ours)
            }
            Node::Leaf(block) if self.theirs => self.scatter(block, theirs.to_tree()),
            Node::Leaf(block) => {
                let mut draft = Draft::new(block, 0);
                for (index, entry) in block.iter().enumerate() {
                    draft.decide(index, self.fate(entry, theirs.find(&entry.0)));
                }
                draft.finish(ours)
            }
        }
    }

    fn fate<K, V>(&mut self, (key, ours): &(K, V), theirs: Option<&(K, V)>) -> Fate<V>
    where
        F: FnMut(&K, &V, &V) -> Fate<V>,
    {
        theirs.map_or(Fate::kept_if(self.ours), |(_, theirs)| (self.both)(key, ours, theirs))
    }

    /// Merges their entries into our block, as two sorted lists.
    fn interleave<'a, K: Ord + Clone, V: Clone>(
        &mut self,
        block: &'a [(K, V)],
        theirs: &Window<'_, K, V>,
    ) -> Draft<'a, K, V>
    where
        F: FnMut(&K, &V, &V) -> Fate<V>,
    {
        let mut draft = Draft::new(block, if self.theirs { theirs.len() } else { 0 });
        let sparse = block.len() > LOPSIDED * theirs.len();
        let mut next = 0;
        theirs.for_each_run(&mut |run| {
            for entry in run {
                let found = if sparse {
                    search_leaf(&block[next..], &entry.0)
                } else {
                    scan(&block[next..], &entry.0)
                };
                let (Ok(passed) | Err(passed)) = found;
                if !self.ours && passed > 0 {
                    draft.splice(next..next + passed, None);
                }
                next += passed;
                if found.is_ok() {
                    draft.decide(next, self.fate(&block[next], Some(entry)));
                    next += 1;
                } else if self.theirs {
                    draft.splice(next..next, Some(entry.clone()));
                }
            }
        });
        if !self.ours && next < block.len() {
            draft.splice(next..block.len(), None);
        }
        draft
    }

    /// Applies our few entries to their tree one by one, which leaves the rest of it shared.
    fn scatter<K: Ord + Clone, V: Clone>(&mut self, block: &[(K, V)], mut tree: Link<K, V>) -> Link<K, V>
    where
        F: FnMut(&K, &V, &V) -> Fate<V>,
    {
        for entry in block {
            let found = tree.index_of(&entry.0);
            match (found, self.fate(entry, found.ok().map(|index| tree.at(index))).of(entry)) {
                (Ok(index), Some(entry)) => Node::run_at_mut(&mut tree, index)[0] = entry,
                (Ok(index), None) => drop(remove_at(&mut tree, index)),
                (Err(index), Some(entry)) => _ = insert_at(unshare(&mut tree), index, &mut Some(entry)),
                (Err(_), None) => {}
            }
        }
        tree
    }
}

/// As `search_leaf`, for a key that is likely to be near the start.
#[inline]
fn scan<K: Ord, V>(entries: &[(K, V)], key: &K) -> Result<usize, usize> {
    for (index, entry) in entries.iter().enumerate() {
        match entry.0.cmp(key) {
            Ordering::Less => {}
            Ordering::Equal => return Ok(index),
            Ordering::Greater => return Err(index),
        }
    }
    Err(entries.len())
}
