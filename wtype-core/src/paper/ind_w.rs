//! The eliminator of Definition 1.

use core::convert::Infallible;
use core::fmt::{self, Debug, Formatter};
use core::ops::Deref;

use crate::folds::fold;
use crate::node::kernel::{Kernel, leaf_view, view_with};
use crate::node::{chains, children};
use crate::stack::budget::Budget;
use crate::support::few::{Children, Few, NARROW};

/// The results of a term's children, from left to right, in a step of [`ind_w`](crate::WType::ind_w).
///
/// It dereferences to a slice, and iterates by value.
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType)]
/// struct Rose(char, Vec<Rose>);
///
/// let rose = Rose('a', vec![Rose('b', vec![]), Rose('c', vec![])]);
/// let text = rose.ind_w::<String>(|RoseView(label, _), _, results| {
///     let count = results.len();
///     format!("{label}{count}{}", results.into_iter().collect::<String>())
/// });
/// assert_eq!(text, "a2b0c0");
/// ```
#[derive(Clone)]
pub struct Results<R>(Few<R>);

impl<R> Deref for Results<R> {
    type Target = [R];

    #[inline(always)]
    fn deref(&self) -> &[R] {
        &self.0
    }
}

impl<R> IntoIterator for Results<R> {
    type Item = R;
    type IntoIter = Children<R>;

    #[inline(always)]
    fn into_iter(self) -> Children<R> {
        self.0.into_iter()
    }
}

impl<'r, R> IntoIterator for &'r Results<R> {
    type Item = &'r R;
    type IntoIter = core::slice::Iter<'r, R>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<R: Debug> Debug for Results<R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

#[inline]
pub(crate) fn ind_w<'a, T: Kernel<T>, R>(
    term: &'a T,
    step: impl FnMut(T::View<'a, ()>, &[&'a T], Results<R>) -> R,
) -> R {
    natively(term, &mut { step }, Budget::start())
}

fn natively<'a, T: Kernel<T>, R>(
    term: &'a T,
    step: &mut impl FnMut(T::View<'a, ()>, &[&'a T], Results<R>) -> R,
    budget: Budget,
) -> R {
    if budget.is_spent() || chains::is_long(term) {
        return on_heap(term, step);
    }
    let mut room = [term; NARROW];
    // A call of `step` for each small arity lets the compiler keep the lists in registers.
    match narrow_children(term, &mut room) {
        // With an arm of its own, a type that has at most two children never stores `room`.
        Some([]) => with_any_arity(term, &[], step, budget),
        Some(&[only]) => {
            let results = Few::One([on_child(only, step, budget)]);
            step(view_with(term, |_| ()), &[only], Results(results))
        }
        Some(&[first, second]) => {
            let results = Few::Two([on_child(first, step, budget), on_child(second, step, budget)]);
            step(view_with(term, |_| ()), &[first, second], Results(results))
        }
        Some(children) => with_any_arity(term, children, step, budget),
        None => with_any_arity(term, &children::vector(term), step, budget),
    }
}

/// The children, if they fit in `room`.
#[inline(always)]
fn narrow_children<'a, 'r, T: Kernel<T>>(term: &'a T, room: &'r mut [&'a T; NARROW]) -> Option<&'r [&'a T]> {
    children::fill(term, room, |child| child).map(|arity| &room[..arity])
}

#[inline(never)]
fn with_any_arity<'a, T: Kernel<T>, R>(
    term: &'a T,
    children: &[&'a T],
    step: &mut impl FnMut(T::View<'a, ()>, &[&'a T], Results<R>) -> R,
    budget: Budget,
) -> R {
    let results = Few::new(children.iter().map(|child| on_child(*child, step, budget)));
    step(view_with(term, |_| ()), children, Results(results))
}

#[cold]
#[inline(never)]
fn on_heap<'a, T: Kernel<T>, R>(
    term: &'a T,
    step: &mut impl FnMut(T::View<'a, ()>, &[&'a T], Results<R>) -> R,
) -> R {
    let Ok(result) = fold::on_heap(term, move |term, results| {
        Ok::<R, Infallible>(chains::with_room_for(chains::length(term), || {
            let (shape, results) = (view_with(term, |_| ()), Results(Few::new(results)));
            match narrow_children(term, &mut [term; NARROW]) {
                Some(children) => step(shape, children, results),
                None => step(shape, &children::vector(term), results),
            }
        }))
    });
    result
}

#[inline(always)]
fn on_child<'a, T: Kernel<T>, R>(
    child: &'a T,
    step: &mut impl FnMut(T::View<'a, ()>, &[&'a T], Results<R>) -> R,
    budget: Budget,
) -> R {
    if child.is_leaf() {
        step(leaf_view(child), &[], Results(Few::Zero))
    } else {
        natively(child, step, budget)
    }
}
