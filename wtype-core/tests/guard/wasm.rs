//! What holds at depth on WebAssembly, which has no guard. `wasm.mjs` calls each export, and a trap is a failure.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;

use wtype_core::WType;

#[allow(dead_code, reason = "the standard traits are plain recursion here")]
#[path = "../core/depth/operations.rs"]
mod operations;

#[derive(WType)]
#[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Hash))]
enum Chain {
    End,
    Link(Box<Chain>),
}

fn chain(depth: usize) -> Chain {
    (0..depth).fold(Chain::End, |below, _| Chain::Link(Box::new(below)))
}

#[unsafe(no_mangle)]
extern "C" fn check_drop(depth: usize) {
    drop(black_box(chain(depth)));
}

#[unsafe(no_mangle)]
extern "C" fn check_every_operation(depth: usize) {
    operations::every_operation(chain(depth), depth + 1, depth);
}

#[unsafe(no_mangle)]
extern "C" fn check_clone(depth: usize) {
    assert_eq!(chain(depth).clone().comp(), depth);
}

#[unsafe(no_mangle)]
extern "C" fn check_eq(depth: usize) {
    assert!(chain(depth) == chain(depth));
}

#[unsafe(no_mangle)]
extern "C" fn check_hash(depth: usize) {
    let hash = |term: Chain| {
        let mut hasher = DefaultHasher::new();
        term.hash(&mut hasher);
        hasher.finish()
    };
    assert_ne!(hash(chain(depth)), hash(Chain::End));
}

#[unsafe(no_mangle)]
extern "C" fn check_debug(depth: usize) {
    assert_eq!(format!("{:?}", chain(depth)).len(), "Link()".len() * depth + "End".len());
}
