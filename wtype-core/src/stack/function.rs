//! What `#[stack_safe]` wraps the body of a function in.
//!
//! The body is a closure that takes the arguments as a tuple. They are then dropped in the order in which a
//! function drops them, and the path that stays on this stack builds no closure in memory.

use super::budget::Budget;
use super::guard::{self, run_to_drop};

/// Calls `body` behind the guard.
#[inline(always)]
pub fn call<A, R>(arguments: A, body: impl FnOnce(A) -> R) -> R {
    if guard::is_low() { guard::grow(move || body(arguments)) } else { body(arguments) }
}

/// Calls `body` with `bytes` of stack.
#[inline(always)]
pub fn call_with_room<A, R>(bytes: usize, arguments: A, body: impl FnOnce(A) -> R) -> R {
    guard::with_room(bytes, move || body(arguments))
}

/// Calls the body of a hand-written `drop`, which the guard must not make panic.
#[inline(always)]
pub fn call_to_drop<A>(arguments: A, body: impl FnOnce(A)) {
    run_to_drop(move || body(arguments));
}

/// Whether `bytes` of room can be had only on another segment.
///
/// A closure cannot pass on its caller's location, so a `#[track_caller]` function enters one only if it must.
/// `is_low` does not tell, since it errs on the safe side.
#[inline(always)]
pub fn must_switch(bytes: usize) -> bool {
    #[cold]
    fn would_switch(bytes: usize) -> bool {
        let here = Budget::start();
        guard::with_room(bytes, || here.is_spent())
    }
    (bytes > 0 || guard::is_low()) && would_switch(bytes)
}
