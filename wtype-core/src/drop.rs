//! Dropping a term without recursion, and what a stack-safe `Drop` swaps into its fields.

pub(crate) mod auto_dispose;
pub(crate) mod dispose;
pub(crate) mod emptying;
pub(crate) mod in_turn;
pub(crate) mod owned;
pub(crate) mod placeholder;
pub(crate) mod release;
