//! The run-time behaviour of derived types, through the public API.

mod depth;
mod dropping;
mod edits;
mod faults;
mod folds;
mod fragile;
mod guard;
mod ledger;
mod paper;
mod parts;
mod pictures;
mod rewrite;
mod serde_depth;
mod serde_format;
mod sharing;
mod stack;
mod std_traits;
mod strategy;
mod subjects;
mod terms;
mod unsafe_code;
