//! Finds a minimal term for `Drop` to leave behind, when that depends on which payloads have a `Default`.
//!
//! The derive cannot see which do. It offers each variant as a [`Candidate`], and method resolution takes
//! the inherent `or` of one whose fields can be made, or else [`Unfit`]'s.

/// Builds a variant from the nested pairs `A`.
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

/// The outcome of a search that found something.
#[diagnostic::on_unimplemented(
    message = "`stack_safe(Drop)` needs a placeholder, and no variant of `{T}` can be made from nothing or \
               from `Default` payloads",
    label = "needs a term with no children to leave behind",
    note = "add `#[wtype(placeholder = ...)]` with such a term, or add a variant with no fields"
)]
pub trait Outcome<T> {
    /// Makes the placeholder.
    fn make(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<A: Default, T> Outcome<T> for Found<A, T> {
    fn make(self) -> T {
        self.0(A::default())
    }
}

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
