//! Passes over thousands of small, query-like terms, beside plain recursion and the peers.
//!
//! `cargo bench -p wtype-benches --bench passes [-- WORDS]` prints every table, or only the rows that contain the
//! words.

mod changing;
mod plain;
mod queries;
mod reading;
mod shared;

fn main() {
    // The processor learns the branches of a few terms, and then only the instructions count.
    for (title, terms, repeats) in [("2,000 terms", 2_000, 1), ("20 terms, again and again", 20, 100)] {
        let workload = queries::Workload::new(terms, repeats);
        reading::table(title, &workload);
        changing::table(title, &workload);
    }
    shared::table();
}
