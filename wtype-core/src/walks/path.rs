//! Where a walk is: a node, the nodes above it, and the siblings of each.

use core::iter::Rev;
use core::ops::Range;

use crate::node::children;
use crate::node::kernel::Kernel;
use crate::support::short_stack::ShortStack;

/// One step of a walk: see [`Traverse::walk`](crate::Traverse::walk).
///
/// ```
/// use wtype_core::{Event, Traverse, WType};
///
/// #[derive(WType, Debug, PartialEq)]
/// struct Rose(Vec<Rose>);
///
/// let leaf = Rose(vec![]);
/// assert!(leaf.walk().eq([Event::Enter(&leaf), Event::Leave(&leaf)]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event<N> {
    /// The walk has come to this node. Its children are next.
    Enter(N),
    /// The walk is done with this node's children.
    Leave(N),
}

impl<N> Event<N> {
    #[inline(always)]
    pub(super) fn map<M>(self, f: impl FnOnce(N) -> M) -> Event<M> {
        match self {
            Self::Enter(node) => Event::Enter(f(node)),
            Self::Leave(node) => Event::Leave(f(node)),
        }
    }
}

pub(super) type Nodes<N> = ShortStack<N, 48>;

#[derive(Clone)]
pub(super) struct Path<N: Copy> {
    state: State,
    /// The level of the current node. It ends where `nodes` does.
    level: Level,
    /// The levels above it, from the top. Each ends where the next begins.
    above: ShortStack<Level, 16>,
    nodes: Nodes<N>,
}

/// The children of one node, as places in `nodes`.
#[derive(Clone, Copy)]
struct Level {
    first: usize,
    current: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Start,
    Entered,
    /// Entered, and to be left next.
    Skipping,
    Left,
    /// Also after a panic while children were listed, so that the half-made list is never used.
    Finished,
}

impl<N: Copy> Path<N> {
    /// Push the nodes at the top before the first step.
    #[inline(always)]
    pub(super) fn new() -> Self {
        let level = Level { first: 0, current: 0 };
        Self { state: State::Start, level, above: ShortStack::new(), nodes: ShortStack::new() }
    }

    #[inline(always)]
    pub(super) fn nodes(&mut self) -> &mut Nodes<N> {
        &mut self.nodes
    }

    /// Takes a step. `list` pushes the children of a node, and is told the node's depth.
    #[inline(always)]
    pub(super) fn next(&mut self, list: impl FnOnce(N, usize, &mut Nodes<N>)) -> Option<Event<N>> {
        match self.state {
            State::Entered => {
                let (node, first) = (self.nodes.get(self.level.current)?, self.nodes.len());
                self.state = State::Finished;
                list(node, self.above.len(), &mut self.nodes);
                let Some(child) = self.nodes.get(first) else {
                    self.state = State::Left;
                    return Some(Event::Leave(node));
                };
                self.above.push(self.level);
                (self.level, self.state) = (Level { first, current: first }, State::Entered);
                Some(Event::Enter(child))
            }
            State::Left => {
                if let Some(sibling) = self.nodes.get(self.level.current + 1) {
                    (self.level.current, self.state) = (self.level.current + 1, State::Entered);
                    return Some(Event::Enter(sibling));
                }
                let Some(level) = self.above.pop() else {
                    self.state = State::Finished;
                    return None;
                };
                self.nodes.truncate(self.level.first);
                self.level = level;
                self.nodes.get(level.current).map(Event::Leave)
            }
            State::Skipping => {
                self.state = State::Left;
                self.nodes.get(self.level.current).map(Event::Leave)
            }
            State::Start => {
                let first = self.nodes.get(0)?;
                self.state = State::Entered;
                Some(Event::Enter(first))
            }
            State::Finished => None,
        }
    }

    #[inline]
    pub(super) fn skip_children(&mut self) {
        if self.state == State::Entered {
            self.state = State::Skipping;
        }
    }

    /// Goes on as if the node that was just entered had been left.
    #[inline]
    pub(super) fn pass_over(&mut self) {
        self.state = State::Left;
    }

    /// The result undoes this, through [`resume`](Self::resume).
    pub(super) fn finish(&mut self) -> State {
        core::mem::replace(&mut self.state, State::Finished)
    }

    pub(super) fn resume(&mut self, state: State) {
        self.state = state;
    }

    #[inline]
    pub(super) fn current(&self) -> Option<N> {
        if matches!(self.state, State::Start | State::Finished) {
            None
        } else {
            self.nodes.get(self.level.current)
        }
    }

    /// The depths of the ancestors, the nearest first.
    #[inline]
    pub(super) fn ancestry(&self) -> Rev<Range<usize>> {
        (0..if self.state == State::Finished { 0 } else { self.depth() }).rev()
    }

    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.above.len()
    }

    #[inline]
    pub(super) fn position(&self) -> Option<usize> {
        (self.depth() > 0).then(|| self.level.current - self.level.first)
    }

    /// The current node, or the one above it at this depth.
    #[inline]
    pub(super) fn at_depth(&self, depth: usize) -> N {
        self.nodes.get(self.level_at(depth).current).expect(SAME_CHILDREN)
    }

    fn level_at(&self, depth: usize) -> Level {
        self.above.get(depth).unwrap_or(self.level)
    }

    /// The places in `nodes` of the siblings before the node at this depth. The range ends at that node's.
    pub(super) fn places_up_to_current(&self, depth: usize) -> Range<usize> {
        let Level { first, current } = self.level_at(depth);
        first..current
    }

    /// Lists the children of the ancestor at this depth anew. The same must then be done for each one below it.
    ///
    /// The result is whether there are as many as the path needs.
    pub(super) fn list_again(&mut self, depth: usize, list: impl FnOnce(N, &mut Nodes<N>)) -> bool {
        let Level { first, current } = self.level_at(depth + 1);
        self.nodes.truncate(first);
        list(self.at_depth(depth), &mut self.nodes);
        if depth + 1 == self.depth() {
            self.nodes.len() > current
        } else {
            self.nodes.len() == self.level_at(depth + 2).first
        }
    }
}

pub(super) const SAME_CHILDREN: &str = "a collection iterates over the same children each time";

impl<'a, T: Kernel<T>> Path<&'a T> {
    #[inline(always)]
    pub(super) fn next_subterm(&mut self) -> Option<Event<&'a T>> {
        self.next(|term, _, nodes| {
            if !term.is_leaf() {
                children::for_each(term, |child, _| nodes.push(child));
            }
        })
    }
}
