//! Switching to a new segment of stack.

/// Only the pages that are touched take memory.
const BYTES: usize = 4 << 20;

/// Runs `work` on a segment of at least `bytes`, and tells it the lowest address that it may use.
#[cfg(all(unix, any(target_arch = "x86_64", target_arch = "aarch64")))]
pub(super) fn run(bytes: usize, work: &mut dyn FnMut(usize)) {
    use std::cell::Cell;

    use corosensei::stack::{DefaultStack, Stack};

    std::thread_local! {
        /// Without a spare, each child of a wide node at the edge of a segment would map and unmap its own.
        static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
    }

    let size = bytes.max(BYTES);
    let usual = size == BYTES;
    // The spare is gone if this runs in the destructor of another thread-local.
    let spare = if usual { SPARE.try_with(Cell::take).ok().flatten() } else { None };
    let mut stack = spare.unwrap_or_else(|| DefaultStack::new(size).expect("no memory for a stack segment"));
    let bottom = stack.base().get() - size;
    corosensei::on_stack(&mut stack, || work(bottom));
    if usual {
        let _unmapped_if_no_spare_can_be_kept = SPARE.try_with(|spare| spare.set(Some(stack)));
    }
}

/// Runs `work` on a segment of at least `bytes`, and tells it the lowest address that it may use.
#[cfg(not(all(unix, any(target_arch = "x86_64", target_arch = "aarch64"))))]
pub(super) fn run(bytes: usize, work: &mut dyn FnMut(usize)) {
    let size = bytes.max(BYTES);
    stacker::grow(size, || work(crate::budget::stack_position().saturating_sub(size)));
}
