//! The sizes and shapes of the terms, and how a round is run on them.

use std::hint::black_box;
use std::thread;
use std::time::Duration;

use wtype_benches::time;

pub(crate) const SMALL_STACK: usize = 256 << 10;
pub(crate) const HUGE_STACK: usize = 2 << 30;

#[derive(Clone, Copy)]
pub(crate) struct Input {
    pub(crate) name: &'static str,
    pub(crate) nodes: usize,
    pub(crate) is_chain: bool,
    /// Whether each round has a new thread, on whose stack no page has been touched.
    cold: bool,
}

pub(crate) const INPUTS: [Input; 5] = [
    Input::tree("31 nodes", 31),
    Input::tree("1,001 nodes", 1_001),
    Input::tree("1,000,001 nodes", 1_000_001),
    Input { name: "1,000,000 deep, new thread", cold: true, ..Input::chain(2_000_001) },
    Input { name: "1,000,000 deep, warm stack", ..Input::chain(2_000_001) },
];

impl Input {
    pub(crate) const fn tree(name: &'static str, nodes: usize) -> Self {
        Self { name, nodes, is_chain: false, cold: false }
    }

    pub(crate) const fn chain(nodes: usize) -> Self {
        Self { name: "chain", nodes, is_chain: true, cold: false }
    }

    /// How often a round repeats its work, so that it is long enough to time.
    pub(crate) fn repeats(self) -> usize {
        (100_000 / self.nodes).max(1)
    }

    pub(crate) fn nodes_per_round(self) -> usize {
        self.repeats() * self.nodes
    }

    /// A round of `work`, which needs a thread with `stack` bytes.
    pub(crate) fn round<T: Sync, R>(self, stack: usize, term: &T, work: impl Fn(&T) -> R + Sync) -> Duration {
        self.on(stack, || time(|| (0..self.repeats()).for_each(|_| drop(black_box(work(black_box(term)))))))
    }

    pub(crate) fn on(self, stack: usize, round: impl FnOnce() -> Duration + Send) -> Duration {
        if self.cold { on_thread(stack, round) } else { round() }
    }
}

/// A large request makes the allocator merge its free blocks. Otherwise where one rival's nodes lie would depend
/// on the order in which the last rival freed its own.
pub(crate) fn tidy_heap() {
    drop(black_box(Vec::<u8>::with_capacity(100_000)));
}

pub(crate) fn on_thread<R: Send>(stack: usize, work: impl FnOnce() -> R + Send) -> R {
    thread::scope(|scope| {
        let thread = thread::Builder::new().stack_size(stack).spawn_scoped(scope, work);
        thread.expect("a thread starts").join().expect("the work does not panic")
    })
}
