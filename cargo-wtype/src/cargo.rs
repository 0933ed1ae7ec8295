//! Asking cargo what there is, and having it built.

pub(crate) mod build;
pub(crate) mod project;
pub(crate) mod wrapper;
