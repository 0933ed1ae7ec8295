//! What the derives add to a debug build, beside serde's two derives.
//!
//! `cargo bench -p wtype-benches --bench compile` writes a small crate, and times rustc on each variant of it.
//! It then counts instructions, which needs valgrind and takes a few minutes. Add `-- wtype` or `-- visit` for one part.

use std::fmt::Write;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use wtype_benches::{Table, selected};

const ROUNDS: usize = 5;

const NOTHING: &str = "";
const WTYPE: &str = "#[derive(wtype_core::WType)]";
const VISIT: &str = "#[derive(wtype_core::visit::Visit, wtype_core::visit::VisitMut)]";
const SERDE: &str = "#[derive(serde::Serialize, serde::Deserialize)]";

fn main() {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compile");
    create(&project);
    if selected("wtype") {
        one_enum(&project);
    }
    if selected("visit") {
        many_types(&project);
    }
}

fn many_types(project: &Path) {
    let pass = "pub fn pass(node: &mut T0) { wtype_core::visit::for_each_mut(node, |text: &mut String| text.clear()) }";
    let builds = [grammar(NOTHING), grammar(VISIT), grammar(VISIT) + pass, grammar(SERDE)];
    let mut fastest = [f64::MAX; 4];
    for _ in 0..=ROUNDS {
        for (source, fastest) in builds.iter().zip(&mut fastest) {
            *fastest = fastest.min(build(project, source, Path::new("")));
        }
    }
    let [bare, derived, with_pass, serde] = fastest;
    let mut table = Table::new("Added to a debug build of 100 types", &["visit", "serde"]);
    table.figures("both derives", "ms", &[derived - bare, serde - bare]);
    table.figures("one pass through all types", "ms", &[with_pass - derived]);
}

/// Structs and enums in turn, in ten cycles that the first type reaches.
fn grammar(derive: &str) -> String {
    let declare = |index: usize| {
        let (next, first) = (index / 10 * 10 + (index + 1) % 10, index / 10 * 10);
        let body = match index % 2 {
            _ if index == 0 => format!(
                "struct T0({});",
                (0..10).map(|it| format!("Vec<T{}>,", it * 10 + 1)).collect::<String>()
            ),
            0 => format!(
                "struct T{index} {{ name: String, next: Box<T{next}>, rest: Vec<T{first}>, line: Option<u32> }}"
            ),
            _ => format!(
                "enum T{index} {{ A, B(i64), C(Box<T{next}>, Box<T{index}>), D {{ items: Vec<T{next}>, flag: bool }} }}"
            ),
        };
        format!("{derive}\npub {body}\n")
    };
    (0..100).map(declare).collect()
}

fn one_enum(project: &Path) {
    let builds = [100, 1_000].map(|variants| [NOTHING, WTYPE, SERDE].map(|derive| source(derive, variants)));
    let mut fastest = [[f64::MAX; 3]; 2];
    // The first round also builds the dependencies.
    for _ in 0..=ROUNDS {
        for (source, fastest) in builds.as_flattened().iter().zip(fastest.as_flattened_mut()) {
            *fastest = fastest.min(build(project, source, Path::new("")));
        }
    }
    let [small, large] = fastest.map(|[bare, wtype, serde]| [wtype - bare, serde - bare]);
    let mut table = Table::new("Added to a debug build", &["wtype", "serde"]);
    table.figures("100 variants", "ms", &small);
    table.figures("1,000 variants", "ms", &large);
    let mut table = Table::new("Ten times the variants", &["1,000 variants", "100 variants"]);
    table.figures("time", "ms", &[large[0], small[0]]);
    let [small, large] = builds.map(|[bare, wtype, _]| count(project, &wtype) - count(project, &bare));
    table.figures("instructions", "million", &[large / 1e6, small / 1e6]);
}

/// The instructions that rustc takes.
fn count(project: &Path, source: &str) -> f64 {
    let (wrapper, report) = (project.join("count"), project.join("count.out"));
    let script = format!(
        "#!/bin/sh\nexec valgrind -q --tool=cachegrind --cache-sim=no --trace-children=yes --log-file=/dev/null \
         --cachegrind-out-file='{}' \"$@\"\n",
        report.display()
    );
    fs::write(&wrapper, script).expect("the target directory is writable");
    fs::set_permissions(&wrapper, Permissions::from_mode(0o755)).expect("the file is ours");
    build(project, source, &wrapper);
    let report = fs::read_to_string(report).expect("valgrind writes its report");
    let total = report.lines().find_map(|line| line.strip_prefix("summary: "));
    total.and_then(|total| total.parse().ok()).expect("the report has a total")
}

fn create(project: &Path) {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let manifest = format!(
        "[package]\nname = 'compile'\nedition = '2024'\n[workspace]\n[dependencies]\n\
         serde = {{ version = '1', features = ['derive'] }}\nwtype-core = {{ path = '{}' }}\n",
        workspace.join("wtype-core").display()
    );
    fs::create_dir_all(project.join("src")).expect("the target directory is writable");
    fs::write(project.join("Cargo.toml"), manifest).expect("the target directory is writable");
    fs::copy(workspace.join("Cargo.lock"), project.join("Cargo.lock"))
        .expect("the workspace has a lock file");
}

/// The kinds of variant that syntax trees have, in turn.
fn source(derive: &str, variants: usize) -> String {
    let kinds = [
        "",
        "(i64)",
        "(Box<Expr>)",
        "(Box<Expr>, Box<Expr>)",
        "{ name: String, arguments: Vec<Expr> }",
        "{ test: Box<Expr>, otherwise: Option<Box<Expr>>, negated: bool }",
    ];
    let mut source = format!("{derive}\npub enum Expr {{\n");
    for (index, fields) in kinds.iter().cycle().take(variants).enumerate() {
        writeln!(source, "    V{index}{fields},").expect("a string takes any text");
    }
    source + "}\n"
}

/// The milliseconds of CPU time that the build takes, as the shell counts them.
fn build(project: &Path, source: &str, wrapper: &Path) -> f64 {
    fs::write(project.join("src/lib.rs"), source).expect("the target directory is writable");
    let output = Command::new("bash")
        .args(["-c", "TIMEFORMAT='%3U %3S'; time \"$0\" build --quiet --target-dir target", env!("CARGO")])
        .env("CARGO_INCREMENTAL", "0")
        .env("RUSTC_WORKSPACE_WRAPPER", wrapper)
        .env("LC_ALL", "C")
        .current_dir(project)
        .output()
        .expect("bash starts");
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{report}");
    let seconds = report.lines().last().into_iter().flat_map(str::split_whitespace);
    seconds.map(|seconds| 1e3 * seconds.parse::<f64>().expect("bash reports seconds")).sum()
}
