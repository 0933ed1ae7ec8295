//! The run-time behaviour of derived types, through the public API.

mod by_type;
mod depth;
mod dropping;
mod edits;
mod faults;
mod folds;
mod fragile;
mod hostile;
mod ledger;
mod paper;
mod parts;
mod pictures;
mod rewrite;
mod serde_depth;
mod serde_format;
mod shared_edits;
mod sharing;
mod stack;
mod std_traits;
mod stored;
mod strategy;
mod subjects;
mod terms;
mod unsafe_code;
mod walks;
