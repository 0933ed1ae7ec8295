//! Segments that `stacker` makes. It knows where they end, so its own guard is right on them too.

use core::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::stack::budget::stack_position;

/// What runs on a segment. It is told the addresses that it may use.
pub(super) type Work<'a> = &'a mut dyn FnMut(Range<usize>);

/// The system gave no segment, and the work has not run.
pub(super) struct NoMemory;

/// Runs `work` on a new segment of `size` bytes.
///
/// `stacker` panics if it gets no memory. That is caught, but it prints a message, and it is fatal under
/// `panic = "abort"`: ask the system first where there is a way to.
pub(super) fn on_segment(size: usize, work: Work<'_>) -> Result<(), NoMemory> {
    let mut has_begun = false;
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        stacker::grow(size, || {
            has_begun = true;
            let top = stack_position();
            work(top.saturating_sub(size)..top);
        });
    }));
    outcome.map_err(|cause| if has_begun { resume_unwind(cause) } else { NoMemory })
}
