//! Lending out children that cannot be changed where they are, or that sit inside a generic wrapper.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem;

use super::containers;
use super::kernel::{Flow, HolderMut, Interest, Items, Role, Unshare, VisitMut};
use crate::support::erased::{Erased, Stowed};

/// Lends the children inside one `U`.
pub type Lend<U, T> = for<'a> fn(&'a mut U, &mut dyn VisitMut<'a, T>) -> Flow;

/// Chooses how to change the children in a foreign collection `C`: in place if `&mut C` iterates, and
/// otherwise by [`rebuilt`]. The inherent method is preferred to [`OrRebuilt`]'s wherever it applies.
pub struct InPlace<'a, C>(pub &'a mut C);

impl<'a, C> InPlace<'a, C>
where
    &'a mut C: IntoIterator,
{
    /// Calls `lend` on each item.
    #[inline]
    pub fn lend_items<T, V: VisitMut<'a, T> + ?Sized>(
        self,
        visit: &mut V,
        lend: impl Fn(<&'a mut C as IntoIterator>::Item, &mut V) -> Flow,
    ) -> Flow {
        containers::each(self.0, |item| lend(item, visit))
    }
}

/// The fallback of [`InPlace`].
pub trait OrRebuilt<'a, C: IntoIterator> {
    /// Calls `lend` on each item.
    fn lend_items<T: 'a, V: VisitMut<'a, T> + ?Sized>(self, visit: &mut V, lend: Lend<C::Item, T>) -> Flow;
}

impl<'a, C: IntoIterator + FromIterator<C::Item>> OrRebuilt<'a, C> for InPlace<'a, C> {
    fn lend_items<T: 'a, V: VisitMut<'a, T> + ?Sized>(self, visit: &mut V, lend: Lend<C::Item, T>) -> Flow {
        rebuilt(self.0, visit, lend)
    }
}

/// Moves the items out of `collection` to lend them, and collects them again once `visit` is done with them.
pub fn rebuilt<'a, C, T: 'a, V>(collection: &'a mut C, visit: &mut V, lend: Lend<C::Item, T>) -> Flow
where
    C: IntoIterator + FromIterator<C::Item>,
    V: VisitMut<'a, T> + ?Sized,
{
    if !visit.opens() {
        return Flow::Continue(());
    }
    let items = mem::replace(collection, containers::collect_nothing()).into_iter().collect();
    visit.opened(Box::new(Opened { collection, items, lend }))
}

struct Opened<'a, C: IntoIterator + FromIterator<C::Item>, T> {
    collection: &'a mut C,
    items: Vec<C::Item>,
    lend: Lend<C::Item, T>,
}

impl<C: IntoIterator + FromIterator<C::Item>, T> HolderMut<T> for Opened<'_, C, T> {
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        let lend = self.lend;
        containers::each(&mut self.items, |item| lend(item, visit))
    }

    fn role(&mut self) -> Role<'_> {
        Role::Items(self)
    }
}

impl<C: IntoIterator + FromIterator<C::Item>, T> Items for Opened<'_, C, T> {
    unsafe fn take(&mut self) -> Stowed {
        // SAFETY: the caller keeps the same contract.
        unsafe { Stowed::new(mem::take(&mut self.items)) }
    }

    unsafe fn put(&mut self, items: Stowed) {
        // SAFETY: the items have the lifetimes of this field's.
        self.items =
            unsafe { items.into_inner() }.expect("a collection iterates in the same order each time");
    }
}

impl<C: IntoIterator + FromIterator<C::Item>, T> Drop for Opened<'_, C, T> {
    fn drop(&mut self) {
        *self.collection = mem::take(&mut self.items).into_iter().collect();
    }
}

/// Lends the children inside each `U` that a wrapper such as `Spanned<U>` holds.
#[inline]
pub fn lend_within<'a, U: 'a, T: 'a, V: VisitMut<'a, T> + ?Sized>(
    wrapper: &'a mut impl Unshare<U>,
    visit: &mut V,
    lend: Lend<U, T>,
) -> Flow {
    if visit.interest() == Interest::Parts {
        let holder: &mut dyn HolderMut<U> = wrapper;
        return visit.opened(Box::new(Inside { holder, lend, held: PhantomData }));
    }
    wrapper.each_mut(&mut Within { outer: Forward(visit), lend })
}

/// Turns a visitor of `T` into a visitor of the `U` that hold them.
struct Within<V, U, T> {
    outer: V,
    lend: Lend<U, T>,
}

impl<'a, V: VisitMut<'a, T>, U: 'a, T: 'a> VisitMut<'a, U> for Within<V, U, T> {
    #[inline]
    fn child(&mut self, child: &'a mut U) -> Flow {
        (self.lend)(child, &mut self.outer)
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<U>) -> Flow {
        self.outer.opened(Box::new(Inside { holder: part, lend: self.lend, held: PhantomData }))
    }

    fn opened(&mut self, holder: Box<dyn HolderMut<U> + 'a>) -> Flow {
        self.outer.opened(Box::new(Inside { holder, lend: self.lend, held: PhantomData }))
    }

    fn opens(&self) -> bool {
        self.outer.opens()
    }

    #[inline(always)]
    fn interest(&self) -> Interest {
        match self.outer.interest() {
            Interest::Pointers => Interest::BoxedPointers,
            other => other,
        }
    }
}

/// Turns a holder of `U` into a holder of the `T` inside them.
struct Inside<'h, H, U, T> {
    holder: H,
    lend: Lend<U, T>,
    held: PhantomData<&'h mut U>,
}

impl<'h, H, U, T> HolderMut<T> for Inside<'h, H, U, T>
where
    H: core::ops::DerefMut<Target = dyn HolderMut<U> + 'h>,
{
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        self.holder.lend(&mut Within { outer: Forward(visit), lend: self.lend })
    }

    fn role(&mut self) -> Role<'_> {
        self.holder.role()
    }

    fn part(&self) -> Option<&dyn Erased> {
        self.holder.part()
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
}
