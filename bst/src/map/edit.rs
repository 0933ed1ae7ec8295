//! Inserting and removing one entry at an index, in place.
//!
//! Every node that an edit changes is unshared before the first change. So a `Clone` that panics finds the
//! tree as it was, and an edit that has begun calls no code of the user's.

use std::mem;

use triomphe::Arc;

use super::mend::mend;
use super::node::{LEFT, Link, Node, insert_in_leaf, remove_from_leaf};

/// Puts `entry` at `index`, which is at most `len`.
pub(super) fn insert<K: Clone, V: Clone>(tree: &mut Link<K, V>, index: usize, entry: (K, V)) {
    let node = Arc::make_mut(tree);
    match node {
        Node::Leaf(entries) => {
            insert_in_leaf(entries, index, entry);
            if entries.len() > Node::<K, V>::MAX {
                *node = Node::pack(mem::take(entries));
            }
        }
        Node::Branch(branch) => {
            let (side, index) = branch.locate_gap(index);
            insert(&mut branch.children[side], index, entry);
            // These rotations move only nodes on the path, which are unshared by now.
            branch.balance();
        }
    }
}

/// Takes out the entry at `index`, which is below `len`.
pub(super) fn remove<K: Clone, V: Clone>(tree: &mut Link<K, V>, index: usize) -> (K, V) {
    unshare_for_removal(tree, index);
    remove_unshared(tree, index)
}

/// A branch's own entry is replaced by the last one of its left child.
fn remove_unshared<K: Clone, V: Clone>(tree: &mut Link<K, V>, index: usize) -> (K, V) {
    let node = Arc::make_mut(tree);
    let removed = match node {
        Node::Leaf(entries) => remove_from_leaf(entries, index),
        Node::Branch(branch) => match branch.locate(index) {
            Some((side, index)) => remove_unshared(&mut branch.children[side], index),
            None => {
                let previous = remove_unshared(&mut branch.children[LEFT], index - 1);
                mem::replace(&mut branch.entry, previous)
            }
        },
    };
    mend(node);
    removed
}

/// Unshares the path to `index` and the nodes beside it that mending may take apart. Returns whether the
/// removal may leave this tree lower, or a small leaf.
fn unshare_for_removal<K: Clone, V: Clone>(tree: &mut Link<K, V>, index: usize) -> bool {
    let branch = match Arc::make_mut(tree) {
        Node::Leaf(entries) => return entries.len() <= Node::<K, V>::MIN,
        Node::Branch(branch) => branch,
    };
    let (side, index) = branch.locate(index).unwrap_or_else(|| (LEFT, index - 1));
    if !unshare_for_removal(&mut branch.children[side], index) {
        return false;
    }
    let merges = branch.children[side].height() == 0;
    if !merges && !branch.leans_to(1 - side) {
        return branch.leans_to(side);
    }
    if let Node::Branch(sibling) = Arc::make_mut(&mut branch.children[1 - side]) {
        if merges || sibling.leans_to(side) {
            Arc::make_mut(&mut sibling.children[side]);
        }
    }
    true
}
