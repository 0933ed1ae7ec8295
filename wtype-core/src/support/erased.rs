//! `Any` for types that are not known to be `'static`.
//!
//! The kernel has one function that shows the parts of a node, whatever their lifetimes. It shows them under the types that
//! they are declared with, so those in a `'static` node are `'static`.

use core::any::{Any, TypeId};
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop, MaybeUninit};

/// Every type.
pub trait Erased {
    /// The value as `Any`.
    fn any(&self) -> &dyn Any
    where
        Self: 'static;

    /// The value as `Any`.
    fn any_mut(&mut self) -> &mut dyn Any
    where
        Self: 'static;
}

impl<X> Erased for X {
    #[inline(always)]
    fn any(&self) -> &dyn Any
    where
        Self: 'static,
    {
        self
    }

    #[inline(always)]
    fn any_mut(&mut self) -> &mut dyn Any
    where
        Self: 'static,
    {
        self
    }
}

/// # Safety
///
/// The value's type is `'static`, or the result is used for its `TypeId` alone.
#[inline(always)]
pub(crate) unsafe fn as_any<'a>(value: &'a dyn Erased) -> &'a dyn Any {
    // SAFETY: only a lifetime changes, and the caller answers for it.
    Erased::any(unsafe { mem::transmute::<&'a (dyn Erased + 'a), &'a (dyn Erased + 'static)>(value) })
}

/// # Safety
///
/// The value's type is `'static`.
#[inline(always)]
pub(crate) unsafe fn as_any_mut<'a>(value: &'a mut dyn Erased) -> &'a mut dyn Any {
    // SAFETY: only a lifetime changes, and the caller answers for it.
    let value = unsafe { mem::transmute::<&'a mut (dyn Erased + 'a), &'a mut (dyn Erased + 'static)>(value) };
    Erased::any_mut(value)
}

/// The same for two types that differ only in their lifetimes.
#[inline]
pub(crate) fn type_of<X>() -> TypeId {
    // SAFETY: only the `TypeId` is used.
    unsafe { as_any(&PhantomData::<X>) }.type_id()
}

/// A value of any type that is no larger than a `Vec`.
pub struct Stowed {
    bits: MaybeUninit<[usize; 3]>,
    kind: &'static Kind,
    not_send: PhantomData<*const ()>,
}

struct Kind {
    id: fn() -> TypeId,
    drop: unsafe fn(*mut ()),
}

impl Stowed {
    /// # Safety
    ///
    /// The result is not used or dropped after a lifetime in `X` has ended.
    #[inline]
    pub(crate) unsafe fn new<X>(value: X) -> Self {
        const { assert!(size_of::<X>() <= size_of::<[usize; 3]>() && align_of::<X>() <= align_of::<usize>()) };
        let mut bits = MaybeUninit::<[usize; 3]>::uninit();
        // SAFETY: the value fits, as asserted.
        unsafe { bits.as_mut_ptr().cast::<X>().write(value) };
        let kind = const {
            // SAFETY: `Drop` passes the address of an `X`, once.
            &Kind { id: type_of::<X>, drop: |bits| unsafe { bits.cast::<X>().drop_in_place() } }
        };
        Self { bits, kind, not_send: PhantomData }
    }

    /// The value, if it is an `X` apart from its lifetimes.
    ///
    /// # Safety
    ///
    /// If it is, then it is valid with the lifetimes of `X`. It has no interior mutability outside a pointer.
    #[inline]
    pub(crate) unsafe fn get<X>(&self) -> Option<&X> {
        // SAFETY: the type is checked, and the caller answers for the lifetimes.
        ((self.kind.id)() == type_of::<X>()).then(|| unsafe { &*self.bits.as_ptr().cast() })
    }

    /// # Safety
    ///
    /// As for [`get`](Self::get).
    pub(crate) unsafe fn into_inner<X>(self) -> Option<X> {
        // SAFETY: the caller keeps the same contract.
        unsafe { self.get::<X>() }?;
        // SAFETY: it is an `X`, and is not dropped here as well.
        Some(unsafe { ManuallyDrop::new(self).bits.as_ptr().cast::<X>().read() })
    }
}

impl Drop for Stowed {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: `new` wrote a value of this kind, and its caller answers for the lifetimes.
        unsafe { (self.kind.drop)(self.bits.as_mut_ptr().cast()) }
    }
}
