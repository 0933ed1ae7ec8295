//! The stack guard: ordinary recursive code runs on, on a new segment, whenever the stack is low.

// Each of these uses only the ones before it.
mod check;

mod allowance;

mod shared;

#[cfg_attr(
    not(all(
        any(target_os = "linux", target_os = "android", target_vendor = "apple"),
        any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "arm",
            target_arch = "aarch64",
            target_arch = "riscv64"
        )
    )),
    path = "present/elsewhere.rs"
)]
mod platform;

mod growth;

mod dropping;

pub(crate) use self::allowance::set_limit;
#[cfg(feature = "serde")]
pub(crate) use self::check::room_left;
pub(crate) use self::check::set_room;
pub use self::check::{is_low, is_low_within};
pub use self::dropping::{drop_deep, if_too_deep, run_to_drop};
pub use self::growth::{grow, must_switch, with_room};

/// The bytes that unguarded recursion may use, by the best guess. Unlike `room_left`, it takes in the part of a
/// thread's stack that the guard has not looked at yet.
#[cfg(feature = "serde")]
pub(crate) fn stack_left() -> usize {
    let known = if check::lacks(0) { 0 } else { check::with_extra(room_left()) };
    known.saturating_add(check::LEAST_ROOM).max(stacker::remaining_stack().unwrap_or(0))
}
