//! What makes a type safe at any depth: std's traits, `Drop` and serde. Both macros ask for it.

pub(crate) mod drop;
pub(crate) mod fields;
pub(crate) mod placeholder;
pub(crate) mod room;
pub(crate) mod serde;
pub(crate) mod std_traits;
