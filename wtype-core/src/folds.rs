//! From terms to results, and from seeds to terms.

pub(crate) mod fold;
pub(crate) mod machine;
pub(crate) mod refold;
pub(crate) mod shared;
pub(crate) mod size;
pub(crate) mod sweep;
