//! Changing a term in place, on the way down or on the way up.

mod on_heap;
pub(crate) mod step;

use alloc::boxed::Box;
use core::marker::PhantomData;

use self::step::{BottomUp, OnTerms, Order, Step};
use super::origin::{self, Origin};
use crate::drop::dispose::Held;
use crate::drop::release::discard_term;
use crate::node::kernel::{Flow, Unshare};
use crate::node::lend::{HolderMut, Interest, VisitMut};
use crate::node::within::Outside;
use crate::stack::budget::Budget;

#[inline]
pub(crate) fn transform<T: Unshare, At, S: Origin<T, At> + Unshare<T>>(
    start: S,
    step: impl FnMut(&mut T),
) -> S {
    let mut held = Held::<T, S>::new(start);
    edit::<BottomUp, T, At>(held.get_mut(), step);
    held.into_inner()
}

pub(crate) fn try_transform<T: Unshare, At, S: Origin<T, At> + Unshare<T>, E>(
    start: S,
    step: impl FnMut(&mut T) -> Result<(), E>,
) -> Result<S, E> {
    let mut held = Held::<T, S>::new(start);
    try_edit::<BottomUp, T, At, E>(held.get_mut(), step)?;
    Ok(held.into_inner())
}

#[inline]
pub(crate) fn edit<O: Order, T: Unshare, At>(
    start: &mut (impl Origin<T, At> + Unshare<T>),
    mut step: impl FnMut(&mut T),
) {
    let step = move |term: &mut T| {
        step(term);
        Flow::Continue(())
    };
    let _always_continues = run::<O, T, At, _>(start, OnTerms(step));
}

#[inline]
pub(crate) fn try_edit<O: Order, T: Unshare, At, E>(
    start: &mut (impl Origin<T, At> + Unshare<T>),
    mut step: impl FnMut(&mut T) -> Result<(), E>,
) -> Result<(), E> {
    let mut outcome = Ok(());
    let step = |term: &mut T| match step(term) {
        Ok(()) => Flow::Continue(()),
        Err(error) => {
            outcome = Err(error);
            Flow::Break(())
        }
    };
    let _breaks_on_error = run::<O, T, At, _>(start, OnTerms(step));
    outcome
}

#[inline(always)]
pub(super) fn run<O: Order, T: Unshare, At, S: Step<T>>(
    start: &mut (impl Origin<T, At> + Unshare<T>),
    step: S,
) -> Flow {
    origin::lend(start, &mut Editor::<O, S> { step, budget: Budget::start(), order: PhantomData })
}

struct Editor<O: Order, S> {
    step: S,
    budget: Budget,
    order: PhantomData<O>,
}

impl<O: Order, S> Editor<O, S> {
    // With the recursion in `child`, a last child that the step leaves alone becomes a loop.
    #[inline(always)]
    fn branch<T: Unshare>(&mut self, term: &mut T) -> Flow
    where
        S: Step<T>,
    {
        if self.budget.is_spent() {
            return on_heap::run::<O, T, S>(move |stack| stack.child(term), &mut self.step);
        }
        if O::IS_TOP_DOWN {
            self.step.term(term)?;
            term.each_mut(self)
        } else {
            term.each_mut(self)?;
            self.step.term(term)
        }
    }

    #[inline(always)]
    fn holder<T: Unshare>(&mut self, holder: &mut dyn HolderMut<T>) -> Flow
    where
        S: Step<T>,
    {
        if self.step.open(holder) {
            holder.lend(self)?;
            self.step.close(holder);
        }
        Flow::Continue(())
    }
}

impl<'a, O: Order, T: Unshare + 'a, S: Step<T>> VisitMut<'a, T> for Editor<O, S> {
    #[inline]
    fn child(&mut self, term: &'a mut T) -> Flow {
        // On the way down, the step may give a leaf children.
        if !O::IS_TOP_DOWN && (!O::IS_BOTTOM_UP || term.is_leaf()) {
            self.step.term(term)
        } else {
            self.branch(term)
        }
    }

    #[inline]
    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        if self.budget.is_spent() {
            return on_heap::run::<O, T, S>(move |stack| stack.part(part), &mut self.step);
        }
        self.holder(part)
    }

    fn opened(&mut self, mut holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.part(&mut *holder)
    }

    #[inline(always)]
    fn interest(&self) -> Interest {
        S::INTEREST
    }

    #[inline(always)]
    fn outside(&self) -> Outside<'a, T> {
        Outside::of_root(discard_term)
    }

    /// Behind a pointer is a term or a linked part, and those check the budget.
    #[inline(always)]
    fn pointer(&mut self, holder: &mut dyn HolderMut<T>) -> Flow {
        self.holder(holder)
    }
}
