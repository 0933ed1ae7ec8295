//! A path of exclusive borrows: the state of a walk that changes a term.
//!
//! The path holds a parent and borrows of its children at once, so they are raw pointers. The invariant: *each was
//! lent by the node above it, and that node has not been used since, unless it is at the depth `read_from` or below.*
//! So the current node can be borrowed once the path has been [mended](Cursor::mend).
//!
//! Reading an ancestor ends the loan of its children: the reader may have cloned an `Rc` on the way to them. Mending
//! lends them again, which copies whatever has become shared.

mod ancestors;

use core::cell::Cell;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::loans::{AnyNode, Loans, Node};
use super::origin::Origin;
use super::path::{Event, Path};
use crate::node::kernel::Unshare;
use crate::node::lend::{HolderMut, Interest};

const NOT_READ: usize = usize::MAX;

pub(super) struct Cursor<'a, T: Unshare, N: Node<'a, T>> {
    path: Path<N>,
    loans: Loans<'a, T>,
    /// The depth that mending has come to.
    mended: usize,
    /// The depth of the farthest ancestor that was read since the last step.
    read_from: Cell<usize>,
    /// Whether an ancestor may have been read, or something may be on loan. Most steps test only this.
    needs_care: Cell<bool>,
    borrows: PhantomData<&'a mut T>,
}

impl<'a, T: Unshare, N: Node<'a, T>> Cursor<'a, T, N> {
    /// # Safety
    ///
    /// If `N` stands for parts too, `S` is `'static`.
    #[inline(always)]
    pub(super) unsafe fn new<At, S: Origin<T, At> + Unshare<T>>(origin: &'a mut S) -> Self {
        let loans = Loans::new(S::__IS_STATIC || N::INTEREST == Interest::Parts);
        let (path, read_from, needs_care) = (Path::new(), Cell::new(NOT_READ), Cell::new(false));
        let mut cursor = Self { path, loans, mended: 0, read_from, needs_care, borrows: PhantomData };
        let origin = match origin.as_term_mut() {
            Ok(term) => AnyNode::Term(term.into()),
            Err(part) => AnyNode::Part(NonNull::from(part as &mut dyn HolderMut<T>)),
        };
        if let Some(node) = N::narrowed(origin).filter(|_| !S::__IS_LIST) {
            cursor.path.nodes().push(node);
        } else {
            // SAFETY: the part is borrowed exclusively for `'a`, and is not used again.
            unsafe { cursor.loans.lend(origin, 0, cursor.path.nodes()) };
            cursor.needs_care.set(!cursor.loans.is_empty());
        }
        cursor
    }

    /// The node of the result may be borrowed exclusively until the next call of any method.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Option<Event<N>> {
        if self.needs_care.get() { self.next_with_care() } else { self.step() }
    }

    #[inline(always)]
    fn step(&mut self) -> Option<Event<N>> {
        self.path.next(|node, depth, nodes| {
            let (parent, before) = (node.widened(), nodes.len());
            // SAFETY: this is the current node.
            let is_leaf = matches!(parent, AnyNode::Term(term) if unsafe { term.as_ref() }.is_leaf());
            if is_leaf && N::INTEREST != Interest::Parts {
                return;
            }
            // SAFETY: the same, and it is not given out again until it is left.
            unsafe { self.loans.lend(parent, depth + 1, nodes) };
            if !self.loans.is_empty() {
                self.needs_care.set(true);
                if nodes.len() == before {
                    // It has no children, and is left at once.
                    self.loans.take_back(depth + 1);
                }
            }
        })
    }

    #[cold]
    #[inline(never)]
    fn next_with_care(&mut self) -> Option<Event<N>> {
        self.mend();
        let event = self.step();
        match event {
            Some(Event::Enter(_)) => {}
            Some(Event::Leave(_)) => self.loans.take_back(self.depth() + 1),
            None => self.take_all_back(),
        }
        self.needs_care.set(!self.loans.is_empty());
        event
    }

    /// It may be borrowed exclusively until the next call of any method.
    #[inline]
    pub(super) fn current(&mut self) -> Option<N> {
        self.mend();
        self.path.current()
    }

    #[inline]
    pub(super) fn skip_children(&mut self) {
        self.path.skip_children();
    }

    #[inline]
    pub(super) fn depth(&self) -> usize {
        self.path.depth()
    }

    #[inline]
    pub(super) fn position(&self) -> Option<usize> {
        self.path.position()
    }

    #[inline(always)]
    fn mend(&mut self) {
        if self.read_from.get() != NOT_READ {
            self.lend_again();
        }
    }

    /// If this panics the walk is over, so that the pointers that are not yet mended are never used.
    #[cold]
    #[inline(never)]
    fn lend_again(&mut self) {
        let (from, state) = (self.read_from.replace(NOT_READ), self.path.finish());
        self.loans.recall(from + 1);
        let is_same = (from..self.depth()).all(|depth| {
            self.mended = depth;
            // SAFETY: nothing above this ancestor was read since it was lent, and all below it is off the path.
            self.path.list_again(depth, |parent, nodes| unsafe {
                self.loans.lend(parent.widened(), depth + 1, nodes)
            })
        });
        self.loans.settle(is_same);
        self.path.resume(state);
    }

    /// Makes the term whole, from the bottom up, and ends the walk.
    #[inline(never)]
    fn take_all_back(&mut self) {
        self.path.finish();
        // A `clone` panicked as the path was mended.
        if self.loans.has_recalled_items() {
            self.read_from.set(self.mended);
        }
        if self.loans.has_recalled_items() || self.loans.has_items() {
            self.mend();
        }
        self.loans.take_back(0);
    }
}

impl<'a, T: Unshare, N: Node<'a, T>> Drop for Cursor<'a, T, N> {
    #[inline]
    fn drop(&mut self) {
        if !self.loans.is_empty() || self.loans.has_recalled_items() {
            self.take_all_back();
        }
    }
}
