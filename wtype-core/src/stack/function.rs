//! What `#[stack_safe]` wraps the body of a function or a closure in.
//!
//! The `PhantomData` arguments carry the type that the caller expects into the body, so that its result is coerced as
//! it was without the guard.

use core::marker::PhantomData;

use super::guard;

/// Calls `body` behind the guard.
#[inline(always)]
#[expect(clippy::redundant_closure, reason = "only the rare path then puts the captures in memory")]
pub fn call<R>(_result: PhantomData<R>, body: impl FnOnce() -> R) -> R {
    if guard::is_low() { guard::grow(move || body()) } else { body() }
}

/// Calls `body` with `bytes` more than the usual room.
#[inline(always)]
pub fn call_with_room<R>(_result: PhantomData<R>, bytes: usize, body: impl FnOnce() -> R) -> R {
    guard::with_room(bytes, body)
}

/// Puts `closure` in `slot`. Where the result is to be a `&dyn Fn(…)`, the closure takes its signature from that, as
/// it would from a function's `impl Fn(…)`, and keeps its own type.
#[inline(always)]
pub fn with_signature<F>(slot: &mut impl Slot<F>, closure: F) -> &F {
    slot.put(closure)
}

/// An `Option<F>`. Named as one, it would be expected to hold the `dyn Fn` itself.
pub trait Slot<F> {
    /// As `Option::insert`.
    fn put(&mut self, value: F) -> &F;
}

impl<F> Slot<F> for Option<F> {
    #[inline(always)]
    fn put(&mut self, value: F) -> &F {
        self.insert(value)
    }
}
