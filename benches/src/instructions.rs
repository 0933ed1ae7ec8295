//! Counts instructions with callgrind. Unlike times, they are the same on a busy machine.

use std::hint::black_box;
use std::process::{self, Command};
use std::{env, fs};

const IS_COUNTED: &str = "WTYPE_BENCHES_COUNTED";

/// The instructions that each piece of work takes, on its second run.
///
/// It starts this program again under valgrind, where the call does the work and exits. So call it once, before anything is
/// printed.
///
/// # Panics
///
/// If valgrind is not installed.
pub(crate) fn instructions(works: &mut [&mut dyn FnMut()]) -> Vec<f64> {
    if env::var_os(IS_COUNTED).is_some() {
        for work in works {
            work();
            wtype_benches_counted(work);
        }
        process::exit(0);
    }
    let report = env::temp_dir().join(format!("wtype-benches-{}", process::id()));
    let status = Command::new("valgrind")
        .args([
            "-q",
            "--tool=callgrind",
            "--toggle-collect=wtype_benches_counted",
            "--dump-after=wtype_benches_counted",
        ])
        .arg(format!("--callgrind-out-file={}", report.display()))
        .arg(env::current_exe().expect("the program knows its path"))
        .args(env::args_os().skip(1))
        .env(IS_COUNTED, "1")
        .status();
    assert!(status.expect("valgrind is installed").success(), "the work fails under valgrind");
    fs::remove_file(&report).expect("valgrind writes a last report");
    let total = |number: usize| {
        let path = report.with_extension(number.to_string());
        let text = fs::read_to_string(&path).expect("valgrind writes a report for each call");
        fs::remove_file(path).expect("the report is ours");
        text.lines()
            .find_map(|line| line.strip_prefix("totals: ")?.parse::<f64>().ok())
            .expect("a report has a total")
    };
    (1..=works.len()).map(total).collect()
}

// SAFETY: no other symbol has this name, which callgrind is given.
#[unsafe(no_mangle)]
#[inline(never)]
fn wtype_benches_counted(work: &mut dyn FnMut()) {
    work();
    // After a tail call, callgrind would not see this function return.
    black_box(());
}
