//! Folds over a borrowed term.

use alloc::vec::Drain;
use core::marker::PhantomData;

use super::machine::{self, Below, Steps, next_result};
use crate::node::kernel::{Kernel, leaf_view, view_with};
use crate::node::{chains, children};
use crate::stack::budget::Budget;

#[inline]
pub(crate) fn try_fold<'a, T: Kernel<T>, R, E>(
    term: &'a T,
    step: impl FnMut(T::View<'a, R>) -> Result<R, E>,
) -> Result<R, E> {
    fold_natively(term, &mut Folder { step, budget: Budget::start() })
}

/// One pointer to this is one register less to save at each level.
struct Folder<F> {
    step: F,
    budget: Budget,
}

fn fold_natively<'a, T: Kernel<T>, R, E>(
    term: &'a T,
    folder: &mut Folder<impl FnMut(T::View<'a, R>) -> Result<R, E>>,
) -> Result<R, E> {
    if folder.budget.is_spent() || chains::is_long(term) {
        let step = &mut folder.step;
        return on_heap(term, move |term, results| on_view(term, results, &mut *step));
    }
    let view = term.view(&mut |child| {
        if child.is_leaf() { (folder.step)(leaf_view(child)) } else { fold_natively(child, folder) }
    })?;
    (folder.step)(view)
}

/// Gives `step` the view of a node, with these results for its children.
#[inline(always)]
pub(super) fn on_view<'a, T: Kernel<T>, R, Stepped>(
    term: &'a T,
    mut results: Drain<'_, R>,
    step: impl FnOnce(T::View<'a, R>) -> Stepped,
) -> Stepped {
    chains::with_room_for(chains::length(term), || step(view_with(term, |_| next_result(&mut results))))
}

/// Folds on the machine, giving `step` each node and the results of its children.
#[cold]
#[inline(never)]
pub(crate) fn on_heap<'a, T: Kernel<T>, R, E>(
    term: &'a T,
    step: impl FnMut(&'a T, Drain<'_, R>) -> Result<R, E>,
) -> Result<R, E> {
    machine::run(&mut Borrowed(step, PhantomData), term)
}

struct Borrowed<'a, T, R, F>(F, PhantomData<fn(&'a T) -> R>);

impl<'a, T: Kernel<T>, R, E, F: FnMut(&'a T, Drain<'_, R>) -> Result<R, E>> Steps for Borrowed<'a, T, R, F> {
    type Item = &'a T;
    type Output = R;
    type Error = E;

    #[inline(always)]
    fn enter(&mut self, term: &'a T, below: &mut Below<'_, &'a T>) -> Result<&'a T, E> {
        children::for_each(term, |child, _| below.push(child));
        Ok(term)
    }

    #[inline(always)]
    fn exit(&mut self, term: &'a T, results: Drain<'_, R>) -> Result<R, E> {
        self.0(term, results)
    }
}
