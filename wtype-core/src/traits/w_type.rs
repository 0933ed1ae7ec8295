//! The trait that holds every operation.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::drop::dispose::{self, Held};
use crate::folds::{fold, refold, shared, size};
use crate::node::kernel::{Kernel, Layered, Unshare, view_with};
use crate::node::{children, split};
use crate::paper::ind_comp::Subterms;
use crate::paper::ind_w::Results;
use crate::paper::sup::ArityError;
use crate::paper::{comp, ind_comp, ind_w, sup};
use crate::support::few::Children;
use crate::tools::picture::{Picture, Style};
use crate::tools::terms::Terms;
use crate::walks::edit;
use crate::walks::edit::step::TopDown;
use crate::walks::orders::{Postorder, Preorder};
use crate::walks::origin::AtTerm;
use crate::walks::rewrite::rewrite;

/// Opens an example that has the `Expr` of the trait's own example.
macro_rules! example {
    () => {
        "```
# use wtype_core::WType;
# #[derive(WType, Clone, Debug, PartialEq)]
# enum Expr { Num(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>) }
# use Expr::Num;
# fn neg(a: Expr) -> Expr { Expr::Neg(Box::new(a)) }
# fn add(a: Expr, b: Expr) -> Expr { Expr::Add(Box::new(a), Box::new(b)) }"
    };
}

/// A recursive type whose every value, or *term*, is a *shape* with a child at each of its positions.
///
/// Implement it with [`#[derive(WType)]`](derive@crate::WType). Every operation works at any depth and any
/// width. Steps run once for each node, on children from left to right.
///
/// A subterm behind a shared `Rc` or `Arc` is visited once for each path to it, except by
/// [`comp`](Self::comp), [`fold_shared`](Self::fold_shared), [`dispose`](Self::dispose) and
/// [`display_dot`](Self::display_dot).
///
/// The methods' examples use this type, and functions `neg` and `add` that box their arguments.
///
/// ```
/// use wtype_core::WType;
///
/// #[derive(WType, Clone, Debug, PartialEq)]
/// enum Expr { Num(i64), Neg(Box<Expr>), Add(Box<Expr>, Box<Expr>) }
///
/// assert_eq!(Expr::Neg(Box::new(Expr::Num(1))).size(), 2);
/// ```
#[diagnostic::on_unimplemented(
    note = "add `#[derive(WType)]` to `{Self}`; a type that is `part_of` another has the trait `Part` instead"
)]
pub trait WType: Layered + Kernel<Self> {
    /// The paper's sup: the term of this shape, with `child(position)` at each position.
    ///
    #[doc = example!()]
    /// let sum = Expr::sup(ExprShape::Add((), ()), |position| Num(position as i64));
    /// assert_eq!(sum, add(Num(0), Num(1)));
    /// ```
    fn sup(shape: Self::Layer<()>, child: impl FnMut(usize) -> Self) -> Self {
        sup::sup(shape, child)
    }

    /// The term of this shape with these children.
    ///
    #[doc = example!()]
    /// assert_eq!(Expr::try_sup(ExprShape::Neg(()), [Num(1)]), Ok(neg(Num(1))));
    /// assert!(Expr::try_sup(ExprShape::Neg(()), []).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If their number is not the shape's arity. The error hands back the shape and the children.
    fn try_sup(
        shape: Self::Layer<()>,
        children: impl IntoIterator<Item = Self>,
    ) -> Result<Self, ArityError<Self>> {
        sup::try_sup(shape, children)
    }

    /// The shape and the children: the inverse of [`try_sup`](Self::try_sup).
    ///
    #[doc = example!()]
    /// assert_eq!(neg(Num(1)).unsup(), (ExprShape::Neg(()), vec![Num(1)]));
    /// ```
    fn unsup(self) -> (Self::Layer<()>, Vec<Self>)
    where
        Self: Unshare,
    {
        sup::unsup(self)
    }

    /// The term with this layer at its top. It allocates the pointers and collections.
    ///
    #[doc = example!()]
    /// assert_eq!(Expr::from_layer(ExprLayer::Neg(Num(1))), neg(Num(1)));
    /// ```
    #[inline]
    fn from_layer(layer: Self::Layer<Self>) -> Self {
        Self::join(layer, &mut |child| child)
    }

