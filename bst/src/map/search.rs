//! Finding a key.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::mem;

use triomphe::Arc;

use super::node::{Branch, LEFT, Link, Node, RIGHT, Side};

/// A guess that keys compare in an instruction or two, as integers do. Then a search is quickest with no
/// jumps to mispredict. For other keys it is quickest if the processor guesses, and fetches the next key
/// while it compares this one.
const fn is_plain<K>() -> bool {
    !mem::needs_drop::<K>() && size_of::<K>() <= 8
}

/// The side on which to look for `key`, or `None` if it equals the branch's own key.
#[inline]
pub(super) fn choose<K: Borrow<Q>, Q: Ord + ?Sized>(key: &Q, own: &K) -> Option<Side> {
    match key.cmp(own.borrow()) {
        Ordering::Equal => None,
        order if is_plain::<K>() => Some(Side::from(order.is_gt())),
        Ordering::Less => Some(keep_jump(LEFT)),
        Ordering::Greater => Some(RIGHT),
    }
}

/// Keeps the compiler from turning the jump to this arm into a conditional move.
#[inline]
fn keep_jump<T>(value: T) -> T {
    std::hint::black_box(());
    value
}

#[inline]
pub(super) fn search_leaf<K: Borrow<Q>, V, Q: Ord + ?Sized>(
    entries: &[(K, V)],
    key: &Q,
) -> Result<usize, usize> {
    if is_plain::<K>() {
        let (start, part) = narrow(entries, key);
        let found = part.binary_search_by(|entry| entry.0.borrow().cmp(key));
        return found.map(|index| start + index).map_err(|index| start + index);
    }
    let (mut low, mut high) = (0, entries.len());
    while low < high {
        let middle = (low + high) / 2;
        match key.cmp(entries[middle].0.borrow()) {
            Ordering::Less => high = keep_jump(middle),
            Ordering::Equal => return Ok(middle),
            Ordering::Greater => low = middle + 1,
        }
    }
    Err(low)
}

/// The eighth of a leaf that has the place of `key`, and where it starts. The seven probes do not depend on
/// each other, so a leaf that is not in the cache is waited for once, where bisection would wait three times.
#[inline]
fn narrow<'a, K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &'a [(K, V)], key: &Q) -> (usize, &'a [(K, V)]) {
    let len = entries.len();
    if len < 8 {
        return (0, entries);
    }
    let passed: usize =
        (1..8).map(|eighth| usize::from(entries[len * eighth / 8].0.borrow().cmp(key).is_le())).sum();
    let start = len * passed / 8;
    (start, &entries[start..start + len.div_ceil(8)])
}

impl<K, V> Node<K, V> {
    pub(super) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&(K, V)>
    where
        K: Borrow<Q>,
    {
        let mut node = self;
        loop {
            match node {
                Self::Leaf(entries) => return search_leaf(entries, key).ok().map(|index| &entries[index]),
                Self::Branch(branch) => match choose(key, &branch.entry.0) {
                    Some(side) => node = &branch.children[side],
                    None => return Some(&branch.entry),
                },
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
            match Arc::make_mut(link) {
                Self::Leaf(entries) => {
                    return search_leaf(entries, key).ok().map(|index| &mut entries[index].1);
                }
                Self::Branch(Branch { entry, children, .. }) => match choose(key, &entry.0) {
                    Some(side) => link = &mut children[side],
                    None => return Some(&mut entry.1),
                },
            }
        }
    }

    /// The index of `key`, or else the index that it would get.
    pub(super) fn index_of<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let (mut node, mut before) = (self, 0);
        loop {
            match node {
                Self::Leaf(entries) => {
                    return search_leaf(entries, key)
                        .map(|index| before + index)
                        .map_err(|index| before + index);
                }
                Self::Branch(branch) => {
                    let Some(side) = choose(key, &branch.entry.0) else {
                        return Ok(before + branch.children[LEFT].len());
                    };
                    node = &branch.children[side];
                    // Counts the left child without fetching it from memory.
                    before += side * (branch.len - node.len());
                }
            }
        }
    }
}
