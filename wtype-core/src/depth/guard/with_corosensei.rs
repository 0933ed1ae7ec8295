//! Stacks on Linux and macOS, for x86-64 and AArch64.

use core::cell::Cell;
use core::ops::Range;

use corosensei::stack::{DefaultStack, Stack};

use super::SEGMENT;
use crate::depth::budget::stack_position;

/// What [`current_stack`] returns lasts as long as the thread.
pub(super) const STACK_IS_LASTING: bool = true;

std::thread_local! {
    /// The bottom and the top. Finding them may read a file.
    static THREAD_STACK: Cell<Option<(usize, usize)>> = const { Cell::new(None) };
    /// Without a spare, each child of a wide node at the edge of a segment would map and unmap its own.
    static SPARE: Cell<Option<DefaultStack>> = const { Cell::new(None) };
}

/// The thread's own stack, if that is the one in use. Nothing is assumed of another library's.
pub(super) fn current_stack() -> Option<Range<usize>> {
    let (bottom, top) = THREAD_STACK.get().unwrap_or_else(thread_stack);
    THREAD_STACK.set(Some((bottom, top)));
    Some(bottom..top).filter(|stack| stack.contains(&stack_position()))
}

/// Runs `work` on a segment of `size` bytes, and tells it the lowest address that it may use.
pub(super) fn on_segment(size: usize, work: &mut dyn FnMut(usize)) {
    let usual = size == SEGMENT;
    // The spare is gone if this runs in the destructor of another thread-local.
    let spare = if usual { SPARE.try_with(Cell::take).ok().flatten() } else { None };
    let mut stack = spare.unwrap_or_else(|| DefaultStack::new(size).expect("no memory for a stack segment"));
    let bottom = stack.base().get() - size;
    corosensei::on_stack(&mut stack, || work(bottom));
    if usual {
        let _unmapped_if_no_spare_can_be_kept = SPARE.try_with(|spare| spare.set(Some(stack)));
    }
}

/// The bottom and the top, or an empty range if the system does not say.
#[cfg(target_os = "linux")]
fn thread_stack() -> (usize, usize) {
    let mut attributes = core::mem::MaybeUninit::<libc::pthread_attr_t>::uninit();
    let (mut bottom, mut size) = (core::ptr::null_mut(), 0);
    // SAFETY: every pointer is to a live local of the right type. The attributes are read and destroyed only
    // if `pthread_getattr_np` has initialised them.
    unsafe {
        if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) == 0 {
            libc::pthread_attr_getstack(attributes.as_ptr(), &raw mut bottom, &raw mut size);
            libc::pthread_attr_destroy(attributes.as_mut_ptr());
        }
    }
    (bottom.addr(), bottom.addr() + size)
}

/// The bottom and the top.
#[cfg(target_os = "macos")]
fn thread_stack() -> (usize, usize) {
    // SAFETY: both calls only read the record of the calling thread, which is alive.
    let (top, size) = unsafe {
        let thread = libc::pthread_self();
        (libc::pthread_get_stackaddr_np(thread).addr(), libc::pthread_get_stacksize_np(thread))
    };
    (top.saturating_sub(size), top)
}
