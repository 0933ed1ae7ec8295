//! Depth and the stack guard. `.ci/platforms` runs these on other targets too.

mod guard;
#[path = "../core/depth/operations.rs"]
mod operations;
#[allow(dead_code, reason = "the other tests that share it use the rest")]
#[path = "../core/stack.rs"]
mod stack;

mod beside_stacker;
mod coroutines;
mod depth;
mod large_nodes;
mod limit;
mod on_heap;
mod probes;
mod process;
mod recursion;
#[cfg(target_os = "linux")]
mod rlimits;
mod room;
mod terms;
mod unsafe_code;
