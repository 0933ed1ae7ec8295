//! Rows of rivals that do the same work, compared in instructions and in time.

use std::hint::black_box;

use crate::instructions::instructions;
use crate::table::{Table, selected};
use crate::timing::{Rival, time};

/// One round of work. It returns a checksum, such as the number of nodes that it saw.
pub type Work<'a> = Box<dyn FnMut() -> usize + 'a>;

/// Prints a table of instructions and one of times, for the [`selected`] rows.
///
/// It starts this program again under valgrind, so call it once, before anything is printed.
///
/// A row has a name, the number of operations in a round, and its rivals in the order of `columns`.
///
/// # Panics
///
/// If valgrind is not installed, or the rivals of a row disagree on the checksum.
pub fn contest(columns: &[&str], mut rows: Vec<(String, usize, Vec<Work<'_>>)>) {
    rows.retain(|(name, ..)| selected(name));
    for (name, _, rivals) in &mut rows {
        let sums: Vec<_> = rivals.iter_mut().map(|work| work()).collect();
        assert!(sums.iter().all(|sum| *sum == sums[0]), "{name}: the rivals disagree: {sums:?}");
    }

    let all = rows.iter_mut().flat_map(|(.., rivals)| rivals);
    let mut works: Vec<_> = all.map(|work| move || _ = black_box(work())).collect();
    let mut works: Vec<_> = works.iter_mut().map(|work| work as &mut dyn FnMut()).collect();
    let mut counts = instructions(&mut works).into_iter();
    let mut table = Table::new("Instructions", columns);
    for (name, operations, rivals) in &rows {
        let each: Vec<_> =
            counts.by_ref().take(rivals.len()).map(|count| count / *operations as f64).collect();
        table.figures(name, "each", &each);
    }

    let mut table = Table::new("Time", columns);
    for (name, operations, rivals) in &mut rows {
        let mut timed: Vec<_> = rivals.iter_mut().map(|work| move || time(&mut *work)).collect();
        table.time(name, *operations, &mut timed.iter_mut().map(|it| it as Rival<'_>).collect::<Vec<_>>());
    }
}
