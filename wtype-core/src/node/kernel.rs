//! What the derive writes for one layer of a type.
//!
//! Every algorithm in this crate is written over these traits. In each, `T` is the root type whose
//! terms are the children, and `Self` is that root or one of its parts.

use core::ops::ControlFlow;

use super::chains::Links;
use super::lend::VisitMut;
use crate::drop::release::Release;

/// A type with a *layer* and a *view*: copies of it in which each child is replaced by an `R`.
///
/// `#[derive(WType)]` implements this for root types and for their parts. It lets generic code name the
/// generated types.
///
/// ```
/// use wtype_core::WType;
///
/// fn shape_of<T: WType>(term: &T) -> T::View<'_, ()> {
///     term.pr1()
/// }
///
/// #[derive(WType)]
/// enum List { Nil, Cons(u8, Box<List>) }
///
/// assert_eq!(shape_of(&List::Cons(7, Box::new(List::Nil))), ListView::Cons(&7, ()));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not derive `WType`",
    note = "a type that `parts` lists needs `#[derive(WType)]` and `#[wtype(part_of = Root)]`"
)]
pub trait Layered: Sized {
    /// `XLayer<R>`, which owns its payload. `XLayer<()>` is the shape, the paper's A.
    type Layer<R>;

    /// `XView<'a, R>`, which borrows its payload.
    type View<'a, R>
    where
        Self: 'a;

    /// Names the items that its collections, and those of its parts, give up by value. A collection's own auto traits
    /// say nothing of theirs.
    #[doc(hidden)]
    type __Loose;

    /// Whether one part in it holds another through a pointer or a collection, and so may start a long chain.
    #[doc(hidden)]
    const __HAS_LINKS: bool = false;

    /// Replaces each child, from left to right.
    #[doc(hidden)]
    fn map_layer<A, B, E>(
        layer: Self::Layer<A>,
        f: &mut impl FnMut(A) -> Result<B, E>,
    ) -> Result<Self::Layer<B>, E>;

    /// Adds up the weights of the children.
    #[doc(hidden)]
    fn weigh_layer<R>(layer: &Self::Layer<R>, weight: &impl Fn(&R) -> usize, links: &Links) -> usize;

    /// Adds up the weights of the children.
    #[doc(hidden)]
    fn weigh_view<'a, R>(view: &Self::View<'a, R>, weight: &impl Fn(&R) -> usize, links: &Links) -> usize
    where
        Self: 'a;
}

/// Reads a node, and builds one.
///
/// # Safety
///
/// The derive wrote this impl and those of its supertraits. They show only what the fields hold, under the types that
/// those are declared with, and their layer and `__Loose` name every type that a walk may take out of a collection.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a part of `{T}`",
    note = "give it `#[derive(WType)]` and `#[wtype(part_of = ...)]`, or take it out of `parts`",
    note = "a part that holds no child and lacks the root's parameters has `_` for them, as in `part_of = Expr<_>`"
)]
pub unsafe trait Kernel<T>: Layered + Release<T> {
    /// Whether some field holds a part or a wrapper. The underscores keep clear of the names in users' traits.
    const __HAS_PARTS: bool;

    /// Whether the type is known to be `'static`, since it has no parameter.
    const __IS_STATIC: bool = false;

    /// Whether this is a `Vec` of parts, which is no part itself to a walk that sees parts.
    const __IS_LIST: bool = false;

