//! The walk from left to right, over a borrowed or an owned tree, with its stack on the heap.

use std::collections::VecDeque;

use wtype_core::WType;

use crate::{Bt, BtLayer};

/// A tree that comes apart into its left subtree, its root and its right subtree.
pub(crate) trait Split: Sized {
    type Entry;

    fn split(self) -> Option<(Self, Self::Entry, Self)>;
}

impl<'a, K, V> Split for &'a Bt<K, V> {
    type Entry = (&'a K, &'a V);

    fn split(self) -> Option<(Self, Self::Entry, Self)> {
        match self {
            Bt::Empty => None,
            Bt::Cons(key, value, left, right) => Some((left, (key, value), right)),
        }
    }
}

impl<K, V> Split for Bt<K, V> {
    type Entry = (K, V);

    fn split(self) -> Option<(Self, Self::Entry, Self)> {
        match self.into_layer() {
            BtLayer::Empty => None,
            BtLayer::Cons(key, value, left, right) => Some((left, (key, value), right)),
        }
    }
}

#[derive(Clone)]
enum Piece<T, E> {
    Subtree(T),
    Entry(E),
}

/// What is left to yield, from left to right. Either end splits a subtree when it gets to one, so
/// the two ends cannot pass each other.
#[derive(Clone)]
pub(crate) struct InOrder<T, E>(VecDeque<Piece<T, E>>);

impl<T: Split> InOrder<T, T::Entry> {
    pub(crate) fn new(tree: T) -> Self {
        Self(VecDeque::from([Piece::Subtree(tree)]))
    }
}

impl<T: Split<Entry = E>, E> Iterator for InOrder<T, E> {
    type Item = E;

    fn next(&mut self) -> Option<E> {
        loop {
            let mut tree = match self.0.pop_front()? {
                Piece::Entry(entry) => return Some(entry),
                Piece::Subtree(tree) => tree,
            };
            while let Some((left, entry, right)) = tree.split() {
                self.0.push_front(Piece::Subtree(right));
                self.0.push_front(Piece::Entry(entry));
                tree = left;
            }
        }
    }
}

impl<T: Split<Entry = E>, E> DoubleEndedIterator for InOrder<T, E> {
    fn next_back(&mut self) -> Option<E> {
        loop {
            let mut tree = match self.0.pop_back()? {
                Piece::Entry(entry) => return Some(entry),
                Piece::Subtree(tree) => tree,
            };
            while let Some((left, entry, right)) = tree.split() {
                self.0.push_back(Piece::Subtree(left));
                self.0.push_back(Piece::Entry(entry));
                tree = right;
            }
        }
    }
}
