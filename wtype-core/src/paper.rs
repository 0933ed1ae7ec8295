//! Section 2 of the paper, with a file for each operation.

pub(crate) mod comp;
pub(crate) mod ind_comp;
pub(crate) mod ind_w;
pub(crate) mod sup;
