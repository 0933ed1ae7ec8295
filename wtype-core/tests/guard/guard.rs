//! Recursion behind the guard.

use std::hint::black_box;

use wtype_core::stack_safe;

/// Calls `bottom` under this many guarded frames, and counts them on the way back.
pub(crate) fn descend(levels: usize, bottom: &dyn Fn()) -> usize {
    stack_safe(|| {
        if levels == 0 {
            bottom();
            return 0;
        }
        black_box(descend(levels - 1, bottom)) + 1
    })
}
