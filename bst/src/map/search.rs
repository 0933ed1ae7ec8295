//! Finding a key.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hint::black_box;
use std::mem;
use std::ops::Range;

use triomphe::Arc;

use super::node::{Branch, LEFT, Link, Node, RIGHT, Side};

const CACHE_LINE: usize = 64;

/// A guess that keys compare in an instruction or two, as integers do. Then a search is quickest with no
/// jumps to mispredict. For other keys it is quickest if the processor guesses, and fetches the next key
/// while it compares this one.
const fn is_plain<K>() -> bool {
    !mem::needs_drop::<K>() && size_of::<K>() <= 8
}

/// The side on which to look for `key`, or `None` if it equals the branch's own key.
#[inline]
pub(super) fn choose<K: Borrow<Q>, V, Q: Ord + ?Sized>(key: &Q, branch: &Branch<K, V>) -> Option<Side> {
    if !is_plain::<K>() {
        // Fetches both children while the comparison waits for what the keys point to.
        for child in &branch.children {
            black_box(matches!(**child, Node::Leaf(_)));
        }
    }
    match key.cmp(branch.entry.0.borrow()) {
        Ordering::Equal => None,
        order if is_plain::<K>() => Some(Side::from(order.is_gt())),
        Ordering::Less => Some(keep_jump(LEFT)),
        Ordering::Greater => Some(RIGHT),
    }
}

/// Keeps the compiler from turning the jump to this arm into a conditional move.
#[inline]
fn keep_jump<T>(value: T) -> T {
    black_box(());
    value
}

#[inline]
pub(super) fn search_leaf<K: Borrow<Q>, V, Q: Ord + ?Sized>(
    entries: &[(K, V)],
    key: &Q,
) -> Result<usize, usize> {
    if is_plain::<K>() {
        return bisect(entries, narrow(entries, key), key);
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

/// As `search_leaf`, for an edit that will move the entries after the key's place.
///
/// It steps back from the end by cache lines. The processor runs ahead and fetches together just the lines
/// that must move, where bisection would wait for one after another, and the move would wait again.
#[inline]
pub(super) fn search_leaf_to_edit<K: Borrow<Q>, V, Q: Ord + ?Sized>(
    entries: &[(K, V)],
    key: &Q,
) -> Result<usize, usize> {
    let step = (CACHE_LINE / size_of::<(K, V)>().max(1)).max(4);
    if !is_plain::<K>() || entries.len() <= step {
        return search_leaf(entries, key);
    }
    let mut start = entries.len() - step;
    while start > 0 && entries[start].0.borrow().cmp(key).is_gt() {
        start = start.saturating_sub(step);
    }
    bisect(entries, start..start + step, key)
}

/// The part of a leaf that has the place of `key`. The probes do not depend on each other, so a leaf that is
/// not in the cache is waited for once, where bisection would wait two or three times.
#[inline]
fn narrow<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q) -> Range<usize> {
    let (len, parts) = (entries.len(), if size_of::<(K, V)>() > 8 { 8 } else { 4 });
    if len < parts {
        return 0..len;
    }
    let passed: usize =
        (1..parts).map(|part| usize::from(entries[len * part / parts].0.borrow().cmp(key).is_le())).sum();
    let start = len * passed / parts;
    start..start + len.div_ceil(parts)
}

/// Searches a `part` of `entries` with no jump that depends on a key.
#[inline]
fn bisect<K: Borrow<Q>, V, Q: Ord + ?Sized>(
    entries: &[(K, V)],
    part: Range<usize>,
    key: &Q,
) -> Result<usize, usize> {
    let start = part.start;
    let found = entries[part].binary_search_by(|entry| entry.0.borrow().cmp(key));
    found.map(|index| start + index).map_err(|index| start + index)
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
                Self::Branch(branch) => match choose(key, branch) {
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
        let (mut node, mut before) = (self, 0);
        loop {
            match node {
                Self::Leaf(entries) => {
                    return search_leaf(entries, key)
                        .map(|index| before + index)
                        .map_err(|index| before + index);
                }
                Self::Branch(branch) => {
                    let Some(side) = choose(key, branch) else {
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
