//! Fields that are reached through another crate's code: `#[visit(iter)]` and `#[visit(with = …)]`.
//!
//! That code may hide a pointer, so the stack is checked before it. Nothing is assumed of what it yields.

use super::outcome::{Alike, Outcome};
use super::reach::forbid_reach;
use super::read::{Visit, Visitor};
use super::write::{VisitMut, VisitorMut};
use crate::stack::stack_safe::stack_safe;

/// What the iterator of `&field` may yield.
pub trait Item<'ast, 'src> {
    /// Visits what the item refers to.
    fn visit_item<V: Visitor<'ast, 'src>>(self, visitor: &mut V, outcome: &mut V::Output);
}

impl<'ast, 'src: 'ast, T: Visit<'src> + ?Sized> Item<'ast, 'src> for &'ast T {
    #[inline]
    fn visit_item<V: Visitor<'ast, 'src>>(self, visitor: &mut V, outcome: &mut V::Output) {
        T::__visit(self, visitor, outcome);
    }
}

impl<'ast, 'src, K: Item<'ast, 'src>, T: Item<'ast, 'src>> Item<'ast, 'src> for (K, T) {
    #[inline]
    fn visit_item<V: Visitor<'ast, 'src>>(self, visitor: &mut V, outcome: &mut V::Output) {
        self.0.visit_item(visitor, outcome);
        self.1.visit_item(visitor, outcome);
    }
}

/// What the iterator of `&mut field` may yield.
pub trait ItemMut<'src> {
    /// Visits what the item refers to.
    fn visit_item<V: VisitorMut<'src>>(self, visitor: &mut V, outcome: &mut V::Output);
}

impl<'src, T: VisitMut<'src> + ?Sized> ItemMut<'src> for &mut T {
    #[inline]
    fn visit_item<V: VisitorMut<'src>>(self, visitor: &mut V, outcome: &mut V::Output) {
        T::__visit_mut(self, visitor, outcome);
    }
}

impl<'src, K: VisitMut<'src> + ?Sized, T: ItemMut<'src>> ItemMut<'src> for (&mut K, T) {
    #[inline]
    fn visit_item<V: VisitorMut<'src>>(self, visitor: &mut V, outcome: &mut V::Output) {
        ItemMut::visit_item(self.0, visitor, outcome);
        self.1.visit_item(visitor, outcome);
    }
}

impl<'src, 'key, K: Visit<'key> + ?Sized, T: ItemMut<'src>> ItemMut<'src> for (&K, T) {
    #[inline]
    fn visit_item<V: VisitorMut<'src>>(self, visitor: &mut V, outcome: &mut V::Output) {
        forbid_reach::<V, K>(self.0);
        self.1.visit_item(visitor, outcome);
    }
}

/// `&field`, for a field that has `#[visit(iter)]`.
#[diagnostic::on_unimplemented(
    message = "`#[visit(iter)]` cannot visit `{Self}`",
    label = "this must be `IntoIterator`, and yield `&T` or `(&K, &T)` of types that have `Visit`",
    note = "use `#[visit(with = module)]` to visit the field by hand, or `#[visit(skip)]`"
)]
pub trait Items<'ast, 'src> {
    /// Visits each item.
    fn visit_items<V: Visitor<'ast, 'src>>(self, visitor: &mut V, outcome: &mut V::Output);
}

#[diagnostic::do_not_recommend]
impl<'ast, 'src, C: IntoIterator<Item: Item<'ast, 'src>>> Items<'ast, 'src> for C {
    #[inline]
    fn visit_items<V: Visitor<'ast, 'src>>(self, visitor: &mut V, outcome: &mut V::Output) {
        if !outcome.stops() {
            stack_safe(|| until_stopped!(outcome, for item in self => item.visit_item(visitor, outcome)));
        }
    }
}

/// `&mut field`, for a field that has `#[visit(iter)]`.
#[diagnostic::on_unimplemented(
    message = "`#[visit(iter)]` cannot visit `{Self}`",
    label = "this must be `IntoIterator`, and yield `&mut T` or `(&K, &mut T)` of types that have `VisitMut`",
    note = "use `#[visit(with = module)]` to visit the field by hand, or `#[visit(skip)]`"
)]
pub trait ItemsMut<'src> {
    /// Visits each item.
    fn visit_items<V: VisitorMut<'src>>(self, visitor: &mut V, outcome: &mut V::Output);
}

#[diagnostic::do_not_recommend]
impl<'src, C: IntoIterator<Item: ItemMut<'src>>> ItemsMut<'src> for C {
    #[inline]
    fn visit_items<V: VisitorMut<'src>>(self, visitor: &mut V, outcome: &mut V::Output) {
        if !outcome.stops() {
            stack_safe(|| until_stopped!(outcome, for item in self => item.visit_item(visitor, outcome)));
        }
    }
}

/// Calls the function of a field that has `#[visit(with = …)]`.
#[inline]
pub fn with<R: Alike<O>, O: Outcome>(outcome: &mut O, visit: impl FnOnce() -> R) {
    if !outcome.stops() {
        stack_safe(visit).record(outcome);
    }
}
