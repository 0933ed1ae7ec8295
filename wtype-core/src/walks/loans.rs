//! Lends out the children of a node for longer than a call, as raw pointers.
//!
//! A collection whose children cannot be changed where they are is emptied to lend them. Its items wait in a holder, which
//! knows their type and their collection, and puts them back when it is dropped.
//!
//! Reading the node ends that holder's borrow of the collection. The items are then [recalled](Loans::recall), and go to
//! the holders that the node makes when it is lent again, in the order in which it makes them.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ptr::NonNull;

use super::path::{Nodes, SAME_CHILDREN};
use crate::node::children::NATIVE_PARTS;
use crate::node::holders::{Holder, LastFirst};
use crate::node::kernel::{Flow, Unshare};
use crate::node::lend::{Doubt, HolderMut, Interest, Role, VisitMut};
use crate::node::rebuilt::{Items, Site};
use crate::support::erased::Stowed;
use crate::support::short_stack::ShortStack;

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
pub(super) trait Node<'a, T>: Copy {
    const INTEREST: Interest;

    /// `None` if the walk does not stop at it.
    fn narrowed(node: AnyNode<'a, T>) -> Option<Self>;

    fn widened(self) -> AnyNode<'a, T>;
}

impl<'a, T> Node<'a, T> for NonNull<T> {
    const INTEREST: Interest = Interest::Children;

    #[inline(always)]
    fn narrowed(node: AnyNode<'a, T>) -> Option<Self> {
        if let AnyNode::Term(term) = node { Some(term) } else { None }
    }

    #[inline(always)]
    fn widened(self) -> AnyNode<'a, T> {
        AnyNode::Term(self)
    }
}

impl<'a, T> Node<'a, T> for AnyNode<'a, T> {
    const INTEREST: Interest = Interest::Parts;

    #[inline(always)]
    fn narrowed(node: Self) -> Option<Self> {
        Some(node)
    }

    #[inline(always)]
    fn widened(self) -> Self {
        self
    }
}

