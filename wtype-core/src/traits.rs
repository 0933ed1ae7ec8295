//! The public traits, which gather the operations. Each method delegates to the module that owns its algorithm.

pub(crate) mod part;
pub(crate) mod traverse;
pub(crate) mod w_type;
