//! Inserting and removing by key in one pass, when only a leaf's contents change.
//!
//! That is most edits. They give the same tree as finding the index and then calling `edit`, which is what
//! the caller does when a shortcut declines.

use std::borrow::Borrow;
use std::mem;

use triomphe::Arc;

use super::node::{Branch, Link, Node, give_back_room, make_room};
use super::search::{choose, search_leaf};

/// The `len` of each branch on a path. A longer path, in a map of hundreds of millions, has no shortcut.
type Lens<'a> = [Option<&'a mut usize>; 28];

enum Reached<'a, K, V> {
    Leaf(&'a mut Vec<(K, V)>),
    Entry(&'a mut (K, V)),
}

/// Follows `key` down through the nodes that `enter` opens.
#[inline]
fn descend<'a, K: Borrow<Q>, V, Q: Ord + ?Sized>(
    mut link: &'a mut Link<K, V>,
    key: &Q,
    lens: &mut Lens<'a>,
    enter: impl Fn(&'a mut Link<K, V>) -> Option<&'a mut Node<K, V>>,
) -> Option<Reached<'a, K, V>> {
    for slot in lens {
        match enter(link)? {
            Node::Leaf(entries) => return Some(Reached::Leaf(entries)),
            Node::Branch(Branch { entry, children, len, .. }) => {
                let Some(child) = choose(key, &entry.0, children.each_mut()) else {
                    return Some(Reached::Entry(entry));
                };
                (*slot, link) = (Some(len), child);
            }
        }
    }
    None
}

/// Returns the key's old value, or hands the entry back if its leaf is full.
#[inline]
pub(super) fn insert<K: Ord + Clone, V: Clone>(
    tree: &mut Link<K, V>,
    key: K,
    value: V,
) -> Result<Option<V>, (K, V)> {
    let mut lens = Lens::default();
    let old = match descend(tree, &key, &mut lens, |link| Some(Arc::make_mut(link))) {
        None => return Err((key, value)),
        Some(Reached::Entry(entry)) => entry,
        Some(Reached::Leaf(entries)) => match search_leaf(entries, &key) {
            Ok(index) => &mut entries[index],
            Err(_) if entries.len() == Node::<K, V>::MAX => return Err((key, value)),
            Err(index) => {
                make_room(entries);
                entries.insert(index, (key, value));
                lens.iter_mut().map_while(Option::as_mut).for_each(|len| **len += 1);
                return Ok(None);
            }
        },
    };
    Ok(Some(mem::replace(&mut old.1, value)))
}

/// Returns the entry if there was one. Declines, with `None`, if the key is in a branch or in a leaf with
/// none to spare, and at a shared node, which must not be copied for a key that turns out to be absent.
#[inline]
pub(super) fn remove<K: Borrow<Q>, V, Q: Ord + ?Sized>(
    tree: &mut Link<K, V>,
    key: &Q,
) -> Option<Option<(K, V)>> {
    let mut lens = Lens::default();
    let Reached::Leaf(entries) = descend(tree, key, &mut lens, Arc::get_mut)? else { return None };
    if entries.len() <= Node::<K, V>::MIN {
        return None;
    }
    let Ok(index) = search_leaf(entries, key) else { return Some(None) };
    lens.iter_mut().map_while(Option::as_mut).for_each(|len| **len -= 1);
    let entry = entries.remove(index);
    give_back_room(entries);
    Some(Some(entry))
}
