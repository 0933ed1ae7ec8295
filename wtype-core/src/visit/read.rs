//! The two sides of a pass that reads: the type that is visited, and the visitor.
//!
//! rustc gives up where one generic function occurs 128 times on a path of instantiations. So each type has a `__visit`
//! of its own, and no function that all types share stands between a type and its fields.

use super::identity::{Identity, rename, same_key};
use super::outcome::{Alike, Outcome};
use crate::stack::guard::{grow, is_low, is_low_within};

/// A type that a pass can read. Implement it with [`derive(Visit)`](derive@super::Visit).
///
/// `'src` is the lifetime of whatever the value borrows, as in `Expr<'src>`. A type that borrows nothing has this trait
/// for every `'src`.
///
/// An owner is visited before what it holds: a `Vec<T>`, then its `[T]`, then each `T`; a `String`, then its `str`. A map
/// gives each key before its value, in the order of its iterator. A node that is shared is visited once for each path.
///
/// # Safety
///
/// This cannot be implemented by hand. Hooks are chosen by a comparison of types that leaves lifetimes out, and that is
/// sound because the derive makes each of them `'src`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be visited",
    label = "this needs `Visit`",
    note = "if the type is yours, put `#[derive(Visit)]` on it",
    note = "otherwise mark the field: `#[visit(skip)]` if it holds nothing to visit, `#[visit(iter)]` if it is a \
            collection, or `#[visit(with = module)]` to visit it by hand",
    note = "if it is an associated type, bound it in its trait: `for<'a> Visit<'a>`, or `Visit<'a>` if the trait has `'a`"
)]
pub unsafe trait Visit<'src>: Identity {
    /// Unless the pass has stopped, calls the hook or walks.
    #[doc(hidden)]
    fn __visit<'ast, V: Visitor<'ast, 'src>>(&'ast self, visitor: &mut V, outcome: &mut V::Output)
    where
        'src: 'ast;

    /// Visits the fields. If `CHECKED`, the caller has just checked the stack.
    #[doc(hidden)]
    fn __walk<'ast, V: Visitor<'ast, 'src>, const CHECKED: bool>(
        &'ast self,
        visitor: &mut V,
        outcome: &mut V::Output,
    ) where
        'src: 'ast;
}

/// A pass that reads. Implement it with [`#[visitor]`](macro@super::visitor).
///
/// The tree is borrowed for `'ast`, so the pass can keep references into it. `'src` is as in [`Visit`](trait@Visit).
pub trait Visitor<'ast, 'src>: Sized {
    /// What the hooks return.
    type Output: Outcome;

    /// Calls the hook for `node`'s type, or walks `node` if there is none. A pass starts here, at any type.
    fn visit<T: Visit<'src> + ?Sized>(&mut self, node: &'ast T) -> Self::Output;

    /// Visits the fields of `node`, in the order written. A hook that does not call this prunes.
    fn walk<T: Visit<'src> + ?Sized>(&mut self, node: &'ast T) -> Self::Output;

    /// Visits each of `nodes`, until the pass stops.
    #[inline]
    fn visit_each<T: Visit<'src> + ?Sized + 'ast>(
        &mut self,
        nodes: impl IntoIterator<Item = &'ast T>,
    ) -> Self::Output {
        for node in nodes {
            let outcome = self.visit(node);
            if outcome.stops() {
                return outcome;
            }
        }
        Outcome::proceed()
    }

    /// Calls the hook for `T`, if there is one. False if `node` is still to be walked.
    #[doc(hidden)]
    fn __hook<T: Visit<'src> + ?Sized>(&mut self, node: &'ast T, outcome: &mut Self::Output) -> bool;
}

/// Unless the pass has stopped, calls the hook for `T`. True if `node` is still to be walked.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn enter<'ast, 'src, T: Visit<'src> + ?Sized, V: Visitor<'ast, 'src>>(
    node: &'ast T,
    visitor: &mut V,
    outcome: &mut V::Output,
) -> bool {
    !outcome.stops() && !visitor.__hook(node, outcome)
}

/// The body of [`Visitor::visit`] if `HOOK`, and else of [`Visitor::walk`]. Only their impls know that `'src: 'ast`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn start<'ast, 'src: 'ast, const HOOK: bool, T: Visit<'src> + ?Sized, V: Visitor<'ast, 'src>>(
    visitor: &mut V,
    node: &'ast T,
) -> V::Output {
    let is_low = if HOOK { is_low() } else { is_low_within() };
    if is_low {
        return grow(move || if HOOK { visitor.visit(node) } else { visitor.walk(node) });
    }
    gather!(|outcome: V::Output| if !(HOOK && visitor.__hook(node, outcome)) {
        node.__walk::<V, true>(visitor, outcome);
    })
}

/// What a walk does if it finds the stack low.
///
/// The closure leaves `outcome` out. So it fits in two registers, and a pass that cannot stop loses that argument.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn walk_elsewhere<'ast, 'src: 'ast, T: Visit<'src> + ?Sized, V: Visitor<'ast, 'src>>(
    node: &'ast T,
    visitor: &mut V,
    outcome: &mut V::Output,
) {
    grow(move || gather!(|outcome: V::Output| node.__walk::<V, false>(visitor, outcome))).record(outcome);
}

/// `node`, if it is a `U`.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn cast<'ast, 'src, T: Visit<'src> + ?Sized, U: Visit<'src> + ?Sized>(node: &'ast T) -> Option<&'ast U> {
    // SAFETY: with the same key, the types differ at most in lifetimes, and in both types all of those are `'src`.
    if same_key::<T, U>() { Some(unsafe { rename::<&'ast T, &'ast U>(node) }) } else { None }
}
