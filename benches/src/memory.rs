//! Counts what the current thread allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// The heap that a piece of work used, in bytes as requested from the allocator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    /// Calls that allocated or resized.
    pub allocations: usize,
    /// Bytes allocated less bytes freed.
    pub live: isize,
    /// The most that `live` ever was.
    pub peak: isize,
}

thread_local! {
    /// `None` outside [`usage`], so that timed work pays for one test only.
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

fn record(allocations: usize, bytes: isize) {
    if let Some(old) = USAGE.get() {
        let live = old.live + bytes;
        USAGE.set(Some(Usage { allocations: old.allocations + allocations, live, peak: old.peak.max(live) }));
    }
}

/// The system's allocator, reporting to [`usage`].
#[derive(Debug)]
pub struct CountingAllocator;

// SAFETY: every call goes to `System` unchanged, and `record` neither allocates nor unwinds.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        // SAFETY: the caller keeps the same contract, and `System` allocated the block.
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, size as isize - layout.size() as isize);
        // SAFETY: the caller keeps the same contract, and `System` allocated the block.
        unsafe { System.realloc(pointer, layout, size) }
    }
}

/// Runs `work`, and returns its result and what it allocated on this thread.
///
/// ```
/// #[global_allocator]
/// static ALLOCATOR: wtype_benches::CountingAllocator = wtype_benches::CountingAllocator;
///
/// let (_kept, usage) = wtype_benches::usage(|| Vec::<u8>::with_capacity(100));
/// assert_eq!((usage.allocations, usage.live), (1, 100));
/// ```
///
/// # Panics
///
/// If [`CountingAllocator`] is not the global allocator, or `work` itself calls `usage`.
pub fn usage<T>(work: impl FnOnce() -> T) -> (T, Usage) {
    let nothing = Some(Usage { allocations: 0, live: 0, peak: 0 });
    USAGE.set(nothing);
    drop(std::hint::black_box(Box::new(0_u8)));
    assert!(USAGE.replace(nothing) != nothing, "make CountingAllocator the #[global_allocator]");
    let result = work();
    (result, USAGE.take().expect("calls of `usage` cannot nest"))
}
