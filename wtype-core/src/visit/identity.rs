//! What is known of a visited type apart from its lifetimes.
//!
//! That includes where a pass checks the stack. Every cycle of types passes a derived type with a field that
//! [descends](Identity::DESCENDS), and the arm for that field's variant checks it. Every cycle through a hook passes
//! `visit`, `walk` or a call of a hook by its name, and those check it too.

use core::any::TypeId;
use core::marker::PhantomData;
use core::mem;

/// The facts by which a hook is chosen, and a check of the stack is spared.
///
/// # Safety
///
/// Two types with the same `Key` differ at most in the lifetimes that [`Visit`](super::read::Visit) ties together. If
/// `BORROWS` is false there are none, and so no other type has this `Key`.
///
/// Nothing else here is trusted.
pub unsafe trait Identity {
    /// Stands for the type in a `TypeId`, which a type with lifetimes does not have.
    type Key: 'static;

    /// Whether the type has a lifetime that its key leaves out.
    const BORROWS: bool;

    /// Equal for equal keys, and hardly ever for others. Unlike a `TypeId`, it can be compared in a constant.
    const FINGERPRINT: u64;

    /// Whether a walk of the type ends within a fixed depth.
    ///
    /// A pointer must not ask this of its target, or the constant of a recursive type would depend on itself.
    const FLAT: bool;

    /// `FLAT`, for a type that knows it without asking a derived one. A pointer to such a type is flat.
    const LEAF: bool = false;

    /// Whether a walk follows a pointer to what is not flat, and leaves the check of the stack to the type that holds it.
    const DESCENDS: bool = false;
}

/// A hash of a type's name and place, and of the fingerprints of its arguments.
pub const fn fingerprint(name: &str, mut arguments: &[u64]) -> u64 {
    const fn mix(hash: u64, word: u64) -> u64 {
        (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
    let (mut hash, mut bytes) = (0, name.as_bytes());
    while let [byte, rest @ ..] = bytes {
        (hash, bytes) = (mix(hash, *byte as u64), rest);
    }
    while let [argument, rest @ ..] = arguments {
        (hash, arguments) = (mix(hash, *argument), rest);
    }
    hash
}

/// `Field::<T>::FLAT` is `T`'s constant, or else [`Unknown`]'s. So a field that cannot be visited draws one error.
pub struct Field<T: ?Sized>(PhantomData<T>);

impl<T: Identity + ?Sized> Field<T> {
    /// [`Identity::FLAT`].
    pub const FLAT: bool = T::FLAT;

    /// [`Identity::DESCENDS`].
    pub const DESCENDS: bool = T::DESCENDS;

    /// [`Identity::FINGERPRINT`].
    pub const FINGERPRINT: u64 = T::FINGERPRINT;
}

/// The fallback of [`Field`].
pub trait Unknown {
    /// The safe answer.
    const FLAT: bool = false;

    /// The safe answer.
    const DESCENDS: bool = true;

    /// Never used in a program that builds.
    const FINGERPRINT: u64 = 0;
}

impl<T: ?Sized> Unknown for Field<T> {}

/// A chain of `&` would nest as deep as an enum is long.
pub const fn all(mut facts: &[bool]) -> bool {
    while let [true, rest @ ..] = facts {
        facts = rest;
    }
    facts.is_empty()
}

/// The optimiser folds this to a constant.
#[inline(always)]
pub(super) fn same_key<T: Identity + ?Sized, U: Identity + ?Sized>() -> bool {
    T::FINGERPRINT == U::FINGERPRINT && TypeId::of::<T::Key>() == TypeId::of::<U::Key>()
}

/// Gives a reference the name of its own type.
///
/// # Safety
///
/// `A` and `B` are the same type.
#[inline(always)]
pub(super) unsafe fn rename<A, B>(reference: A) -> B {
    // SAFETY: the types are the same. `transmute` would refuse them, as it cannot know their sizes.
    unsafe { mem::transmute_copy(&mem::ManuallyDrop::new(reference)) }
}

/// Panics if two hooks of a generic visitor have come to be for one type. The compiler checks all other pairs.
#[inline(always)]
#[track_caller]
pub fn assert_distinct<T: Identity + ?Sized, U: Identity + ?Sized>(message: &str) {
    assert!(!same_key::<T, U>(), "{message}");
}