    /// Shows each child to `visit`, from left to right. `shared` says that `self` has other owners.
    fn each<'a, V: Visit<'a, T>>(&'a self, shared: bool, visit: &mut V) -> Flow
    where
        T: 'a;

    /// Shows `part` as a part that is not linked. Generated code calls this, so that one mistake is one error.
    #[inline(always)]
    fn __show<'a, V: Visit<'a, T>>(part: &'a Self, shared: bool, visit: &mut V) -> Flow
    where
        T: 'a,
    {
        if Self::__IS_LIST { part.each(shared, visit) } else { visit.part(part, shared) }
    }

    /// Draws a warning as it is compiled, if `P` is the type of a payload, or if `Self` `IS_ALONE` in its terms and is not `P`.
    fn __warn_if_payload<P, const IS_ALONE: bool>() {}

    /// Whether the constructor, with those of the parts that it contains, can have no child at all. About half of
    /// all nodes are such, so a caller that deals with them itself saves half of the calls.
    fn is_leaf(&self) -> bool;

    /// Borrows the payload, and replaces each child.
    fn view<'a, R, E>(&'a self, f: &mut impl FnMut(&'a T) -> Result<R, E>) -> Result<Self::View<'a, R>, E>
    where
        T: 'a;

    /// Builds a node, making each child with `f`.
    fn join<R>(layer: Self::Layer<R>, f: &mut impl FnMut(R) -> T) -> Self;
}

/// A derived type whose children, of type `T`, can be taken out or changed.
///
/// Every derived type has this, unless a child is behind an `Rc` or `Arc` that cannot be cloned out of.
/// Operations that need it clone a shared child first, so other owners never see a change.
///
/// ```
/// use wtype_core::{Unshare, WType};
///
/// fn rebuild<T: WType + Unshare>(term: T) -> T {
///     term.into_fold(T::from_layer)
/// }
///
/// #[derive(WType, Clone)]
/// enum Nat { Zero, Succ(std::rc::Rc<Nat>) }
///
/// assert_eq!(rebuild(Nat::Succ(Nat::Zero.into())).comp(), 1);
/// ```
///
/// # Safety
///
/// Only the derive implements this. The walks that change a term rely on how its code lends the children.
#[diagnostic::on_unimplemented(
    message = "the children of `{Self}` cannot be taken out or changed",
    note = "a child behind `Rc` or `Arc` is cloned first: derive `Clone` for what the pointer holds"
)]
pub unsafe trait Unshare<T = Self>: Kernel<T> {
    /// Lends each child to `visit`, from left to right.
    #[doc(hidden)]
    fn each_mut<'a, V: VisitMut<'a, T> + ?Sized>(&'a mut self, visit: &mut V) -> Flow
    where
        T: 'a;

    /// Takes a node apart, passing each child through `f`.
    #[doc(hidden)]
    fn split<R>(self, f: &mut impl FnMut(T) -> R) -> Self::Layer<R>;
}

/// Whether a visit goes on.
pub type Flow = ControlFlow<()>;

/// Is shown the children of a node.
pub trait Visit<'a, T: 'a>: Sized {
    /// Takes a child, which is `shared` if some pointer between it and its parent has other owners.
    fn child(&mut self, child: &'a T, shared: bool) -> Flow;

    /// Takes a part that cannot start a long chain of parts.
    #[inline(always)]
    fn part<P: Kernel<T>>(&mut self, part: &'a P, shared: bool) -> Flow {
        part.each(shared, self)
    }

    /// Takes a part that can, so that the visitor decides when to recurse.
    fn linked<P: Kernel<T>>(&mut self, part: &'a P, shared: bool) -> Flow;

    /// Takes a wrapper such as `Spanned<U>`, and a function that shows what is in one `U`.
    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        shared: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow;
}

/// The view of a node, with `f` in no danger of failing.
#[inline(always)]
pub(crate) fn view_with<'a, T: Kernel<T>, R>(term: &'a T, mut f: impl FnMut(&'a T) -> R) -> T::View<'a, R> {
    let Ok(view) = term.view(&mut |child| Ok::<_, core::convert::Infallible>(f(child)));
    view
}

/// [`Layered::map_layer`], with `f` in no danger of failing.
pub(crate) fn map_with<T: Layered, A, B>(layer: T::Layer<A>, mut f: impl FnMut(A) -> B) -> T::Layer<B> {
    let Ok(layer) = T::map_layer(layer, &mut |child| Ok::<_, core::convert::Infallible>(f(child)));
    layer
}

/// The view of a node whose constructor has no child.
#[inline(always)]
pub(crate) fn leaf_view<T: Kernel<T>, R>(leaf: &T) -> T::View<'_, R> {
    view_with(leaf, |_| unreachable!("a leaf has no child"))
}
