//! The complexity of a term, in time linear in its distinct nodes.

use alloc::vec::Vec;

use crate::folds::shared::{Known, on_heap};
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
    let mut pending = Vec::new();
    let mut next = Some((term, 0));
    let (mut deepest, mut any_shared) = (0, false);
    while let Some((node, depth)) = next {
        children::for_each(node, |child, shared| {
            deepest = deepest.max(depth + 1);
            if !child.is_leaf() {
                any_shared |= shared;
                pending.push((child, depth + 1));
            }
        });
        if any_shared {
            return on_heap(term, known, |_, below| below.max().map_or(0, |most| most + 1));
        }
        next = pending.pop();
    }
    deepest
}
