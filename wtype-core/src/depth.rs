//! Staying off the end of the stack: the guard, the budget of native recursion, and the machine that takes over
//! from it, with the small collections that algorithms keep their state in.
//!
//! It knows nothing of terms, and uses no other folder.

pub(crate) mod address_map;
pub(crate) mod budget;
pub(crate) mod few;
pub(crate) mod frames;
pub(crate) mod function;
pub(crate) mod future;
pub(crate) mod guard;
pub(crate) mod in_turn;
pub(crate) mod machine;
#[cfg(feature = "serde")]
pub(crate) mod serde_depth;
pub(crate) mod short_stack;
pub(crate) mod stack_safe;
