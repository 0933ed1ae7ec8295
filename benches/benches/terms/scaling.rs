//! Instructions for ten times the nodes, counted by running this program again under callgrind.

use std::hint::black_box;
use std::process::Command;
use std::{env, fs};

use wtype_benches::Table;
use wtype_core::WType;

use crate::arithmetic::{Build, Expr};
use crate::inputs::{Input, SMALL_STACK, on_thread};
use crate::{folds, traits};

/// Holds "operation nodes shape" in the process that is measured.
const REQUEST: &str = "WTYPE_BENCH_COUNT";

type Work = fn(Expr);

const OPERATIONS: [(&str, Work); 7] = [
    ("fold", |term| keep(folds::fold(&term), term)),
    ("ind_w", |term| keep(folds::ind_w(&term), term)),
    ("comp", |term| keep(term.comp(), term)),
    ("transform", |term| keep((), term.transform(folds::flip))),
    ("clone", |term| keep(term.clone(), term)),
    ("hash", |term| keep(traits::hash(&term), term)),
    ("drop", drop),
];

/// Leaves the drops out of the count.
fn keep<R>(result: R, term: Expr) {
    std::mem::forget(black_box((result, term)));
}

pub(crate) fn table() {
    let mut table = Table::new("Instructions", &["1,000,001 nodes", "100,001 nodes"]);
    for shape in ["tree", "chain"] {
        let mut building = None;
        for (operation, _) in OPERATIONS {
            let row = format!("`{operation}`, {shape}");
            if table.wants(&row) {
                let counts = |operation| {
                    [1_000_001, 100_001].map(|nodes| count(&format!("{operation} {nodes} {shape}")))
                };
                let (all, building) = (counts(operation), *building.get_or_insert_with(|| counts("nothing")));
                table.figures(&row, "million", &[0, 1].map(|size| (all[size] - building[size]) / 1e6));
            }
        }
    }
}

fn count(request: &str) -> f64 {
    let report = concat!(env!("CARGO_TARGET_TMPDIR"), "/callgrind.out");
    let status = Command::new("valgrind")
        .args(["--quiet", "--tool=callgrind", &format!("--callgrind-out-file={report}")])
        .arg(env::current_exe().expect("the program has a path"))
        .env(REQUEST, request)
        .status()
        .expect("counting instructions needs valgrind on the PATH");
    assert!(status.success(), "callgrind failed on {request}");
    let report = fs::read_to_string(report).expect("callgrind writes its report");
    let total = report.lines().find_map(|line| line.strip_prefix("summary: "));
    total.and_then(|total| total.parse().ok()).expect("the report has a total")
}

/// Whether this is the measured process, which has now done its work.
pub(crate) fn run_if_measured() -> bool {
    let Ok(request) = env::var(REQUEST) else { return false };
    let [operation, nodes, shape] = request.split(' ').collect::<Vec<_>>()[..] else {
        panic!("bad request: {request}")
    };
    let nodes = nodes.parse().expect("a number of nodes");
    let term = Expr::build(if shape == "chain" { Input::chain(nodes) } else { Input::tree("", nodes) });
    let work = OPERATIONS.iter().find(|(name, _)| *name == operation).map(|(_, work)| *work);
    on_thread(SMALL_STACK, || work.unwrap_or(|term| keep((), term))(term));
    true
}
