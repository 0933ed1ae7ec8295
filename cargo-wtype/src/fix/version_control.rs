//! Refuses to edit what could not be put back, as `cargo fix` does.

use std::path::Path;
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

use crate::cargo::project::Project;
use crate::cli::Options;
use crate::report;

pub(super) fn check(project: &Project, options: &Options) -> Result<()> {
    if options.allow_no_vcs {
        return Ok(());
    }
    let root = &project.root;
    let is_under = |folder: &str| root.ancestors().any(|above| above.join(folder).exists());
    if !is_under(".git") || git(root, &["check-ignore", "--quiet", "Cargo.toml"])?.status.success() {
        ensure!(
            is_under(".hg"),
            "this package is not under version control; to edit it all the same, pass `--allow-no-vcs`"
        );
        return Ok(());
    }
    if options.allow_dirty {
        return Ok(());
    }
    let status = git(root, &["--no-optional-locks", "status", "--porcelain", "--untracked-files=normal"])?;
    ensure!(
        status.status.success(),
        "`git status` failed: {}",
        String::from_utf8_lossy(&status.stderr).trim()
    );
    let text = String::from_utf8_lossy(&status.stdout);
    let is_excused = |line: &&str| options.allow_staged && line.as_bytes().get(1) == Some(&b' ');
    let files: Vec<_> =
        text.lines().filter(|line| !is_excused(line)).filter_map(|line| line.get(3..)).collect();
    ensure!(
        files.is_empty(),
        "there are uncommitted changes, in {}; commit them, or pass `--allow-dirty`",
        report::listed(files.iter().map(ToString::to_string))
    );
    Ok(())
}

fn git(folder: &Path, arguments: &[&str]) -> Result<Output> {
    let output = Command::new("git").current_dir(folder).args(arguments).output();
    output.context("cannot run git to look for uncommitted changes; pass `--allow-no-vcs` to do without")
}
