//! Staying off the end of the stack: the guard, and the budget of native recursion.

pub(crate) mod budget;
pub(crate) mod frames;
pub(crate) mod function;
pub(crate) mod future;
pub(crate) mod guard;
pub(crate) mod marker;
pub(crate) mod stack_safe;
