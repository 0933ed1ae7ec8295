//! Edits that visit a node behind a shared `Rc` or `Arc` once, and keep it shared.

use super::edit;
use super::edit::step::{BottomUp, Order, Step};
use super::origin::Origin;
use crate::drop::dispose::Held;
use crate::node::kernel::{Flow, Unshare};
use crate::node::lend::{HolderMut, Interest, Role};
use crate::node::memo::Memo;

pub(crate) fn transform_shared<T: Unshare, At, S: Origin<T, At> + Unshare<T>>(
    start: S,
    step: impl FnMut(&mut T) -> bool,
) -> S {
    let mut held = Held::<T, S>::new(start);
    pass::<BottomUp, T, At>(held.get_mut(), step);
    held.into_inner()
}

/// Runs `step`, which says whether it changed its term, on each distinct node. The result is whether any did.
pub(super) fn pass<O: Order, T: Unshare, At>(
    start: &mut (impl Origin<T, At> + Unshare<T>),
    step: impl FnMut(&mut T) -> bool,
) -> bool {
    // SAFETY: it is a local, and sees only the pointers in `start`.
    let mut memo = unsafe { Memo::new() };
    let _always_continues = edit::run::<O, T, At, _>(start, Remembering { step, memo: &mut memo });
    memo.has_changed()
}

struct Remembering<'m, F> {
    step: F,
    memo: &'m mut Memo,
}

impl<T, F: FnMut(&mut T) -> bool> Step<T> for Remembering<'_, F> {
    const INTEREST: Interest = Interest::Pointers;

    #[inline(always)]
    fn term(&mut self, term: &mut T) -> Flow {
        self.memo.note_node();
        if (self.step)(term) {
            self.memo.note_change();
        }
        Flow::Continue(())
    }

    #[inline(always)]
    fn open(&mut self, holder: &mut dyn HolderMut<T>) -> bool {
        if let Role::Pointer(pointer) = holder.role() {
            return pointer.open(self.memo);
        }
        self.memo.note_node();
        true
    }

    #[inline(always)]
    fn close(&mut self, holder: &mut dyn HolderMut<T>) {
        if let Role::Pointer(pointer) = holder.role() {
            pointer.close(self.memo);
        }
    }
}
