//! The stack that the system gave the thread.

use core::cell::Cell;
use core::ops::Range;

#[derive(Clone, Copy)]
struct ThreadStack {
    /// The lowest address that the stack may come to have.
    bottom: usize,
    /// The lowest address that it is sure to have.
    sure: usize,
    top: usize,
    may_grow: bool,
}

std::thread_local! {
    /// Finding it may read a file.
    static THREAD_STACK: Cell<Option<ThreadStack>> = const { Cell::new(None) };
}

/// The part of the thread's stack that can be counted on, if `here` is on that stack. It has `needed` bytes below
/// `here` if it can be made to.
#[inline]
pub(super) fn holding(here: usize, needed: usize) -> Option<Range<usize>> {
    let mut stack = THREAD_STACK.get().unwrap_or_else(|| remember(system::find()));
    if !(stack.bottom..stack.top).contains(&here) {
        return None;
    }
    if stack.may_grow && here.saturating_sub(stack.sure) <= needed {
        stack = remember(system::extend(stack, here, needed));
    }
    Some(stack.sure..stack.top)
}

fn remember(stack: ThreadStack) -> ThreadStack {
    THREAD_STACK.set(Some(stack));
    stack
}

impl ThreadStack {
    fn fixed(range: Range<usize>) -> Self {
        Self { bottom: range.start, sure: range.start, top: range.end, may_grow: false }
    }
}

#[cfg(target_vendor = "apple")]
mod system {
    use super::ThreadStack;

    #[cold]
    pub(super) fn find() -> ThreadStack {
        // SAFETY: both calls only read the record of the calling thread, which is alive.
        let (top, size) = unsafe {
            let thread = libc::pthread_self();
            (libc::pthread_get_stackaddr_np(thread).addr(), libc::pthread_get_stacksize_np(thread))
        };
        ThreadStack::fixed(top.saturating_sub(size)..top)
    }

    /// Every stack is mapped whole from the start.
    pub(super) fn extend(stack: ThreadStack, _here: usize, _needed: usize) -> ThreadStack {
        stack
    }
}

/// Linux maps the main thread's stack as it is touched, and kills the process if `RLIMIT_STACK` or `RLIMIT_AS` forbids
/// that by then. What has been mapped stays. So the guard counts only on stack that it has seen mapped, and has more
/// mapped a step at a time, each after asking whether the limits allow it.
#[cfg(not(target_vendor = "apple"))]
mod system {
    use core::hint::black_box;
    use core::mem::MaybeUninit;
    use core::ops::Range;

    use super::ThreadStack;
    use crate::stack::guard::present::platform::mapping;

    /// Linux keeps 128 MiB free for the main stack. A limit that was raised later can promise what others have mapped,
    /// and on a stack with no limit `set_stack_limit` would never stop anything.
    const MOST: usize = 8 << 20;

    /// Linux starts a program with 128 KiB mapped, and has used a little of that.
    const AT_FIRST: usize = 96 << 10;

    const STEP: usize = 1 << 20;

    /// The frames that touch a step, or a signal's handler that interrupts them, may use this much below it.
    const SLACK: usize = 64 << 10;

    #[cold]
    pub(super) fn find() -> ThreadStack {
        let Range { start, end: top } = reported();
        // SAFETY: neither call takes an argument or changes anything.
        let is_main = unsafe { libc::syscall(libc::SYS_gettid) == libc::c_long::from(libc::getpid()) };
        if !is_main {
            return ThreadStack::fixed(start..top);
        }
        let bottom = start.max(top.saturating_sub(MOST));
        ThreadStack { bottom, sure: bottom.max(top.saturating_sub(AT_FIRST)), top, may_grow: true }
    }

    #[cold]
    pub(super) fn extend(stack: ThreadStack, here: usize, needed: usize) -> ThreadStack {
        if needed > STEP - SLACK {
            return stack;
        }
        let (mapped, now) = (stack.sure.min(here), reported());
        let floor = stack.bottom.max(now.start).max(stack.top.saturating_sub(stack_limit()));
        let sure = here.saturating_sub(STEP).max(floor + SLACK).next_multiple_of(16);
        if now.is_empty() || sure + SLACK > mapped || !mapping::may_have(mapped - sure) {
            return ThreadStack { may_grow: false, ..stack };
        }
        let below = psm::stack_pointer().with_addr(sure - SLACK);
        // SAFETY: the range is aligned, lies `SLACK` below the frames in use, and is a part of this thread's own stack
        // that the limits let the system map. The closure cannot unwind.
        unsafe { psm::on_stack(below, SLACK, || _ = black_box(&mut black_box(0_u8))) };
        ThreadStack { sure, ..stack }
    }

    /// An empty range if the system does not say.
    fn reported() -> Range<usize> {
        let mut attributes = MaybeUninit::<libc::pthread_attr_t>::uninit();
        let (mut bottom, mut size) = (core::ptr::null_mut(), 0);
        // SAFETY: every pointer is to a live local of the right type. The attributes are read and destroyed only
        // if `pthread_getattr_np` has initialised them.
        unsafe {
            if libc::pthread_getattr_np(libc::pthread_self(), attributes.as_mut_ptr()) == 0 {
                libc::pthread_attr_getstack(attributes.as_ptr(), &raw mut bottom, &raw mut size);
                libc::pthread_attr_destroy(attributes.as_mut_ptr());
            }
        }
        bottom.addr()..bottom.addr() + size
    }

    fn stack_limit() -> usize {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: the pointer is to a live local of the right type. If the call fails, the limit stays zero.
        unsafe { libc::getrlimit(libc::RLIMIT_STACK, &raw mut limit) };
        usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX)
    }
}
