//! The symbols by which `cargo wtype check` reads the guard. They exist only in its builds.
//!
//! A function counts as having called a marker if it calls a function of this crate that leads to one and has no type
//! parameters. The tests of `cargo-wtype` hold the two together.
#![cfg(wtype_check)]
#![allow(dead_code, reason = "where there is no guard, the tool must still find the markers")]

/// Called by every check of the stack. The argument is what the check asks for beyond the usual room.
#[inline(never)]
pub(crate) fn stack_is_checked(_extra_room: usize) {}

/// Called with a constant: the bytes that any guarded call may use, unless `set_stack_room` raises them.
#[inline(never)]
pub(crate) fn usual_room_is(_bytes: usize) {}

/// Called by the functions that a safe `Drop` calls, after which the compiler may drop the fields at any depth.
#[inline(never)]
pub(crate) fn fields_are_dropped_safely() {}

/// Called where an operation gets a budget of its own.
#[inline(never)]
pub(crate) fn budget_is_started() {}

/// Called where an operation asks whether to go on on the heap.
#[inline(never)]
pub(crate) fn budget_is_checked() {}
