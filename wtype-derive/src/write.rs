//! What every writer of impls shares: names, matches, bounds, and the code for one field.

pub(crate) mod arms;
pub(crate) mod batches;
pub(crate) mod bounds;
pub(crate) mod by_value;
pub(crate) mod context;
pub(crate) mod lifetimes;
pub(crate) mod pieces;
pub(crate) mod take_apart;
pub(crate) mod variants;
