//! Stands between cargo and rustc, and makes each unit of a `cargo check` write its LLVM IR.
//!
//! A wrapper leaves the user's `RUSTFLAGS` and configuration in force, and can tell the crates that are checked
//! from build scripts and macros, which cargo links. No machine code is made for the former, so they need no linker.

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::{Command, ExitCode};

use anyhow::{Context, Result};

/// Set for cargo, and so for each call of the wrapper.
pub(super) const VARIABLE: &str = "CARGO_WTYPE_WRAPS_RUSTC";

const FLAGS: &[&str] = &[
    // Every call stays a call, and every function keeps its name and its line.
    "-Copt-level=0",
    "-Cno-prepopulate-passes",
    "-Csymbol-mangling-version=v0",
    "-Cdebuginfo=line-tables-only",
    "-Ccodegen-units=1",
    // `room = 256 * 1024` is then a constant.
    "-Coverflow-checks=off",
];

/// An older rustc writes the IR of a binary only if each dependency has an rlib. This one holds bitcode.
const FLAGS_OF_LIBRARIES: &[&str] =
    &["--crate-type=lib", "--emit=link", "-Clinker-plugin-lto", "-Cpasses=name-anon-globals"];

pub(crate) fn is_called_by_cargo() -> bool {
    env::var_os(VARIABLE).is_some()
}

pub(crate) fn run() -> Result<ExitCode> {
    let mut arguments = env::args_os().skip(1).peekable();
    // For a member of the workspace, cargo names the wrapper twice.
    let is_member = arguments.next_if(|first| Some(first) == env::var_os(VARIABLE).as_ref()).is_some();
    let rustc = arguments.next().context("the wrapper was given no compiler")?;
    let arguments: Vec<OsString> = arguments.collect();
    let mut command = Command::new(&rustc);
    match arguments.iter().map(|argument| argument.to_str()).collect::<Option<Vec<_>>>() {
        Some(arguments) if is_checked(&arguments) => command.args(rewritten(&arguments, is_member)),
        _ => command.args(&arguments),
    };
    let status = command.status().with_context(|| format!("cannot run {}", Path::new(&rustc).display()))?;
    Ok(status.code().and_then(|code| u8::try_from(code).ok()).map_or(ExitCode::FAILURE, ExitCode::from))
}

/// Build scripts probe the compiler through the wrapper too, but they ask for no JSON.
fn is_checked(arguments: &[&str]) -> bool {
    arguments.contains(&"--emit=dep-info,metadata") && arguments.contains(&"--error-format=json")
}

fn rewritten(arguments: &[&str], is_member: bool) -> Vec<String> {
    let (mut kept, mut is_library) = (Vec::<String>::new(), false);
    let mut rest = arguments.iter().copied().peekable();
    while let Some(argument) = rest.next() {
        match (argument, rest.peek().copied()) {
            ("--crate-type", Some("lib" | "rlib" | "dylib" | "cdylib" | "staticlib")) => {
                is_library = true;
                rest.next();
            }
            ("--remap-path-prefix", _) => drop(rest.next()),
            ("-C" | "--codegen", Some(option)) if is_in_the_way(option) => drop(rest.next()),
            _ if argument.starts_with("--remap-path-prefix=") || ["-O", "-g"].contains(&argument) => {}
            _ if argument.strip_prefix("-C").is_some_and(is_in_the_way) => {}
            ("--extern", Some(dependency)) => {
                let rlib = dependency.strip_suffix(".rmeta").map(|stem| format!("{stem}.rlib"));
                let exists =
                    |rlib: &String| rlib.split_once('=').is_some_and(|(_, path)| Path::new(path).exists());
                kept.extend(rlib.filter(exists).map(|rlib| format!("--extern={rlib}")));
                kept.push(argument.to_owned());
            }
            _ => kept.push(argument.to_owned()),
        }
    }
    let mut added = [&["--emit=llvm-ir"], FLAGS].concat();
    if is_library {
        added.extend(FLAGS_OF_LIBRARIES);
    }
    // Without this, code and drop glue that only another crate would use are left out.
    let is_core = arguments.windows(2).any(|pair| pair == ["--crate-name", "wtype_core"]);
    if is_member || is_core {
        added.push("-Clink-dead-code");
    }
    if is_core {
        added.push("--cfg=wtype_check");
    }
    // Cargo leaves this unsaid where it follows from the level of optimisation, which is replaced.
    let is_optimised = arguments.iter().any(|it| it.starts_with("opt-level=") && *it != "opt-level=0");
    if is_optimised && !arguments.iter().any(|it| it.contains("debug-assertions")) {
        added.push("-Cdebug-assertions=off");
    }
    kept.into_iter().chain(added.into_iter().map(str::to_owned)).collect()
}

fn is_in_the_way(option: &str) -> bool {
    let name = option.split('=').next().unwrap_or(option);
    ["incremental", "lto", "embed-bitcode", "split-debuginfo", "linker-plugin-lto", "prefer-dynamic"]
        .contains(&name)
}
