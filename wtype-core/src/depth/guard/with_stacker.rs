//! Stacks on every other target. `stacker` runs on more of them, but keeps no spare segment.

use core::ops::Range;

use crate::depth::budget::stack_position;

/// What [`current_stack`] returns may be a segment that is unmapped soon after.
pub(super) const STACK_IS_LASTING: bool = false;

/// The stack in use, from here down.
pub(super) fn current_stack() -> Option<Range<usize>> {
    let here = stack_position();
    // The margin takes in the caller's frame.
    stacker::remaining_stack().map(|remaining| here.saturating_sub(remaining)..here.saturating_add(4 << 10))
}

/// Runs `work` on a segment of `size` bytes, and tells it the lowest address that it may use.
pub(super) fn on_segment(size: usize, work: &mut dyn FnMut(usize)) {
    stacker::grow(size, || work(stack_position().saturating_sub(size)));
}
