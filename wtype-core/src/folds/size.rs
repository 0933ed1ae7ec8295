//! The number of nodes.

use core::ops::ControlFlow;

use super::sweep::sweep;
use crate::node::children;
use crate::node::kernel::Kernel;
use crate::stack::budget::Budget;

#[inline]
pub(crate) fn size<T: Kernel<T>>(term: &T) -> usize {
    size_natively(term, Budget::start())
}

fn size_natively<T: Kernel<T>>(term: &T, budget: Budget) -> usize {
    if budget.is_spent() {
        return size_on_heap(term);
    }
    let mut size = 1;
    children::for_each(term, |child, _| {
        size += if child.is_leaf() { 1 } else { size_natively(child, budget) }
    });
    size
}

#[cold]
#[inline(never)]
fn size_on_heap<T: Kernel<T>>(term: &T) -> usize {
    let mut size = 1;
    let _always_continues = sweep(term, (), |(), _| {
        size += 1;
        ControlFlow::Continue(())
    });
    size
}
