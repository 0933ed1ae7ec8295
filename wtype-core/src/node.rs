//! One node: the traits that the derive implements, and the helpers that its code calls to read or lend children.

pub(crate) mod chains;
pub(crate) mod children;
pub(crate) mod containers;
pub(crate) mod contents;
pub(crate) mod holders;
pub(crate) mod kernel;
pub(crate) mod lend;
pub(crate) mod memo;
pub(crate) mod mirror;
pub(crate) mod rebuilt;
pub(crate) mod shared;
pub(crate) mod split;
mod vec_of_parts;
pub(crate) mod within;
