//! What stands in for the stack guard where there is none.

use core::mem;

pub use self::is_low as is_low_within;

/// Never true.
#[inline(always)]
pub fn is_low() -> bool {
    false
}

/// Never true.
#[inline(always)]
pub fn must_switch(_bytes: usize) -> bool {
    false
}

/// Runs `work`.
#[inline(always)]
pub fn grow<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Runs `work`.
#[inline(always)]
pub fn with_room<R>(_bytes: usize, work: impl FnOnce() -> R) -> R {
    work()
}

/// Runs `work`.
#[inline(always)]
pub fn run_to_drop(work: impl FnOnce()) {
    work();
}

/// The body of a stack-safe `Drop`, which has only the heap to go on.
#[inline(always)]
pub fn drop_deep<T>(node: &mut T, placeholder: impl FnOnce() -> T, dispose: Option<fn(T)>) {
    #[cfg(wtype_check)]
    crate::stack::marker::fields_are_dropped_safely();
    if let Some(dispose) = dispose {
        dispose(mem::replace(node, placeholder()));
    }
}

/// Calls `swap`, since no depth is known to be safe.
#[inline(always)]
pub fn if_too_deep<T>(swap: impl FnOnce()) {
    #[cfg(wtype_check)]
    crate::stack::marker::fields_are_dropped_safely();
    swap();
}

/// There are no segments to limit.
#[cfg(feature = "std")]
pub(crate) fn set_limit(_bytes: usize) {}

/// There is no room to give.
#[cfg(feature = "std")]
pub(crate) fn set_room(_bytes: usize) {}

/// Nothing is known of the stack.
#[cfg(feature = "serde")]
#[inline(always)]
pub(crate) fn room_left() -> usize {
    usize::MAX
}

/// Nothing is known of the stack.
#[cfg(feature = "serde")]
pub(crate) fn stack_left() -> usize {
    usize::MAX
}
