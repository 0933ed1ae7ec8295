//! Recursion behind the stack guard, for users and for the impls that `stack_safe(…)` derives.

use core::fmt::{self, Formatter};
use core::mem;

use super::guard;

/// Runs `work`, on a new segment of stack if the current one is low.
///
/// Wrap the body of a recursive function in this, and it is safe at any depth. Use it where a fold does not
/// fit: to skip a branch, or to pass an environment down. Between one call and the next there may be up to
/// 100 KiB of other frames.
///
/// Needs the feature `std`. On WebAssembly stacks cannot be switched, and this only calls `work`.
///
/// ```
/// fn depth(n: u32) -> u32 {
///     wtype_core::stack_safe(|| if n == 0 { 0 } else { depth(n - 1) + 1 })
/// }
///
/// assert_eq!(depth(1_000_000), 1_000_000);
/// ```
///
/// # Panics
///
/// If there is no memory for a segment.
#[inline(always)]
pub fn stack_safe<R>(work: impl FnOnce() -> R) -> R {
    if guard::is_low() { guard::grow(work) } else { work() }
}

/// The body of a stack-safe `Debug`.
#[inline]
pub fn debug(f: &mut Formatter<'_>, write: impl FnOnce(&mut Formatter<'_>) -> fmt::Result) -> fmt::Result {
    if f.alternate() {
        // Each write passes through one indenting adaptor of std's for every level above, unguarded.
        guard::with_room(2 << 20, || write(f))
    } else {
        stack_safe(|| write(f))
    }
}

/// Runs `work`, which drops something, behind the guard.
#[inline(always)]
pub fn run_to_drop(work: impl FnOnce()) {
    stack_safe(work);
}

/// The body of a stack-safe `Drop`.
///
/// The compiler drops the fields after this returns, on the same stack. To drop them anywhere else, they must
/// be swapped for a placeholder's.
#[inline(always)]
pub fn drop_deep<T>(node: &mut T, placeholder: impl FnOnce() -> T, dispose: Option<fn(T)>) {
    if !guard::EXISTS {
        if let Some(dispose) = dispose {
            dispose(mem::replace(node, placeholder()));
        }
    } else if guard::is_low() {
        guard::grow(move || drop(mem::replace(node, placeholder())));
    }
}
