//! Changing a term in place, on the way down or on the way up.

mod on_heap;
pub(crate) mod rewrite;

use alloc::boxed::Box;

use crate::Unshare;
use crate::budget::Budget;
use crate::kernel::{Flow, HolderMut, VisitMut};

/// Whether a step runs on a node before its children do, or after.
pub(crate) const TOP_DOWN: bool = true;
pub(crate) const BOTTOM_UP: bool = false;

/// Where an edit begins: at a term, which is edited too, or at a part, which only holds terms.
pub(crate) trait Start<T> {
    fn begin<'a>(&'a mut self, visit: &mut impl VisitMut<'a, T>) -> Flow
    where
        T: 'a;
}

pub(crate) struct AtTerm<'t, T>(pub(crate) &'t mut T);

impl<T> Start<T> for AtTerm<'_, T> {
    #[inline]
    fn begin<'a>(&'a mut self, visit: &mut impl VisitMut<'a, T>) -> Flow {
        visit.child(self.0)
    }
}

pub(crate) struct AtPart<'p, P>(pub(crate) &'p mut P);

impl<T, P: Unshare<T>> Start<T> for AtPart<'_, P> {
    #[inline]
    fn begin<'a>(&'a mut self, visit: &mut impl VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        self.0.each_mut(visit)
    }
}

#[inline]
pub(crate) fn edit<const ORDER: bool, T: Unshare>(start: &mut impl Start<T>, mut step: impl FnMut(&mut T)) {
    let step = move |term: &mut T| {
        step(term);
        Flow::Continue(())
    };
    let _always_continues = start.begin(&mut Editor::<ORDER, _> { step, budget: Budget::start() });
}

#[inline]
pub(crate) fn try_edit<const ORDER: bool, T: Unshare, E>(
    start: &mut impl Start<T>,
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
