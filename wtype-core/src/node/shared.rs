//! Lending out the children behind a pointer.

use alloc::boxed::Box;
use core::ptr;

use super::kernel::Flow;
use super::lend::{Doubt, Forward, HolderMut, Interest, Lend, Role, VisitMut};
use super::memo::Slot;
use super::within::Holding;
use crate::support::pointer::PointerMut;

/// The target of `pointer`, cloned first if it is shared.
#[inline(always)]
pub fn target<'a, P: PointerMut, T: 'a, V: VisitMut<'a, T> + ?Sized>(
    pointer: &'a mut P,
    visit: &mut V,
) -> &'a mut P::Target {
    let before = ptr::from_ref::<P::Target>(pointer);
    let target = pointer.make_mut();
    if !ptr::addr_eq(before, target) {
        visit.doubt(Doubt::Clone);
    }
    target
}

/// Lends the children in the target of an `Rc` or an `Arc`.
#[inline(always)]
pub fn lend_shared<'a, P: PointerMut, T: 'a, V: VisitMut<'a, T> + ?Sized>(
    pointer: &'a mut P,
    visit: &mut V,
    lend: Lend<P::Target, T>,
    holding: Holding<P, T>,
) -> Flow {
    let interest = visit.interest();
    if !matches!(interest, Interest::Pointers | Interest::BoxedPointers) || !pointer.has_other_handles() {
        return lend(target(pointer, visit), &mut Forward(visit));
    }
    let mut behind = Behind { slot: Slot::new(pointer, holding.inside(visit.outside())), lend };
    if interest == Interest::Pointers { visit.pointer(&mut behind) } else { visit.opened(Box::new(behind)) }
}

/// The children behind a pointer that has other owners.
struct Behind<'a, P: PointerMut, T> {
    slot: Slot<'a, P>,
    lend: Lend<P::Target, T>,
}

impl<P: PointerMut, T> HolderMut<T> for Behind<'_, P, T> {
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        (self.lend)(self.slot.pointer.make_mut(), visit)
    }

    fn role(&mut self) -> Role<'_> {
        Role::Pointer(&mut self.slot)
    }
}
