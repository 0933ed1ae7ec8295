//! The complexity of a term, in time linear in its distinct nodes.

use core::ops::ControlFlow;

use crate::folds::shared::{Known, on_heap};
use crate::folds::sweep::sweep;
use crate::node::children;
use crate::node::kernel::Kernel;
use crate::stack::budget::Budget;

#[inline]
pub(crate) fn comp<T: Kernel<T>>(term: &T) -> usize {
    comp_natively(term, &mut Known::new(), Budget::start())
}

fn comp_natively<T: Kernel<T>>(term: &T, known: &mut Known<usize>, budget: Budget) -> usize {
    if budget.is_spent() {
        return comp_on_heap(term, known);
    }
    let mut comp = 0;
    children::for_each(term, |child, shared| {
        let below = if child.is_leaf() {
            0
        } else if shared {
            comp_once(child, known, budget)
        } else {
            comp_natively(child, known, budget)
        };
        comp = comp.max(below + 1);
    });
    comp
}

fn comp_once<T: Kernel<T>>(term: &T, known: &mut Known<usize>, budget: Budget) -> usize {
    if let Some(&comp) = known.get(term) {
        return comp;
    }
    let comp = comp_natively(term, known, budget);
    known.insert(term, comp);
    comp
}

#[cold]
#[inline(never)]
fn comp_on_heap<T: Kernel<T>>(term: &T, known: &mut Known<usize>) -> usize {
    // Until a shared node turns up, the greatest depth is all that is needed, and it needs no order.
    let mut deepest = 0;
    let flow = sweep(term, 0, |above: usize, is_shared| {
        deepest = deepest.max(above + 1);
        if is_shared { ControlFlow::Break(()) } else { ControlFlow::Continue(above + 1) }
    });
    if flow.is_break() {
        on_heap(term, known, |_, below| below.max().map_or(0, |most| most + 1))
    } else {
        deepest
    }
}
