//! Reading input that may be hostile, in five formats.

mod buffers;
mod counts;
mod formats;
mod inputs;
mod recipe;
mod skipping;
#[path = "../core/stack.rs"]
#[expect(dead_code)]
mod stack;
mod unchanged;
mod visitors;
mod writing;
