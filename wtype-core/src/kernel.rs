//! One node: the traits that the derive implements, the helpers that generated code calls, and dropping.
//!
//! It may use `depth`.

pub(crate) mod auto_dispose;
pub(crate) mod children;
pub(crate) mod containers;
pub(crate) mod dispose;
pub(crate) mod erased;
pub(crate) mod holders;
pub(crate) mod memo;
pub(crate) mod mirror;
pub(crate) mod node;
pub(crate) mod owned;
pub(crate) mod placeholder;
pub(crate) mod pointer;
pub(crate) mod probe;
pub(crate) mod rebuilt;
pub(crate) mod release;
pub(crate) mod shared;
pub(crate) mod split;
mod vec_of_parts;
pub(crate) mod warnings;
