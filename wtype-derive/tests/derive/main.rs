//! What the derive accepts and what it refuses. The operations themselves are tested in wtype-core.

mod advice;
mod declarations;
mod drop;
mod foreign;
mod mirrors;
mod parts;
mod spellings;

use wtype_core::{Unshare, WType};

#[test]
fn each_mistake_is_an_error_that_says_the_fix() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}

/// Checks that every function of the kernel finds the same nodes, and that `size` is their number.
#[track_caller]
fn assert_nodes<T: WType + Unshare>(mut term: T, size: usize) -> T {
    assert_eq!(term.size(), size, "each");
    let mut steps = 0;
    term.fold(|_| steps += 1);
    assert_eq!(steps, size, "view");
    steps = 0;
    term.visit_mut(|_| steps += 1);
    assert_eq!(steps, size, "each_mut");
    let (shape, children) = term.unsup();
    let term = T::try_sup(shape, children).expect("weigh_layer").into_fold(T::from_layer);
    assert_eq!(term.size(), size, "split, map_layer and join");
    term
}
