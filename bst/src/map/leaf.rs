//! Finding a key in one leaf. Each search answers as [`slice::binary_search`] does.

use std::borrow::Borrow;

use super::hint::{keep_jump, keys_come_in_order};
use super::node::is_plain;

const CACHE_LINE: usize = 64;

#[inline(always)]
pub(super) fn search_leaf<K: Borrow<Q>, V, Q: Ord + ?Sized>(
    entries: &[(K, V)],
    key: &Q,
) -> Result<usize, usize> {
    if !is_plain::<K>() {
        bisect_by_jumps(entries, key)
    } else if entries.len() < 32 || entries.len() > 128 {
        bisect(entries, key)
    } else {
        search_by_probes(entries, key)
    }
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
    if !is_plain::<K>() {
        if keys_come_in_order() && is_past_the_end(entries, key) {
            return Err(entries.len());
        }
        return bisect_by_jumps(entries, key);
    }
    if entries.len() <= step {
        return bisect(entries, key);
    }
    let mut start = entries.len() - step;
    while start > 0 && key.cmp(entries[start].0.borrow()).is_lt() {
        start = start.saturating_sub(step);
    }
    counted_from(start, bisect(&entries[start..start + step], key))
}

#[inline]
fn is_past_the_end<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q) -> bool {
    let len = entries.len();
    len > 0 && key.cmp(entries[len - 1].0.borrow()).is_gt()
}

/// Has no jump that depends on a key.
#[inline]
fn bisect<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q) -> Result<usize, usize> {
    entries.binary_search_by(|entry| entry.0.borrow().cmp(key))
}

#[inline]
fn bisect_by_jumps<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q) -> Result<usize, usize> {
    let mut low = 0;
    let mut high = entries.len();
    while low < high {
        let middle = (low + high) / 2;
        let order = key.cmp(entries[middle].0.borrow());
        if order.is_eq() {
            return Ok(middle);
        } else if order.is_lt() {
            keep_jump();
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    Err(low)
}

/// Narrows 32 to 128 entries to 32, and those to 4. The probes of a round do not depend on each other, so a leaf
/// that is not in the cache is waited for twice, where bisection would wait four or five times.
#[inline(always)]
fn search_by_probes<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q) -> Result<usize, usize> {
    let start = last_part(entries, key, 4).min(entries.len() - 32);
    let window = &entries[start..start + 32];
    let within = last_part(window, key, 8);
    counted_from(start + within, bisect(&window[within..within + 4], key))
}

/// Of so many equal `parts`, the start of the last that does not begin above `key`, or else 0.
#[inline(always)]
fn last_part<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q, parts: usize) -> usize {
    let mut passed = 0;
    for part in 1..parts {
        passed += usize::from(key.cmp(entries[entries.len() * part / parts].0.borrow()).is_ge());
    }
    entries.len() * passed / parts
}

/// The answer of a search in entries that have `start` others before them.
#[inline]
pub(super) fn counted_from(start: usize, found: Result<usize, usize>) -> Result<usize, usize> {
    match found {
        Ok(index) => Ok(start + index),
        Err(index) => Err(start + index),
    }
}
