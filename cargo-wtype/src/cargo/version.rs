//! The oldest Rust whose IR is known.

use std::process::Command;

use anyhow::{Result, bail};
use cargo_metadata::semver::Version;

const OLDEST: &str = env!("CARGO_PKG_RUST_VERSION");

/// A crate can pin an older toolchain than the one that built the tool. Where cargo fails, its next call says why.
pub(super) fn check(mut cargo: Command) -> Result<()> {
    let said = cargo.arg("--version").output().map(|output| output.stdout).unwrap_or_default();
    let version = String::from_utf8_lossy(&said).split_whitespace().nth(1).map(Version::parse);
    match version {
        // The lowest of all pre-releases lets a beta or a nightly of that release pass.
        Some(Ok(version)) if version < Version::parse(&format!("{OLDEST}.0-0"))? => bail!(
            "the check needs Rust {OLDEST} or later, and cargo is {version} here; run `cargo +stable wtype check`"
        ),
        _ => Ok(()),
    }
}
