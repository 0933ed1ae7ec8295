//! Questions about types that the derive, which sees only tokens, leaves to the compiler.
//!
//! Each relies on one rule: an inherent item is chosen over a trait's if its bounds hold, and is passed over
//! if they do not.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use crate::node::kernel::{Layered, Unshare};
use crate::node::lend::HolderMut;

/// A question about `P`, in a type whose root is `T`.
pub struct Probe<P: ?Sized, T: ?Sized = ()>(PhantomData<P>, PhantomData<T>);

/// `T`, one of its parts, or a standard container of one.
pub trait Holds<T: ?Sized> {}

macro_rules! holds {
    ($($container:ty $(, $other:ident)*;)*) => {
        $(impl<T, U: Holds<T> $(, $other)*> Holds<T> for $container {})*
    };
}

holds! {
    [U]; Option<U>; Vec<U>; VecDeque<U>; LinkedList<U>; BTreeSet<U>; BTreeMap<K, U>, K; (K, U), K;
}
#[cfg(feature = "std")]
holds! {
    std::collections::HashSet<U, S>, S; std::collections::HashMap<K, U, S>, K, S;
}
impl<T, U: Holds<T>, const N: usize> Holds<T> for [U; N] {}
impl<T, U: Holds<T> + ?Sized> Holds<T> for Box<U> {}
impl<T, U: Holds<T> + ?Sized> Holds<T> for Rc<U> {}
#[cfg(target_has_atomic = "ptr")]
impl<T, U: Holds<T> + ?Sized> Holds<T> for alloc::sync::Arc<U> {}

/// The answer for a payload that holds no child, as far as can be known.
pub struct Plain;

/// The answer for a payload that holds children. It is not `Send`, which is what makes a warning of it.
pub struct Undeclared(PhantomData<*const ()>);

/// Accepts [`Plain`] only.
#[diagnostic::on_unimplemented(
    message = "`{P}` holds children of `{T}`, and every traversal would miss them",
    label = "not declared to hold children",
    note = "if it is a part, list it in `#[wtype(parts(...))]` on this type",
    note = "if it is an alias, write what it stands for on the field, as in `#[wtype(like = Vec<Self>)]`",
    note = "if these are not children, mark the field `#[wtype(payload)]`"
)]
pub trait IsPayload<P: ?Sized, T> {}

#[diagnostic::do_not_recommend]
impl<P: ?Sized, T> IsPayload<P, T> for Plain {}

/// Fails to compile unless the answer is [`Plain`].
#[inline(always)]
pub fn is_payload<P: ?Sized, T, A: IsPayload<P, T>>(_answer: A) {}

/// The answer for a type that implements `Drop`.
pub struct HandWritten;

/// Accepts [`Plain`] only.
#[diagnostic::on_unimplemented(
    message = "`{T}` has a hand-written `Drop`, which cannot run on a node that is taken apart",
    label = "implements `Drop`",
    note = "if it is there to avoid a stack overflow, replace it with `#[wtype(stack_safe(Drop))]`",
    note = "to keep it, add `#[wtype(custom_drop)]`: `into_layer`, `unsup`, `into_fold` and `dispose` skip it"
)]
pub trait HasNoDrop<T> {}

#[diagnostic::do_not_recommend]
impl<T> HasNoDrop<T> for Plain {}

/// Fails to compile unless the answer is [`Plain`].
#[inline(always)]
pub fn has_no_drop<T, A: HasNoDrop<T>>(_answer: A) {}

impl<T, P: Holds<T> + ?Sized> Probe<P, T> {
    /// Whether `P` holds a `T`.
    pub const CONTENTS: Undeclared = Undeclared(PhantomData);
    /// The same, for a constant.
    pub const HOLDS: bool = true;
}

#[expect(drop_bounds, reason = "the question is whether the impl exists")]
impl<P: Drop> Probe<P> {
    /// Whether `P` implements `Drop`.
    pub const DROP: HandWritten = HandWritten;
}

// Parts may hold each other in a cycle, and bounds that follow the cycle never finish (E0275). So a part puts
// no bound on a part that it holds indirectly, and calls the following instead.

impl<T, P: Unshare<T>> Probe<P, T> {
    /// The part as a holder.
    #[inline(always)]
    pub fn holder(part: &mut P) -> &mut dyn HolderMut<T> {
        part
    }

    /// [`Unshare::split`].
    pub fn split<R>(part: P, f: &mut impl FnMut(T) -> R) -> P::Layer<R> {
        part.split(f)
    }
}

impl<P: Clone> Probe<P> {
    /// [`Clone::clone`].
    pub fn cloned(field: &P) -> P {
        field.clone()
    }
}

impl<P: PartialEq> Probe<P> {
    /// [`PartialEq::eq`].
    pub fn equal(field: &P, other: &P) -> bool {
        field == other
    }
}

impl<P: Debug> Probe<P> {
    /// The field, ready to format.
    pub fn debug(field: &P) -> &dyn Debug {
        field
    }
}

/// The answers where the bounds above do not hold. Its functions fail to build, but only if they are used.
pub trait Otherwise<P: ?Sized, T> {
    /// `P` holds no `T`.
    const CONTENTS: Plain = Plain;
    /// The same, for a constant.
    const HOLDS: bool = false;
    /// `P` does not implement `Drop`.
    const DROP: Plain = Plain;
    /// Stops the build of an operation that changes children.
    const UNSHARE: () = panic!(
        "a part holds children behind `Rc` or `Arc` that are not known to be `Clone`: derive `Clone`, and if \
         the parts are generic, declare their parameters as `T: Clone`"
    );

    /// Stops the build of a `clone`.
    const CLONE: () = panic!("this layer cannot be cloned: a payload in one of its parts is not `Clone`");
    /// Stops the build of a comparison.
    const EQUAL: () =
        panic!("this layer cannot be compared: a payload in one of its parts is not `PartialEq`");
    /// Stops the build of a `fmt`.
    const DEBUG: () = panic!("this layer cannot be printed: a payload in one of its parts is not `Debug`");

    /// Does not build.
    fn holder(_part: &mut P) -> &mut dyn HolderMut<T> {
        let () = Self::UNSHARE;
        unreachable!()
    }

    /// Does not build.
    fn split<R>(_part: P, _f: &mut impl FnMut(T) -> R) -> P::Layer<R>
    where
        P: Layered,
    {
        let () = Self::UNSHARE;
        unreachable!()
    }

    /// Does not build.
    fn cloned(_field: &P) -> P
    where
        P: Sized,
    {
        let () = Self::CLONE;
        unreachable!()
    }

    /// Does not build.
    fn equal(_field: &P, _other: &P) -> bool {
        let () = Self::EQUAL;
        unreachable!()
    }

    /// Does not build.
    fn debug(_field: &P) -> &dyn Debug {
        let () = Self::DEBUG;
        unreachable!()
    }
}

impl<P: ?Sized, T> Otherwise<P, T> for Probe<P, T> {}
