//! Joining trees and splitting them at an index.
//!
//! These functions consume their trees, and lose them if a `Clone` panics. A caller hands them a second
//! link to what it must keep. Any argument or result may be a small or empty leaf.

use triomphe::Arc;

use super::mend::mend;
use super::node::{Branch, LEFT, Link, Node};
use super::remove::remove_at;

/// The entries of `left`, then `entry`, then those of `right`, in time proportional to the difference in
/// height.
pub(super) fn join<K: Clone, V: Clone>(left: Link<K, V>, entry: (K, V), right: Link<K, V>) -> Link<K, V> {
    let mut tree = Arc::new(Node::branch([left, right], entry));
    mend(Arc::make_mut(&mut tree));
    tree
}

/// The entries of `left`, then those of `right`.
pub(super) fn concat<K: Clone, V: Clone>(left: Link<K, V>, mut right: Link<K, V>) -> Link<K, V> {
    if left.len() == 0 {
        right
    } else if right.len() == 0 {
        left
    } else {
        let entry = remove_at(&mut right, 0);
        join(left, entry, right)
    }
}

/// The first `index` entries, and the rest.
pub(super) fn split<K: Clone, V: Clone>(tree: Link<K, V>, index: usize) -> [Link<K, V>; 2] {
    if index == 0 {
        return [Node::leaf(Vec::new()), tree];
    }
    if index == tree.len() {
        return [tree, Node::leaf(Vec::new())];
    }
    match Arc::unwrap_or_clone(tree) {
        Node::Leaf(mut entries) => {
            let high = entries.split_off(index);
            [Node::leaf(entries), Node::leaf(high)]
        }
        Node::Branch(branch) => {
            let (side, index) = branch.locate_gap(index);
            let Branch { entry, children: [left, right], .. } = branch;
            if side == LEFT {
                let [low, high] = split(left, index);
                [low, join(high, entry, right)]
            } else {
                let [low, high] = split(right, index);
                [join(left, entry, low), high]
            }
        }
    }
}
