//! Runs `cargo check` through the wrapper, and lists what it wrote.

use std::error::Error;
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::{env, fmt, fs};

use anyhow::{Context, Result, ensure};
use cargo_metadata::diagnostic::DiagnosticLevel;
use cargo_metadata::{Artifact, Message};

use super::project::{Project, folder_of, resolved};
use super::wrapper;
use crate::cli::Options;

/// One crate, compiled.
pub(crate) struct Unit {
    /// The crate's name, as paths spell it.
    pub(crate) name: String,
    pub(crate) folder: PathBuf,
    pub(crate) features: Vec<String>,
    pub(crate) ir: PathBuf,
    /// Its source files, if it belongs to a package that is checked. The first is its root.
    pub(crate) own_files: Vec<PathBuf>,
}

/// Cargo ran, and failed.
#[derive(Debug)]
pub(crate) struct Broken {
    rendered: String,
    pub(crate) first_error: Option<String>,
}

impl fmt::Display for Broken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the crate does not build, so nothing was checked")?;
        if self.rendered.is_empty() { Ok(()) } else { write!(f, "\n\n{}", self.rendered.trim_end()) }
    }
}

impl Error for Broken {}

pub(crate) fn run(project: &Project, options: &Options) -> Result<Result<Vec<Unit>, Broken>> {
    let this = env::current_exe().context("cannot find this program's own path")?;
    let mut cargo = super::command()
        .args(["check", "--message-format=json", "--target-dir"])
        .arg(&project.target_dir)
        .args(&options.common)
        .args(&options.selection)
        .env("CARGO_BUILD_BUILD_DIR", &project.target_dir)
        .envs(["RUSTC_WRAPPER", "RUSTC_WORKSPACE_WRAPPER", wrapper::VARIABLE].map(|name| (name, &this)))
        .stdout(Stdio::piped())
        .spawn()
        .context("cannot run cargo")?;
    let (mut artifacts, mut broken) = (Vec::new(), Broken { rendered: String::new(), first_error: None });
    for message in Message::parse_stream(BufReader::new(cargo.stdout.take().expect("it is piped"))) {
        match message.context("cannot read cargo's messages")? {
            Message::CompilerArtifact(artifact) => artifacts.push(artifact),
            Message::CompilerMessage(said) => {
                if let DiagnosticLevel::Error | DiagnosticLevel::Ice = said.message.level {
                    broken.rendered.extend(said.message.rendered);
                    broken.first_error.get_or_insert(said.message.message);
                }
            }
            _ => {}
        }
    }
    if !cargo.wait()?.success() {
        return Ok(Err(broken));
    }
    let mut units =
        artifacts.into_iter().filter_map(|it| unit(project, it).transpose()).collect::<Result<Vec<_>>>()?;
    units.sort_by(|a, b| a.ir.cmp(&b.ir));
    ensure!(
        units.iter().any(|unit| !unit.own_files.is_empty()),
        "cargo built no target of the chosen packages, so nothing was checked"
    );
    Ok(Ok(units))
}

/// `None` for what runs at build time.
fn unit(project: &Project, artifact: Artifact) -> Result<Option<Unit>> {
    let [metadata] = &artifact.filenames[..] else { return Ok(None) };
    let stem = metadata.file_name().and_then(|name| name.strip_prefix("lib")?.strip_suffix(".rmeta"));
    let Some(stem) = stem else { return Ok(None) };
    let beside = |extension: &str| metadata.with_file_name(format!("{stem}.{extension}")).into_std_path_buf();
    let is_own = project.packages.iter().any(|package| package.id == artifact.package_id);
    Ok(Some(Unit {
        name: artifact.target.name.replace('-', "_"),
        folder: folder_of(artifact.manifest_path.as_ref()),
        features: artifact.features,
        ir: beside("ll"),
        own_files: if is_own { sources(&project.root, &beside("d"))? } else { Vec::new() },
    }))
}

/// Reads rustc's list of dependencies, which has a rule with no prerequisites for each file.
fn sources(root: &Path, list: &Path) -> Result<Vec<PathBuf>> {
    let text = fs::read_to_string(list).with_context(|| format!("cannot read {}", list.display()))?;
    let files = text.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.strip_suffix(':'));
    Ok(files.map(|file| resolved(&root.join(file.replace("\\ ", " ")))).collect())
}
