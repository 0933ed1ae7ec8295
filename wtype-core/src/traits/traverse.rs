//! The traversals that a pass steers, and the edits that keep sharing.

use super::part::Part;
use super::w_type::WType;
use crate::node::kernel::Unshare;
use crate::walks::edit::step::OneLevel;
use crate::walks::every::{self, Every};
use crate::walks::origin::{AtPart, AtTerm, Origin};
use crate::walks::walk::Walk;
use crate::walks::walk_any::WalkAny;
use crate::walks::walk_mut::{WalkAnyMut, WalkMut};
use crate::walks::{edit, rewrite, sharing};

/// Opens an example that has the types and the `term` of the trait's own example.
macro_rules! example {
    () => {
        "```
# use wtype_core::{Event, Traverse, WType};
# #[derive(WType, Debug, PartialEq)]
# #[wtype(parts(Name))]
# enum Expr { Num(i64), Var(Name), Call(Name, Vec<Expr>) }
# #[derive(WType, Debug, PartialEq)]
# #[wtype(part_of = Expr)]
# struct Name(char);
# use Expr::{Call, Num, Var};
# let mut term = Call(Name('f'), vec![Num(1), Var(Name('x'))]);"
    };
}

/// Opens an example that has a `sum` of 2⁶⁰ ones in 61 nodes.
macro_rules! shared_example {
    () => {
        "```
# use std::rc::Rc;
# use wtype_core::{Traverse, WType};
#[derive(WType, Clone)]
enum Sum { Num(u64), Add(Rc<Sum>, Rc<Sum>) }

let sum = (0..60).fold(Sum::Num(1), |half, _| {
    let half = Rc::new(half);
    Sum::Add(half.clone(), half)
});"
    };
}

