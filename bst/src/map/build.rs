//! Building a tree from entries that are already in order.

use triomphe::Arc;

use super::node::{Link, Node};

/// A tree with as few leaves as will hold the entries, filled evenly.
pub(super) fn build<K, V>(mut entries: Vec<(K, V)>) -> Link<K, V> {
    let len = entries.len();
    if len > Node::<K, V>::MAX {
        return build_from(&mut entries.into_iter(), len);
    }
    entries.shrink_to_fit();
    Node::leaf(entries)
}

/// As [`build`], of the next `len` entries.
pub(super) fn build_from<K, V>(entries: &mut impl Iterator<Item = (K, V)>, len: usize) -> Link<K, V> {
    let gaps = len + 1;
    subtree(entries, gaps, gaps.div_ceil(Node::<K, V>::MAX + 1))
}

/// A tree of n entries has n + 1 gaps, and each gap is in one leaf. So gaps, unlike entries, can be shared
/// out among the leaves with none left over for the branches.
fn subtree<K, V>(entries: &mut impl Iterator<Item = (K, V)>, gaps: usize, leaves: usize) -> Link<K, V> {
    if leaves == 1 {
        let mut block = Vec::with_capacity(gaps - 1);
        block.extend(entries.take(gaps - 1));
        return Node::leaf(block);
    }
    let left_leaves = leaves / 2;
    let left_gaps = gaps / leaves * left_leaves + (gaps % leaves).min(left_leaves);
    let left = subtree(entries, left_gaps, left_leaves);
    let entry = entries.next().expect("the entries were counted");
    let right = subtree(entries, gaps - left_gaps, leaves - left_leaves);
    Arc::new(Node::branch([left, right], entry))
}
