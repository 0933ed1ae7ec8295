//! Lends out the children of a node for longer than a call, as raw pointers.
//!
//! A collection whose children cannot be changed where they are is emptied to lend them. Its items then wait in
//! [`Loans`], and nothing points back to the collection, so the node can be read and lent again meanwhile. Lending a
//! node meets its collections in the same order each time, which is how the items find their way back.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use core::ptr::NonNull;

use super::path::Nodes;
use crate::node::children::NATIVE_PARTS;
use crate::node::holders::{Holder, Holders};
use crate::node::kernel::{Flow, HolderMut, Interest, Role, Unshare, VisitMut};
use crate::support::erased::Stowed;

/// A term or a part that is lent.
pub(super) enum AnyNode<'a, T> {
    Term(NonNull<T>),
    Part(NonNull<dyn HolderMut<T> + 'a>),
}

impl<T> Clone for AnyNode<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for AnyNode<'_, T> {}

/// What a walk stops at: terms alone, or parts as well.
pub(super) trait Node<'a, T>: Copy + From<NonNull<T>> {
    const INTEREST: Interest;

    /// `None` if the walk does not stop at parts.
    fn of_part(part: NonNull<dyn HolderMut<T> + 'a>) -> Option<Self>;

    fn widened(self) -> AnyNode<'a, T>;
}

impl<'a, T> Node<'a, T> for NonNull<T> {
    const INTEREST: Interest = Interest::Children;

    #[inline(always)]
    fn of_part(_: NonNull<dyn HolderMut<T> + 'a>) -> Option<Self> {
        None
    }

    #[inline(always)]
    fn widened(self) -> AnyNode<'a, T> {
        AnyNode::Term(self)
    }
}

impl<T> From<NonNull<T>> for AnyNode<'_, T> {
    fn from(term: NonNull<T>) -> Self {
        Self::Term(term)
    }
}

impl<'a, T> Node<'a, T> for AnyNode<'a, T> {
    const INTEREST: Interest = Interest::Parts;

    fn of_part(part: NonNull<dyn HolderMut<T> + 'a>) -> Option<Self> {
        Some(Self::Part(part))
    }

    fn widened(self) -> Self {
        self
    }
}

/// What lent nodes point into, each with the depth of those nodes. The first two lists are in order of depth.
pub(super) struct Loans<'a, T> {
    items: Vec<(usize, Option<Stowed>)>,
    /// The boxes through which wrappers are lent. Dropping one touches nothing else.
    wrappers: Vec<(usize, Holder<'a, T>)>,
    /// The collections that the current round has met, each with its items in it.
    opened: Holders<'a, T>,
}

impl<'a, T: Unshare + 'a> Loans<'a, T> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { items: Vec::new(), wrappers: Vec::new(), opened: Holders(Vec::new()) }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.items.is_empty() && self.wrappers.is_empty()
    }

    /// The depth of the deepest items that are out of their collection.
    pub(super) fn deepest_items(&self) -> Option<usize> {
        self.items.last().map(|&(depth, _)| depth)
    }

    /// Frees the boxes of the nodes at this depth and below, which must not be used again.
    pub(super) fn forget_wrappers(&mut self, from: usize) {
        self.wrappers.truncate(self.wrappers.partition_point(|&(depth, _)| depth < from));
    }

    /// Pushes the children of `parent`, which are at `depth`. Nothing deeper or as deep is on loan.
    ///
    /// # Safety
    ///
    /// `parent` may be borrowed exclusively, and its type outlives `'a`. It is not changed until
    /// [`take_back`](Self::take_back), except through the children.
    #[inline(always)]
    pub(super) unsafe fn lend<N: Node<'a, T>>(
        &mut self,
        parent: AnyNode<'a, T>,
        depth: usize,
        nodes: &mut Nodes<N>,
    ) {
        let first = self.items.len();
        // SAFETY: the caller keeps the same contract.
        unsafe { Round::new(self, depth, first, false).run(parent, nodes) }
    }

    /// [`lend`](Self::lend) for a parent that was lent before, and has been read since.
    ///
    /// # Safety
    ///
    /// As for `lend`. The earlier pointers to the children are not used again.
    pub(super) unsafe fn lend_again<N: Node<'a, T>>(
        &mut self,
        parent: AnyNode<'a, T>,
        depth: usize,
        nodes: &mut Nodes<N>,
    ) {
        let first = self.first_at(depth);
        // SAFETY: the caller keeps the same contract.
        unsafe { Round::new(self, depth, first, false).run(parent, nodes) }
    }

    /// Puts back the items of a parent that was lent as `N`s. Nothing deeper is on loan.
    ///
    /// # Safety
    ///
    /// As for [`lend_again`](Self::lend_again).
    #[inline(never)]
    pub(super) unsafe fn take_back<N: Node<'a, T>>(&mut self, parent: AnyNode<'a, T>, depth: usize) {
        let first = self.first_at(depth);
        if first < self.items.len() {
            // SAFETY: the caller keeps the same contract.
            unsafe { Round::new(self, depth, first, true).run(parent, &mut Nodes::<N>::new()) }
        }
        self.forget_wrappers(depth);
    }

    fn first_at(&self, depth: usize) -> usize {
        self.items.partition_point(|&(above, _)| above < depth)
    }
}

