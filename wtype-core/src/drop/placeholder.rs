//! Finds a minimal term for `Drop` to leave behind, when that depends on which payloads have a `Default`.
//!
//! The derive cannot see which do. It offers each variant as a [`Candidate`], and method resolution takes
//! the inherent `or` of one whose fields can be made, or else [`Unfit`]'s.

use alloc::boxed::Box;

/// Builds a variant, or an empty field, from the nested tuples `A`.
pub struct Candidate<A, T>(pub fn(A) -> T);

/// A way to make the placeholder.
pub struct Found<A, T>(fn(A) -> T);

/// No variant has fitted so far.
pub struct NoVariant;

impl<A: Default, T> Candidate<A, T> {
    /// Prefers this candidate.
    pub fn or<O>(self, _other: O) -> Found<A, T> {
        Found(self.0)
    }
}

/// The fallback of [`Candidate::or`].
pub trait Unfit: Sized {
    /// Passes over this candidate.
    fn or<O>(self, other: O) -> O {
        other
    }
}

impl<A, T> Unfit for Candidate<A, T> {}

impl<A: Default, T> Found<A, T> {
    /// True.
    #[inline(always)]
    pub fn is_found(&self) -> bool {
        true
    }

    /// Is preferred to a deprecated method of this name, which generated code gives [`NoVariant`].
    #[inline(always)]
    pub fn has_placeholder(&self) {}

    /// Makes the placeholder.
    pub fn make(self) -> T {
        self.0(A::default())
    }
}

impl NoVariant {
    /// False.
    #[inline(always)]
    pub fn is_found(&self) -> bool {
        false
    }

    /// Lets the branch compile that `is_found` rules out.
    pub fn make<T>(self) -> T {
        unreachable!("nothing was found")
    }
}

/// The outcome of a search that found something.
#[diagnostic::on_unimplemented(
    message = "a stack-safe `Drop` needs a placeholder, and no variant of `{T}` can be made from `Default` fields",
    label = "needs a term with no children to leave behind",
    note = "add the option `placeholder = ...` with such a term, or add a variant with no fields"
)]
pub trait Outcome<T> {}

#[diagnostic::do_not_recommend]
impl<A, T> Outcome<T> for Found<A, T> {}

/// Fails to compile unless the search found something.
#[inline(always)]
pub fn demand_placeholder<T, O: Outcome<T>>(_outcome: &O) {}

/// A part that has a value with no children.
pub trait Minimal {
    /// That value.
    fn minimal() -> Self;
}

/// Lets a [`Minimal`] part be a field of a [`Candidate`].
pub struct MinimalPart<P>(pub P);

impl<P: Minimal> Default for MinimalPart<P> {
    fn default() -> Self {
        Self(P::minimal())
    }
}

/// Gives an array of any length a `Default`.
pub struct EachDefault<A>(pub A);

impl<T: Default, const N: usize> Default for EachDefault<[T; N]> {
    fn default() -> Self {
        Self(core::array::from_fn(|_| T::default()))
    }
}

impl<T: Default, const N: usize> Default for EachDefault<Box<[T; N]>> {
    fn default() -> Self {
        Self(Box::new(EachDefault::<[T; N]>::default().0))
    }
}
