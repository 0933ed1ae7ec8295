//! A pass in no particular order, which needs no machine.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use crate::node::children;
use crate::node::kernel::{Flow, Kernel};

/// Calls `f` for each proper subterm, until it breaks. It is given what it returned for the parent, or `top`, and whether the
/// subterm is shared and may have children.
#[inline(always)]
pub(crate) fn sweep<T: Kernel<T>, Down: Copy>(
    term: &T,
    top: Down,
    mut f: impl FnMut(Down, bool) -> ControlFlow<(), Down>,
) -> Flow {
    let (mut pending, mut next) = (Vec::new(), Some((term, top)));
    while let Some((parent, above)) = next {
        children::try_each(parent, false, |child, shared| {
            if child.is_leaf() {
                f(above, false)?;
            } else {
                pending.push((child, f(above, shared)?));
            }
            Flow::Continue(())
        })?;
        next = pending.pop();
    }
    Flow::Continue(())
}