/// What there is to know about the nodes at one depth.
enum Loan<'a, T> {
    /// Some are among these items.
    Items(Holder<'a, T>),
    /// Some were lent through this box. Dropping it touches nothing else.
    Wrapper(#[expect(dead_code, reason = "it is kept to be dropped")] Holder<'a, T>),
    /// The one at this place on the path is among items, so no node above it can reach it.
    Moved(usize),
    /// Some are in a collection that is not trusted.
    Doubt,
}

pub(super) struct Loans<'a, T> {
    /// In order of depth.
    loans: LastFirst<(usize, Loan<'a, T>)>,
    /// The items that have no holder, each with its depth. The next is last.
    recalled: Vec<(usize, Site, Stowed)>,
    is_lending_again: bool,
    /// Whether a user's code has had a say in what was lent since the items were recalled.
    is_in_doubt: bool,
    /// Whether no type in the term has a lifetime but `'static`.
    is_static: bool,
    /// How many of the loans are doubts.
    doubts: usize,
}

impl<'a, T: Unshare + 'a> Loans<'a, T> {
    #[inline(always)]
    pub(super) fn new(is_static: bool) -> Self {
        let (loans, recalled) = (LastFirst(Vec::new()), Vec::new());
        Self { loans, recalled, is_lending_again: false, is_in_doubt: false, is_static, doubts: 0 }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.loans.0.is_empty()
    }

    /// Pushes the children of `parent`, which are at `depth`. Nothing deeper or as deep is on loan.
    ///
    /// # Safety
    ///
    /// `parent` may be borrowed exclusively, and its type outlives `'a`. Until [`take_back`](Self::take_back) it is used
    /// only through the children, or else is only read, and that is followed by [`recall`](Self::recall).
    #[inline(always)]
    pub(super) unsafe fn lend<N: Node<'a, T>>(
        &mut self,
        parent: AnyNode<'a, T>,
        depth: usize,
        nodes: &mut Nodes<N>,
    ) {
        let lender = &mut Lender { loans: self, depth, nodes, parts: 0 };
        let _always_continues = match parent {
            // SAFETY: the caller allows the borrow, and what is lent from it is kept only as raw pointers.
            AnyNode::Term(mut term) => unsafe { term.as_mut() }.each_mut(lender),
            // SAFETY: the same.
            AnyNode::Part(mut part) => unsafe { part.as_mut() }.lend(lender),
        };
    }

    /// Puts back the items at this depth and below, whose nodes must not be used again.
    #[inline(never)]
    pub(super) fn take_back(&mut self, depth: usize) {
        if self.loans.0.last().is_some_and(|&(deepest, _)| deepest >= depth) {
            let first = self.first_at(depth);
            self.doubts -= self.loans.0[first..].iter().filter(|(_, it)| matches!(it, Loan::Doubt)).count();
            self.loans.truncate(first);
        }
    }

    /// Takes the items at this depth and below from their holders, since the nodes that lent them have been read.
    pub(super) fn recall(&mut self, depth: usize) {
        for (at, loan) in self.loans.0[self.first_at(depth)..].iter().rev() {
            let Loan::Items(holder) = loan else { continue };
            // SAFETY: the box is alive, and holds the items itself. What was lent from it is not used again.
            if let Role::Items(items) = unsafe { holder.pointer().as_mut() }.role() {
                // SAFETY: `Loans` is dropped within `'a`, and the collection is a piece of a type that outlives that.
                self.recalled.push((*at, items.site(), unsafe { items.take() }));
            }
        }
        self.take_back(depth);
        self.is_lending_again = true;
    }

    /// Every node that was read has been lent again, unless `is_same` denies it.
    pub(super) fn settle(&mut self, is_same: bool) {
        if !is_same || self.has_recalled_items() {
            self.refuse(SAME_CHILDREN);
        }
        (self.is_lending_again, self.is_in_doubt) = (false, false);
    }

    pub(super) fn has_recalled_items(&self) -> bool {
        !self.recalled.is_empty()
    }

    pub(super) fn has_items(&self) -> bool {
        self.loans.0.iter().any(|(_, loan)| matches!(loan, Loan::Items(_)))
    }

    /// The least depth below the top at which a node may be in a collection that is not trusted.
    #[inline]
    pub(super) fn first_doubt(&self) -> Option<usize> {
        let loans = if self.doubts == 0 { &[] } else { &self.loans.0[self.first_at(1)..] };
        loans.iter().find_map(|(depth, loan)| matches!(loan, Loan::Doubt).then_some(*depth))
    }

    pub(super) fn is_doubted(&self, depth: usize) -> bool {
        self.at(depth).any(|loan| matches!(loan, Loan::Doubt))
    }

    /// The places on the path of the nodes at this depth that are among items.
    pub(super) fn moved(&self, depth: usize) -> impl Iterator<Item = usize> {
        self.at(depth).filter_map(|loan| if let Loan::Moved(place) = loan { Some(*place) } else { None })
    }

    fn at(&self, depth: usize) -> impl Iterator<Item = &Loan<'a, T>> {
        self.loans.0[self.first_at(depth)..self.first_at(depth + 1)].iter().map(|(_, loan)| loan)
    }

    fn first_at(&self, depth: usize) -> usize {
        self.loans.0.partition_point(|&(above, _)| above < depth)
    }

    /// Keeps the box for as long as the nodes at this depth are in use.
    fn keep(
        &mut self,
        mut holder: Box<dyn HolderMut<T> + 'a>,
        depth: usize,
        may_be_sent: bool,
    ) -> Pending<'a, T> {
        let mut is_items = false;
        if let Role::Items(items) = holder.role() {
            is_items = true;
            if may_be_sent && self.doubts > 0 && !items.is_as_declared() {
                self.refuse("a collection lends the type of items that it gives up by value");
            }
            if self.is_lending_again {
                self.refill(items, depth);
            }
        }
        let holder = Holder::boxed(holder);
        let node = AnyNode::Part(holder.pointer());
        self.loans.0.push((depth, if is_items { Loan::Items(holder) } else { Loan::Wrapper(holder) }));
        Pending { node, is_items, is_moved: is_items }
    }

    fn refill(&mut self, holder: &mut dyn Items, depth: usize) {
        let Some((_, site, items)) = self.recalled.pop().filter(|(lent_at, ..)| *lent_at == depth) else {
            self.refuse(SAME_CHILDREN)
        };
        if self.is_in_doubt && !self.is_static && !site.is_exactly::<T>(holder.site()) {
            self.refuse(
                "after `ancestors`, a walk cannot find its way back to a set or a map of children, past a collection that \
                 is not std's or a pointer that was cloned. Either that changed its order, or the map is declared in a \
                 part with a parameter that its root lacks: then use `walk_any_mut`, or keep a stack of your own",
            );
        }
        // SAFETY: either std's containers alone led to this collection, in a node that has not changed, so that it is the
        // one that the items came from. Or there are no lifetimes to differ, or `T` fixes the type of both.
        if !unsafe { holder.put(items) } {
            self.refuse(SAME_CHILDREN);
        }
    }

    /// Gives up the recalled items first, so that dropping the walk does not try again.
    #[cold]
    fn refuse(&mut self, message: &str) -> ! {
        self.recalled.clear();
        panic!("{message}")
    }
}

