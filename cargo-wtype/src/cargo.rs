//! Asking cargo what there is, and having it built.

pub(crate) mod build;
pub(crate) mod project;
mod version;
pub(crate) mod wrapper;

use std::env;
use std::process::Command;

/// The cargo that ran the tool, or else the one on `PATH`.
fn command() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}
