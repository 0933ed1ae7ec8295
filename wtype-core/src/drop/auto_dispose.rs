//! An owner that disposes of its term.

use core::cmp::Ordering;
use core::fmt::{self, Debug, Display, Formatter};
use core::hash::{Hash, Hasher};
use core::ops::{Deref, DerefMut};

use super::dispose::Held;
use super::release::Release;

/// Owns a term whose type has no safe `Drop`, and disposes of it on every way out of a scope.
///
/// It is for types that cannot take `#[stack_safe(Drop)]`, because their callers move fields out of them. The type
/// must derive [`WType`](crate::WType). `T` may also be a part, or a `Vec` of parts, and `Root` is then their root.
///
/// As with [`dispose`](crate::WType::dispose), children inside a helper that is not declared as a part are
/// dropped by recursion. So is a term that is overwritten through `*owner = …`: assign a new owner instead.
///
/// ```
/// use wtype_core::{AutoDispose, WType};
///
/// #[derive(WType)]
/// enum Nat {
///     Zero,
///     Succ(Box<Nat>),
/// }
///
/// fn at_most(limit: usize, term: Nat) -> Option<Nat> {
///     let term = AutoDispose::new(term);
///     limit.checked_sub(term.comp())?;
///     Some(AutoDispose::into_inner(term))
/// }
///
/// let deep = (0..1_000_000).fold(Nat::Zero, |below, _| Nat::Succ(Box::new(below)));
/// assert!(at_most(10, deep).is_none());
/// ```
pub struct AutoDispose<T: Release<Root>, Root: Release<Root> = T>(Held<Root, T>);

impl<T: Release<Root>, Root: Release<Root>> AutoDispose<T, Root> {
    /// Takes ownership of `term`.
    #[inline]
    pub fn new(term: T) -> Self {
        Self(Held::new(term))
    }

    /// Hands the term back. It is not a method, so that it hides none of the term's.
    #[inline]
    pub fn into_inner(this: Self) -> T {
        this.0.into_inner()
    }
}

impl<T: Release<Root>, Root: Release<Root>> Deref for AutoDispose<T, Root> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.0.get()
    }
}

impl<T: Release<Root>, Root: Release<Root>> DerefMut for AutoDispose<T, Root> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.0.get_mut()
    }
}

impl<T: Release<Root>, Root: Release<Root>> From<T> for AutoDispose<T, Root> {
    fn from(term: T) -> Self {
        Self::new(term)
    }
}

/// Implements a trait as the term does.
macro_rules! forward {
    ($($name:ident { $($items:item)* })*) => {
        $(impl<T: Release<Root> + $name, Root: Release<Root>> $name for AutoDispose<T, Root> { $($items)* })*
    };
}

forward! {
    Clone { fn clone(&self) -> Self { Self::new(T::clone(self)) } }
    Default { fn default() -> Self { Self::new(T::default()) } }
    Debug { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
    Display { fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result { T::fmt(self, f) } }
    PartialEq { fn eq(&self, other: &Self) -> bool { T::eq(self, other) } }
    Eq {}
    PartialOrd { fn partial_cmp(&self, other: &Self) -> Option<Ordering> { T::partial_cmp(self, other) } }
    Ord { fn cmp(&self, other: &Self) -> Ordering { T::cmp(self, other) } }
    Hash { fn hash<H: Hasher>(&self, state: &mut H) { T::hash(self, state) } }
}
