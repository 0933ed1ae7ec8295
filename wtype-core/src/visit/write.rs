//! The two sides of a pass that changes a tree.

use core::marker::PhantomData;

use super::identity::{Identity, rename, same_key};
use super::outcome::{Alike, Outcome};
use super::read::Visit;
use crate::stack::guard::{grow, is_low, is_low_within};

/// A type that a pass can change. Implement it with [`derive(VisitMut)`](derive@super::VisitMut).
///
/// - A shared `Rc` or `Arc`, or a borrowed `Cow`, is copied as by `make_mut` or `to_mut`. Strings and paths are not: they
///   are replaced whole, by a hook for `String`, `Rc<str>`, `&str` and so on.
/// - Keys are visited too. A map, set or heap is whole and in order afterwards, also after an error or a panic. Of keys
///   that have become equal, the last entry stays. An entry whose own `Ord` or `Hash` panics as it is put back is dropped.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be visited mutably",
    label = "this needs `VisitMut`",
    note = "if the type is yours, put `#[derive(Visit, VisitMut)]` on it",
    note = "otherwise mark the field: `#[visit(skip)]` if it holds nothing to visit, `#[visit(iter)]` if it is a \
            collection, or `#[visit(with = module)]` to visit it by hand",
    note = "if it is an associated type, bound it in its trait: `for<'a> VisitMut<'a>`, or `VisitMut<'a>` if the trait has `'a`"
)]
pub trait VisitMut<'src>: Visit<'src> {
    /// Unless the pass has stopped, calls the hook or walks.
    #[doc(hidden)]
    fn __visit_mut<V: VisitorMut<'src>>(&mut self, visitor: &mut V, outcome: &mut V::Output);

    /// Visits the fields. If `CHECKED`, the caller has just checked the stack.
    #[doc(hidden)]
    fn __walk_mut<V: VisitorMut<'src>, const CHECKED: bool>(
        &mut self,
        visitor: &mut V,
        outcome: &mut V::Output,
    );
}

/// A pass that changes a tree. Implement it with [`#[visitor]`](macro@super::visitor).
///
/// `'src` is the lifetime of what the tree borrows, and so of any borrow that the pass stores in it.
pub trait VisitorMut<'src>: Sized {
    /// What the hooks return.
    type Output: Outcome;

    /// Calls the hook for `node`'s type, or walks `node` if there is none. A pass starts here, at any type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn visit<T: VisitMut<'src> + ?Sized>(&mut self, node: &mut T) -> Self::Output {
        if is_low() {
            return grow(move || self.visit(node));
        }
        gather!(|outcome: Self::Output| if !self.__hook(Offer::new(node), outcome) {
            node.__walk_mut::<Self, true>(self, outcome);
        })
    }

    /// Visits the fields of `node`, in the order written. A hook that does not call this prunes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk<T: VisitMut<'src> + ?Sized>(&mut self, node: &mut T) -> Self::Output {
        if is_low_within() {
            return grow(move || self.walk(node));
        }
        gather!(|outcome: Self::Output| node.__walk_mut::<Self, true>(self, outcome))
    }

    /// Visits each of `nodes`, until the pass stops.
    #[inline]
    fn visit_each<'node, T: VisitMut<'src> + ?Sized + 'node>(
        &mut self,
        nodes: impl IntoIterator<Item = &'node mut T>,
    ) -> Self::Output {
        for node in nodes {
            let outcome = self.visit(node);
            if outcome.stops() {
                return outcome;
            }
        }
        Outcome::proceed()
    }

    /// The fingerprints of the types that have hooks.
    #[doc(hidden)]
    const __HOOKED: &'static [u64];

    /// Calls the hook for `T`, if there is one. False if `node` is still to be walked.
    #[doc(hidden)]
    fn __hook<T: Identity + ?Sized, const TIED: bool>(
        &mut self,
        node: Offer<'_, 'src, T, TIED>,
        outcome: &mut Self::Output,
    ) -> bool;

    /// The same pass, for a field whose lifetimes are all `'static`.
    #[doc(hidden)]
    type __Lasting: VisitorMut<'static, Output = Self::Output>;

    #[doc(hidden)]
    fn __lasting(&mut self) -> &mut Self::__Lasting;
}

/// Unless the pass has stopped, calls the hook for `T`. True if `node` is still to be walked.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn enter_mut<'src, T: VisitMut<'src> + ?Sized, V: VisitorMut<'src>>(
    node: &mut T,
    visitor: &mut V,
    outcome: &mut V::Output,
) -> bool {
    !outcome.stops() && !visitor.__hook(Offer::new(node), outcome)
}

/// What a walk does if it finds the stack low.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk_mut_elsewhere<'src, T: VisitMut<'src> + ?Sized, V: VisitorMut<'src>>(
    node: &mut T,
    visitor: &mut V,
    outcome: &mut V::Output,
) {
    grow(move || gather!(|outcome: V::Output| node.__walk_mut::<V, false>(visitor, outcome))).record(outcome);
}

/// A node that is shown to the hooks of a visitor. If `TIED`, its lifetimes are all `'src`.
pub struct Offer<'node, 'src, T: ?Sized, const TIED: bool> {
    node: &'node mut T,
    invariant: PhantomData<fn(&'src ()) -> &'src ()>,
}

impl<'node, 'src, T: Visit<'src> + ?Sized> Offer<'node, 'src, T, true> {
    #[inline(always)]
    fn new(node: &'node mut T) -> Self {
        Self { node, invariant: PhantomData }
    }
}

impl<'node, 'src, T: Identity + ?Sized, const TIED: bool> Offer<'node, 'src, T, TIED> {
    #[inline(always)]
    pub(super) fn untie<'other>(self) -> Offer<'node, 'other, T, false> {
        Offer { node: self.node, invariant: PhantomData }
    }

    /// The node, if it is a `U`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn cast<U: VisitMut<'src> + ?Sized>(&mut self) -> Option<&mut U> {
        const {
            assert!(
                TIED || !T::BORROWS || T::FINGERPRINT != U::FINGERPRINT,
                "this pass could store a short borrow in a field that is declared `'static`; hook the type that has the \
                 field, or use a `#[visitor]` whose hooks name no lifetime but `'static`, or put `#[visit(skip)]` on the field"
            );
        }
        if (TIED || !T::BORROWS) && same_key::<T, U>() {
            // SAFETY: with the same key, the types differ at most in lifetimes. Either they have none, or all are `'src`.
            Some(unsafe { rename::<&mut T, &mut U>(self.node) })
        } else {
            None
        }
    }
}
