//! The traversals that start from a part.

use alloc::vec::Vec;

use super::w_type::WType;
use crate::drop::dispose;
use crate::node::children;
use crate::node::kernel::{Kernel, Layered, Unshare};
use crate::support::few::Children;
use crate::walks::edit;
use crate::walks::edit::step::TopDown;
use crate::walks::orders::{Postorder, Preorder};
use crate::walks::origin::AtPart;
use crate::walks::rewrite::rewrite;

/// Opens an example that has the types and the `program` of the trait's own example.
macro_rules! example {
    () => {
        "```
# use wtype_core::{Part, WType};
# #[derive(WType, Debug, PartialEq)]
# #[wtype(parts(Stmt))]
# enum Expr { Num(i64), Block(Vec<Stmt>) }
# #[derive(WType, Debug, PartialEq)]
# #[wtype(part_of = Expr)]
# enum Stmt { Print(Expr), Loop(Vec<Stmt>) }
# let mut program = vec![Stmt::Print(Expr::Num(1)), Stmt::Loop(vec![Stmt::Print(Expr::Num(2))])];"
    };
}

/// A helper type that holds terms of `T`: one derived with `#[wtype(part_of = T)]`, or a `Vec` of them.
///
/// Each method does to every term inside the part what the [`WType`] method of the same name does to one.
///
/// ```
/// use wtype_core::{Part, WType};
///
/// #[derive(WType, Debug, PartialEq)]
/// #[wtype(parts(Stmt))]
/// enum Expr { Num(i64), Block(Vec<Stmt>) }
///
/// #[derive(WType, Debug, PartialEq)]
/// #[wtype(part_of = Expr)]
/// enum Stmt { Print(Expr), Loop(Vec<Stmt>) }
///
/// let program = vec![Stmt::Print(Expr::Num(1)), Stmt::Loop(vec![Stmt::Print(Expr::Num(2))])];
/// assert_eq!(program.preorder().count(), 2);
/// ```
pub trait Part<T: WType>: Layered + Kernel<T> {
    /// The part with this layer. It allocates the pointers and collections.
    ///
    #[doc = example!()]
    /// assert_eq!(Stmt::from_layer(StmtLayer::Print(Expr::Num(1))), program[0]);
    /// ```
    #[inline]
    fn from_layer(layer: Self::Layer<T>) -> Self {
        Self::join(layer, &mut |child| child)
    }

    /// The outermost terms in this part.
    ///
    #[doc = example!()]
    /// assert!(program.children().eq(&[Expr::Num(1), Expr::Num(2)]));
    /// ```
    #[inline]
    fn children(&self) -> Children<&T> {
        children::list(self)
    }

    /// Every term in this part, each before its children.
    ///
    #[doc = example!()]
    /// assert_eq!(program[1].preorder().next(), Some(&Expr::Num(2)));
    /// ```
    #[inline]
    fn preorder(&self) -> Preorder<'_, T> {
        Preorder::of_part(self)
    }

    /// Every term in this part, each after its children.
    ///
    #[doc = example!()]
    /// assert_eq!(program.postorder().last(), Some(&Expr::Num(2)));
    /// ```
    #[inline]
    fn postorder(&self) -> Postorder<'_, T> {
        Postorder::of_part(self)
    }

    /// Changes every term in this part in place, from the top down.
    ///
    #[doc = example!()]
    /// program.visit_mut(|term| *term = Expr::Num(0));
    /// assert_eq!(program[0], Stmt::Print(Expr::Num(0)));
    /// ```
    fn visit_mut(&mut self, step: impl FnMut(&mut T))
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        edit::edit::<TopDown, T, AtPart>(self, step);
    }

    /// [`visit_mut`](Self::visit_mut) with a step that can fail.
    ///
    #[doc = example!()]
    /// assert_eq!(program.try_visit_mut(|term| Err(term.arity())), Err(0));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `step`. The part stays whole, with the changes made so far.
    fn try_visit_mut<E>(&mut self, step: impl FnMut(&mut T) -> Result<(), E>) -> Result<(), E>
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        edit::try_edit::<TopDown, T, AtPart, E>(self, step)
    }

    /// Changes every term in this part once, from the bottom up.
    ///
    #[doc = example!()]
    /// let program = program.transform(|term| if let Expr::Num(n) = term { *n += 1 });
    /// assert!(program.children().eq(&[Expr::Num(2), Expr::Num(3)]));
    /// ```
    #[must_use = "this returns the changed part"]
    fn transform(self, step: impl FnMut(&mut T)) -> Self
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        edit::transform::<T, AtPart, Self>(self, step)
    }

    /// [`transform`](Self::transform) with a step that can fail.
    ///
    #[doc = example!()]
    /// let checked = program.try_transform(|term| if *term == Expr::Num(2) { Err("two") } else { Ok(()) });
    /// assert_eq!(checked, Err("two"));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `step`. The part is dropped.
    fn try_transform<E>(self, step: impl FnMut(&mut T) -> Result<(), E>) -> Result<Self, E>
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        edit::try_transform::<T, AtPart, Self, E>(self, step)
    }

    /// Applies `rule`, which says whether it changed its term, until it changes no term in this part.
    ///
    #[doc = example!()]
    /// let program = program.rewrite(|term| match term {
    ///     Expr::Num(n @ ..5) => { *n += 1; true }
    ///     _ => false,
    /// });
    /// assert!(program.children().eq(&[Expr::Num(5), Expr::Num(5)]));
    /// ```
    #[must_use = "this returns the changed part"]
    fn rewrite(self, rule: impl FnMut(&mut T) -> bool) -> Self
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        rewrite::<T, AtPart, Self>(self, rule)
    }

    /// Drops a part of any depth.
    ///
    #[doc = example!()]
    /// let deep = (0..1_000_000).fold(program, |body, _| vec![Stmt::Loop(body)]);
    /// deep.dispose();
    /// ```
    fn dispose(self) {
        dispose::dispose::<T>(self);
    }
}

impl<T: WType, P: Part<T>> Part<T> for Vec<P> {}
