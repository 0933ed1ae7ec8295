//! Stacks on Windows, the BSDs and rarer processors. Every segment is `stacker`'s, and none is kept as a spare.

use core::ops::{Range, RangeInclusive};

use super::shared::{self, NoMemory, Work};

/// What [`current_stack`] returns may be another library's, and be unmapped as soon as the guarded call returns.
pub(super) const STACK_IS_LASTING: bool = false;

pub(super) struct Stack {
    pub(super) range: Range<usize>,
}

/// There is no spare to switch to.
pub(super) fn switch_as_before(
    _caller: usize,
    _sizes: RangeInclusive<usize>,
    _work: impl FnOnce(Range<usize>),
) -> bool {
    false
}

/// The stack that holds `here`.
pub(super) fn current_stack(here: usize, _needed: usize) -> Option<Stack> {
    system::stack_at(here).map(|range| Stack { range })
}

/// Runs `work` on a segment of the smallest of `sizes`.
pub(super) fn on_segment(
    _caller: usize,
    _from: Option<Stack>,
    sizes: RangeInclusive<usize>,
    work: Work<'_>,
) -> Result<(), NoMemory> {
    let size = *sizes.start();
    if !system::may_have(size) {
        return Err(NoMemory);
    }
    // Windows keeps a part of the segment for itself, and rounds its size up.
    shared::on_segment(size.saturating_add(system::RESERVED), &mut |segment| {
        work(system::stack_at(segment.end).unwrap_or(segment));
    })
}

#[cfg(windows)]
mod system {
    use core::ffi::c_void;
    use core::ops::Range;

    /// The guard pages at the end of a stack, and what std sets aside to report an overflow.
    pub(super) const RESERVED: usize = 32 << 10;

    const MEM_COMMIT_AND_RESERVE: u32 = 0x3000;
    const MEM_RELEASE: u32 = 0x8000;
    const PAGE_READWRITE: u32 = 4;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentThreadStackLimits(low: &mut usize, high: &mut usize);
        fn VirtualAlloc(address: *const c_void, size: usize, kind: u32, protection: u32) -> *mut c_void;
        fn VirtualFree(address: *mut c_void, size: usize, kind: u32) -> i32;
    }

    /// Whoever switches stacks on Windows must tell the system, so this is right on fibers and coroutines too.
    pub(super) fn stack_at(here: usize) -> Option<Range<usize>> {
        let (mut low, mut high) = (0, 0);
        GetCurrentThreadStackLimits(&mut low, &mut high);
        (low..high).contains(&here).then(|| low + RESERVED..high)
    }

    /// Whether the system would commit `size` bytes now.
    pub(super) fn may_have(size: usize) -> bool {
        // SAFETY: with no address, this takes only memory that nothing uses, and it is released untouched.
        unsafe {
            let address = VirtualAlloc(core::ptr::null(), size, MEM_COMMIT_AND_RESERVE, PAGE_READWRITE);
            !address.is_null() && VirtualFree(address, 0, MEM_RELEASE) != 0
        }
    }
}

#[cfg(not(windows))]
mod system {
    use core::ops::Range;

    pub(super) const RESERVED: usize = 0;

    /// `stacker`'s record is all there is to go by. It is wrong on a coroutine's stack.
    pub(super) fn stack_at(here: usize) -> Option<Range<usize>> {
        // The margin takes in the caller's frame.
        stacker::remaining_stack().map(|left| here.saturating_sub(left)..here.saturating_add(4 << 10))
    }

    /// Only trying tells.
    pub(super) fn may_have(_size: usize) -> bool {
        true
    }
}