/// One pass over the fields of a node.
struct Round<'l, 'a, T> {
    loans: &'l mut Loans<'a, T>,
    depth: usize,
    /// The place in `loans.items` of the node's first collection.
    first: usize,
    is_last: bool,
}

impl<'l, 'a, T: Unshare + 'a> Round<'l, 'a, T> {
    #[inline(always)]
    fn new(loans: &'l mut Loans<'a, T>, depth: usize, first: usize, is_last: bool) -> Self {
        Self { loans, depth, first, is_last }
    }

    /// # Safety
    ///
    /// As for [`Loans::lend`].
    #[inline(always)]
    unsafe fn run<N: Node<'a, T>>(&mut self, parent: AnyNode<'a, T>, nodes: &mut Nodes<N>) {
        let lender = &mut Lender { round: self, nodes, parts: 0 };
        let _breaks_once_all_is_back = match parent {
            // SAFETY: the caller allows the borrow, and what is lent from it is kept only as raw pointers.
            AnyNode::Term(mut term) => unsafe { term.as_mut() }.each_mut(lender),
            // SAFETY: the same.
            AnyNode::Part(mut part) => unsafe { part.as_mut() }.lend(lender),
        };
    }
}

impl<T> Round<'_, '_, T> {
    #[inline(never)]
    fn end(&mut self) {
        let opened = Holders(mem::take(&mut self.loans.opened.0));
        if self.is_last {
            return self.loans.items.truncate(self.first);
        }
        // With their items taken out, the holders collect nothing when they are dropped.
        for (holder, (_, place)) in opened.0.iter().zip(&mut self.loans.items[self.first..]) {
            // SAFETY: the holder is alive. What was lent from it points into its items, which do not move.
            if let Role::Items(items) = unsafe { holder.pointer().as_mut() }.role() {
                // SAFETY: `Loans` is dropped within `'a`, and the collection is a piece of a type that outlives that.
                *place = Some(unsafe { items.take() });
            }
        }
    }
}

impl<T> Drop for Round<'_, '_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.is_last || !self.loans.opened.0.is_empty() {
            self.end();
        }
    }
}

struct Lender<'r, 'l, 'a, T, N> {
    round: &'r mut Round<'l, 'a, T>,
    nodes: &'r mut Nodes<N>,
    /// How many parts are being lent by recursion.
    parts: u8,
}

impl<'a, T: Unshare + 'a, N: Node<'a, T>> Lender<'_, '_, 'a, T, N> {
    /// Goes through a long chain of parts a part at a time.
    #[cold]
    #[inline(never)]
    fn lend_chain(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        let mut pending = Nodes::new();
        pending.push(AnyNode::Part(NonNull::from(part)));
        while let Some(node) = pending.pop() {
            match node {
                AnyNode::Term(term) => self.nodes.push(term.into()),
                AnyNode::Part(mut part) => {
                    let start = pending.len();
                    // SAFETY: this was an exclusive borrow for `'a`, and is used once.
                    unsafe { part.as_mut() }.lend(&mut Lender {
                        round: self.round,
                        nodes: &mut pending,
                        parts: 0,
                    })?;
                    pending.reverse_from(start);
                }
            }
        }
        Flow::Continue(())
    }
}

impl<'a, T: Unshare + 'a, N: Node<'a, T>> VisitMut<'a, T> for Lender<'_, '_, 'a, T, N> {
    #[inline(always)]
    fn child(&mut self, child: &'a mut T) -> Flow {
        self.nodes.push(NonNull::from(child).into());
        Flow::Continue(())
    }

    #[inline]
    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        if let Some(node) = N::of_part(NonNull::from(&mut *part)) {
            self.nodes.push(node);
        } else if self.parts == NATIVE_PARTS {
            self.lend_chain(part)?;
        } else {
            self.parts += 1;
            part.lend(self)?;
            self.parts -= 1;
        }
        Flow::Continue(())
    }

    fn opened(&mut self, mut holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        let Round { loans, depth, first, is_last } = &mut *self.round;
        let Role::Items(items) = holder.role() else {
            let holder = Holder::boxed(holder);
            let mut pointer = holder.pointer();
            loans.wrappers.push((*depth, holder));
            // SAFETY: the box is kept for as long as the nodes at this depth are in use.
            return self.part(unsafe { pointer.as_mut() });
        };
        let place = *first + loans.opened.0.len();
        if place == loans.items.len() {
            loans.items.push((*depth, None));
        }
        let (lent_at, earlier) = &mut loans.items[place];
        assert!(lent_at == depth, "a collection iterates over the same children each time");
        if let Some(earlier) = earlier.take() {
            // SAFETY: the node has not changed, so its collections come in the same order.
            unsafe { items.put(earlier) };
        }
        let holder = Holder::boxed(holder);
        let mut pointer = holder.pointer();
        loans.opened.0.push(holder);
        // If a `clone` panicked after this collection was first lent, it must not be tried again.
        if *is_last && place + 1 == loans.items.len() {
            return Flow::Break(());
        }
        // SAFETY: the holder lasts as long as the round, and what it lends points into items that outlive the holder.
        unsafe { pointer.as_mut() }.lend(self)
    }

    #[inline(always)]
    fn interest(&self) -> Interest {
        N::INTEREST
    }
}
