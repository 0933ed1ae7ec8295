//! Runs each example as a user would, and checks what it prints.

mod counterexample;
mod interpreter;
mod json;
mod paper;
mod picture;
mod query;
mod resolve;
mod versions;
mod words;

use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};
use std::sync::LazyLock;

use serde_json::Value;

/// Each example's executable, by name.
///
/// A test that is run alone would find the examples stale or missing, so Cargo is asked, once. The packages
/// and features are those of `cargo test --all-features`, after which it has nothing to build.
static EXECUTABLES: LazyLock<HashMap<String, PathBuf>> = LazyLock::new(|| {
    let build = Command::new(env!("CARGO"))
        .args(["build", "--examples", "--all-features", "--message-format=json-render-diagnostics"])
        .args((!cfg!(debug_assertions)).then_some("--release"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .output()
        .expect("Cargo starts");
    let executable = |line| {
        let message: Value = serde_json::from_str(line).ok()?;
        Some((message["target"]["name"].as_str()?.into(), message["executable"].as_str()?.into()))
    };
    stdout_of(build).lines().filter_map(executable).collect()
});

/// The command that starts an example.
fn example(name: &str) -> Command {
    Command::new(EXECUTABLES.get(name).unwrap_or_else(|| panic!("Cargo.toml lists no example `{name}`")))
}

/// What an example prints. It must succeed.
#[track_caller]
fn run(name: &str, arguments: &[&str]) -> String {
    stdout_of(example(name).args(arguments).output().unwrap())
}

/// Runs an example that reads all of its standard input before it prints.
fn pipe(name: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    let mut command = example(name);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_ref()).unwrap();
    child.wait_with_output().unwrap()
}

/// The message of a run that must end in an error, not in a crash.
#[track_caller]
fn error_of(output: Output) -> String {
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{message}");
    message.trim_end().strip_prefix("error: ").expect(&message).to_owned()
}

#[track_caller]
fn stdout_of(output: Output) -> String {
    assert!(output.status.success(), "{}: {}", output.status, String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}