    /// The top layer, with the children out of their pointers. Match on this to move out of a type that has
    /// `stack_safe(Drop)`.
    ///
    #[doc = example!()]
    /// assert_eq!(neg(Num(1)).into_layer(), ExprLayer::Neg(Num(1)));
    /// ```
    #[inline]
    fn into_layer(self) -> Self::Layer<Self>
    where
        Self: Unshare,
    {
        split::split(Held::new(self), |child| child)
    }

    /// The paper's first projection: the shape, borrowed.
    ///
    #[doc = example!()]
    /// assert_eq!(Num(1).pr1(), ExprView::Num(&1));
    /// assert_eq!(neg(Num(1)).pr1(), ExprView::Neg(()));
    /// ```
    #[inline]
    fn pr1(&self) -> Self::View<'_, ()> {
        view_with(self, |_| ())
    }

    /// The paper's second projection: the child at `position`, counting from 0.
    ///
    /// It passes over the children before that one. To go through them all, use [`children`](Self::children).
    ///
    #[doc = example!()]
    /// assert_eq!(add(Num(1), Num(2)).pr2(1), Some(&Num(2)));
    /// assert_eq!(Num(1).pr2(0), None);
    /// ```
    fn pr2(&self, position: usize) -> Option<&Self> {
        children::nth(self, position)
    }

    /// The children, in order of declaration, and within a collection in its order of iteration.
    ///
    #[doc = example!()]
    /// assert!(add(Num(1), Num(2)).children().eq(&[Num(1), Num(2)]));
    /// ```
    #[inline]
    fn children(&self) -> Children<&Self> {
        children::list(self)
    }

    /// The number of children: the paper's B of this term's shape.
    ///
    #[doc = example!()]
    /// assert_eq!(add(Num(1), Num(2)).arity(), 2);
    /// ```
    fn arity(&self) -> usize {
        children::count(self)
    }

    /// Whether the term is minimal, which is to say that it has no children.
    ///
    #[doc = example!()]
    /// assert!(Num(1).is_min() && !neg(Num(1)).is_min());
    /// ```
    fn is_min(&self) -> bool {
        children::nth(self, 0).is_none()
    }

    /// The paper's eliminator. At each node, from the bottom up, `step` gets the shape, the children and the
    /// children's results.
    ///
    /// Use it where a step needs the children themselves, or treats all constructors alike.
    ///
    #[doc = example!()]
    /// let negated_numbers = neg(add(neg(Num(1)), Num(2))).ind_w::<usize>(|shape, children, results| {
    ///     let here = matches!((shape, children), (ExprView::Neg(()), [Num(_)]));
    ///     usize::from(here) + results.iter().sum::<usize>()
    /// });
    /// assert_eq!(negated_numbers, 1);
    /// ```
    #[inline]
    fn ind_w<'a, R>(&'a self, step: impl FnMut(Self::View<'a, ()>, &[&'a Self], Results<R>) -> R) -> R {
        ind_w::ind_w(self, step)
    }

    /// The paper's complexity: 0 for a minimal term, and otherwise one more than its most complex child.
    ///
    /// It takes time linear in the number of distinct nodes, however many paths lead to them.
    ///
    #[doc = example!()]
    /// assert_eq!(add(neg(Num(1)), Num(2)).comp(), 2);
    /// ```
    #[inline]
    fn comp(&self) -> usize {
        comp::comp(self)
    }

    /// Strong induction on complexity. `base` gets each minimal subterm, and `step` gets each other one with
    /// the results of all its proper subterms. Every result is kept until the end.
    ///
    #[doc = example!()]
    /// let fibonacci = (0..9).fold(Num(1), |below, _| neg(below)).ind_comp(|_| 1, |term, results| {
    ///     let child = term.pr2(0).unwrap();
    ///     results[child] + child.pr2(0).map_or(0, |grandchild| results[grandchild])
    /// });
    /// assert_eq!(fibonacci, 55);
    /// ```
    fn ind_comp<'a, R>(
        &'a self,
        base: impl FnMut(&'a Self) -> R,
        step: impl FnMut(&'a Self, Subterms<'_, 'a, Self, R>) -> R,
    ) -> R {
        ind_comp::ind_comp(self, base, step)
    }

    /// Each term of complexity exactly `comp` that these shapes can make, once, lazily, the smallest first.
    ///
    /// A property that is checked level by level fails first on a counterexample of least complexity. The shapes
    /// are not compared: list each once, and one for each length of a `Vec` of children. Levels grow doubly
    /// exponentially, and without a minimal shape each is empty.
    ///
    #[doc = example!()]
    /// let shapes = [ExprShape::Num(0), ExprShape::Neg(()), ExprShape::Add((), ())];
    /// assert!(Expr::terms(&shapes, 1).eq([neg(Num(0)), add(Num(0), Num(0))]));
    /// ```
    fn terms(shapes: &[Self::Layer<()>], comp: usize) -> Terms<'_, Self>
    where
        Self::Layer<()>: Clone,
    {
        Terms::new(shapes, comp)
    }

    /// Computes a result from the bottom up. `step` gets each node with its children's results in their places.
    ///
    #[doc = example!()]
    /// let value = add(Num(5), neg(Num(2))).fold::<i64>(|view| match view {
    ///     ExprView::Num(n) => *n,
    ///     ExprView::Neg(a) => -a,
    ///     ExprView::Add(a, b) => a + b,
    /// });
    /// assert_eq!(value, 3);
    /// ```
    #[inline]
    fn fold<'a, R>(&'a self, mut step: impl FnMut(Self::View<'a, R>) -> R) -> R {
        let Ok(result) = fold::try_fold(self, move |view| Ok::<R, Infallible>(step(view)));
        result
    }

    /// [`fold`](Self::fold) with a step that can fail.
    ///
    #[doc = example!()]
    /// let value = neg(Num(i64::MIN)).try_fold::<i64, _>(|view| match view {
    ///     ExprView::Num(n) => Ok(*n),
    ///     ExprView::Neg(a) => a.checked_neg().ok_or("overflow"),
    ///     ExprView::Add(a, b) => a.checked_add(b).ok_or("overflow"),
    /// });
    /// assert_eq!(value, Err("overflow"));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `step`, after which no step runs.
    #[inline]
    fn try_fold<'a, R, E>(&'a self, step: impl FnMut(Self::View<'a, R>) -> Result<R, E>) -> Result<R, E> {
        fold::try_fold(self, step)
    }

    /// [`fold`](Self::fold) that consumes the term, so that `step` owns each payload.
    ///
    #[doc = example!()]
    /// let without_signs = neg(add(Num(1), neg(Num(2)))).into_fold::<Expr>(|layer| match layer {
    ///     ExprLayer::Neg(a) => a,
    ///     other => Expr::from_layer(other),
    /// });
    /// assert_eq!(without_signs, add(Num(1), Num(2)));
    /// ```
    fn into_fold<R>(self, step: impl FnMut(Self::Layer<R>) -> R) -> R
    where
        Self: Unshare,
    {
        refold::into_fold(self, step)
    }

    /// [`fold`](Self::fold) that steps once on a node behind a shared `Rc` or `Arc`, and clones its result.
    ///
    /// ```
    /// # use std::rc::Rc;
    /// # use wtype_core::WType;
    /// #[derive(WType)]
    /// enum Sum { One, Add(Rc<Sum>, Rc<Sum>) }
    ///
    /// let doubled = (0..60).fold(Rc::new(Sum::One), |half, _| Rc::new(Sum::Add(half.clone(), half)));
    /// let value = doubled.fold_shared::<u64>(|view| match view {
    ///     SumView::One => 1,
    ///     SumView::Add(a, b) => a + b,
    /// });
    /// assert_eq!(value, 1 << 60);
    /// ```
    fn fold_shared<'a, R: Clone>(&'a self, step: impl FnMut(Self::View<'a, R>) -> R) -> R {
        shared::fold_shared(self, step)
    }

    /// Builds a term from the top down. `expand` turns a seed into a node with a seed for each child.
    ///
    #[doc = example!()]
    /// let term = Expr::unfold(2, |signs| if signs == 0 { ExprLayer::Num(7) } else { ExprLayer::Neg(signs - 1) });
    /// assert_eq!(term, neg(neg(Num(7))));
    /// ```
    fn unfold<Seed>(seed: Seed, mut expand: impl FnMut(Seed) -> Self::Layer<Seed>) -> Self {
        let Ok(term) = refold::try_unfold(seed, move |seed| Ok::<_, Infallible>(expand(seed)));
        term
    }

    /// [`unfold`](Self::unfold) with a step that can fail.
    ///
    #[doc = example!()]
    /// let parse = |text| Expr::try_unfold(text, |text: &str| match text.strip_prefix('-') {
    ///     Some(rest) => Ok(ExprLayer::Neg(rest)),
    ///     None => text.parse().map(ExprLayer::Num),
    /// });
    /// assert_eq!(parse("-7"), Ok(neg(Num(7))));
    /// assert!(parse("-x").is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `expand`. What was built so far is dropped.
    fn try_unfold<Seed, E>(
        seed: Seed,
        expand: impl FnMut(Seed) -> Result<Self::Layer<Seed>, E>,
    ) -> Result<Self, E> {
        refold::try_unfold(seed, expand)
    }

    /// [`unfold`](Self::unfold) and then [`into_fold`](Self::into_fold), with no term between them. A seed can
    /// carry context down.
    ///
    #[doc = example!()]
    /// let fibonacci = Expr::refold::<i64, i64>(
    ///     10,
    ///     |n| if n < 2 { ExprLayer::Num(n) } else { ExprLayer::Add(n - 1, n - 2) },
    ///     |layer| match layer {
    ///         ExprLayer::Num(n) => n,
    ///         ExprLayer::Neg(a) => -a,
    ///         ExprLayer::Add(a, b) => a + b,
    ///     },
    /// );
    /// assert_eq!(fibonacci, 55);
    /// ```
    fn refold<Seed, R>(
        seed: Seed,
        mut expand: impl FnMut(Seed) -> Self::Layer<Seed>,
        collapse: impl FnMut(Self::Layer<R>) -> R,
    ) -> R {
        let expand = move |seed| Ok::<_, Infallible>(expand(seed));
        let Ok(result) = refold::try_refold::<Self, _, _, _>(seed, expand, collapse);
        result
    }

    /// The number of nodes.
    ///
    #[doc = example!()]
    /// assert_eq!(add(neg(Num(1)), Num(2)).size(), 4);
    /// ```
    #[inline]
    fn size(&self) -> usize {
        size::size(self)
    }

    /// This term and all its subterms, lazily, each before its children.
    ///
    #[doc = example!()]
    /// assert_eq!(add(neg(Num(1)), Num(2)).preorder().find(|term| term.is_min()), Some(&Num(1)));
    /// ```
    #[inline]
    fn preorder(&self) -> Preorder<'_, Self> {
        Preorder::of_term(self)
    }

    /// This term and all its subterms, lazily, each after its children.
    ///
    #[doc = example!()]
    /// assert!(neg(Num(1)).postorder().eq(&[Num(1), neg(Num(1))]));
    /// ```
    #[inline]
    fn postorder(&self) -> Postorder<'_, Self> {
        Postorder::of_term(self)
    }

    /// Changes each subterm in place, from the top down. The children visited are those that `step` leaves.
    ///
    #[doc = example!()]
    /// let mut term = add(Num(1), Num(2));
    /// term.visit_mut(|term| if let Num(n) = term { *n *= 10 });
    /// assert_eq!(term, add(Num(10), Num(20)));
    /// ```
    #[inline]
    fn visit_mut(&mut self, step: impl FnMut(&mut Self))
    where
        Self: Unshare,
    {
        edit::edit::<TopDown, Self, AtTerm>(self, step);
    }

    /// [`visit_mut`](Self::visit_mut) with a step that can fail.
    ///
    #[doc = example!()]
    /// let mut term = add(Num(1), Num(i64::MAX));
    /// let doubled = term.try_visit_mut(|term| match term {
    ///     Num(n) => n.checked_mul(2).map(|twice| *n = twice).ok_or("overflow"),
    ///     _ => Ok(()),
    /// });
    /// assert_eq!((doubled, term), (Err("overflow"), add(Num(2), Num(i64::MAX))));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `step`. The term stays whole, with the changes made so far.
    fn try_visit_mut<E>(&mut self, step: impl FnMut(&mut Self) -> Result<(), E>) -> Result<(), E>
    where
        Self: Unshare,
    {
        edit::try_edit::<TopDown, Self, AtTerm, E>(self, step)
    }

    /// Changes each subterm once, from the bottom up, so that `step` sees children that are already done.
    ///
    #[doc = example!()]
    /// let folded = neg(neg(Num(3))).transform(|term| {
    ///     let Expr::Neg(below) = term else { return };
    ///     if let Num(n) = **below {
    ///         *term = Num(-n);
    ///     }
    /// });
    /// assert_eq!(folded, Num(3));
    /// ```
    #[must_use = "this returns the changed term"]
    #[inline]
    fn transform(self, step: impl FnMut(&mut Self)) -> Self
    where
        Self: Unshare,
    {
        edit::transform::<Self, AtTerm, Self>(self, step)
    }

    /// [`transform`](Self::transform) with a step that can fail.
    ///
    #[doc = example!()]
    /// let checked = add(Num(1), Num(-2)).try_transform(|term| match term {
    ///     Num(n) if *n < 0 => Err(*n),
    ///     _ => Ok(()),
    /// });
    /// assert_eq!(checked, Err(-2));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `step`. The term is dropped.
    fn try_transform<E>(self, step: impl FnMut(&mut Self) -> Result<(), E>) -> Result<Self, E>
    where
        Self: Unshare,
    {
        edit::try_transform::<Self, AtTerm, Self, E>(self, step)
    }

    /// Applies `rule`, which says whether it changed its term, until it changes no subterm.
    ///
    /// The first pass is from the bottom up. After it the order is unspecified, and a rule that can always be
    /// applied again never ends.
    ///
    /// A chain that collapses takes linear time. The exception is one whose every level waits for a further
    /// change more than six levels below it, or below a node of more than 64 children: that takes a pass each.
    ///
    #[doc = example!()]
    /// let signs_pushed_in = neg(add(Num(1), add(Num(2), Num(3)))).rewrite(|term| {
    ///     let Expr::Neg(below) = term else { return false };
    ///     *term = match std::mem::replace(&mut **below, Num(0)) {
    ///         Num(n) => Num(-n),
    ///         Expr::Neg(a) => *a,
    ///         Expr::Add(a, b) => add(neg(*a), neg(*b)),
    ///     };
    ///     true
    /// });
    /// assert_eq!(signs_pushed_in, add(Num(-1), add(Num(-2), Num(-3))));
    /// ```
    #[must_use = "this returns the changed term"]
    fn rewrite(self, rule: impl FnMut(&mut Self) -> bool) -> Self
    where
        Self: Unshare,
    {
        rewrite::<Self, AtTerm, Self>(self, rule)
    }

    /// Drops a term of any depth. A type with `stack_safe(Drop)` has no need of it.
    ///
    /// A payload is dropped in the ordinary way. If one holds terms, as a helper type with no `part_of` does,
    /// that recursion can overflow unless the type has a safe `Drop`. `cargo clippy` warns of such a field.
    ///
    #[doc = example!()]
    /// let deep = (0..1_000_000).fold(Num(0), |below, _| neg(below));
    /// deep.dispose();
    /// ```
    fn dispose(self) {
        dispose::dispose::<Self>(self);
    }

    /// The term as an indented tree, to be displayed. Its payloads must be `Debug`.
    ///
    #[doc = example!()]
    /// assert_eq!(neg(Num(1)).display_tree().to_string(), "Neg(_)\n└─ Num(1)\n");
    /// ```
    fn display_tree(&self) -> Picture<'_, Self> {
        Picture::new(self, Style::Indented)
    }

    /// The term as a Graphviz graph, to be displayed, with a shared node drawn once. Its payloads must be
    /// `Debug`.
    ///
    #[doc = example!()]
    /// assert!(neg(Num(1)).display_dot().to_string().contains("n0 -> n1;"));
    /// ```
    fn display_dot(&self) -> Picture<'_, Self> {
        Picture::new(self, Style::Dot)
    }
}
