//! Takes a pass over a borrowed tree through a field such as `&'static str`.
//!
//! A pass that reads needs no help, since `&&'static str` is a `&&'src str`. But a hook that took `&mut &'static str` for
//! `&mut &'src str` could store a short borrow in it.

use core::marker::PhantomData;
use core::ptr;

use super::identity::Identity;
use super::write::{Offer, VisitorMut};

/// The visitor `V`, of which only the hooks for types without lifetimes can be called.
#[repr(transparent)]
pub struct Lasting<'src, V>(V, PhantomData<&'src ()>);

impl<V> Lasting<'_, V> {
    /// A wrapper around a reference would add a load to each use of the visitor.
    #[inline(always)]
    pub fn of(visitor: &mut V) -> &mut Self {
        // SAFETY: `Self` is a transparent wrapper of `V`, and adds no invariant to it.
        unsafe { &mut *ptr::from_mut(visitor).cast() }
    }
}

impl<'src, V: VisitorMut<'src>> VisitorMut<'static> for Lasting<'src, V> {
    type Output = V::Output;
    type __Lasting = Self;

    const __HOOKED: &'static [u64] = V::__HOOKED;

    #[inline(always)]
    fn __hook<T: Identity + ?Sized, const TIED: bool>(
        &mut self,
        node: Offer<'_, 'static, T, TIED>,
        outcome: &mut V::Output,
    ) -> bool {
        self.0.__hook(node.untie(), outcome)
    }

    #[inline(always)]
    fn __lasting(&mut self) -> &mut Self {
        self
    }
}
