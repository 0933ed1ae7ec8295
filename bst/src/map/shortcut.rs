//! Edits in one pass, when only a leaf's contents change.
//!
//! That is most edits. A shortcut gives the same tree as `edit` would, and declines the rest to it.

use std::borrow::Borrow;
use std::mem;

use triomphe::Arc;

use super::node::{Branch, Link, Node, Side, insert_in_leaf, remove_from_leaf};
use super::search::{choose, search_leaf_to_edit};

/// The `len` of each branch on a path, to be changed only once the edit can no longer fail. A longer path,
/// in a map of hundreds of millions, has no shortcut.
#[derive(Default)]
struct Lens<'a>([Option<&'a mut usize>; 28]);

enum Reached<'a, K, V> {
    Leaf(&'a mut Vec<(K, V)>),
    Entry(&'a mut (K, V)),
}

impl<'a> Lens<'a> {
    /// Goes down through the nodes that `enter` opens, to the children that `steer` picks.
    #[inline]
    fn descend<K, V>(
        &mut self,
        mut link: &'a mut Link<K, V>,
        enter: impl Fn(&'a mut Link<K, V>) -> Option<&'a mut Node<K, V>>,
        mut steer: impl FnMut(&Branch<K, V>) -> Option<Side>,
    ) -> Option<Reached<'a, K, V>> {
        for slot in &mut self.0 {
            match enter(link)? {
                Node::Leaf(entries) => return Some(Reached::Leaf(entries)),
                Node::Branch(branch) => {
                    let Some(side) = steer(branch) else { return Some(Reached::Entry(&mut branch.entry)) };
                    (*slot, link) = (Some(&mut branch.len), &mut branch.children[side]);
                }
            }
        }
        None
    }

    #[inline]
    fn add(&mut self, change: isize) {
        self.0.iter_mut().map_while(Option::as_mut).for_each(|len| **len = len.wrapping_add_signed(change));
    }
}

#[inline]
pub(super) fn unshare<K: Clone, V: Clone>(link: &mut Link<K, V>) -> Option<&mut Node<K, V>> {
    Some(Arc::make_mut(link))
}

/// Picks the side that holds the gap before the entry at `index`, and makes `index` count from there.
#[inline]
fn toward_gap<K, V>(index: &mut usize, branch: &Branch<K, V>) -> Option<Side> {
    let side;
    (side, *index) = branch.locate_gap(*index);
    Some(side)
}

/// Returns the key's old value, or hands the entry back if its leaf is full or `enter` refuses a node.
#[inline]
pub(super) fn insert<K: Ord, V>(
    tree: &mut Link<K, V>,
    enter: impl Fn(&mut Link<K, V>) -> Option<&mut Node<K, V>>,
    key: K,
    value: V,
) -> Result<Option<V>, (K, V)> {
    let mut lens = Lens::default();
    let old = match lens.descend(tree, enter, |branch| choose(&key, branch)) {
        None => return Err((key, value)),
        Some(Reached::Entry(entry)) => entry,
        Some(Reached::Leaf(entries)) => match search_leaf_to_edit(entries, &key) {
            Ok(index) => &mut entries[index],
            Err(_) if entries.len() == Node::<K, V>::MAX => return Err((key, value)),
            Err(index) => {
                insert_in_leaf(entries, index, (key, value));
                lens.add(1);
                return Ok(None);
            }
        },
    };
    Ok(Some(mem::replace(&mut old.1, value)))
}

/// Hands the entry back if its leaf is full.
#[inline]
pub(super) fn insert_at<K: Clone, V: Clone>(
    tree: &mut Link<K, V>,
    mut index: usize,
    entry: (K, V),
) -> Result<(), (K, V)> {
    let mut lens = Lens::default();
    match lens.descend(tree, unshare, |branch| toward_gap(&mut index, branch)) {
        Some(Reached::Leaf(entries)) if entries.len() < Node::<K, V>::MAX => {
            insert_in_leaf(entries, index, entry)
        }
        _ => return Err(entry),
    }
    lens.add(1);
    Ok(())
}

/// Returns the entry if there was one. Declines, with `None`, if the key is in a branch or in a leaf with
/// none to spare, and at a shared node, which must not be copied for a key that turns out to be absent.
#[inline]
pub(super) fn remove<K: Borrow<Q>, V, Q: Ord + ?Sized>(
    tree: &mut Link<K, V>,
    key: &Q,
) -> Option<Option<(K, V)>> {
    let mut lens = Lens::default();
    match lens.descend(tree, Arc::get_mut, |branch| choose(key, branch))? {
        Reached::Leaf(entries) if entries.len() > Node::<K, V>::MIN => {
            Some(search_leaf_to_edit(entries, key).ok().map(|index| {
                lens.add(-1);
                remove_from_leaf(entries, index)
            }))
        }
        _ => None,
    }
}

/// Declines if the entry is in a branch, or in a leaf with none to spare.
#[inline]
pub(super) fn remove_at<K: Clone, V: Clone>(tree: &mut Link<K, V>, mut index: usize) -> Option<(K, V)> {
    let mut lens = Lens::default();
    match lens.descend(tree, unshare, |branch| toward_gap(&mut index, branch))? {
        // The gap before a branch's entry is at the very end of a leaf.
        Reached::Leaf(entries) if entries.len() > Node::<K, V>::MIN.max(index) => {
            lens.add(-1);
            Some(remove_from_leaf(entries, index))
        }
        _ => None,
    }
}
