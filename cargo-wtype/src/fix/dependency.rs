//! The dependency that an attribute needs.

use anyhow::{Context, Result, ensure};
use cargo_metadata::{Dependency, DependencyKind, Package};

use crate::cargo::build::Unit;
use crate::cargo::project::{Project, folder_of};
use crate::findings::Finding;
use crate::findings::remedy::Edit;
use crate::graph::CORE;

/// The name under which the package of `finding` knows wtype-core.
pub(super) fn path_of_core(
    project: &Project,
    units: &[Unit],
    finding: &Finding,
    edit: &Edit,
) -> Result<String> {
    let unit = units.iter().find(|unit| unit.own_files.contains(&finding.source.path));
    let is_owner = |package: &&Package| {
        unit.is_some_and(|unit| unit.folder == folder_of(package.manifest_path.as_ref()))
    };
    let package =
        project.packages.iter().find(is_owner).context("no package holds a file that was compiled")?;
    let advice = |feature: &str| {
        let name = &package.name;
        format!(
            "run `cargo add wtype-core --package {name}{feature}`, with its `--path` or `--git`, and then this again"
        )
    };
    let serde = if edit.needs_serde { " --features serde" } else { "" };
    let is_core = |it: &&Dependency| it.name == "wtype-core" && it.kind == DependencyKind::Normal;
    let dependency = package.dependencies.iter().find(is_core);
    let dependency = dependency.with_context(|| {
        format!("the attribute needs wtype-core, which `{}` lacks; {}", package.name, advice(serde))
    })?;
    ensure!(
        !dependency.optional,
        "the attribute needs wtype-core in every build; {}",
        advice(" --no-optional")
    );

    let has = |feature: &str| {
        units.iter().any(|unit| unit.name == CORE && unit.features.iter().any(|it| it == feature))
    };
    ensure!(has("std"), "the attribute needs wtype-core's feature `std`; {}", advice(" --features std"));
    // A derive that is turned off in this build would fail in another.
    let name = dependency.rename.as_deref().unwrap_or(&dependency.name);
    let is_passed_on = package.features.values().flatten().any(|it| *it == format!("{name}/serde"));
    ensure!(
        !edit.needs_serde || has("serde") || is_passed_on,
        "`{}` derives serde's traits, for which the attribute needs wtype-core's feature `serde`; \
         add \"{name}/serde\" to the feature that turns those derives on, or {}",
        finding.name,
        advice(serde)
    );
    Ok(name.replace('-', "_"))
}
