//! What the derive adds to a debug build, beside serde's two derives.
//!
//! `cargo bench -p wtype-benches --bench compile` writes a small crate, and times rustc on each variant of it.

use std::fmt::Write;
use std::fs;
use std::path::Path;
use std::process::Command;

use wtype_benches::Table;

const ROUNDS: usize = 5;

const NOTHING: &str = "";
const WTYPE: &str = "#[derive(wtype_core::WType)]";
const SERDE: &str = "#[derive(serde::Serialize, serde::Deserialize)]";

fn main() {
    let project = Path::new(env!("CARGO_TARGET_TMPDIR")).join("compile");
    create(&project);
    let builds = [100, 1_000].map(|variants| [NOTHING, WTYPE, SERDE].map(|derive| source(derive, variants)));
    let mut fastest = [[f64::MAX; 3]; 2];
    // The first round also builds the dependencies.
    for _ in 0..=ROUNDS {
        for (source, fastest) in builds.as_flattened().iter().zip(fastest.as_flattened_mut()) {
            *fastest = fastest.min(build(&project, source));
        }
    }
    let [small, large] = fastest.map(|[bare, wtype, serde]| [wtype - bare, serde - bare]);
    let mut table = Table::new("Added to a debug build", &["wtype", "serde"]);
    table.figures("100 variants", "ms", &small);
    table.figures("1,000 variants", "ms", &large);
    Table::new("Ten times the variants", &["1,000 variants", "100 variants"]).figures(
        "wtype",
        "ms",
        &[large[0], small[0]],
    );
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
fn build(project: &Path, source: &str) -> f64 {
    fs::write(project.join("src/lib.rs"), source).expect("the target directory is writable");
    let output = Command::new("bash")
        .args(["-c", "TIMEFORMAT='%3U %3S'; time \"$0\" build --quiet --target-dir target", env!("CARGO")])
        .env("CARGO_INCREMENTAL", "0")
        .env("LC_ALL", "C")
        .current_dir(project)
        .output()
        .expect("bash starts");
    let report = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{report}");
    let seconds = report.lines().last().into_iter().flat_map(str::split_whitespace);
    seconds.map(|seconds| 1e3 * seconds.parse::<f64>().expect("bash reports seconds")).sum()
}
