//! Every term of one complexity: Proposition 6, as a way to check.
//!
//! A term is kept as its shapes in preorder, and these sequences are counted through like an odometer. Shapes
//! are tried in order of arity, so the first terms of a level are its smallest.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;

use crate::node::kernel::Kernel;
use crate::paper::sup;

/// The terms of one complexity over some shapes: see [`WType::terms`](crate::WType::terms).
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType)]
/// enum Tree { Leaf, Fork(Box<Tree>, Box<Tree>) }
///
/// let shapes = [TreeShape::Leaf, TreeShape::Fork((), ())];
/// assert_eq!(Tree::terms(&shapes, 3).count(), 21);
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Terms<'s, T: Kernel<T>> {
    /// Each shape with its arity, least first.
    shapes: Vec<(&'s T::Layer<()>, usize)>,
    /// How many of `shapes` are minimal.
    minimal: usize,
    comp: usize,
    /// The term yielded last, in preorder.
    nodes: Vec<Node>,
    /// The depth of each position that is still empty. The next one in preorder is last.
    holes: Vec<usize>,
    /// How many of `nodes` are `comp` deep.
    deepest: usize,
}

#[derive(Clone, Copy)]
struct Node {
    shape: usize,
    depth: usize,
}

impl<'s, T: Kernel<T>> Terms<'s, T> {
    pub(crate) fn new(shapes: &'s [T::Layer<()>], comp: usize) -> Self {
        let mut shapes: Vec<_> = shapes.iter().map(|shape| (shape, sup::arity::<T>(shape))).collect();
        shapes.sort_by_key(|&(_, arity)| arity);
        let minimal = shapes.partition_point(|&(_, arity)| arity == 0);
        let inhabited = minimal > 0 && (comp == 0 || minimal < shapes.len());
        let holes = if inhabited { Vec::from([0]) } else { Vec::new() };
        Self { shapes, minimal, comp, nodes: Vec::new(), holes, deepest: 0 }
    }

    fn place(&mut self, node: Node) {
        self.holes.extend(core::iter::repeat_n(node.depth + 1, self.shapes[node.shape].1));
        self.deepest += usize::from(node.depth == self.comp);
        self.nodes.push(node);
    }

    /// Takes nodes off the end until one can be replaced by the next shape.
    fn advance(&mut self) -> Option<()> {
        loop {
            let Node { shape, depth } = self.nodes.pop()?;
            self.holes.truncate(self.holes.len() - self.shapes[shape].1);
            self.deepest -= usize::from(depth == self.comp);
            let choices = if depth == self.comp { self.minimal } else { self.shapes.len() };
            if shape + 1 < choices {
                self.place(Node { shape: shape + 1, depth });
                return Some(());
            }
            // With no node left this was the root's place, and the level is finished.
            if !self.nodes.is_empty() {
                self.holes.push(depth);
            }
        }
    }

    /// Gives each hole the first shape that still lets the term reach its complexity.
    fn fill(&mut self) {
        while let Some(depth) = self.holes.pop() {
            let last_chance = self.holes.is_empty() && self.deepest == 0 && depth < self.comp;
            self.place(Node { shape: if last_chance { self.minimal } else { 0 }, depth });
        }
    }
}

impl<T: Kernel<T, Layer<()>: Clone>> Iterator for Terms<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        if self.holes.is_empty() {
            self.advance()?;
        }
        self.fill();
        Some(sup::from_preorder(self.nodes.iter().map(|node| self.shapes[node.shape].0.clone())))
    }
}

impl<T: Kernel<T, Layer<()>: Clone>> FusedIterator for Terms<'_, T> {}

impl<T: Kernel<T>> Clone for Terms<'_, T> {
    fn clone(&self) -> Self {
        Self { shapes: self.shapes.clone(), nodes: self.nodes.clone(), holes: self.holes.clone(), ..*self }
    }
}

impl<T: Kernel<T>> Debug for Terms<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Terms").field("comp", &self.comp).finish_non_exhaustive()
    }
}
