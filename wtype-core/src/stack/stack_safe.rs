//! Recursion behind the stack guard, for users and for the impls that `stack_safe(…)` derives.

use core::fmt::{self, Formatter};

use super::guard;

/// Runs `work`, on a new segment of stack if the current one is low.
///
/// Wrap the body of a recursive function in this, and it is safe at any depth. Use it where a fold does not
/// fit: to skip a branch, or to pass an environment down. Between one call and the next there may be as many
/// other frames as fit in [the room](set_stack_room).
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
/// If there is no memory for a segment, or one more would pass [`set_stack_limit`].
#[inline(always)]
pub fn stack_safe<R>(work: impl FnOnce() -> R) -> R {
    if guard::is_low() { guard::grow(work) } else { work() }
}

/// Limits the stack that the guard may add to any one thread, for the whole process.
///
/// By default there is no limit, so endless recursion behind the guard, or a cyclic value, takes all the memory there is.
/// Past the limit a guarded call panics instead. Dropping never does, and nor does a call while the thread unwinds.
/// `usize::MAX` lifts the limit.
///
/// Segments in use count, at their full size. The thread's own stack and its one idle segment do not.
///
/// Needs the feature `std`. On WebAssembly there are no segments, and this does nothing.
///
/// ```
/// fn endless(n: u64) -> u64 {
///     wtype_core::stack_safe(|| std::hint::black_box(endless(n + 1)) + 1)
/// }
///
/// wtype_core::set_stack_limit(16 << 20);
/// assert!(std::panic::catch_unwind(|| endless(0)).is_err());
/// # wtype_core::set_stack_limit(usize::MAX);
/// ```
#[cfg(feature = "std")]
pub fn set_stack_limit(bytes: usize) {
    guard::set_limit(bytes);
}

/// Sets the least stack that every guarded call is given, for the whole process and from the next call on.
///
/// It must hold all the frames between one guarded call and the next. The default is 100 KiB, or 512 KiB with debug
/// assertions, and a smaller value puts the default back. `#[stack_safe(room = …)]` adds to it for one function.
///
/// A thread whose own stack lacks the room runs its guarded calls on a segment, of at least twice that size. Only the
/// pages that are touched take memory, but the room must fit within any [`set_stack_limit`].
///
/// Needs the feature `std`. On WebAssembly there are no segments, and this does nothing.
///
/// ```
/// #[inline(never)]
/// fn with_buffer(n: usize) -> usize {
///     let mut buffer = [1_u8; 1 << 20];
///     levels(n - 1) + usize::from(std::hint::black_box(&mut buffer)[n])
/// }
///
/// #[wtype_core::stack_safe]
/// fn levels(n: usize) -> usize {
///     if n == 0 { 0 } else { with_buffer(n) }
/// }
///
/// wtype_core::set_stack_room(3 << 20);
/// assert_eq!(levels(50), 50);
/// ```
#[cfg(feature = "std")]
pub fn set_stack_room(bytes: usize) {
    guard::set_room(bytes);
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
