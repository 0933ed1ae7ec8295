//! What `fold` allocates.

use wtype_benches::{Table, usage};

use crate::arithmetic::{Build, Expr};
use crate::folds::fold;
use crate::inputs::Input;

pub(crate) fn table() {
    let mut table = Table::new("Memory of `fold`", &["peak on the heap"]);
    // Just past a power of two, a vector that doubles is at its emptiest.
    let rows = [
        ("1,000,001 nodes, in all", Input::tree("", 1_000_001), 1),
        ("1,000,000 deep, for each level", Input::chain(2_000_001), 1_000_000),
        ("1,050,000 deep, for each level", Input::chain(2_100_001), 1_050_000),
    ];
    for (row, input, levels) in rows {
        if table.wants(row) {
            let term = Expr::build(input);
            table.figures(row, "bytes", &[usage(|| fold(&term)).1.peak as f64 / f64::from(levels)]);
        }
    }
}
