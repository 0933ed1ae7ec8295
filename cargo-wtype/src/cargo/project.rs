//! The packages to check, and what their manifests say.

use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, bail};
use cargo_metadata::{MetadataCommand, Package};
use serde_json::Value;

use crate::cli::Options;

pub(crate) struct Project {
    /// The root of the workspace.
    pub(crate) root: PathBuf,
    /// The tool's own target folder.
    pub(crate) target_dir: PathBuf,
    pub(crate) packages: Vec<Package>,
    pub(crate) allowed: Vec<Allowed>,
}

/// One package's `allow`.
pub(crate) struct Allowed {
    pub(crate) folder: PathBuf,
    pub(crate) entries: Vec<String>,
}

impl Project {
    pub(crate) fn find(options: &Options) -> Result<Self> {
        super::version::check(super::command())?;
        let metadata = match MetadataCommand::new().no_deps().other_options(options.common.clone()).exec() {
            Err(cargo_metadata::Error::CargoMetadata { stderr }) => {
                bail!(
                    "{}",
                    anstream::adapter::strip_str(&stderr).to_string().trim().trim_start_matches("error: ")
                )
            }
            other => other.context("cannot run `cargo metadata`")?,
        };
        let members = metadata.workspace_packages();
        let is_among = |specs: &[String], package: &Package| specs.iter().any(|spec| names(spec, package));
        if let Some(spec) = options.packages.iter().find(|spec| !members.iter().any(|it| names(spec, it))) {
            bail!(
                "`{spec}` names no member of the workspace; to check a dependency, run this in its own source"
            );
        }
        let mut packages = match (options.workspace, options.packages.is_empty()) {
            (true, _) => members.into_iter().filter(|it| !is_among(&options.excluded, it)).collect(),
            (false, false) => members.into_iter().filter(|it| is_among(&options.packages, it)).collect(),
            (false, true) => metadata.workspace_default_packages(),
        };
        packages.sort_by_key(|package| &package.name);
        let mut allowed = Vec::new();
        for package in &packages {
            let context = || format!("in `[package.metadata.wtype]` of {}", package.manifest_path);
            let entries = allow_list(&package.metadata["wtype"]).with_context(context)?;
            allowed.push(Allowed { folder: folder_of(package.manifest_path.as_ref()), entries });
        }
        let target_dir = options.target_dir.as_deref().unwrap_or(metadata.target_directory.as_std_path());
        Ok(Self {
            root: resolved(metadata.workspace_root.as_std_path()),
            // Cargo does not see the flags that the wrapper adds, and another version may add others.
            target_dir: path::absolute(target_dir)?.join(concat!("wtype-", env!("CARGO_PKG_VERSION"))),
            packages: packages.into_iter().cloned().collect(),
            allowed,
        })
    }

    /// `file` as rustc would name it.
    pub(crate) fn shown(&self, file: &Path) -> String {
        file.strip_prefix(&self.root).unwrap_or(file).display().to_string()
    }
}

/// One spelling for each file, however it was reached.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

pub(crate) fn folder_of(manifest: &Path) -> PathBuf {
    resolved(&manifest.with_file_name(""))
}

fn names(spec: &str, package: &Package) -> bool {
    let name = spec.split(['@', ':']).next().unwrap_or(spec);
    spec == package.id.repr || glob::Pattern::new(name).is_ok_and(|pattern| pattern.matches(&package.name))
}

fn allow_list(table: &Value) -> Result<Vec<String>> {
    const FORM: &str = "write it like `allow = [\"path::to::function\"]`";
    let table = match table {
        Value::Null => return Ok(Vec::new()),
        Value::Object(table) => table,
        _ => bail!("expected a table; {FORM}"),
    };
    if let Some(key) = table.keys().find(|key| *key != "allow") {
        bail!("unknown key `{key}`; {FORM}");
    }
    let Some(list) = table.get("allow") else { return Ok(Vec::new()) };
    serde_json::from_value(list.clone())
        .ok()
        .with_context(|| format!("`allow` is not a list of strings; {FORM}"))
}
