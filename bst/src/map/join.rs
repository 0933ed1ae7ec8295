//! Joining trees and splitting them at an index.
//!
//! These functions consume their trees, and lose them if a `Clone` panics. A caller hands them a second
//! link to what it must keep. Any argument or result may be a small or empty leaf.

use triomphe::Arc;

use super::edit;
use super::node::{Branch, LEFT, Link, Node, RIGHT};

/// The entries of `left`, then `entry`, then those of `right`, in time proportional to the difference in
/// height.
pub(super) fn join<K: Clone, V: Clone>(left: Link<K, V>, entry: (K, V), right: Link<K, V>) -> Link<K, V> {
    let mut tree = Arc::new(Node::branch([left, right], entry));
    mend(Arc::make_mut(&mut tree));
    tree
}

/// Makes a valid tree of a branch over any two valid trees.
///
/// The branch's entry and its lesser child sink down the near edge of the greater child until they meet a
/// sibling of their own height or, if that child is a small leaf, another leaf to merge with.
pub(super) fn mend<K: Clone, V: Clone>(node: &mut Node<K, V>) {
    let Node::Branch(branch) = node else { return };
    let outgrows =
        |tall: &Node<K, V>, short: &Node<K, V>| tall.height() > short.height() + u8::from(!short.is_small());
    let [left, right] = &mut branch.children;
    let tall = if outgrows(left, right) {
        LEFT
    } else if outgrows(right, left) {
        RIGHT
    } else if left.is_small() || right.is_small() {
        return merge_leaves(node);
    } else {
        return branch.measure();
    };
    branch.lift(tall);
    mend(Arc::make_mut(&mut branch.children[1 - tall]));
    branch.balance();
}

fn merge_leaves<K: Clone, V: Clone>(node: &mut Node<K, V>) {
    let Node::Branch(Branch { entry, children, .. }) = std::mem::replace(node, Node::Leaf(Vec::new())) else {
        unreachable!("only a branch is mended")
    };
    let [Node::Leaf(mut entries), Node::Leaf(high)] = children.map(Arc::unwrap_or_clone) else {
        unreachable!("a branch outgrows a small leaf")
    };
    entries.reserve_exact(1 + high.len());
    entries.push(entry);
    entries.extend(high);
    *node = Node::pack(entries);
}

/// The entries of `left`, then those of `right`.
pub(super) fn concat<K: Clone, V: Clone>(left: Link<K, V>, mut right: Link<K, V>) -> Link<K, V> {
    if left.len() == 0 {
        right
    } else if right.len() == 0 {
        left
    } else {
        let entry = edit::remove(&mut right, 0);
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
