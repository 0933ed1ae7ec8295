//! Visiting the nodes of a term, and changing them in place.
//!
//! It may use `depth`, `kernel`, `folds` and `paper`.

pub(crate) mod edit;
pub(crate) mod orders;
pub(crate) mod rewrite;
