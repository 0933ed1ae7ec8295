//! A path of exclusive borrows: the state of a walk that changes a term.
//!
//! The path holds a parent and borrows of its children at once, so they are raw pointers. The invariant: *each was
//! lent by the node above it, and that node has not been used since, unless it is at the depth `read_from` or below.*
//! So the current node can be borrowed once the path has been [mended](Cursor::mend).
//!
//! Reading an ancestor ends the loan of its children: the reader may have cloned an `Rc` on the way to them. Mending
//! lends them again, which copies whatever has become shared.

use core::cell::Cell;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::loans::{AnyNode, Loans, Node};
use super::origin::Origin;
use super::path::{Event, Path};
use crate::node::kernel::{HolderMut, Interest, Unshare};

const NOT_READ: usize = usize::MAX;

pub(super) struct Cursor<'a, T: Unshare, N: Node<'a, T>> {
    path: Path<N>,
    loans: Loans<'a, T>,
    /// The part that lent the nodes at the top, if one did.
    origin: Option<AnyNode<'a, T>>,
    /// The depth of the farthest ancestor that was read since the last step.
    read_from: Cell<usize>,
    /// Whether an ancestor may have been read, or something may be on loan. Most steps test only this.
    needs_care: Cell<bool>,
    borrows: PhantomData<&'a mut T>,
}

impl<'a, T: Unshare, N: Node<'a, T>> Cursor<'a, T, N> {
    #[inline(always)]
    pub(super) fn new<At, S: Origin<T, At> + Unshare<T>>(origin: &'a mut S) -> Self {
        let (path, loans, read_from) = (Path::new(), Loans::new(), Cell::new(NOT_READ));
        let mut cursor =
            Self { path, loans, origin: None, read_from, needs_care: Cell::new(false), borrows: PhantomData };
        match origin.as_term_mut() {
            Ok(term) => cursor.path.nodes().push(N::from(NonNull::from(term))),
            Err(part) => cursor.start_in(NonNull::from(part as &mut dyn HolderMut<T>), S::__IS_LIST),
        }
        cursor
    }

    fn start_in(&mut self, part: NonNull<dyn HolderMut<T> + 'a>, is_list: bool) {
        if let Some(node) = N::of_part(part).filter(|_| !is_list) {
            return self.path.nodes().push(node);
        }
        self.origin = Some(AnyNode::Part(part));
        // SAFETY: the part is borrowed exclusively for `'a`, and is not used again until `take_all_back`.
        unsafe { self.loans.lend(AnyNode::Part(part), 0, self.path.nodes()) };
        self.needs_care.set(!self.loans.is_empty());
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
                    // SAFETY: the same. It has no children, and is left at once.
                    unsafe { self.loans.take_back::<N>(parent, depth + 1) };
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
            // SAFETY: this is the current node, and its children are off the path.
            Some(Event::Leave(node)) => unsafe {
                self.loans.take_back::<N>(node.widened(), self.depth() + 1)
            },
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

    /// Each may be read until the next call of a method that takes `&mut self`.
    pub(super) fn ancestors(&self) -> impl DoubleEndedIterator<Item = N> + ExactSizeIterator + Clone {
        self.path.ancestry().map(|depth| {
            self.read_from.set(self.read_from.get().min(depth));
            self.needs_care.set(true);
            self.path.at_depth(depth)
        })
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

    #[cold]
    #[inline(never)]
    fn lend_again(&mut self) {
        for depth in self.read_from.get()..self.depth() {
            self.path.list_again(depth, |parent, nodes| {
                self.loans.forget_wrappers(depth + 1);
                // SAFETY: nothing above this ancestor was read since it was lent, and all below it is off the path.
                unsafe { self.loans.lend_again(parent.widened(), depth + 1, nodes) };
            });
        }
        self.read_from.set(NOT_READ);
    }

    /// Makes the term whole, from the bottom up, and ends the walk.
    #[inline(never)]
    fn take_all_back(&mut self) {
        /// Goes on if a key's `Ord` or `Hash` panics.
        struct Rest<'c, 'a, T: Unshare, N: Node<'a, T>>(&'c mut Cursor<'a, T, N>);

        impl<'a, T: Unshare, N: Node<'a, T>> Drop for Rest<'_, 'a, T, N> {
            fn drop(&mut self) {
                self.0.take_all_back();
            }
        }

        self.path.finish();
        while let Some(depth) = self.loans.deepest_items() {
            self.mend();
            let parent = depth.checked_sub(1).map(|above| self.path.at_depth(above).widened());
            let parent = parent.or(self.origin).expect("the nodes at the top were lent by the origin");
            let rest = Rest(self);
            // SAFETY: the parent is on the path, and no node below it is borrowed again.
            unsafe { rest.0.loans.take_back::<N>(parent, depth) };
            core::mem::forget(rest);
        }
    }
}

impl<'a, T: Unshare, N: Node<'a, T>> Drop for Cursor<'a, T, N> {
    #[inline]
    fn drop(&mut self) {
        if !self.loans.is_empty() {
            self.take_all_back();
        }
    }
}
