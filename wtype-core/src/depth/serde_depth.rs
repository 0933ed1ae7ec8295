//! The limit on nesting that serde reads and writes.

use core::cell::Cell;
use std::thread::LocalKey;

use super::stack_safe::stack_safe;

/// Runs serde's own code for one node, behind the guard, unless it has more than `max_depth` nodes above it.
///
/// Reading and writing count alike, so whatever is written can be read back.
pub fn nested<R, E>(
    depth: &'static LocalKey<Cell<usize>>,
    max_depth: usize,
    name: &str,
    error: fn(std::string::String) -> E,
    node: impl FnOnce() -> Result<R, E>,
) -> Result<R, E> {
    let above = depth.get();
    if above > max_depth {
        return Err(error(std::format!("`{name}` is nested deeper than its max_depth of {max_depth}")));
    }
    depth.set(above + 1);
    let _restore = Restore(depth, above);
    stack_safe(node)
}

struct Restore(&'static LocalKey<Cell<usize>>, usize);

impl Drop for Restore {
    #[inline]
    fn drop(&mut self) {
        self.0.set(self.1);
    }
}

/// Without serde's derive there is no inherent function, and the impl would call itself. This makes that call
/// ambiguous instead, and the compiler's error shows this trait's name.
pub trait AddThisTraitToDeriveAsWell {
    /// Never called.
    fn serialize() {}

    /// Never called.
    fn deserialize() {}
}

impl<T> AddThisTraitToDeriveAsWell for T {}
