//! The same clone, begun at every depth around the place where the guard leaves the thread's stack.

use std::hint::black_box;
use std::time::Duration;

use wtype_benches::{Table, time};

use crate::arithmetic::{Build, Expr};
use crate::inputs::{Input, SMALL_STACK, on_thread};

/// Far enough to pass the edge, and to leave the timing its own few frames.
const DESCENT: usize = 192 << 10;
const SWEEPS: usize = 5;

pub(crate) fn table() {
    let mut table = Table::new("Clone at any remaining stack depth", &["slowest", "median"]);
    let balanced = (0..9).fold(Expr::leaf(1), |half, _| Expr::node(0, half.clone(), half));
    let random = Expr::build(Input::tree("", 1_023));
    for (row, term) in [("1,023 nodes, balanced", balanced), ("1,023 nodes, random", random)] {
        if table.wants(row) {
            let mut times = Vec::new();
            on_thread(SMALL_STACK, || (0..SWEEPS).for_each(|_| descend(&term, position(), 0, &mut times)));
            times.sort();
            let per_node = |time: Duration| time.as_nanos() as f64 / 1_023.0;
            table.figures(row, "ns", &[per_node(times[times.len() - 1]), per_node(times[times.len() / 2])]);
        }
    }
}

#[inline(always)]
fn position() -> usize {
    let marker = 0_u8;
    black_box(&raw const marker).addr()
}

/// Keeps the fastest time at each level, which leaves the cost of the place and not the machine's noise.
fn descend(term: &Expr, top: usize, level: usize, times: &mut Vec<Duration>) {
    let elapsed = time(|| term.clone());
    match times.get_mut(level) {
        Some(fastest) => *fastest = elapsed.min(*fastest),
        None => times.push(elapsed),
    }
    if top.saturating_sub(position()) < DESCENT {
        descend(term, top, level + 1, times);
    }
    black_box(level);
}
