//! What helps to test and to inspect terms: all the small ones, random ones, and pictures.
//!
//! It may use every folder but `traits`.

pub(crate) mod picture;
#[cfg(feature = "proptest")]
pub(crate) mod strategy;
pub(crate) mod terms;
