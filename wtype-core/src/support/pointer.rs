//! The kernel's operations on `Box`, `Rc` and `Arc`.

use alloc::boxed::Box;
use alloc::rc::Rc;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::mem::ManuallyDrop;
use core::ops::Deref;

mod sealed {
    /// Unsafe code relies on how these pointers behave, so there are no others.
    pub trait Known {}
}

/// A pointer that owns its target, alone or with others.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the standard library's `Box`, `Rc` or `Arc`",
    note = "for `triomphe::Arc`, enable wtype-core's feature `triomphe`",
    note = "a pointer type of your own can be a part: derive `WType` for it with `#[wtype(part_of = T)]`"
)]
pub trait Pointer: Deref + Sized + sealed::Known {
    /// The target as a value: itself, or a vector for a slice.
    type Owned;

    /// Allocates the target.
    fn new(target: Self::Owned) -> Self;

    /// Whether the target has another owner.
    fn is_shared(&self) -> bool;

    /// The target, if this was its last owner.
    fn into_last(self) -> Option<Self::Owned>;
}

/// A pointer whose target can be had exclusively, if need be by cloning it.
pub trait PointerMut: Pointer {
    /// The target, after cloning it if it is shared.
    fn make_mut(&mut self) -> &mut Self::Target;

    /// The target, or a clone of it if it is shared.
    fn take(self) -> Self::Owned;

    /// Whether [`make_mut`](Self::make_mut) would move the target, as it does for a `Weak` handle too.
    fn has_other_handles(&self) -> bool {
        false
    }

    /// A second pointer to the target, if there can be one.
    fn another(&self) -> Option<Self> {
        None
    }

    /// A pointer to a clone of the target, if the target can be shared.
    fn copied(&self) -> Option<Self> {
        None
    }
}

impl<T: ?Sized> sealed::Known for Box<T> {}

impl<T> Pointer for Box<T> {
    type Owned = T;

    #[inline]
    fn new(target: T) -> Self {
        Box::new(target)
    }

    #[inline(always)]
    fn is_shared(&self) -> bool {
        false
    }

    #[inline]
    fn into_last(self) -> Option<T> {
        Some(*self)
    }
}

impl<T> PointerMut for Box<T> {
    #[inline(always)]
    fn make_mut(&mut self) -> &mut T {
        self
    }

    #[inline]
    fn take(self) -> T {
        *self
    }
}

impl<T> Pointer for Box<[T]> {
    type Owned = Vec<T>;

    fn new(items: Vec<T>) -> Self {
        items.into()
    }

    #[inline(always)]
    fn is_shared(&self) -> bool {
        false
    }

    fn into_last(self) -> Option<Vec<T>> {
        Some(self.into_vec())
    }
}

impl<T> PointerMut for Box<[T]> {
    #[inline(always)]
    fn make_mut(&mut self) -> &mut [T] {
        self
    }

    fn take(self) -> Vec<T> {
        self.into_vec()
    }
}

macro_rules! handles {
    ($pointer:ident, $weak_count:expr) => {
        #[inline]
        fn has_other_handles(&self) -> bool {
            self.is_shared() || $weak_count(self) > 0
        }

        #[inline]
        fn another(&self) -> Option<Self> {
            Some($pointer::clone(self))
        }
    };
}

macro_rules! counted_pointer {
    ($pointer:ident, $into_last:expr, $weak_count:expr) => {
        impl<T: ?Sized> sealed::Known for $pointer<T> {}

        impl<T> Pointer for $pointer<T> {
            type Owned = T;

            #[inline]
            fn new(target: T) -> Self {
                $pointer::new(target)
            }

            #[inline]
            fn is_shared(&self) -> bool {
                $pointer::strong_count(self) > 1
            }

            #[inline]
            fn into_last(self) -> Option<T> {
                $into_last(self)
            }
        }

        impl<T: Clone> PointerMut for $pointer<T> {
            #[inline]
            fn make_mut(&mut self) -> &mut T {
                $pointer::make_mut(self)
            }

            #[inline]
            fn take(self) -> T {
                $pointer::unwrap_or_clone(self)
            }

            #[inline]
            fn copied(&self) -> Option<Self> {
                Some($pointer::new(T::clone(self)))
            }

            handles!($pointer, $weak_count);
        }
    };
}

macro_rules! counted_slice {
    ($pointer:ident) => {
        impl<T> Pointer for $pointer<[T]> {
            type Owned = Vec<T>;

            fn new(items: Vec<T>) -> Self {
                items.into()
            }

            #[inline]
            fn is_shared(&self) -> bool {
                $pointer::strong_count(self) > 1
            }

            /// A slice with a `Weak` handle counts as shared: std cannot move out of one.
            fn into_last(mut self) -> Option<Vec<T>> {
                let mut items = Vec::with_capacity($pointer::get_mut(&mut self)?.len());
                let raw = $pointer::into_raw(self) as *const [ManuallyDrop<T>];
                // SAFETY: `raw` is from `into_raw`, and `ManuallyDrop<T>` has the layout of `T`.
                // `get_mut` showed that no other handle exists to see the items as `T`.
                let only_owner = unsafe { $pointer::from_raw(raw) };
                // SAFETY: each item is read once, and dropping `only_owner` drops none of them.
                items.extend(only_owner.iter().map(|item| unsafe { core::ptr::read(&**item) }));
                Some(items)
            }
        }

        impl<T: Clone> PointerMut for $pointer<[T]> {
            fn make_mut(&mut self) -> &mut [T] {
                $pointer::make_mut(self)
            }

            fn take(mut self) -> Vec<T> {
                $pointer::make_mut(&mut self);
                self.into_last().expect("`make_mut` leaves no other handle")
            }

            fn copied(&self) -> Option<Self> {
                Some($pointer::from(&**self))
            }

            handles!($pointer, $pointer::weak_count);
        }
    };
}

counted_pointer!(Rc, Rc::into_inner, Rc::weak_count);
counted_slice!(Rc);
// Unlike `try_unwrap`, `into_inner` succeeds in one of two threads that let go at once.
#[cfg(target_has_atomic = "ptr")]
counted_pointer!(Arc, Arc::into_inner, Arc::weak_count);
#[cfg(target_has_atomic = "ptr")]
counted_slice!(Arc);

#[cfg(feature = "triomphe")]
mod triomphe_arc {
    use triomphe::{Arc, UniqueArc};

    use super::{Pointer, PointerMut, sealed};

    counted_pointer!(Arc, |this| Arc::into_unique(this).map(UniqueArc::into_inner), |_| 0);
}
