//! Lending out the children of a node: who takes them, and what may stand between the node and them.

use alloc::boxed::Box;

use super::contents::Listed;
use super::kernel::{Flow, Unshare};
use super::memo::SharedPointer;
use super::rebuilt::Items;
use super::within::Outside;
use crate::support::erased::Erased;

/// Lends the children inside one `U`.
pub type Lend<U, T> = for<'a> fn(&'a mut U, &mut dyn VisitMut<'a, T>) -> Flow;

/// Is lent the children of a node. `Outlives` tells the body of a [`Lend`] that `T: 'a`, where `U` does not.
pub trait VisitMut<'a, T, Outlives = &'a T> {
    /// Takes a child.
    fn child(&mut self, child: &'a mut T) -> Flow;

    /// Takes a part that may start a long chain of parts.
    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow;

    /// Takes children that were moved out of their collection, and go back when the box is dropped, or any other
    /// holder that the node itself does not contain.
    fn opened(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Flow;

    /// Whether to move children out at all, which may change their order.
    fn opens(&self) -> bool {
        true
    }

    /// What it is to be given, besides what it must be.
    #[inline(always)]
    fn interest(&self) -> Interest {
        Interest::Children
    }

    /// Takes a shared pointer, if its interest is [`Interest::Pointers`]. By default its children are left out.
    fn pointer(&mut self, _holder: &mut dyn HolderMut<T>) -> Flow {
        Flow::Continue(())
    }

    /// Is told that a user's code decides what is lent next.
    #[inline(always)]
    fn doubt(&mut self, _cause: Doubt) {}

    /// What a `T` is to the root type. Only a visitor that edits shared pointers needs an answer of its own.
    fn outside(&self) -> Outside<'a, T> {
        Outside::of_root(drop)
    }
}

/// What a visitor wants to be given as a holder, instead of the children inside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interest {
    /// Nothing more.
    Children,
    /// Every part and wrapper.
    Parts,
    /// Every shared pointer, for the length of a call of [`VisitMut::pointer`].
    Pointers,
    /// Every shared pointer, to keep, through [`VisitMut::opened`].
    BoxedPointers,
}

/// Why a node may not lend the same children twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    /// They are in a collection that is not std's. It may also change through a shared reference.
    Collection,
    /// They are in a pointer's target, which has just been cloned.
    Clone,
}

/// Lends a part that cannot start a long chain of parts.
#[inline(always)]
pub fn lend_part<'a, P: Unshare<T>, T: 'a, V: VisitMut<'a, T> + ?Sized>(
    part: &'a mut P,
    visit: &mut V,
) -> Flow {
    match visit.interest() {
        Interest::Parts if !P::__IS_LIST => visit.part(part),
        _ => part.each_mut(visit),
    }
}

/// What a holder stands for.
pub enum Role<'h> {
    /// A part or a wrapper.
    Part(&'h mut dyn Erased),
    /// The items of a collection, which go back into it when the holder is dropped.
    Items(&'h mut dyn Items),
    /// A pointer that has other owners.
    Pointer(&'h mut dyn SharedPointer),
}

/// [`Unshare::each_mut`] as a trait object.
pub trait HolderMut<T> {
    /// Lends each child to `visit`.
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a;

    /// What it stands for.
    fn role(&mut self) -> Role<'_>;

    /// The part or the wrapper, if that is its role.
    fn part(&self) -> Option<&dyn Erased> {
        None
    }

    /// The part, if it can show its children without the help of its holder.
    fn listed(&self) -> Option<&dyn Listed<T>> {
        None
    }
}

impl<T, P: Unshare<T>> HolderMut<T> for P {
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        self.each_mut(visit)
    }

    fn role(&mut self) -> Role<'_> {
        Role::Part(self)
    }

    fn part(&self) -> Option<&dyn Erased> {
        Some(self)
    }

    fn listed(&self) -> Option<&dyn Listed<T>> {
        Some(self)
    }
}

/// A visitor with a known size, so that it can become a trait object.
pub(super) struct Forward<'v, V: ?Sized>(pub(super) &'v mut V);

impl<'a, T, V: VisitMut<'a, T> + ?Sized> VisitMut<'a, T> for Forward<'_, V> {
    #[inline]
    fn child(&mut self, child: &'a mut T) -> Flow {
        self.0.child(child)
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        self.0.part(part)
    }

    fn opened(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.0.opened(holder)
    }

    fn opens(&self) -> bool {
        self.0.opens()
    }

    #[inline(always)]
    fn interest(&self) -> Interest {
        self.0.interest()
    }

    fn pointer(&mut self, holder: &mut dyn HolderMut<T>) -> Flow {
        self.0.pointer(holder)
    }

    #[inline(always)]
    fn doubt(&mut self, cause: Doubt) {
        self.0.doubt(cause);
    }

    #[inline(always)]
    fn outside(&self) -> Outside<'a, T> {
        self.0.outside()
    }
}
