//! Tokens and errors, with no knowledge of what our macros mean.

pub(crate) mod arguments;
pub(crate) mod errors;
pub(crate) mod fragments;
pub(crate) mod nesting;
pub(crate) mod tokens;
