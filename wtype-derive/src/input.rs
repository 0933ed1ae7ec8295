//! The declaration and the options of both macros. Each is read once, and never changed.

pub(crate) mod attribute_options;
pub(crate) mod derive_options;
pub(crate) mod marker;
pub(crate) mod model;
pub(crate) mod request;