/// One pass over the fields of a node.
struct Lender<'l, 'a, T, N> {
    loans: &'l mut Loans<'a, T>,
    depth: usize,
    nodes: &'l mut Nodes<N>,
    /// How many parts are being lent by recursion.
    parts: u8,
}

impl<'a, T: Unshare + 'a, N: Node<'a, T>> Lender<'_, 'a, T, N> {
    fn keep(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Pending<'a, T> {
        self.loans.keep(holder, self.depth, N::INTEREST == Interest::Children)
    }

    /// Goes through items, or a long chain of parts, a holder at a time.
    #[inline(never)]
    fn lend_in_turn(&mut self, first: Pending<'a, T>) -> Flow {
        let mut chain = Chain { lender: self, pending: ShortStack::new(), is_moved: false };
        chain.pending.push(first);
        while let Some(Pending { node, is_items, is_moved }) = chain.pending.pop() {
            let Lender { loans, depth, nodes, .. } = chain.lender;
            if let Some(node) = N::narrowed(node).filter(|_| !is_items) {
                loans.loans.0.extend(is_moved.then(|| (*depth, Loan::Moved(nodes.len()))));
                nodes.push(node);
            } else if let AnyNode::Part(mut part) = node {
                let start = chain.pending.len();
                chain.is_moved = is_moved;
                // SAFETY: this was an exclusive borrow for `'a`, or is a box that is kept, and it is used once.
                unsafe { part.as_mut() }.lend(&mut chain)?;
                chain.pending.reverse_from(start);
            }
        }
        Flow::Continue(())
    }
}

impl<'a, T: Unshare + 'a, N: Node<'a, T>> VisitMut<'a, T> for Lender<'_, 'a, T, N> {
    #[inline(always)]
    fn child(&mut self, child: &'a mut T) -> Flow {
        if let Some(node) = N::narrowed(AnyNode::Term(child.into())) {
            self.nodes.push(node);
        }
        Flow::Continue(())
    }

    #[inline]
    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        if let Some(node) = N::narrowed(AnyNode::Part(NonNull::from(&mut *part))) {
            self.nodes.push(node);
        } else if self.parts == NATIVE_PARTS {
            self.lend_in_turn(Pending {
                node: AnyNode::Part(part.into()),
                is_items: false,
                is_moved: false,
            })?;
        } else {
            self.parts += 1;
            part.lend(self)?;
            self.parts -= 1;
        }
        Flow::Continue(())
    }

    fn opened(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        let kept = self.keep(holder);
        self.lend_in_turn(kept)
    }

    #[inline(always)]
    fn interest(&self) -> Interest {
        N::INTEREST
    }

    #[cold]
    fn doubt(&mut self, cause: Doubt) {
        self.loans.is_in_doubt |= self.loans.is_lending_again;
        if cause == Doubt::Collection {
            self.loans.loans.0.push((self.depth, Loan::Doubt));
            self.loans.doubts += 1;
        }
    }
}

struct Pending<'a, T> {
    node: AnyNode<'a, T>,
    is_items: bool,
    /// Whether it is among items.
    is_moved: bool,
}

impl<T> Clone for Pending<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Pending<'_, T> {}

/// Lists what one holder lends, for [`Lender::lend_in_turn`].
struct Chain<'c, 'l, 'a, T, N> {
    lender: &'c mut Lender<'l, 'a, T, N>,
    /// The next is last.
    pending: ShortStack<Pending<'a, T>, 16>,
    is_moved: bool,
}

impl<'a, T: Unshare + 'a, N: Node<'a, T>> VisitMut<'a, T> for Chain<'_, '_, 'a, T, N> {
    fn child(&mut self, child: &'a mut T) -> Flow {
        self.pending.push(Pending {
            node: AnyNode::Term(child.into()),
            is_items: false,
            is_moved: self.is_moved,
        });
        Flow::Continue(())
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        self.pending.push(Pending {
            node: AnyNode::Part(part.into()),
            is_items: false,
            is_moved: self.is_moved,
        });
        Flow::Continue(())
    }

    fn opened(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        let kept = self.lender.keep(holder);
        self.pending.push(Pending { is_moved: kept.is_moved || self.is_moved, ..kept });
        Flow::Continue(())
    }

    fn interest(&self) -> Interest {
        N::INTEREST
    }

    fn doubt(&mut self, cause: Doubt) {
        self.lender.doubt(cause);
    }
}
