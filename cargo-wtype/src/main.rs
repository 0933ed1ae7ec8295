//! `cargo wtype check`: builds a crate, reads its call graph, and reports the recursion that passes no guard.

// Each of these uses only the ones before it.
mod cli;

mod cargo;

mod ir;

mod source;

mod graph;

mod findings;

mod report;

mod fix;

use std::panic;
use std::process::ExitCode;

use anyhow::{Result, anyhow};

use crate::cargo::project::Project;
use crate::cargo::{build, wrapper};
use crate::cli::Options;

const FOUND_SOMETHING: u8 = 1;
const COULD_NOT_TELL: u8 = 2;

fn main() -> ExitCode {
    let run = || if wrapper::is_called_by_cargo() { wrapper::run() } else { check(&Options::read()) };
    let outcome = panic::catch_unwind(run)
        .unwrap_or_else(|_| Err(anyhow!("this is a fault of the tool, and nothing was checked")));
    outcome.unwrap_or_else(|error| {
        report::error(&format!("{error:#}"));
        ExitCode::from(COULD_NOT_TELL)
    })
}

fn check(options: &Options) -> Result<ExitCode> {
    let project = Project::find(options)?;
    let outcome = if options.fix {
        fix::run(&project, options)?
    } else {
        findings::find(&project, &build::run(&project, options)??, &findings::Tried::new())?
    };
    report::outcome(&outcome, &project, options)?;
    Ok(if outcome.findings.is_empty() { ExitCode::SUCCESS } else { ExitCode::from(FOUND_SOMETHING) })
}
