//! Rewriting to a normal form.
//!
//! Normalising the whole subterm again after each change is quadratic on a chain, so this makes whole passes
//! until one changes nothing. They go up and down in turn: a change that enables the next one above it, or the
//! next one below it, then runs its whole course in one pass.

use super::{AtTerm, BOTTOM_UP, Start, TOP_DOWN, edit};
use crate::kernel::Flow;
use crate::{Unshare, children};

/// A changed subterm of at most this many nodes is normalised at once. Otherwise a chain whose every level
/// needs a step down and a step up to collapse would take two passes a level.
const SMALL: usize = 32;

pub(crate) fn rewrite<T: Unshare>(start: &mut impl Start<T>, mut rule: impl FnMut(&mut T) -> bool) {
    to_fixed_point(start, |term| {
        let changed = exhaust(term, &mut rule);
        if changed && has_few_subterms(term) {
            to_fixed_point(&mut AtTerm(term), |term| exhaust(term, &mut rule));
        }
        changed
    });
}

fn to_fixed_point<T: Unshare>(start: &mut impl Start<T>, mut step: impl FnMut(&mut T) -> bool) {
    while pass::<BOTTOM_UP, T>(start, &mut step) && pass::<TOP_DOWN, T>(start, &mut step) {}
}

fn pass<const ORDER: bool, T: Unshare>(
    start: &mut impl Start<T>,
    step: &mut impl FnMut(&mut T) -> bool,
) -> bool {
    let mut changed = false;
    edit::<ORDER, T>(start, |term| changed |= step(term));
    changed
}

fn exhaust<T>(term: &mut T, rule: &mut impl FnMut(&mut T) -> bool) -> bool {
    let changed = rule(term);
    while changed && rule(term) {}
    changed
}

/// Whether the term has children, but no more than [`SMALL`] nodes.
fn has_few_subterms<T: Unshare>(term: &T) -> bool {
    let mut nodes = [term; SMALL];
    let (mut opened, mut found) = (0, 1);
    while opened < found {
        let listed = children::try_each(nodes[opened], false, |child, _| {
            let Some(slot) = nodes.get_mut(found) else { return Flow::Break(()) };
            *slot = child;
            found += 1;
            Flow::Continue(())
        });
        if listed.is_break() {
            return false;
        }
        opened += 1;
    }
    found > 1
}
