//! Repairing a branch whose children are valid trees of any size.

use std::mem;

use triomphe::Arc;

use super::node::{LEFT, Node, RIGHT};

/// Makes a valid tree of a branch over any two valid trees.
///
/// The branch's entry and its lesser child sink down the near edge of the greater child until they meet a
/// sibling of their own height or, if that child is a small leaf, another leaf to merge with.
pub(super) fn mend<K: Clone, V: Clone>(node: &mut Node<K, V>) {
    let Node::Branch(branch) = node else { return };
    let [left, right] = &branch.children;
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

fn outgrows<K, V>(tall: &Node<K, V>, short: &Node<K, V>) -> bool {
    tall.height() > short.height() + usize::from(!short.is_small())
}

fn merge_leaves<K: Clone, V: Clone>(node: &mut Node<K, V>) {
    let Node::Branch(branch) = mem::replace(node, Node::Leaf(Vec::new())) else {
        unreachable!("only a branch is mended")
    };
    let [left, right] = branch.children;
    let (Node::Leaf(mut entries), Node::Leaf(high)) =
        (Arc::unwrap_or_clone(left), Arc::unwrap_or_clone(right))
    else {
        unreachable!("a branch outgrows a small leaf")
    };
    entries.reserve_exact(1 + high.len());
    entries.push(branch.entry);
    entries.extend(high);
    *node = Node::pack(entries);
}
