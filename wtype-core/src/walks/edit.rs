//! Changing a term in place, on the way down or on the way up.

mod on_heap;

use alloc::boxed::Box;

use crate::depth::budget::Budget;
use crate::kernel::dispose::Held;
use crate::kernel::node::{Flow, HolderMut, Unshare, VisitMut};
use crate::kernel::release::Release;

/// Whether a step runs on a node before its children do, or after.
pub(crate) const TOP_DOWN: bool = true;
pub(crate) const BOTTOM_UP: bool = false;

/// Where an edit begins. `At` tells a term from a part, since one type could be both.
pub(crate) trait Start<T, At>: Release<T> + Sized {
    fn begin<'a>(&'a mut self, visit: &mut impl VisitMut<'a, T>) -> Flow
    where
        T: 'a;
}

/// The start is a term, which is edited too.
pub(crate) enum AtTerm {}

impl<T: Release<T>> Start<T, AtTerm> for T {
    #[inline]
    fn begin<'a>(&'a mut self, visit: &mut impl VisitMut<'a, T>) -> Flow {
        visit.child(self)
    }
}

/// The start is a part, which only holds terms.
pub(crate) enum AtPart {}

impl<T, P: Unshare<T>> Start<T, AtPart> for P {
    #[inline]
    fn begin<'a>(&'a mut self, visit: &mut impl VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        self.each_mut(visit)
    }
}

#[inline]
pub(crate) fn transform<T: Unshare, At, S: Start<T, At>>(start: S, step: impl FnMut(&mut T)) -> S {
    let mut held = Held::<T, S>::new(start);
    edit::<BOTTOM_UP, T, At>(held.get_mut(), step);
    held.into_inner()
}

pub(crate) fn try_transform<T: Unshare, At, S: Start<T, At>, E>(
    start: S,
    step: impl FnMut(&mut T) -> Result<(), E>,
) -> Result<S, E> {
    let mut held = Held::<T, S>::new(start);
    try_edit::<BOTTOM_UP, T, At, E>(held.get_mut(), step)?;
    Ok(held.into_inner())
}

#[inline]
pub(crate) fn edit<const ORDER: bool, T: Unshare, At>(
    start: &mut impl Start<T, At>,
    mut step: impl FnMut(&mut T),
) {
    let step = move |term: &mut T| {
        step(term);
        Flow::Continue(())
    };
    let _always_continues = start.begin(&mut Editor::<ORDER, _> { step, budget: Budget::start() });
}

#[inline]
pub(crate) fn try_edit<const ORDER: bool, T: Unshare, At, E>(
    start: &mut impl Start<T, At>,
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
    let _breaks_on_error = start.begin(&mut Editor::<ORDER, _> { step, budget: Budget::start() });
    outcome
}

struct Editor<const ORDER: bool, F> {
    step: F,
    budget: Budget,
}

impl<const ORDER: bool, F> Editor<ORDER, F> {
    fn branch<T: Unshare>(&mut self, term: &mut T) -> Flow
    where
        F: FnMut(&mut T) -> Flow,
    {
        if self.budget.is_spent() {
            return on_heap::run::<ORDER, T>(move |stack| stack.child(term), &mut self.step);
        }
        if ORDER == TOP_DOWN {
            (self.step)(term)?;
            term.each_mut(self)
        } else {
            term.each_mut(self)?;
            (self.step)(term)
        }
    }
}

impl<'a, const ORDER: bool, T: Unshare + 'a, F: FnMut(&mut T) -> Flow> VisitMut<'a, T> for Editor<ORDER, F> {
    #[inline]
    fn child(&mut self, term: &'a mut T) -> Flow {
        // On the way down, the step may give a leaf children.
        if ORDER == BOTTOM_UP && term.is_leaf() { (self.step)(term) } else { self.branch(term) }
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        if self.budget.is_spent() {
            return on_heap::run::<ORDER, T>(move |stack| stack.part(part), &mut self.step);
        }
        part.lend(self)
    }

    fn opened(&mut self, mut holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.part(&mut *holder)
    }
}
