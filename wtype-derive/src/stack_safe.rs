//! The attribute `#[stack_safe]`.

pub(crate) mod marker;
