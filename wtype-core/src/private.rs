//! Everything that generated code names. None of it is public API.

pub use alloc::boxed::Box;
pub use alloc::vec::Vec;
pub use core::array::from_fn as array_from_fn;
pub use core::cmp::Ordering;
pub use core::convert::{From, Infallible};
pub use core::default::Default;
pub use core::fmt::{Debug, Formatter, Result as FmtResult};
pub use core::hash::{Hash, Hasher};
pub use core::iter::{FromIterator, IntoIterator};
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::mem::{discriminant, drop, needs_drop, size_of};
pub use core::ops::ControlFlow::Continue;
pub use core::option::Option::{self, None, Some};
pub use core::prelude::v1::{Clone, Drop, Eq, Fn, FnMut, Ord, PartialEq, PartialOrd};
pub use core::primitive::{bool, u8, u64, usize};
pub use core::result::Result::{self, Err, Ok};

#[cfg(feature = "serde")]
pub use serde;
#[cfg(feature = "serde")]
pub use std::thread_local;
pub use wtype_derive::{StackSafe, guard_code};

pub use crate::__warn_unless_send as warn_unless_send;
pub use crate::checks::probe::*;
pub use crate::checks::reach::*;
pub use crate::checks::warnings::*;
pub use crate::drop::dispose::*;
pub use crate::drop::emptying::*;
pub use crate::drop::in_turn::*;
pub use crate::drop::owned::*;
pub use crate::drop::placeholder::*;
pub use crate::drop::release::*;
pub use crate::node::chains::Links;
pub use crate::node::containers::*;
pub use crate::node::kernel::*;
pub use crate::node::lend::*;
pub use crate::node::mirror::*;
pub use crate::node::rebuilt::*;
pub use crate::node::shared::*;
pub use crate::node::within::*;
#[cfg(feature = "serde")]
pub use crate::serde::*;
pub use crate::stack::frames::*;
pub use crate::stack::function::*;
pub use crate::stack::future::*;
pub use crate::stack::guard::*;
pub use crate::stack::stack_safe::*;
pub use crate::support::pointer::*;
pub use crate::traits::part::Part;
pub use crate::traits::w_type::WType;
pub use crate::walks::unsearched::symbol_of;
pub use crate::{__attempt as attempt, __needs_serde as needs_serde, __needs_std as needs_std};

/// The last arm of a match whose other arms cover every value, where the compiler cannot see that.
#[cold]
pub fn already_matched<R>() -> R {
    unreachable!("every variant has an arm")
}

/// Implemented for `()`, so that the compiler takes the impl, and `T` with it, to be in use.
pub trait InUse<T> {
    /// Never called.
    fn mention(node: &T);
}

/// Gives the checks of a stack-safe `Eq` a body to be in.
pub trait FieldsAreEq {
    /// Calls [`is_eq`] on each field.
    fn check(&self);
}

/// Prints a tuple variant. One call compiles faster than a chain of them.
pub fn debug_tuple(f: &mut Formatter<'_>, name: &str, fields: &[&dyn Debug]) -> FmtResult {
    fields.iter().fold(&mut f.debug_tuple(name), |tuple, field| tuple.field(field)).finish()
}

/// Prints a variant with named fields.
pub fn debug_struct(f: &mut Formatter<'_>, name: &str, fields: &[(&str, &dyn Debug)]) -> FmtResult {
    fields.iter().fold(&mut f.debug_struct(name), |record, (name, field)| record.field(name, field)).finish()
}

/// Does not compile unless `T` is `Eq`.
pub fn is_eq<T: Eq + ?Sized>(_field: &T) {}

/// `?` with no conversion of the error, which compiles faster and takes less stack in a debug build.
#[doc(hidden)]
#[macro_export]
macro_rules! __attempt {
    ($result:expr) => {
        match $result {
            $crate::__private::Ok(__value) => __value,
            $crate::__private::Err(__error) => return $crate::__private::Err(__error),
        }
    };
}

/// Fails with the message unless the feature `std` is on.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_std {
    ($($error:tt)*) => {};
}

/// Fails with the message unless the feature `std` is on.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_std {
    ($($error:tt)*) => { $($error)* };
}

/// Expands to the items if the feature `serde` is on, and otherwise to the error.
#[cfg(feature = "serde")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_serde {
    ({ $($items:tt)* } else { $($error:tt)* }) => { $($items)* };
}

/// Expands to the items if the feature `serde` is on, and otherwise to the error.
#[cfg(not(feature = "serde"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_serde {
    ({ $($items:tt)* } else { $($error:tt)* }) => { $($error)* };
}
