//! Removals in one pass, when only a leaf's contents change.
//!
//! That is most removals. A shortcut gives the same tree as the general removal would, and declines the rest to it. It puts
//! the entry in a slot, so that no level of the recursion holds a copy of it.

use std::borrow::Borrow;

use super::hint::unshare_child;
use super::leaf::search_leaf_to_edit;
use super::node::{Node, remove_from_leaf};
use super::search::choose;

/// Returns whether it has settled the matter: then `slot`, which must start empty, has the entry if there was
/// one. It declines if the key is in a branch or in a leaf with none to spare, and at a shared node, which must
/// not be copied for a key that turns out to be absent.
pub(super) fn try_remove<K: Borrow<Q> + Clone, V: Clone, Q: Ord + ?Sized>(
    node: &mut Node<K, V>,
    key: &Q,
    slot: &mut Option<(K, V)>,
) -> bool {
    match node {
        Node::Leaf(entries) => match search_leaf_to_edit(entries, key) {
            Ok(index) => spare(entries, index, slot),
            Err(_) => true,
        },
        Node::Branch(branch) => {
            let Some(side) = choose(key, branch) else { return false };
            if !branch.children[side].is_unique() {
                return false;
            }
            let settled = try_remove(unshare_child(&mut branch.children, side), key, slot);
            branch.len -= usize::from(slot.is_some());
            settled
        }
    }
}

/// Returns whether the entry is now in `slot`. It declines one in a branch, or in a leaf with none to spare.
pub(super) fn try_remove_at<K: Clone, V: Clone>(
    node: &mut Node<K, V>,
    index: usize,
    slot: &mut Option<(K, V)>,
) -> bool {
    match node {
        Node::Leaf(entries) => spare(entries, index, slot),
        Node::Branch(branch) => {
            let Some((side, index)) = branch.locate(index) else { return false };
            let removed = try_remove_at(unshare_child(&mut branch.children, side), index, slot);
            branch.len -= usize::from(removed);
            removed
        }
    }
}

#[inline(never)]
fn spare<K, V>(entries: &mut Vec<(K, V)>, index: usize, slot: &mut Option<(K, V)>) -> bool {
    if entries.len() <= Node::<K, V>::MIN {
        return false;
    }
    remove_from_leaf(entries, index, slot);
    true
}
