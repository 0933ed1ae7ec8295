//! Boxed holders that borrow from each other.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use core::ptr::NonNull;

use super::lend::HolderMut;

/// A borrowed or a boxed holder. Moving a `Box` would assert that nothing borrows from it.
pub(crate) struct Holder<'a, T> {
    pointer: NonNull<dyn HolderMut<T> + 'a>,
    is_boxed: bool,
}

impl<'a, T> Holder<'a, T> {
    pub(crate) fn borrowed(holder: &'a mut dyn HolderMut<T>) -> Self {
        Self { pointer: NonNull::from(holder), is_boxed: false }
    }

    pub(crate) fn boxed(holder: Box<dyn HolderMut<T> + 'a>) -> Self {
        Self { pointer: NonNull::from(Box::leak(holder)), is_boxed: true }
    }

    /// It is valid until `self` is dropped.
    pub(crate) fn pointer(&self) -> NonNull<dyn HolderMut<T> + 'a> {
        self.pointer
    }
}

impl<T> Drop for Holder<'_, T> {
    fn drop(&mut self) {
        if self.is_boxed {
            // SAFETY: the pointer is from `Box::leak`.
            drop(unsafe { Box::from_raw(self.pointer.as_ptr()) });
        }
    }
}

/// Items that are dropped from the last to the first, since each may borrow from those before it.
pub(crate) struct LastFirst<I>(pub(crate) Vec<I>);

impl<I> LastFirst<I> {
    /// Drops every item past `len`, even if one of them panics.
    pub(crate) fn truncate(&mut self, len: usize) {
        struct Rest<'r, I>(&'r mut LastFirst<I>, usize);

        impl<I> Drop for Rest<'_, I> {
            fn drop(&mut self) {
                self.0.truncate(self.1);
            }
        }

        while self.0.len() > len {
            // Collecting runs the user's `Ord` or `Hash`.
            let (top, rest) = (self.0.pop(), Rest(self, len));
            drop(top);
            mem::forget(rest);
        }
    }
}

impl<I> Drop for LastFirst<I> {
    #[inline]
    fn drop(&mut self) {
        if !self.0.is_empty() {
            self.truncate(0);
        }
    }
}
