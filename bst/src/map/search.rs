//! Finding a key.

use std::borrow::Borrow;
use std::cmp::Ordering;

use super::node::{LEFT, Node, RIGHT};

impl<K, V> Node<K, V> {
    pub(super) fn find<Q: Ord + ?Sized>(&self, key: &Q) -> Option<&(K, V)>
    where
        K: Borrow<Q>,
    {
        let mut node = self;
        loop {
            match node {
                Self::Leaf(entries) => return search_leaf(entries, key).ok().map(|index| &entries[index]),
                Self::Branch(branch) => match key.cmp(branch.entry.0.borrow()) {
                    Ordering::Equal => return Some(&branch.entry),
                    order => node = &branch.children[usize::from(order.is_gt())],
                },
            }
        }
    }

    /// The index of `key`, or else the index that it would get.
    pub(super) fn index_of<Q: Ord + ?Sized>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let (mut node, mut before) = (self, 0);
        loop {
            match node {
                Self::Leaf(entries) => {
                    return search_leaf(entries, key)
                        .map(|index| before + index)
                        .map_err(|index| before + index);
                }
                Self::Branch(branch) => match key.cmp(branch.entry.0.borrow()) {
                    Ordering::Less => node = &branch.children[LEFT],
                    Ordering::Equal => return Ok(before + branch.children[LEFT].len()),
                    Ordering::Greater => {
                        node = &branch.children[RIGHT];
                        before += branch.len - node.len();
                    }
                },
            }
        }
    }
}

fn search_leaf<K: Borrow<Q>, V, Q: Ord + ?Sized>(entries: &[(K, V)], key: &Q) -> Result<usize, usize> {
    entries.binary_search_by(|entry| entry.0.borrow().cmp(key))
}
