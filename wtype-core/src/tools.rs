//! What helps to test and to inspect terms: all the small ones, random ones, and pictures.

pub(crate) mod picture;
#[cfg(feature = "proptest")]
pub(crate) mod strategy;
pub(crate) mod terms;
