//! The stack guard, or what stands in for it where stacks cannot be switched.

#[cfg_attr(not(all(feature = "std", not(target_family = "wasm"), not(miri))), path = "guard/absent.rs")]
mod present;

pub use self::present::{
    drop_deep, grow, if_too_deep, is_low, is_low_within, must_switch, run_to_drop, with_room,
};
#[cfg(feature = "serde")]
pub(crate) use self::present::{room_left, stack_left};
#[cfg(feature = "std")]
pub(crate) use self::present::{set_limit, set_room};
