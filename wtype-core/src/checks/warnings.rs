//! Warnings about children that the derive cannot see, decided by the compiler.
//!
//! An auto trait passes through every struct, alias and collection. So under clippy the derive writes a root's
//! `UnwindSafe` by hand, with the usual result, but so that a `where` clause can [`Switch`] it. A payload that
//! has the trait where the root is [`Assumed`] to, and lacks it where the root does, holds the root.
//!
//! An answer leaves its function as an opaque type, through which only auto traits show. So every answer here
//! is `Send` if all is well, and is not if there is something to warn of.

use core::marker::PhantomData;
use core::panic::UnwindSafe;

use super::probe::{Plain, Undeclared};

/// Carries the [`Switch`] of the root `T`.
pub struct Tag<T: ?Sized>(PhantomData<T>);

/// The setting that a root's auto traits follow. A `where` clause outranks the one impl.
pub trait Switch {
    /// [`Usual`], unless a `where` clause says otherwise.
    type Setting: Setting;
}

impl<T: ?Sized> Switch for Tag<T> {
    type Setting = Usual;
}

/// What the auto traits of a root depend on. If the setting is a type parameter, the root has none of them.
pub trait Setting {
    /// What stands for the root's fields.
    type Seen<Fields>;
}

/// The root has an auto trait if its fields do.
pub struct Usual;

impl Setting for Usual {
    type Seen<Fields> = Fields;
}

/// The root has an auto trait whatever its fields are. `S` keeps a `where` clause from being plainly false.
pub struct Assumed<S>(PhantomData<S>);

impl<S> Setting for Assumed<S> {
    type Seen<Fields> = ();
}

/// The `Fields` of the root `T`, as its [`Switch`] shows them.
pub type Seen<T, Fields> = <<Tag<T> as Switch>::Setting as Setting>::Seen<Fields>;

/// A root that takes part in the check: it has not turned it off, and clippy is checking its crate.
pub trait Switches {}

/// A root whose `Send` and `Sync` follow its [`Switch`] too.
pub trait SwitchesSend {}

/// Asks which auto traits the payload `P` has, in a type whose root is `T`.
pub struct Auto<P: ?Sized, T: ?Sized>(PhantomData<P>, PhantomData<T>);

/// The payload has the trait.
pub struct Has;

/// The payload lacks the trait.
pub struct Lacks(PhantomData<*const ()>);

impl<P: ?Sized + UnwindSafe, T: ?Sized> Auto<P, T> {
    /// Whether `P` is `UnwindSafe`.
    pub const IS_UNWIND_SAFE: Has = Has;
}

impl<P: ?Sized + Send, T: ?Sized + SwitchesSend> Auto<P, T> {
    /// Whether `P` is `Send`, if that can tell anything.
    pub const IS_SEND: Has = Has;
}

impl<P: ?Sized, T: ?Sized + Switches> Auto<P, T> {
    /// Whether `T` takes part in the check.
    pub const ROOT_SWITCHES: Has = Has;
}

/// The answers where the bounds above do not hold.
pub trait OrLacks {
    /// It is not `UnwindSafe`.
    const IS_UNWIND_SAFE: Lacks = Lacks(PhantomData);
    /// It is not `Send`.
    const IS_SEND: Lacks = Lacks(PhantomData);
    /// The root takes no part.
    const ROOT_SWITCHES: Lacks = Lacks(PhantomData);
}

impl<P: ?Sized, T: ?Sized> OrLacks for Auto<P, T> {}

/// A first answer, which says whether a second one matters.
pub trait Guides {
    /// `Answer`, or `()` if it does not matter.
    type Kept<Answer>;
}

impl Guides for Has {
    type Kept<Answer> = Answer;
}

// A payload that never has the trait cannot lose it.
impl Guides for Lacks {
    type Kept<Answer> = ();
}

impl Guides for Plain {
    type Kept<Answer> = Answer;
}

// Every build reports this one already.
impl Guides for Undeclared {
    type Kept<Answer> = ();
}

/// `second`, if `first` says that it matters.
pub fn given<G: Guides, A>(_first: G, _second: A) -> PhantomData<G::Kept<A>> {
    PhantomData
}

/// A first answer, which says whether a second one is needed.
pub trait Settles {
    /// `Answer`, or `()` if it is not needed.
    type Left<Answer>;
}

impl Settles for Has {
    type Left<Answer> = ();
}

impl Settles for Lacks {
    type Left<Answer> = Answer;
}

/// `second`, if `first` is [`Lacks`].
pub fn failing<S: Settles, A>(_first: S, _second: A) -> PhantomData<S::Left<A>> {
    PhantomData
}

/// An answer, on which a method is called that is deprecated unless all is well.
pub struct Verdict<A>(pub A);

impl<A: Send> Verdict<A> {
    /// Is preferred to the method of the same name that [`__warn_unless_send`](crate::__warn_unless_send) declares.
    pub fn finds_every_child(&self) {}
}

/// Warns with `$note`, at the span of `$method`, unless `$answer` is `Send`.
///
/// Stable Rust has no warning for macros, so this borrows a lint. Crates often allow or forbid `deprecated`, and
/// seldom `deprecated_in_future`, which is off by default and is what `since = "TBD"` selects.
#[doc(hidden)]
#[macro_export]
macro_rules! __warn_unless_send {
    ($answer:expr, $method:ident, $note:literal) => {{
        trait WType {
            #[deprecated(since = "TBD", note = $note)]
            fn $method(&self) {}
        }
        impl<A> WType for $crate::__private::Verdict<A> {}
        $crate::__private::Verdict($answer).$method();
    }};
}
