//! Inserting one entry, in place and in one pass.
//!
//! The way down compares and unshares, and changes nothing. The way up calls no code of the user's. So a panic
//! finds the tree as it was. The entry waits in a slot, so that no level of the recursion holds a copy of it.

use std::mem;

use super::hint::{note_leaf, unshare, unshare_child};
use super::leaf::search_leaf_to_edit;
use super::node::{Branch, Link, Node, insert_in_leaf, is_plain};
use super::search::choose;

/// What an insertion leaves for the branches above to do.
#[derive(Clone, Copy)]
pub(super) enum Growth {
    /// The key was there.
    Nothing,
    /// A leaf had room, so no height has changed. Most insertions take this shortcut.
    Entry,
    /// A leaf was split.
    Leaf,
}

/// Takes the entry from `slot`. If its key is there, it trades values with that entry and stays in the slot.
///
/// Without `overwrite`, nothing is copied for a key that is there, and the trade may be left out.
#[inline]
pub(super) fn insert<K: Ord + Clone, V: Clone>(
    tree: &mut Link<K, V>,
    slot: &mut Option<(K, V)>,
    overwrite: bool,
) {
    if overwrite || tree.is_unique() {
        insert_below(unshare(tree), slot, overwrite);
    } else {
        insert_if_absent(tree, slot);
    }
}

fn insert_below<K: Ord + Clone, V: Clone>(
    node: &mut Node<K, V>,
    slot: &mut Option<(K, V)>,
    overwrite: bool,
) -> Growth {
    let Some(new) = slot else { unreachable!("the slot holds the entry") };
    let old = match node {
        Node::Leaf(entries) => match search_leaf_to_edit(entries, &new.0) {
            Ok(index) => &mut entries[index],
            Err(index) => return grow_leaf(node, index, slot),
        },
        Node::Branch(branch) => match choose(&new.0, branch) {
            Some(side) => {
                let growth = if overwrite || branch.children[side].is_unique() {
                    insert_below(unshare_child(&mut branch.children, side), slot, overwrite)
                } else {
                    insert_if_absent(&mut branch.children[side], slot)
                };
                return branch.absorb(growth);
            }
            None => &mut branch.entry,
        },
    };
    mem::swap(&mut old.1, &mut new.1);
    Growth::Nothing
}

#[inline(never)]
fn insert_if_absent<K: Ord + Clone, V: Clone>(tree: &mut Link<K, V>, slot: &mut Option<(K, V)>) -> Growth {
    let Some(new) = slot else { unreachable!("the slot holds the entry") };
    match tree.index_of(&new.0) {
        Ok(_) => Growth::Nothing,
        Err(index) => insert_at(unshare(tree), index, slot),
    }
}

/// Moves the entry from `slot` to `index`, which is at most `len`.
pub(super) fn insert_at<K: Clone, V: Clone>(
    node: &mut Node<K, V>,
    index: usize,
    slot: &mut Option<(K, V)>,
) -> Growth {
    let Node::Branch(branch) = node else { return grow_leaf(node, index, slot) };
    let (side, index) = branch.locate_gap(index);
    let growth = insert_at(unshare_child(&mut branch.children, side), index, slot);
    branch.absorb(growth)
}

#[inline(never)]
fn grow_leaf<K, V>(node: &mut Node<K, V>, index: usize, slot: &mut Option<(K, V)>) -> Growth {
    if !is_plain::<K>() {
        note_leaf(&*node);
    }
    let Node::Leaf(entries) = node else { unreachable!("the descent ends at a leaf") };
    insert_in_leaf(entries, index, slot.take().expect("the slot holds the entry"));
    if entries.len() <= Node::<K, V>::MAX {
        return Growth::Entry;
    }
    *node = Node::pack(mem::take(entries));
    Growth::Leaf
}

impl<K: Clone, V: Clone> Branch<K, V> {
    #[inline]
    fn absorb(&mut self, growth: Growth) -> Growth {
        match growth {
            Growth::Nothing => {}
            Growth::Entry => self.len += 1,
            // These rotations move only nodes on the path, which are unshared by now.
            Growth::Leaf => self.balance(),
        }
        growth
    }
}
