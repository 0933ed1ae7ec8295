//! How much a thread's segments may still take under `set_stack_limit`.

use core::cell::Cell;
use core::sync::atomic::{AtomicUsize, Ordering};

const NO_LIMIT: usize = usize::MAX;

static LIMIT: AtomicUsize = AtomicUsize::new(NO_LIMIT);

// Both are counts, which come out right in whatever order coroutines finish.
std::thread_local! {
    static TAKEN: Cell<usize> = const { Cell::new(0) };
    static WAIVERS: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn set_limit(bytes: usize) {
    LIMIT.store(bytes, Ordering::Relaxed);
}

pub(super) fn limit() -> usize {
    LIMIT.load(Ordering::Relaxed)
}

/// The size of the largest segment that this thread may add.
pub(super) fn left() -> usize {
    match limit() {
        NO_LIMIT => NO_LIMIT,
        // The limit's own panic runs destructors where the stack is low, and a second panic would abort.
        _ if WAIVERS.get() > 0 || std::thread::panicking() => NO_LIMIT,
        limit => limit.saturating_sub(TAKEN.get()),
    }
}

/// Counts a segment for as long as it lives.
pub(super) struct Taken(usize);

impl Taken {
    pub(super) fn new(bytes: usize) -> Self {
        TAKEN.with(|taken| taken.set(taken.get() + bytes));
        Self(bytes)
    }
}

impl Drop for Taken {
    fn drop(&mut self) {
        TAKEN.with(|taken| taken.set(taken.get() - self.0));
    }
}

/// Lifts the limit from this thread for as long as it lives.
pub(super) struct Waiver(());

impl Waiver {
    pub(super) fn new() -> Self {
        WAIVERS.set(WAIVERS.get() + 1);
        Self(())
    }
}

impl Drop for Waiver {
    fn drop(&mut self) {
        WAIVERS.set(WAIVERS.get() - 1);
    }
}
