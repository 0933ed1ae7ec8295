//! `BstMap` and `BstSet` beside imbl, rpds, immutable-chunkmap and std.
//!
//! Arguments choose rows: `cargo bench -p wtype-benches --bench map -- u64 random 'get|insert' 100k`.

mod append;
mod basic;
mod bulk;
mod memory;
mod other;
mod rivals;
mod set;
mod versions;

#[global_allocator]
static ALLOCATOR: wtype_benches::CountingAllocator = wtype_benches::CountingAllocator;

const RIVALS: [&str; 5] = ["BstMap", "imbl", "rpds", "chunkmap", "BTreeMap"];
const SIZES: [(usize, &str); 3] = [(1_000, "1k"), (100_000, "100k"), (1_000_000, "1M")];

/// The look-ups in one round, and the least entries that other work goes through.
const ROUND: usize = 100_000;

/// How many collections of `len` entries make a round.
fn repeats(len: usize) -> usize {
    ROUND.div_ceil(len)
}

/// The same numbers on every run. They are 64 bits wide, so none repeats.
fn random_numbers(count: usize) -> Vec<u64> {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count).map(|_| random.u64(..)).collect()
}

fn main() {
    for sorted in [false, true] {
        basic::run::<u64>(sorted);
        basic::run::<String>(sorted);
    }
    other::run();
    bulk::run();
    append::run();
    versions::run();
    set::run::<u64>();
    set::run::<String>();
    memory::run();
}
