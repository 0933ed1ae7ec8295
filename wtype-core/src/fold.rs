//! Folds over a borrowed term.

use alloc::vec::{Drain, Vec};
use core::marker::PhantomData;

use crate::budget::Budget;
use crate::kernel::view_with;
use crate::machine::{self, Below, Steps, next_result};
use crate::{WType, children};

#[inline]
pub(crate) fn try_fold<'a, T: WType, R, E>(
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

fn fold_natively<'a, T: WType, R, E>(
    term: &'a T,
    folder: &mut Folder<impl FnMut(T::View<'a, R>) -> Result<R, E>>,
) -> Result<R, E> {
    if folder.budget.is_spent() {
        let step = &mut folder.step;
        return on_heap(term, move |term, mut results| step(view_with(term, |_| next_result(&mut results))));
    }
    let view = term.view(&mut |child| {
        if child.is_leaf() { (folder.step)(leaf_view(child)) } else { fold_natively(child, folder) }
    })?;
    (folder.step)(view)
}

#[inline(always)]
pub(crate) fn leaf_view<T: WType, R>(leaf: &T) -> T::View<'_, R> {
    view_with(leaf, |_| unreachable!("a leaf has no child"))
}

/// Folds on the machine, giving `step` each node and the results of its children.
#[cold]
#[inline(never)]
pub(crate) fn on_heap<'a, T: WType, R, E>(
    term: &'a T,
    step: impl FnMut(&'a T, Drain<'_, R>) -> Result<R, E>,
) -> Result<R, E> {
    machine::run(&mut Borrowed(step, PhantomData), term)
}

struct Borrowed<'a, T, R, F>(F, PhantomData<fn(&'a T) -> R>);

impl<'a, T: WType, R, E, F: FnMut(&'a T, Drain<'_, R>) -> Result<R, E>> Steps for Borrowed<'a, T, R, F> {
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

#[inline]
pub(crate) fn size<T: WType>(term: &T) -> usize {
    size_natively(term, Budget::start())
}

fn size_natively<T: WType>(term: &T, budget: Budget) -> usize {
    if budget.is_spent() {
        return size_on_heap(term);
    }
    let mut size = 1;
    children::for_each(term, |child, _| {
        size += if child.is_leaf() { 1 } else { size_natively(child, budget) }
    });
    size
}

/// Counting needs no order, and so no machine.
#[cold]
#[inline(never)]
fn size_on_heap<T: WType>(term: &T) -> usize {
    let mut pending = Vec::new();
    let mut next = Some(term);
    let mut size = 0;
    while let Some(term) = next {
        size += 1;
        children::for_each(term, |child, _| if child.is_leaf() { size += 1 } else { pending.push(child) });
        next = pending.pop();
    }
    size
}
