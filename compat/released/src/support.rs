//! What several modules use.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::{RefUnwindSafe, UnwindSafe};

/// More levels than plain recursion has room for on the program's stack.
pub const DEEP: usize = 50_000;

/// Every auto trait but `UnwindSafe`, which nothing that holds a `&mut` has.
pub trait Lent: Send + Sync + Unpin + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + RefUnwindSafe> Lent for T {}

/// Every auto trait.
pub trait Auto: Lent + UnwindSafe {}
impl<T: Lent + UnwindSafe> Auto for T {}

/// A payload with no trait at all.
pub struct Opaque;

pub fn all<I: IntoIterator>(items: I) -> Vec<I::Item> {
    items.into_iter().collect()
}

pub fn hash(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
