//! `#[stack_safe]`, against std's and serde's own derives and against unguarded functions.

mod closures;
mod dropping;
mod fields;
mod functions;
mod futures;
mod impls;
mod lists;
mod other_macros;
mod serde_options;
mod std_traits;
mod twins;

const DEEP: usize = 50_000;

/// Runs `work` on a stack that a few thousand unguarded levels overflow.
fn on_small_stack<R: Send>(work: impl FnOnce() -> R + Send) -> R {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}

/// `leaf` inside [`DEEP`] levels.
fn chain<T>(leaf: T, mut wrap: impl FnMut(T) -> T) -> T {
    (0..DEEP).fold(leaf, |below, _| wrap(below))
}
