//! Section 2 of the paper, with a file for each operation.
//!
//! It may use `depth`, `kernel` and `folds`.

pub(crate) mod comp;
pub(crate) mod ind_comp;
pub(crate) mod ind_w;
pub(crate) mod sup;
