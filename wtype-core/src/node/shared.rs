//! Lending out the children behind an `Rc` or an `Arc`.

use alloc::boxed::Box;

use super::kernel::{Flow, HolderMut, Interest, Role, VisitMut};
use super::memo::Slot;
use super::rebuilt::{Forward, Lend};
use crate::support::pointer::PointerMut;

/// Lends the children in the target of `pointer`. `discard` drops such a pointer at any depth.
#[inline(always)]
pub fn lend_shared<'a, P: PointerMut, T: 'a, V: VisitMut<'a, T> + ?Sized>(
    pointer: &'a mut P,
    visit: &mut V,
    lend: Lend<P::Target, T>,
    discard: fn(P),
) -> Flow {
    match visit.interest() {
        Interest::Pointers if pointer.has_other_handles() => {
            visit.pointer(&mut Behind { slot: Slot { pointer, discard }, lend })
        }
        Interest::BoxedPointers if pointer.has_other_handles() => {
            visit.opened(Box::new(Behind { slot: Slot { pointer, discard }, lend }))
        }
        _ => lend(pointer.make_mut(), &mut Forward(visit)),
    }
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
