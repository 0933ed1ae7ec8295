//! From terms to results, and from seeds to terms.
//!
//! It may use `depth` and `kernel`.

pub(crate) mod fold;
pub(crate) mod refold;
pub(crate) mod shared;
pub(crate) mod size;
