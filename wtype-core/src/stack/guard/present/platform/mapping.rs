//! Memory for a stack, straight from the system.

use core::ffi::{c_int, c_void};
use core::ops::Range;
use core::ptr;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// The part of a segment that faults. It is a whole number of pages, whatever their size.
const GUARD: usize = 64 << 10;

const READ_AND_WRITE: c_int = libc::PROT_READ | libc::PROT_WRITE;

struct Mapping {
    start: *mut c_void,
    length: usize,
}

impl Mapping {
    /// The system takes `hint` for the address if that is free, and chooses for itself if not.
    fn new(hint: usize, length: usize, protection: c_int) -> Option<Self> {
        let (hint, flags) = (ptr::without_provenance_mut(hint), libc::MAP_PRIVATE | libc::MAP_ANON);
        // SAFETY: without `MAP_FIXED`, this replaces nothing.
        let start = unsafe { libc::mmap(hint, length, protection, flags, -1, 0) };
        (start != libc::MAP_FAILED).then(|| Self { start, length })
    }
}

impl Drop for Mapping {
    fn drop(&mut self) {
        // SAFETY: this value alone owns the mapping, and work that runs on it borrows the value.
        unsafe { libc::munmap(self.start, self.length) };
    }
}

/// Whether the system would give a stack of `size` bytes now.
pub(super) fn may_have(size: usize) -> bool {
    Mapping::new(0, size.saturating_add(2 * GUARD), READ_AND_WRITE).is_some()
}

/// Why there is no [`Segment`].
pub(super) enum Refusal {
    NoMemory,
    NoPlace,
}

/// A stack above a guard.
pub(super) struct Segment(Mapping);

impl Segment {
    /// A segment of `size` bytes that ends at or below `ceiling`.
    pub(super) fn below(ceiling: usize, size: usize) -> Result<Self, Refusal> {
        // The top of a stack must be aligned.
        let length = (size & !15).saturating_add(GUARD);
        // The system's own choice will do as a rule. After it come addresses ever further down.
        let distances = core::iter::successors(length.checked_mul(2), |distance| distance.checked_mul(4));
        let hints = distances.map_while(|distance| ceiling.checked_sub(distance));
        for hint in core::iter::once(0).chain(hints) {
            let mapping =
                Mapping::new(hint & !(GUARD - 1), length, libc::PROT_NONE).ok_or(Refusal::NoMemory)?;
            if mapping.start.addr() + length <= ceiling {
                // SAFETY: the range is inside the new mapping, which nothing uses yet.
                let status =
                    unsafe { libc::mprotect(mapping.start.byte_add(GUARD), length - GUARD, READ_AND_WRITE) };
                return if status == 0 { Ok(Self(mapping)) } else { Err(Refusal::NoMemory) };
            }
        }
        Err(Refusal::NoPlace)
    }

    #[inline]
    pub(super) fn range(&self) -> Range<usize> {
        self.0.start.addr() + GUARD..self.0.start.addr() + self.0.length
    }

    /// Runs `work` on this stack. A panic goes on from the caller's.
    #[inline]
    pub(super) fn run(&mut self, work: impl FnOnce()) {
        let (bottom, size) = (self.0.start.wrapping_byte_add(GUARD).cast(), self.0.length - GUARD);
        // SAFETY: the memory is writable, both its ends are aligned, and a guard lies below it. The borrow keeps it
        // mapped and keeps other work off it. Nothing unwinds out of the closure.
        let panic = unsafe { psm::on_stack(bottom, size, || catch_unwind(AssertUnwindSafe(work)).err()) };
        if let Some(cause) = panic {
            resume_unwind(cause);
        }
    }
}
