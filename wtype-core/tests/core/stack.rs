//! Runs a test on a stack of known size.

use std::{panic, thread};

/// A chain this long spends the budget for native recursion in any build, at 16 bytes a frame.
pub(crate) const PAST_THE_BUDGET: usize = 1_300;

/// Where recursion overflows.
pub(crate) fn on_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    on_stack(256 << 10, work)
}

/// Where an oracle can recurse.
pub(crate) fn on_large_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    on_stack(256 << 20, work)
}

fn on_stack<R: Send>(bytes: usize, work: impl FnOnce() -> R + Send) -> R {
    thread::scope(|scope| {
        // The name is what an overflow reports.
        let name = thread::current().name().unwrap_or("test").to_owned();
        let worker = thread::Builder::new().name(name).stack_size(bytes).spawn_scoped(scope, work);
        worker.unwrap().join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}
