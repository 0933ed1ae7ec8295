//! Visitors, beside hand-written ones and `derive-visitor`. Figures are for one expression.
//!
//! `cargo bench -p wtype-benches --bench visit [-- WORDS]` prints every row, or only those that contain the words.
//! It needs valgrind. benches/sqlparser/run does the same on a published grammar.

mod by_hand;
mod grammar;
mod passes;

use std::cell::RefCell;

use wtype_benches::{CountingAllocator, Work, contest, usage};
use wtype_core::visit;

use crate::grammar::{Expr, Query};
use crate::passes::{CHANGING, Pass, READING};

#[global_allocator]
static ALLOCATOR: CountingAllocator = CountingAllocator;

fn main() {
    let workloads = [("2,000 small queries", grammar::small(2_000)), ("one large query", grammar::large())];
    let workloads = workloads.map(|(name, queries)| (name, RefCell::new(queries)));
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
    for (workload, queries) in &workloads {
        let mut size = 0;
        visit::for_each(&*queries.borrow(), |_: &Expr| size += 1);
        for (name, rivals) in READING.iter().chain(&CHANGING) {
            let rivals = rivals.iter().map(|&pass| Box::new(move || run(pass, queries)) as Work<'_>);
            rows.push((format!("{workload}: {name}"), size, rivals.collect()));
        }
        let read_all = || READING.map(|(_, rivals)| run(rivals[0], queries));
        // A thread's first check of the stack looks up its bounds.
        read_all();
        let allocations = usage(read_all).1.allocations;
        notes.push(format!(
            "{workload}: {size} expressions, {allocations} allocations by the passes that read."
        ));
    }
    contest(&["visit", "by hand", "derive-visitor"], rows);
    println!("\n{}", notes.join("\n"));
}

fn run(pass: Pass, queries: &RefCell<Vec<Query>>) -> usize {
    queries.borrow_mut().iter_mut().map(pass).sum()
}
