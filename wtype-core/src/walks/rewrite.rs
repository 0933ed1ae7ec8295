//! Rewriting to a normal form.
//!
//! Normalising the whole subterm again after each change is quadratic on a chain, so this makes whole passes
//! until one changes nothing. They go up and down in turn: a change that enables the next one above it, or the
//! next one below it, then runs its whole course in one pass.
//!
//! That leaves the chain whose every level needs a step down and a step up to collapse, which would take two
//! passes a level. So after the first two, each change is followed up within a window below it.

use alloc::boxed::Box;

use super::edit::{BOTTOM_UP, Start, TOP_DOWN, edit};
use crate::kernel::children;
use crate::kernel::dispose::Held;
use crate::kernel::node::{Flow, HolderMut, Unshare, VisitMut};

/// A node shares its allowance among its children and halves it at least, so a window is six levels deep.
const WINDOW: usize = 64;

/// How far a window reaches into a chain of parts.
const WINDOW_PARTS: u8 = 4;

pub(crate) fn rewrite<T: Unshare, At, S: Start<T, At>>(start: S, mut rule: impl FnMut(&mut T) -> bool) -> S {
    let mut held = Held::<T, S>::new(start);
    let start = held.get_mut();
    let mut follow_up = false;
    loop {
        let mut step = |term: &mut T| {
            let changed = exhaust(term, &mut rule);
            while changed && follow_up && window_pass(term, WINDOW, &mut rule) {}
            changed
        };
        if !(pass::<BOTTOM_UP, T, At>(start, &mut step) && pass::<TOP_DOWN, T, At>(start, &mut step)) {
            return held.into_inner();
        }
        follow_up = true;
    }
}

fn pass<const ORDER: bool, T: Unshare, At>(
    start: &mut impl Start<T, At>,
    step: &mut impl FnMut(&mut T) -> bool,
) -> bool {
    let mut changed = false;
    edit::<ORDER, T, At>(start, |term| changed |= step(term));
    changed
}

fn exhaust<T>(term: &mut T, rule: &mut impl FnMut(&mut T) -> bool) -> bool {
    let changed = rule(term);
    while changed && rule(term) {}
    changed
}

/// One pass from the bottom up, over as much of the top of `term` as the allowance covers.
fn window_pass<T: Unshare>(term: &mut T, allowance: usize, rule: &mut impl FnMut(&mut T) -> bool) -> bool {
    let mut changed = false;
    if allowance > 1 && children::nth(&*term, allowance).is_none() {
        let allowance = allowance / children::count(&*term).max(2);
        let mut window = Window { rule, allowance, parts: 0, changed: &mut changed };
        let _always_continues = term.each_mut(&mut window);
    }
    exhaust(term, rule) || changed
}

struct Window<'w, F> {
    rule: &'w mut F,
    allowance: usize,
    parts: u8,
    changed: &'w mut bool,
}

impl<'a, T: Unshare + 'a, F: FnMut(&mut T) -> bool> VisitMut<'a, T> for Window<'_, F> {
    fn child(&mut self, child: &'a mut T) -> Flow {
        *self.changed |= window_pass(child, self.allowance, self.rule);
        Flow::Continue(())
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        if self.parts < WINDOW_PARTS {
            self.parts += 1;
            part.lend(self)?;
            self.parts -= 1;
        }
        Flow::Continue(())
    }

    fn opened(&mut self, mut holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.part(&mut *holder)
    }
}
