//! What the analysis costs beside the build that it reads. Arguments choose rows by a part of their name.
//!
//! Time is CPU time: the tool's own process against all that it starts. It is read from `/proc`, so this needs Linux.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs, thread};

use cargo_metadata::MetadataCommand;

const SQLPARSER: &str = "=0.64.0";
const TICKS_A_SECOND: f64 = 100.0;
const MEGABYTE: f64 = 1e6;

fn main() {
    let filters: Vec<_> = env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("analysis");
    println!("| Crate | IR, MB | Build, s | Analysis, s | Share | ms a MB | Memory, MB | Memory / IR |");
    println!("|---|---:|---:|---:|---:|---:|---:|---:|");
    for (name, modules) in [("sqlparser", None), ("10,000 lines", Some(100)), ("100,000 lines", Some(1000))] {
        if !filters.is_empty() && !filters.iter().any(|filter| name.contains(filter)) {
            continue;
        }
        let _ = fs::remove_dir_all(&folder);
        let package = modules.map_or_else(|| sqlparser(&folder), |modules| grammar(&folder, modules));
        let cold = measure(&package);
        let analysis = (0..2).map(|_| measure(&package).own).fold(cold.own, f64::min);
        let pattern = format!("{}/target/**/*.ll", glob::Pattern::escape(package.to_str().unwrap()));
        let sizes = glob::glob(&pattern).unwrap().map(|file| file.unwrap().metadata().unwrap().len());
        let (ir, memory) = (sizes.sum::<u64>() as f64 / MEGABYTE, cold.peak / MEGABYTE);
        println!(
            "| {name} | {ir:.0} | {:.1} | {analysis:.2} | {:.3} | {:.1} | {memory:.0} | {:.2} |",
            cold.children,
            analysis / cold.children,
            analysis * 1000.0 / ir,
            memory / ir
        );
    }
}

struct Cost {
    own: f64,
    children: f64,
    /// The most bytes that the tool's own process had resident.
    peak: f64,
}

fn measure(package: &Path) -> Cost {
    let mut tool = Command::new(env!("CARGO_BIN_EXE_cargo-wtype"))
        .args(["check", "--lib", "--target-dir", "target"])
        .current_dir(package)
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (process, mut peak) = (PathBuf::from(format!("/proc/{}", tool.id())), 0.0);
    let read = |file| fs::read_to_string(process.join(file)).unwrap();
    // A process that has ended keeps its times until it is waited for.
    while !read("status").contains("(zombie)") {
        let kibibytes = read("status")
            .split_once("VmHWM:")
            .and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok());
        peak = kibibytes.map_or(peak, |kibibytes: f64| kibibytes * 1024.0);
        thread::sleep(Duration::from_millis(5));
    }
    let seconds: Vec<_> = read("stat")
        .split(' ')
        .skip(13)
        .take(4)
        .map(|ticks| ticks.parse::<f64>().unwrap() / TICKS_A_SECOND)
        .collect();
    assert_eq!(
        tool.wait().unwrap().code(),
        Some(1),
        "the check of {} did not find its recursion",
        package.display()
    );
    Cost { own: seconds[0] + seconds[1], children: seconds[2] + seconds[3], peak }
}

fn write_package(folder: &Path, dependencies: &str, library: &str) {
    fs::create_dir_all(folder.join("src")).unwrap();
    let manifest = format!(
        "[workspace]\n[package]\nname = 'measured'\nedition = '2024'\n[dependencies]\n{dependencies}"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::write(folder.join("src/lib.rs"), library).unwrap();
}

/// A copy of the published source, as a workspace of its own.
fn sqlparser(folder: &Path) -> PathBuf {
    write_package(folder, &format!("sqlparser = '{SQLPARSER}'"), "");
    let packages = MetadataCommand::new().current_dir(folder).exec().unwrap().packages;
    let manifest = &packages.iter().find(|package| package.name == "sqlparser").unwrap().manifest_path;
    let copy = folder.join("sqlparser");
    assert!(
        Command::new("cp").arg("-R").arg(manifest.parent().unwrap()).arg(&copy).status().unwrap().success()
    );
    fs::write(copy.join("Cargo.toml"), fs::read_to_string(manifest).unwrap() + "\n[workspace]\n").unwrap();
    copy
}

/// Modules of 100 lines, each with a recursive type and a parser. The parsers call each other at random, so that they
/// are all one component, which is the hard case for choosing the fewest places.
fn grammar(folder: &Path, modules: usize) -> PathBuf {
    const RULES: usize = 10;
    let (mut random, mut text) = (fastrand::Rng::with_seed(1), String::new());
    for module in 0..modules {
        writeln!(
            text,
            "pub mod m{module} {{
                #[derive(Clone, Debug, PartialEq)]
                pub enum Node {{
                    Leaf(String),
                    Pair(Box<Node>, Box<Node>),
                    List(Vec<Node>),
                }}

            "
        )
        .unwrap();
        for rule in 0..RULES {
            let (next, other) = ((rule + 1) % RULES, random.usize(..modules));
            writeln!(
                text,
                "pub fn rule{rule}(text: &str) -> Result<Node, String> {{
                    match text.split_at_checked(1).ok_or(\"too short\")? {{
                        (\"(\", rest) => Ok(Node::Pair(Box::new(rule{next}(rest)?), Box::new(rule{next}(rest)?))),
                        (\"[\", rest) => Ok(Node::List(vec![rule{next}(rest)?])),
                        (\"!\", rest) => crate::m{other}::rule{rule}(rest).map(|_| Node::List(Vec::new())),
                        (first, _) => Ok(Node::Leaf(first.to_owned())),
                    }}
                }}
                "
            )
            .unwrap();
        }
        text += "}\n";
    }
    write_package(folder, "", &text);
    folder.to_owned()
}
