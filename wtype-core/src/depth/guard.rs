//! The stack guard, or what stands in for it where stacks cannot be switched.

#[cfg_attr(not(all(feature = "std", not(target_family = "wasm"), not(miri))), path = "guard/absent.rs")]
mod present;

pub(crate) use self::present::EXISTS;
pub use self::present::{grow, is_low, with_room};
