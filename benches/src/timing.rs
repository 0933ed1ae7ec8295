//! Timing that other work on the machine disturbs as little as possible.

use std::env;
use std::hint::black_box;
use std::time::Duration;

use cpu_time::ThreadTime;

const MIN_ROUNDS: usize = 5;

/// One round of one rival: it prepares what it needs, and returns the [`time`] of the work alone.
pub type Rival<'a> = &'a mut dyn FnMut() -> Duration;

/// The CPU time that this thread spends in `work`, without the drop of its result.
///
/// Reading the clock costs up to a microsecond, so repeat short work until it takes a hundred or more.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = ThreadTime::now();
    let result = black_box(work());
    let elapsed = start.elapsed();
    drop(result);
    elapsed
}

/// Runs the rivals in turn, for at least five rounds, and returns the fastest round of each.
///
/// # Panics
///
/// If `BENCH_MS` is set to something other than a whole number.
pub fn fastest(rivals: &mut [Rival<'_>]) -> Vec<Duration> {
    let millis = env::var("BENCH_MS").map_or(100, |ms| ms.parse().expect("BENCH_MS must be a whole number"));
    let budget = Duration::from_millis(millis * rivals.len() as u64);
    let mut best = vec![Duration::MAX; rivals.len()];
    let start = ThreadTime::now();
    let mut round = 0;
    // A rival may work on another thread, which this one's clock does not see.
    let mut reported = Duration::ZERO;
    while round < MIN_ROUNDS || start.elapsed().max(reported) < budget {
        // A different rival opens each round, so that none has a fixed place in the order.
        for turn in 0..rivals.len() {
            let rival = (round + turn) % rivals.len();
            let elapsed = rivals[rival]();
            reported += elapsed;
            best[rival] = best[rival].min(elapsed);
        }
        round += 1;
    }
    best
}
