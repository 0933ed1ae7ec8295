//! What a test can see of the stack without asking the guard.

use std::cell::Cell;
use std::hint::black_box;

use crate::guard::descend;

/// An address near the top of the stack.
#[inline(never)]
pub(crate) fn position() -> usize {
    std::ptr::from_ref(black_box(&black_box(0_u8))).addr()
}

/// Counts how often a recursion moves to another stack.
#[derive(Default)]
pub(crate) struct Switches {
    last: Cell<Option<usize>>,
    count: Cell<usize>,
}

impl Switches {
    /// To be called once a level, on the way down. Both guards leave more than this distance unused.
    pub(crate) fn note(&self) {
        let here = position();
        if self.last.replace(Some(here)).is_some_and(|last| last.abs_diff(here) > 24 << 10) {
            self.count.set(self.count.get() + 1);
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.count.get()
    }
}

/// Calls `edge` at the last level before the guard leaves the stack in use, after it has left `skipped` others.
pub(crate) fn at_the_edge(skipped: usize, edge: &dyn Fn()) {
    #[inline(never)]
    fn level(skipped: usize, edge: &dyn Fn()) {
        let here = position();
        let leaves = wtype_core::stack_safe(position).abs_diff(here) > 24 << 10;
        match skipped.checked_sub(leaves.into()) {
            None => edge(),
            // Unguarded, so that no other check comes first.
            Some(skipped) if !leaves => level(skipped, edge),
            Some(skipped) => wtype_core::stack_safe(|| level(skipped, edge)),
        }
        black_box(());
    }
    level(skipped, edge);
}

/// More levels than a segment of either guard holds. A frame has at least 16 bytes, and 64 in a debug build.
pub(crate) const PAST_A_SEGMENT: usize = if cfg!(debug_assertions) { 140_000 } else { 300_000 };

/// Overflows the stack in use, if the guard is wrong about it.
pub(crate) fn goes_deep() {
    assert_eq!(descend(PAST_A_SEGMENT, &|| {}), PAST_A_SEGMENT);
}

/// Leaves a small stack often enough for the guard to use its spare from then on.
pub(crate) fn wear_in_the_spare() {
    (0..20).for_each(|_| assert_eq!(descend(20_000, &|| {}), 20_000));
}

/// How many pages this thread has touched for the first time.
#[cfg(target_os = "linux")]
pub(crate) fn page_faults() -> libc::c_long {
    // SAFETY: all zeros is a valid `rusage`, and the pointer is to it.
    unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        assert_eq!(libc::getrusage(libc::RUSAGE_THREAD, &raw mut usage), 0);
        usage.ru_minflt
    }
}
