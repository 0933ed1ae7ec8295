//! Finds a payload that leads back to the root through other derived types, as when two roots hold each other.
//!
//! Each derived type says in a constant whether it is the one sought, or holds one that leads to it. Constants cannot
//! form a cycle, so a search has a fixed number of steps.

use core::marker::PhantomData;

/// A derived type, or what stands for one where the search ends.
pub trait Reaches<S> {
    /// Whether it leads to what `S` seeks.
    const FOUND: bool;
}

/// What is sought, and how many steps are left.
pub trait Search {
    /// The [`identity`] of the root.
    const SOUGHT: u64;
    /// The search with one step less.
    type Next: Search;
    /// `X`, if there is a step left.
    type Into<X: Reaches<Self::Next>>: Reaches<Self::Next>;
}

/// A search for the root `T` with no step left.
pub struct Spent<T>(PhantomData<T>);

impl<T: Identified> Search for Spent<T> {
    const SOUGHT: u64 = T::IDENTITY;
    type Next = Self;
    type Into<X: Reaches<Self>> = ();
}

impl<S> Reaches<S> for () {
    const FOUND: bool = false;
}

/// A search with one step more than `S`.
pub struct Step<S>(PhantomData<S>);

impl<S: Search> Search for Step<S> {
    const SOUGHT: u64 = S::SOUGHT;
    type Next = S;
    type Into<X: Reaches<S>> = X;
}

type Four<S> = Step<Step<Step<Step<S>>>>;

/// The search for the root `T`.
pub type SearchFor<T> = Four<Four<Spent<T>>>;

/// A derived type.
pub trait Identified {
    /// See [`identity`].
    const IDENTITY: u64;
}

/// Tells derived types apart in a constant, by the FNV-1a hash of their paths.
#[must_use]
pub const fn identity(path: &str) -> u64 {
    let (mut hash, mut bytes) = (0xcbf2_9ce4_8422_2325_u64, path.as_bytes());
    while let [byte, rest @ ..] = bytes {
        (hash, bytes) = ((hash ^ *byte as u64).wrapping_mul(0x100_0000_01b3), rest);
    }
    hash
}

/// Asks a question of `X`, which may not be derived.
pub struct Ask<X: ?Sized, S>(PhantomData<X>, PhantomData<S>);

impl<X: Reaches<S::Next>, S: Search> Ask<X, S> {
    /// Whether `X` leads to what `S` seeks.
    pub const LEADS_BACK: bool = <S::Into<X> as Reaches<S::Next>>::FOUND;
}

/// The answers for the payloads of one type, given these arguments for its parameters.
pub trait Payloads<Arguments> {
    /// Whether each leads back to the root.
    const LEAD_BACK: &'static [bool];
}

/// Asks for [`Payloads`], whose bounds the arguments may not meet.
pub struct AskEach<P, Arguments>(PhantomData<(P, Arguments)>);

impl<P: Payloads<Arguments>, Arguments> AskEach<P, Arguments> {
    /// Whether each leads back to the root.
    pub const LEAD_BACK: &'static [bool] = P::LEAD_BACK;
}

/// The answers where the bounds above do not hold.
pub trait OrUnknown {
    /// It is not known to.
    const LEADS_BACK: bool = false;
    /// None is known to.
    const LEAD_BACK: &'static [bool] = &[];
}

impl<X: ?Sized, S> OrUnknown for Ask<X, S> {}
impl<P, Arguments> OrUnknown for AskEach<P, Arguments> {}

/// An answer, on which a method is called that is deprecated if the payload leads back.
pub struct Answer<const LEADS_BACK: bool>;

impl Answer<false> {
    /// Is preferred to the deprecated method of the same name that generated code declares.
    pub fn finds_every_child(&self) {}
}

/// The answer at this place, if there is one.
#[must_use]
pub const fn answer_at(answers: &[bool], place: usize) -> bool {
    place < answers.len() && answers[place]
}
