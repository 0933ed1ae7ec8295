//! A walk over a borrowed term that sees its parts too.

use core::any::Any;
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;

use super::origin::{self, Origin};
use super::path::Event;
use crate::node::contents::AllNodes;
use crate::node::kernel::Kernel;
use crate::support::erased::as_any;
use crate::support::short_stack::ShortStack;

/// Enters and leaves each subterm and each part: see [`Traverse::walk_any`](crate::Traverse::walk_any).
///
/// Its methods are those of [`Walk`](crate::traverse::Walk), with a part counted as a node.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct WalkAny<'a, T> {
    nodes: AllNodes<'a, T>,
    /// The node of the last event and those above it, each with its position.
    path: ShortStack<(&'a dyn Any, usize), 32>,
    has_left: bool,
}

impl<'a, T> WalkAny<'a, T> {
    pub(crate) fn new<At>(origin: &'a (impl Origin<T, At> + 'static)) -> Self {
        let mut walk = Self { nodes: AllNodes::new(), path: ShortStack::new(), has_left: false };
        walk.nodes.start(|nodes| origin::show(origin, nodes));
        walk
    }

    /// After an [`Event::Enter`], makes that node's [`Event::Leave`] come next. Otherwise it does nothing.
    pub fn skip_children(&mut self) {
        self.nodes.skip_contents();
    }

    /// The number of terms and parts above this one: 0 at the top.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.path.len().saturating_sub(1)
    }

    /// Which of the terms and parts directly in its parent this is, counting from 0, or `None` at the top.
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        self.path.last().filter(|_| self.depth() > 0).map(|(_, position)| position)
    }

    /// The terms and parts above this one, the nearest first.
    pub fn ancestors(&self) -> impl DoubleEndedIterator<Item = &'a dyn Any> + ExactSizeIterator + Clone {
        (0..self.depth()).rev().map(|depth| self.path.get(depth).expect("it is above the last").0)
    }
}

impl<'a, T: Kernel<T>> Iterator for WalkAny<'a, T> {
    type Item = Event<&'a dyn Any>;

    fn next(&mut self) -> Option<Self::Item> {
        let position = if self.has_left { self.path.pop()?.1 + 1 } else { 0 };
        let node = self.nodes.next_from(self.path.len());
        self.has_left = node.is_none();
        let Some(node) = node else { return self.path.last().map(|(node, _)| Event::Leave(node)) };
        // SAFETY: the origin is `'static`, and so is the type of each field in it.
        let node = unsafe { as_any(node) };
        self.path.push((node, position));
        Some(Event::Enter(node))
    }
}

impl<T: Kernel<T>> FusedIterator for WalkAny<'_, T> {}

impl<T> Debug for WalkAny<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("WalkAny").field("depth", &self.depth()).finish_non_exhaustive()
    }
}
