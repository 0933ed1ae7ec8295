//! Visiting the nodes of a term, and changing them in place.

mod cursor;
pub(crate) mod edit;
pub(crate) mod every;
mod loans;
pub(crate) mod orders;
pub(crate) mod origin;
pub(crate) mod path;
mod recursion;
pub(crate) mod rewrite;
pub(crate) mod sharing;
pub(crate) mod unsearched;
pub(crate) mod walk;
pub(crate) mod walk_any;
pub(crate) mod walk_mut;