/// The passes of a compiler or a query engine: walks that the caller drives, parts by their type, and rewrites that
/// keep sharing.
///
/// Every [`WType`] has it, and so has every [`Part`] and every `Vec` of parts. `T` is the root type. `At` is
/// inferred. From a part, a method does to each outermost term what it would do to one. Each works at any depth and
/// any width.
///
/// The methods that change a term copy a node behind a shared `Rc` or `Arc` first, so other owners see no change.
/// Only [`transform_shared`](Self::transform_shared) and [`rewrite_shared`](Self::rewrite_shared) visit such a node
/// once: the others visit it once for each path.
///
/// The methods' examples use these types and this term, `f(1, x)`.
///
/// ```
/// use wtype_core::{Event, Traverse, WType};
///
/// #[derive(WType, Debug, PartialEq)]
/// #[wtype(parts(Name))]
/// enum Expr { Num(i64), Var(Name), Call(Name, Vec<Expr>) }
///
/// #[derive(WType, Debug, PartialEq)]
/// #[wtype(part_of = Expr)]
/// struct Name(char);
///
/// use Expr::{Call, Num, Var};
/// let term = Call(Name('f'), vec![Num(1), Var(Name('x'))]);
/// assert_eq!(term.walk().next(), Some(Event::Enter(&term)));
/// ```
#[diagnostic::on_unimplemented(note = "add `#[derive(WType)]` to `{Self}`")]
pub trait Traverse<T: WType = Self, At = AtTerm>: Origin<T, At> {
    /// Enters and leaves each subterm, in the order of recursion. The caller owns the loop, so it can stop, fail or
    /// `await`, and can ask the [`Walk`] where it is or tell it to skip.
    ///
    #[doc = example!()]
    /// let (mut text, mut walk) = (String::new(), term.walk());
    /// while let Some(event) = walk.next() {
    ///     if matches!((event, walk.position()), (Event::Enter(_), Some(1..))) {
    ///         text += ", ";
    ///     }
    ///     match event {
    ///         Event::Enter(Num(n)) => text += &n.to_string(),
    ///         Event::Enter(Var(name)) => text.push(name.0),
    ///         Event::Enter(Call(name, _)) => text.extend([name.0, '(']),
    ///         Event::Leave(Call(..)) => text.push(')'),
    ///         Event::Leave(_) => {}
    ///     }
    /// }
    /// assert_eq!(text, "f(1, x)");
    /// ```
    #[inline(always)]
    fn walk(&self) -> Walk<'_, T> {
        Walk::new(self)
    }

    /// [`walk`](Self::walk) that lends each node, to be changed or replaced.
    ///
    /// A walk that is dropped early, or by a panic, leaves the term whole, with the changes made so far. The term is
    /// borrowed until the walk is dropped.
    ///
    /// # Leaking
    ///
    /// A set, or a map whose keys hold children, cannot lend them, so its items are moved out while the walk is inside it.
    /// If the walk is leaked then, as by [`mem::forget`](core::mem::forget), those collections stay empty and their items
    /// are leaked, as with [`Vec::drain`](alloc::vec::Vec::drain).
    ///
    #[doc = example!()]
    /// let mut walk = term.walk_mut();
    /// while let Some(event) = walk.next() {
    ///     if let Event::Enter(found @ Var(_)) = event {
    ///         *found = Call(Name('g'), vec![Var(Name('x'))]);
    ///         walk.skip_children();
    ///     }
    /// }
    /// drop(walk);
    /// assert_eq!(term.size(), 4);
    /// ```
    #[inline(always)]
    fn walk_mut(&mut self) -> WalkMut<'_, T, Self>
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        WalkMut::new(self)
    }

    /// Calls `f` on each child, from left to right: one level of a recursion that you steer.
    ///
    /// That recursion is yours, so put it behind `stack_safe` if the term may be deep.
    ///
    #[doc = example!()]
    /// fn add_depth(term: &mut Expr, depth: i64) {
    ///     match term {
    ///         Num(n) => *n += depth,
    ///         _ => term.for_each_child_mut(|child| add_depth(child, depth + 1)),
    ///     }
    /// }
    /// add_depth(&mut term, 0);
    /// assert_eq!(term.pr2(0), Some(&Num(2)));
    /// ```
    #[inline]
    fn for_each_child_mut(&mut self, f: impl FnMut(&mut T))
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        edit::edit::<OneLevel, T, AtPart>(self, f);
    }

    /// [`for_each_child_mut`](Self::for_each_child_mut) with a function that can fail.
    ///
    #[doc = example!()]
    /// let checked = term.try_for_each_child_mut(|child| if let Var(name) = child { Err(name.0) } else { Ok(()) });
    /// assert_eq!(checked, Err('x'));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `f`. The term stays whole, with the changes made so far.
    #[inline]
    fn try_for_each_child_mut<E>(&mut self, f: impl FnMut(&mut T) -> Result<(), E>) -> Result<(), E>
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        edit::try_edit::<OneLevel, T, AtPart, E>(self, f)
    }

    /// Each value of type `P`, in preorder, this one included. `P` is the root type, a part or a wrapper.
    ///
    /// Payloads are not searched, so any other `P`, such as another root, finds nothing.
    /// [`visit::for_each`](crate::visit::for_each) finds values of any type, and misses no field.
    ///
    /// A debug build for x86-64 or AArch64 warns at a field that holds `P` as a payload, alone or in std's containers,
    /// unless it is marked `#[wtype(payload)]`. Of a root without parts it warns for any other `P`. The warning comes
    /// as code is generated, so `cargo check` does not show it.
    ///
    #[doc = example!()]
    /// assert_eq!(term.every::<Name>().map(|name| name.0).collect::<String>(), "fx");
    /// assert_eq!(term.every::<Expr>().count(), 3);
    /// ```
    #[inline(always)]
    fn every<P: 'static>(&self) -> impl Iterator<Item = &P>
    where
        Self: 'static,
        T: 'static,
    {
        Every::<P, T>::new(self)
    }

    /// Calls `f` on each value that [`every`](Self::every) finds. It goes on into what `f` leaves there.
    ///
    /// For any other type, use [`visit::for_each_mut`](crate::visit::for_each_mut).
    ///
    #[doc = example!()]
    /// term.every_mut::<Name>(|name| name.0.make_ascii_uppercase());
    /// assert_eq!(term, Call(Name('F'), vec![Num(1), Var(Name('X'))]));
    /// ```
    fn every_mut<P: 'static>(&mut self, f: impl FnMut(&mut P))
    where
        Self: Unshare<T> + 'static,
        T: Unshare,
    {
        every::every_mut::<P, T, At, Self>(self, f);
    }

    /// [`walk`](Self::walk) that also enters and leaves each part and wrapper, and gives every node as `dyn Any`.
    ///
    /// From a `Vec` of parts, the parts are at the top. A [visitor](crate::visit) is typed, and several times as fast.
    ///
    #[doc = example!()]
    /// let (mut walk, mut called) = (term.walk_any(), String::new());
    /// while let Some(event) = walk.next() {
    ///     let Event::Enter(node) = event else { continue };
    ///     let parent = walk.ancestors().next().and_then(|parent| parent.downcast_ref());
    ///     if let (Some(Name(name)), Some(Call(..))) = (node.downcast_ref(), parent) {
    ///         called.push(*name);
    ///     }
    /// }
    /// assert_eq!(called, "f");
    /// ```
    fn walk_any(&self) -> WalkAny<'_, T>
    where
        Self: 'static,
    {
        WalkAny::new(self)
    }

    /// [`walk_any`](Self::walk_any) that lends each node, as [`walk_mut`](Self::walk_mut) does.
    ///
    /// A [visitor](crate::visit) is typed, and several times as fast.
    ///
    #[doc = example!()]
    /// let mut walk = term.walk_any_mut();
    /// while let Some(event) = walk.next() {
    ///     let Event::Enter(node) = event else { continue };
    ///     if let Some(Name(name)) = node.downcast_mut() {
    ///         *name = '_';
    ///     } else if let Some(Num(n)) = node.downcast_mut() {
    ///         *n = 0;
    ///     }
    /// }
    /// drop(walk);
    /// assert_eq!(term, Call(Name('_'), vec![Num(0), Var(Name('_'))]));
    /// ```
    fn walk_any_mut(&mut self) -> WalkAnyMut<'_, T>
    where
        Self: Unshare<T> + 'static,
        T: Unshare,
    {
        WalkAnyMut::new(self)
    }

    /// [`transform`](WType::transform) that steps once on each distinct node, however many paths lead to it.
    ///
    /// What was shared stays shared, a subterm in which nothing changed keeps its pointer, and other owners see no
    /// change. That holds for every `Rc` and `Arc` on the way to a child, around a part or a slice too.
    ///
    /// `step` must say whether it changed its term. On a shared node it is given a copy, which is dropped if neither
    /// that node nor one below it changed.
    ///
    #[doc = shared_example!()]
    /// let doubled = sum.transform_shared(|term| {
    ///     let Sum::Num(n) = term else { return false };
    ///     *n *= 2;
    ///     true
    /// });
    /// let Sum::Add(left, right) = &doubled else { panic!() };
    /// assert!(Rc::ptr_eq(left, right) && matches!(left.postorder().next(), Some(Sum::Num(2))));
    /// ```
    #[must_use = "this returns the changed term"]
    fn transform_shared(self, step: impl FnMut(&mut T) -> bool) -> Self
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        sharing::transform_shared::<T, At, Self>(self, step)
    }

    /// [`rewrite`](WType::rewrite) that keeps sharing, as [`transform_shared`](Self::transform_shared) does. Each of
    /// its passes is linear in the distinct nodes.
    ///
    #[doc = shared_example!()]
    /// let value = sum.rewrite_shared(|term| {
    ///     let Sum::Add(a, b) = term else { return false };
    ///     let (Sum::Num(a), Sum::Num(b)) = (&**a, &**b) else { return false };
    ///     *term = Sum::Num(a + b);
    ///     true
    /// });
    /// assert!(matches!(value, Sum::Num(n) if n == 1 << 60));
    /// ```
    #[must_use = "this returns the changed term"]
    fn rewrite_shared(self, rule: impl FnMut(&mut T) -> bool) -> Self
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        rewrite::rewrite_shared::<T, At, Self>(self, rule)
    }

    /// [`rewrite`](WType::rewrite) with a rule that can fail, and so can give up.
    ///
    #[doc = example!()]
    /// let mut fuel = 100_u32;
    /// let endless = term.try_rewrite(|term| {
    ///     let Num(n) = term else { return Ok(false) };
    ///     fuel = fuel.checked_sub(1).ok_or("out of fuel")?;
    ///     *n = -*n;
    ///     Ok(true)
    /// });
    /// assert_eq!(endless, Err("out of fuel"));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error of `rule`. The term is dropped.
    fn try_rewrite<E>(self, rule: impl FnMut(&mut T) -> Result<bool, E>) -> Result<Self, E>
    where
        Self: Unshare<T>,
        T: Unshare,
    {
        rewrite::try_rewrite::<T, At, Self, E>(self, rule)
    }
}

impl<T: WType> Traverse<T, AtTerm> for T {}

impl<T: WType, P: Part<T>> Traverse<T, AtPart> for P {}
