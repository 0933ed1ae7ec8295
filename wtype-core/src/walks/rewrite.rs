//! Rewriting to a normal form.
//!
//! Normalising the whole subterm again after each change is quadratic on a chain, so this makes whole passes
//! until one changes nothing. They go up and down in turn: a change that enables the next one above it, or the
//! next one below it, then runs its whole course in one pass.
//!
//! That leaves the chain whose every level needs a step down and a step up to collapse, which would take two
//! passes a level. So after the first two, each change is followed up within a window below it. Where sharing is
//! kept the window stops at a shared pointer, and so covers what the rule has just built.

use alloc::boxed::Box;
use core::convert::Infallible;

use super::edit::step::{BottomUp, Order, TopDown};
use super::edit::try_edit;
use super::origin::Origin;
use super::sharing;
use crate::drop::dispose::Held;
use crate::node::children;
use crate::node::kernel::{Flow, Unshare};
use crate::node::lend::{HolderMut, Interest, Role, VisitMut};

/// A node shares its allowance among its children and halves it at least, so a window is six levels deep.
const WINDOW: usize = 64;

/// How far a window reaches into a chain of parts.
const WINDOW_PARTS: u8 = 4;

pub(crate) fn rewrite<T: Unshare, At, S: Origin<T, At> + Unshare<T>>(
    start: S,
    mut rule: impl FnMut(&mut T) -> bool,
) -> S {
    let Ok(normal) = try_rewrite::<T, At, S, Infallible>(start, move |term| Ok(rule(term)));
    normal
}

pub(crate) fn try_rewrite<T: Unshare, At, S: Origin<T, At> + Unshare<T>, E>(
    start: S,
    rule: impl FnMut(&mut T) -> Result<bool, E>,
) -> Result<S, E> {
    let mut held = Held::<T, S>::new(start);
    let mut rule = Rule { rule, interest: Interest::Children, follows_up: false };
    while pass::<BottomUp, T, At, E>(held.get_mut(), &mut rule)?
        && pass::<TopDown, T, At, E>(held.get_mut(), &mut rule)?
    {
        rule.follows_up = true;
    }
    Ok(held.into_inner())
}

pub(crate) fn rewrite_shared<T: Unshare, At, S: Origin<T, At> + Unshare<T>>(
    start: S,
    mut rule: impl FnMut(&mut T) -> bool,
) -> S {
    let mut held = Held::<T, S>::new(start);
    let rule = move |term: &mut T| Ok::<_, Infallible>(rule(term));
    let mut rule = Rule { rule, interest: Interest::Pointers, follows_up: false };
    loop {
        let mut step = |term: &mut T| rule.apply(term) == Ok(true);
        if !(sharing::pass::<BottomUp, T, At>(held.get_mut(), &mut step)
            && sharing::pass::<TopDown, T, At>(held.get_mut(), &mut step))
        {
            return held.into_inner();
        }
        rule.follows_up = true;
    }
}

fn pass<O: Order, T: Unshare, At, E>(
    start: &mut (impl Origin<T, At> + Unshare<T>),
    rule: &mut Rule<impl FnMut(&mut T) -> Result<bool, E>>,
) -> Result<bool, E> {
    let mut changed = false;
    try_edit::<O, T, At, E>(start, |term| {
        if rule.apply(term)? {
            changed = true;
        }
        Ok(())
    })?;
    Ok(changed)
}

/// Each of its methods says whether it changed anything.
struct Rule<F> {
    rule: F,
    interest: Interest,
    follows_up: bool,
}

impl<F> Rule<F> {
    #[inline(always)]
    fn apply<T: Unshare, E>(&mut self, term: &mut T) -> Result<bool, E>
    where
        F: FnMut(&mut T) -> Result<bool, E>,
    {
        let changed = self.exhaust(term)?;
        while changed && self.follows_up && self.window_pass(term, WINDOW)? {}
        Ok(changed)
    }

    #[inline(always)]
    fn exhaust<T, E>(&mut self, term: &mut T) -> Result<bool, E>
    where
        F: FnMut(&mut T) -> Result<bool, E>,
    {
        let changed = (self.rule)(term)?;
        while changed && (self.rule)(term)? {}
        Ok(changed)
    }

    /// One pass from the bottom up, over as much of the top of `term` as the allowance covers.
    fn window_pass<T: Unshare, E>(&mut self, term: &mut T, allowance: usize) -> Result<bool, E>
    where
        F: FnMut(&mut T) -> Result<bool, E>,
    {
        let mut changed = false;
        if allowance > 1 && children::nth(&*term, allowance).is_none() {
            let allowance = allowance / children::count(&*term).max(2);
            let mut window = Window { rule: self, allowance, parts: 0, changed: Ok(false) };
            let _breaks_on_error = term.each_mut(&mut window);
            changed = window.changed?;
        }
        Ok(self.exhaust(term)? || changed)
    }
}

struct Window<'w, F, E> {
    rule: &'w mut Rule<F>,
    allowance: usize,
    parts: u8,
    changed: Result<bool, E>,
}

impl<'a, T: Unshare + 'a, F: FnMut(&mut T) -> Result<bool, E>, E> VisitMut<'a, T> for Window<'_, F, E> {
    fn child(&mut self, child: &'a mut T) -> Flow {
        match self.rule.window_pass(child, self.allowance) {
            Ok(false) => {}
            outcome => self.changed = outcome,
        }
        if self.changed.is_ok() { Flow::Continue(()) } else { Flow::Break(()) }
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        if self.parts < WINDOW_PARTS && !matches!(part.role(), Role::Pointer(_)) {
            self.parts += 1;
            part.lend(self)?;
            self.parts -= 1;
        }
        Flow::Continue(())
    }

    fn opened(&mut self, mut holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.part(&mut *holder)
    }

    fn interest(&self) -> Interest {
        self.rule.interest
    }
}
