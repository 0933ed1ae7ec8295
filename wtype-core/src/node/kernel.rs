//! What the derive writes for one layer of a type.
//!
//! Every algorithm in this crate is written over these traits. In each, `T` is the root type whose
//! terms are the children, and `Self` is that root or one of its parts.

use alloc::boxed::Box;
use core::ops::ControlFlow;

use super::memo::SharedPointer;
use crate::drop::release::Release;
use crate::support::erased::{Erased, Stowed};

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

    /// Replaces each child, from left to right.
    #[doc(hidden)]
    fn map_layer<A, B, E>(
        layer: Self::Layer<A>,
        f: &mut impl FnMut(A) -> Result<B, E>,
    ) -> Result<Self::Layer<B>, E>;

    /// Adds up the weights of the children.
    #[doc(hidden)]
    fn weigh_layer<R>(layer: &Self::Layer<R>, weight: &impl Fn(&R) -> usize) -> usize;

    /// Adds up the weights of the children.
    #[doc(hidden)]
    fn weigh_view<'a, R>(view: &Self::View<'a, R>, weight: &impl Fn(&R) -> usize) -> usize
    where
        Self: 'a;
}

/// Reads a node, and builds one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a part of `{T}`",
    note = "give it `#[derive(WType)]` and `#[wtype(part_of = ...)]`, or take it out of `parts`"
)]
pub trait Kernel<T>: Layered + Release<T> {
    /// Whether some field holds a part or a wrapper. The underscores keep clear of the names in users' traits.
    const __HAS_PARTS: bool;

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
#[diagnostic::on_unimplemented(
    message = "the children of `{Self}` cannot be taken out or changed",
    note = "a child behind `Rc` or `Arc` is cloned first: derive `Clone` for what the pointer holds"
)]
pub trait Unshare<T = Self>: Kernel<T> {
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

/// Is lent the children of a node.
pub trait VisitMut<'a, T> {
    /// Takes a child.
    fn child(&mut self, child: &'a mut T) -> Flow;

    /// Takes a part that may start a long chain of parts.
    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow;

    /// Takes children that were moved out of their collection, and go back when the box is dropped, or any other
    /// holder that the node itself does not contain.
    fn opened(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Flow;

    /// Whether to move children out at all, which may change their order.
    fn opens(&self) -> bool {
        true
    }

    /// What it is to be given, besides what it must be.
    #[inline(always)]
    fn interest(&self) -> Interest {
        Interest::Children
    }

    /// Takes a shared pointer, if its interest is [`Interest::Pointers`]. By default its children are left out.
    fn pointer(&mut self, _holder: &mut dyn HolderMut<T>) -> Flow {
        Flow::Continue(())
    }
}

/// What a visitor wants to be given as a holder, instead of the children inside it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Interest {
    /// Nothing more.
    Children,
    /// Every part and wrapper.
    Parts,
    /// Every shared pointer, for the length of a call of [`VisitMut::pointer`].
    Pointers,
    /// Every shared pointer, to keep, through [`VisitMut::opened`].
    BoxedPointers,
}

/// Lends a part that cannot start a long chain of parts.
#[inline(always)]
pub fn lend_part<'a, P: Unshare<T>, T: 'a, V: VisitMut<'a, T> + ?Sized>(
    part: &'a mut P,
    visit: &mut V,
) -> Flow {
    match visit.interest() {
        Interest::Parts if !P::__IS_LIST => visit.part(part),
        _ => part.each_mut(visit),
    }
}

/// What a holder stands for.
pub enum Role<'h> {
    /// A part or a wrapper.
    Part(&'h mut dyn Erased),
    /// The items of a collection, which go back into it when the holder is dropped.
    Items(&'h mut dyn Items),
    /// A pointer that has other owners.
    Pointer(&'h mut dyn SharedPointer),
}

/// Items that were moved out of a collection.
pub trait Items {
    /// Takes them away, and leaves none. They stay where they are in memory.
    ///
    /// # Safety
    ///
    /// The result does not outlive the type of the collection.
    unsafe fn take(&mut self) -> Stowed;

    /// Undoes [`take`](Self::take).
    ///
    /// # Safety
    ///
    /// The items were taken from the same field.
    unsafe fn put(&mut self, items: Stowed);
}

/// [`Unshare::each_mut`] as a trait object.
pub trait HolderMut<T> {
    /// Lends each child to `visit`.
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a;

    /// What it stands for.
    fn role(&mut self) -> Role<'_>;

    /// The part or the wrapper, if that is its role.
    fn part(&self) -> Option<&dyn Erased> {
        None
    }
}

impl<T, P: Unshare<T>> HolderMut<T> for P {
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        self.each_mut(visit)
    }

    fn role(&mut self) -> Role<'_> {
        Role::Part(self)
    }

    fn part(&self) -> Option<&dyn Erased> {
        Some(self)
    }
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
