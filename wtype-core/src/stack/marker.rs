//! The one symbol by which `cargo wtype check` knows a function that checks the stack.

/// Called by every check of the stack under `--cfg wtype_check`. `extra_room` is what the check asks for beyond the
/// usual room.
#[cfg(wtype_check)]
#[inline(never)]
pub(crate) fn stack_is_checked(extra_room: usize) {
    core::hint::black_box(extra_room);
}
