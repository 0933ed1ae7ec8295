//! Removing one entry at an index, in place.
//!
//! Every node that a removal changes is unshared before the first change. So a `Clone` that panics finds the
//! tree as it was, and a removal that has begun calls no code of the user's.

use std::mem;

use triomphe::Arc;

use super::hint::unshare;
use super::mend::mend;
use super::node::{LEFT, Link, Node, remove_from_leaf};
use super::shortcut::try_remove_at;

/// Takes out the entry at `index`, which is below `len`.
pub(super) fn remove_at<K: Clone, V: Clone>(tree: &mut Link<K, V>, index: usize) -> (K, V) {
    let mut slot = None;
    if !try_remove_at(unshare(tree), index, &mut slot) {
        unshare_for_removal(tree, index);
        remove_unshared(tree, index, &mut slot);
    }
    slot.expect("the index is that of an entry")
}

/// A branch's own entry is replaced by the last one of its left child.
fn remove_unshared<K: Clone, V: Clone>(tree: &mut Link<K, V>, index: usize, slot: &mut Option<(K, V)>) {
    let node = Arc::make_mut(tree);
    match node {
        Node::Leaf(entries) => remove_from_leaf(entries, index, slot),
        Node::Branch(branch) => match branch.locate(index) {
            Some((side, index)) => remove_unshared(&mut branch.children[side], index, slot),
            None => {
                remove_unshared(&mut branch.children[LEFT], index - 1, slot);
                let Some(previous) = slot else { unreachable!("a child has entries") };
                mem::swap(&mut branch.entry, previous);
            }
        },
    }
    mend(node);
}

/// Unshares the path to `index` and the nodes beside it that mending may take apart. Returns whether the
/// removal may leave this tree lower, or a small leaf.
fn unshare_for_removal<K: Clone, V: Clone>(tree: &mut Link<K, V>, index: usize) -> bool {
    let branch = match Arc::make_mut(tree) {
        Node::Leaf(entries) => return entries.len() <= Node::<K, V>::MIN,
        Node::Branch(branch) => branch,
    };
    let (side, index) = match branch.locate(index) {
        Some(place) => place,
        None => (LEFT, index - 1),
    };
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
