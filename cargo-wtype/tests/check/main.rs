//! Runs `cargo wtype check` on small crates. They share one target folder, so wtype-core is built once.

mod bad_input;
mod finding;
mod fixing;
mod sandbox;
mod settings;
