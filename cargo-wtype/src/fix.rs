//! `--fix`: writes the attributes, takes back those that do not build, and checks again.

mod dependency;
mod files;
mod version_control;

use anyhow::Result;

use self::files::{Change, Files};
use crate::cargo::build::{self, Unit};
use crate::cargo::project::Project;
use crate::cli::Options;
use crate::findings::{self, Finding, Outcome, Tried};
use crate::report;

pub(crate) fn run(project: &Project, options: &Options) -> Result<Outcome> {
    version_control::check(project, options)?;
    let (mut units, mut tried) = (build::run(project, options)??, Tried::new());
    // No place is tried twice, so this ends. Another round finds other places for an edit that was taken back.
    loop {
        let outcome = findings::find(project, &units, &tried)?;
        let mut edits = Vec::new();
        for finding in &outcome.findings {
            if let Some(edit) = &finding.remedy.edit {
                let path = dependency::path_of_core(project, &units, finding, edit)?;
                edits.push((finding, Change::new(&finding.source, edit, &path)));
            }
        }
        if edits.is_empty() {
            return Ok(outcome);
        }
        units = keep_what_builds(&edits, project, options, &mut tried)?;
    }
}

/// Tries all the edits at once, and then each half of a batch that fails. Returns the build of those that were kept.
fn keep_what_builds(
    edits: &[(&Finding, Change<'_>)],
    project: &Project,
    options: &Options,
    tried: &mut Tried,
) -> Result<Vec<Unit>> {
    let mut files = Files::of(edits.iter().map(|(_, change)| change));
    let (mut kept, mut batches, mut last_build) = (Vec::new(), vec![edits], None);
    while let Some(batch) = batches.pop() {
        let changes = kept.iter().copied().chain(batch.iter().map(|(_, change)| change));
        let built = files.write(changes).and_then(|()| build::run(project, options));
        if !matches!(built, Ok(Ok(_))) {
            files.write(kept.iter().copied())?;
        }
        let mut record = |finding: &Finding, what: &str, reason: String| {
            report::note(&format!("{what} `{}` in {}", finding.name, project.shown(&finding.source.path)));
            tried.insert((finding.source.path.clone(), finding.kind, finding.name.clone()), reason);
        };
        last_build = match (built?, batch) {
            (Ok(units), _) => {
                for (finding, change) in batch {
                    record(
                        finding,
                        "wrote the attribute for",
                        "`--fix` wrote one, which was not enough".to_owned(),
                    );
                    kept.push(change);
                }
                Some(units)
            }
            (Err(broken), [(finding, _)]) => {
                let error = broken.first_error.unwrap_or_else(|| "cargo failed".to_owned());
                record(
                    finding,
                    "took back the attribute for",
                    format!("it does not build there yet: {error}"),
                );
                None
            }
            (Err(_), _) => {
                let (first, second) = batch.split_at(batch.len() / 2);
                batches.extend([second, first]);
                None
            }
        };
    }
    match last_build {
        Some(units) => Ok(units),
        None => Ok(build::run(project, options)??),
    }
}
