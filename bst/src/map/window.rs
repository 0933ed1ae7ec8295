//! A stretch of a tree's entries, which can be cut at a key without copying anything.

use std::ops::Range;
use std::slice;

use super::join::split;
use super::leaf::search_leaf;
use super::node::{LEFT, Link, Node, RIGHT};

/// The entries of `tree` from index `start` up to `end`. No child of `tree` holds them all.
pub(super) struct Window<'a, K, V> {
    tree: &'a Link<K, V>,
    start: usize,
    end: usize,
}

impl<'a, K, V> Window<'a, K, V> {
    pub(super) fn whole(tree: &'a Link<K, V>) -> Self {
        Self { tree, start: 0, end: tree.len() }
    }

    fn new(mut tree: &'a Link<K, V>, Range { mut start, mut end }: Range<usize>) -> Self {
        while let Node::Branch(branch) = &**tree {
            let middle = branch.children[LEFT].len();
            if start == end || (start..end).contains(&middle) {
                break;
            } else if start < middle {
                tree = &branch.children[LEFT];
            } else {
                (tree, start, end) = (&branch.children[RIGHT], start - middle - 1, end - middle - 1);
            }
        }
        Self { tree, start, end }
    }

    pub(super) fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether this is all of the very same subtree.
    pub(super) fn is(&self, tree: &Link<K, V>) -> bool {
        Link::ptr_eq(self.tree, tree) && self.len() == tree.len()
    }

    /// Visits the entries in order, those of one node at a time.
    pub(super) fn for_each_run(&self, visit: &mut impl FnMut(&'a [(K, V)])) {
        match &**self.tree {
            _ if self.len() == 0 => {}
            Node::Leaf(entries) => visit(&entries[self.start..self.end]),
            Node::Branch(branch) => {
                let middle = branch.children[LEFT].len();
                Self::new(self.tree, self.start..middle).for_each_run(visit);
                visit(slice::from_ref(&branch.entry));
                Self::new(self.tree, middle + 1..self.end).for_each_run(visit);
            }
        }
    }
}

impl<'a, K: Ord, V> Window<'a, K, V> {
    /// The entries below `key`, the one at it, and those above it. They are all of the window and no more,
    /// whatever `Ord` says.
    pub(super) fn cut(&self, key: &K) -> (Self, Option<&'a (K, V)>, Self) {
        let (index, found) = self.locate(key);
        let above = index + usize::from(found.is_some());
        (Self::new(self.tree, self.start..index), found, Self::new(self.tree, above..self.end))
    }

    /// Looks in all of `tree`, so `key` must lie between the keys on either side of the window.
    pub(super) fn find(&self, key: &K) -> Option<&'a (K, V)> {
        self.tree.find(key)
    }

    fn locate(&self, key: &K) -> (usize, Option<&'a (K, V)>) {
        let found = match &**self.tree {
            Node::Leaf(entries) => search_leaf(&entries[self.start..self.end], key)
                .map(|index| self.start + index)
                .map_err(|index| self.start + index),
            Node::Branch(_) => self.tree.index_of(key),
        };
        match found {
            Ok(index) if (self.start..self.end).contains(&index) => (index, Some(self.tree.at(index))),
            Ok(index) | Err(index) => (index.clamp(self.start, self.end), None),
        }
    }
}

impl<K: Clone, V: Clone> Window<'_, K, V> {
    /// A tree of these entries, which shares all but its two edges.
    pub(super) fn to_tree(&self) -> Link<K, V> {
        let [below_end, _] = split(self.tree.clone(), self.end);
        let [_, inside] = split(below_end, self.start);
        inside
    }
}
