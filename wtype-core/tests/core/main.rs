//! The run-time behaviour of derived types, through the public API.

mod stack;
mod strategy;
