//! Finding a key.

use std::borrow::Borrow;

use super::hint::{keep_jump, keys_come_in_order, note_leaf, prefetch, select, unshare};
use super::leaf::{counted_from, search_leaf};
use super::node::{Branch, LEFT, Link, Node, RIGHT, Side, is_plain};

/// A map of up to this many entries is taken to lie in the processor's nearer caches, and needs no fetching ahead.
const NEAR: usize = 16_384;

/// The side on which to look for `key`, or `None` if it equals the branch's own key.
#[inline]
pub(super) fn choose<K: Borrow<Q>, V, Q: Ord + ?Sized>(key: &Q, branch: &Branch<K, V>) -> Option<Side> {
    if !is_plain::<K>() {
        prefetch(&branch.children[LEFT]);
        prefetch(&branch.children[RIGHT]);
    }
    let order = key.cmp(branch.entry.0.borrow());
    if order.is_eq() {
        None
    } else if is_plain::<K>() {
        Some(usize::from(order.is_gt()))
    } else if order.is_lt() {
        keep_jump();
        Some(LEFT)
    } else {
        Some(RIGHT)
    }
}

impl<K, V> Node<K, V> {
    #[inline]
    pub(super) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&(K, V)>
    where
        K: Borrow<Q>,
    {
        if !is_plain::<K>() || keys_come_in_order() {
            self.find_by(key, true)
        } else {
            self.find_by(key, false)
        }
    }

    /// With `jumps` the processor guesses the way, which is quickest if it guesses right or if a comparison is
    /// slow.
    #[inline(always)]
    fn find_by<Q: Ord + ?Sized>(&self, key: &Q, jumps: bool) -> Option<&(K, V)>
    where
        K: Borrow<Q>,
    {
        let is_far = !is_plain::<K>() && Self::len(self) > NEAR;
        let fetch_ahead = is_far && !keys_come_in_order();
        let mut node = self;
        loop {
            match node {
                Self::Leaf(entries) => {
                    if is_plain::<K>() || is_far {
                        note_leaf(node);
                    }
                    let Ok(index) = search_leaf(entries, key) else { return None };
                    return Some(&entries[index]);
                }
                Self::Branch(branch) => {
                    let (left, right) = (&*branch.children[LEFT], &*branch.children[RIGHT]);
                    if fetch_ahead {
                        prefetch(left);
                        prefetch(right);
                    }
                    let order = key.cmp(branch.entry.0.borrow());
                    if order.is_eq() {
                        return Some(&branch.entry);
                    }
                    node = if !jumps {
                        select(order.is_lt(), left, right)
                    } else if order.is_lt() {
                        keep_jump();
                        left
                    } else {
                        right
                    };
                }
            }
        }
    }

    /// Copies nothing unless the key is there.
    pub(super) fn find_mut<'a, Q: Ord + ?Sized>(mut link: &'a mut Link<K, V>, key: &Q) -> Option<&'a mut V>
    where
        K: Borrow<Q> + Clone,
        V: Clone,
    {
        loop {
            if !link.is_unique() {
                let index = link.index_of(key).ok()?;
                return Some(&mut Self::run_at_mut(link, index)[0].1);
            }
            match unshare(link) {
                Self::Leaf(entries) => {
                    return search_leaf(entries, key).ok().map(|index| &mut entries[index].1);
                }
                Self::Branch(branch) => match choose(key, branch) {
                    Some(side) => link = &mut branch.children[side],
                    None => return Some(&mut branch.entry.1),
                },
            }
        }
    }

    /// The index of `key`, or else the index that it would get.
    pub(super) fn index_of<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let mut node = self;
        let mut before = 0;
        loop {
            match node {
                Self::Leaf(entries) => return counted_from(before, search_leaf(entries, key)),
                Self::Branch(branch) => {
                    let Some(side) = choose(key, branch) else {
                        return Ok(before + Self::len(&branch.children[LEFT]));
                    };
                    node = &branch.children[side];
                    if side == RIGHT {
                        // Counts the left child without fetching it from memory.
                        before += branch.len - Self::len(node);
                    }
                }
            }
        }
    }
}
