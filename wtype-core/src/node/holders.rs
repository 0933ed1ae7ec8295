//! Boxed holders that borrow from each other.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;
use core::ptr::NonNull;

use super::kernel::HolderMut;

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

/// Holders that are dropped from the last to the first, since each may borrow from those before it.
pub(crate) struct Holders<'a, T>(pub(crate) Vec<Holder<'a, T>>);

impl<T> Holders<'_, T> {
    #[inline(never)]
    fn drop_all(&mut self) {
        while let Some(top) = self.0.pop() {
            // Collecting runs the user's `Ord` or `Hash`. If that panics, `rest` keeps the order.
            let mut rest = Holders(mem::take(&mut self.0));
            drop(top);
            self.0 = mem::take(&mut rest.0);
        }
    }
}

impl<T> Drop for Holders<'_, T> {
    #[inline]
    fn drop(&mut self) {
        if !self.0.is_empty() {
            self.drop_all();
        }
    }
}
