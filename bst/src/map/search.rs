//! Finding a key.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::hint::select_unpredictable;
use std::mem;

use super::node::{LEFT, Node, RIGHT};

/// A guess that keys compare in an instruction or two, as integers do. Then a search is quickest with no
/// jumps to mispredict. For other keys it is quickest if the processor guesses, and fetches the next key
/// while it compares this one.
const fn is_plain<K>() -> bool {
    !mem::needs_drop::<K>() && size_of::<K>() <= 8
}

/// The child in which to look for `key`, or `None` if it equals the branch's own key.
#[inline]
pub(super) fn choose<K: Borrow<Q>, Q: Ord + ?Sized, T>(key: &Q, own: &K, [left, right]: [T; 2]) -> Option<T> {
    match key.cmp(own.borrow()) {
        Ordering::Equal => None,
        order if is_plain::<K>() => Some(select_unpredictable(order.is_lt(), left, right)),
        Ordering::Less => Some(keep_jump(left)),
        Ordering::Greater => Some(right),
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
        return entries.binary_search_by(|entry| entry.0.borrow().cmp(key));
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

impl<K, V> Node<K, V> {
    pub(super) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&(K, V)>
    where
        K: Borrow<Q>,
    {
        let mut node = self;
        loop {
            match node {
                Self::Leaf(entries) => return search_leaf(entries, key).ok().map(|index| &entries[index]),
                Self::Branch(branch) => {
                    match choose(key, &branch.entry.0, branch.children.each_ref().map(|child| &**child)) {
                        Some(child) => node = child,
                        None => return Some(&branch.entry),
                    }
                }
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
                    let Some(side) = choose(key, &branch.entry.0, [LEFT, RIGHT]) else {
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
