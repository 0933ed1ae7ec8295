//! The check that is inlined into every guarded call: it compares one address with a thread-local range.

use core::cell::Cell;
use core::ops::Range;

use crate::depth::budget::stack_position;

/// Room for one level of unguarded frames in a debug build, a payload's own code, and a panic's backtrace.
pub(super) const RED_ZONE: usize = 128 << 10;

/// The addresses at which a stack has more than the red zone left.
///
/// A lower bound alone would be fooled by a stack that another library has switched to.
#[derive(Clone, Copy)]
pub(super) struct Roomy {
    lowest: usize,
    span: usize,
}

std::thread_local! {
    /// Nowhere, or on a stack that is alive. It has no destructor, so other destructors can use it.
    static ROOMY: Cell<Roomy> = const { Cell::new(Roomy::NOWHERE) };
}

impl Roomy {
    const NOWHERE: Self = Self { lowest: 0, span: 0 };

    pub(super) fn of(stack: &Range<usize>) -> Self {
        let lowest = stack.start.saturating_add(RED_ZONE);
        Self { lowest, span: stack.end.saturating_sub(lowest) }
    }

    /// The range in force, if it is that of the stack which holds `position`.
    ///
    /// No other range may be put back later: a coroutine can outlive the stack that it was resumed from.
    pub(super) fn in_force_at(position: usize) -> Self {
        let roomy = ROOMY.get();
        let stack = roomy.lowest.saturating_sub(RED_ZONE)..roomy.lowest + roomy.span;
        if stack.contains(&position) { roomy } else { Self::NOWHERE }
    }

    pub(super) fn put_in_force(self) {
        ROOMY.set(self);
    }
}

/// Whether the caller should recurse through `grow`. It can be wrong only on the safe side.
#[inline(always)]
pub fn is_low() -> bool {
    let roomy = ROOMY.get();
    stack_position().wrapping_sub(roomy.lowest) >= roomy.span
}

/// [`is_low`] for a caller that wants `bytes` above the red zone.
#[inline(always)]
pub(super) fn lacks(bytes: usize) -> bool {
    let roomy = ROOMY.get();
    let room = stack_position().wrapping_sub(roomy.lowest);
    room >= roomy.span || room < bytes
}

/// The bytes above the red zone, or zero where [`is_low`] is true.
#[cfg(feature = "serde")]
#[inline(always)]
#[allow(dead_code)]
pub(crate) fn room_left() -> usize {
    let roomy = ROOMY.get();
    let room = stack_position().wrapping_sub(roomy.lowest);
    if room < roomy.span { room } else { 0 }
}
