//! The harness of wtype's benchmarks: it times rivals side by side and prints Markdown tables of ratios.
//!
//! The figures are meant to hold on a busy machine. Time is the thread's CPU time, the rivals take turns,
//! and each is judged by its fastest round.
//!
//! A benchmark is a `harness = false` target. Its arguments choose rows (see [`selected`]), and the
//! variable `BENCH_MS` sets the milliseconds to spend on each rival in a row, 100 by default.
//!
//! ```
//! use std::hint::black_box;
//! use wtype_benches::{Table, time};
//!
//! let numbers: Vec<u64> = (0..1000).collect();
//! let mut table = Table::new("Sums", &["fold", "sum"]);
//! table.time("1,000 numbers", numbers.len(), &mut [
//!     &mut || time(|| black_box(&numbers).iter().fold(0, |sum, n| sum + n)),
//!     &mut || time(|| black_box(&numbers).iter().sum::<u64>()),
//! ]);
//! ```

mod contest;
mod instructions;
mod memory;
mod table;
mod timing;

pub use contest::{Work, contest};
pub use memory::{CountingAllocator, Usage, usage};
pub use table::{Table, selected};
pub use timing::{Rival, fastest, time};
