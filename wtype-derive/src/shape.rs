//! Where the children are in a field's type.

pub(crate) mod classify;
pub(crate) mod names;
pub(crate) mod piece;
pub(crate) mod refusals;
