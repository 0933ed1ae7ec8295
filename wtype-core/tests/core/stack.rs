//! Runs a test where recursion would overflow.

use std::{panic, thread};

pub(crate) fn on_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    thread::scope(|scope| {
        // The name is what an overflow reports.
        let name = thread::current().name().unwrap_or("small stack").to_owned();
        let worker = thread::Builder::new().name(name).stack_size(256 << 10).spawn_scoped(scope, work);
        worker.unwrap().join().unwrap_or_else(|cause| panic::resume_unwind(cause))
    })
}
