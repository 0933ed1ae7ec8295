//! What this thread knows of the innermost guarded value that it is reading.
//!
//! serde drops a buffer in the frame that asked for it, and a frame cannot move. So each value starts with room for
//! the buffers that it may fill or read, and a buffer that outgrows the room is refused.
//!
//! Inlining is forced only in a release build: in a debug build it would add these locals to the frame of each level.

use core::cell::Cell;
use std::thread::LocalKey;

use serde::de;

use super::count::{Count, Counted, Direction};
use super::limit::{ALWAYS_ALLOWED, BYTES_PER_BUFFERED_LEVEL, Limit, Refusal};
use crate::stack::guard;
use crate::stack::stack_safe::stack_safe;

/// Any value may hold a type that buffers. This is as deep as `serde_json` reads by default.
const LEAST_BUFFER_LEVELS: usize = 128;

/// How many of those fit in the room that every guarded call has. Asking for them again would waste each segment's end.
const LEVELS_IN_ANY_ROOM: usize = if cfg!(debug_assertions) { LEAST_BUFFER_LEVELS } else { 0 };

/// It is saved and put back for each value, so it is small. The room keeps every level within a `u32`.
#[derive(Clone, Copy)]
struct Scope {
    limit: &'static Limit,
    /// The bytes of stack that were free when the value began.
    room: usize,
    /// How many guarded values are open, this one included, and of how many types.
    values: u32,
    types: u32,
    /// The deepest level that this value has buffered, and that it or one above it has.
    buffered: u32,
    deepest_buffered: u32,
    /// The height of the nearest untagged value, and how many in a row, one inside the other, have that height.
    height: u32,
    in_a_row: u32,
}

static NO_LIMIT: Limit = Limit::new("", None, false);

std::thread_local! {
    static SCOPE: Cell<Scope> = const {
        let limit = &NO_LIMIT;
        Cell::new(Scope { limit, room: 0, values: 0, types: 0, buffered: 0, deepest_buffered: 0, height: 0, in_a_row: 0 })
    };
    /// Kept for an untagged enum above, which discards the error.
    static REFUSED: Cell<Option<Refusal>> = const { Cell::new(None) };
}

/// One value that is being read. It is counted, and its scope is in force, until this is dropped.
pub(super) struct Opened {
    counted: Counted,
    outer: Scope,
}

impl Opened {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new<T: ?Sized>(count: Option<&'static LocalKey<Count>>, limit: &'static Limit) -> Self {
        let (counted, outer) = (Counted::new::<T>(count, Direction::Reading), SCOPE.get());
        let (values, types) = (outer.values.wrapping_add(1), outer.types + u32::from(counted.above == 0));
        SCOPE.set(Scope { limit, room: guard::room_left(), values, types, buffered: 0, ..outer });
        Self { counted, outer }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_too_deep(&self) -> bool {
        self.counted.above > limit().max_depth
    }

    /// Whether the value may be read on this stack with no more ado.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_ready(&self) -> bool {
        !self.is_too_deep() && limit().buffer_levels == 0 && SCOPE.get().room > room_needed(false)
    }
}

impl Drop for Opened {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        SCOPE.set(self.outer);
    }
}

/// The limit of this value's type.
#[inline]
pub(super) fn limit() -> &'static Limit {
    SCOPE.get().limit
}

/// The stack that this value must start with.
#[inline]
pub(super) fn room_needed(may_buffer: bool) -> usize {
    let scope = SCOPE.get();
    let own = if may_buffer { scope.limit.buffer_levels } else { 0 };
    let levels = own.max(scope.deepest_buffered as usize) + LEAST_BUFFER_LEVELS - LEVELS_IN_ANY_ROOM;
    levels.saturating_mul(BYTES_PER_BUFFERED_LEVEL)
}

/// For a value that has moved to another stack since it was opened.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn measure_room() {
    let room = guard::room_left();
    SCOPE.set(Scope { room, ..SCOPE.get() });
}

/// What the input at one level is read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Build,
    Buffer,
    Skip,
}

/// Whether the input may nest to `level`, counted from the start of the value, with no need of [`descend`].
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn may_go_on(level: usize, purpose: Purpose) -> bool {
    let known = if purpose == Purpose::Buffer { SCOPE.get().buffered as usize } else { ALWAYS_ALLOWED };
    level <= known && !guard::is_low()
}

/// Runs `visit` behind the guard, if the input may nest to `level`. It is compiled once for all visitors.
pub(super) fn descend(level: usize, purpose: Purpose, visit: &mut dyn FnMut()) -> Result<(), Refusal> {
    match refusal_at(level, purpose) {
        None => {
            stack_safe(visit);
            Ok(())
        }
        Some(refusal) => Err(refusal),
    }
}

fn refusal_at(level: usize, purpose: Purpose) -> Option<Refusal> {
    let scope = SCOPE.get();
    let allowed = scope.limit.levels(purpose == Purpose::Skip);
    if level > allowed {
        return Some(Refusal::Levels(scope.limit, allowed));
    }
    if purpose == Purpose::Buffer && level > scope.buffered as usize {
        let fitting = (scope.room / BYTES_PER_BUFFERED_LEVEL + LEVELS_IN_ANY_ROOM)
            .clamp(LEAST_BUFFER_LEVELS, u32::MAX as usize);
        if level > fitting {
            return Some(Refusal::Room(scope.limit, fitting));
        }
        let buffered = level as u32;
        SCOPE.set(Scope { buffered, deepest_buffered: scope.deepest_buffered.max(buffered), ..scope });
    }
    None
}

/// Records that this value has been buffered whole, from `level` down, and tells whether it is going in circles.
///
/// A part of a buffer is lower than the whole. So copies of equal height are of the same input, and if there are
/// more of them than types, some untagged enum is being tried inside itself on input that it has not advanced in.
pub(super) fn is_circling(level: usize, is_copy: bool) -> bool {
    let scope = SCOPE.get();
    let height = scope.buffered.saturating_sub(level as u32);
    let in_a_row = if is_copy && height == scope.height { scope.in_a_row + 1 } else { 1 };
    SCOPE.set(Scope { height, in_a_row, ..scope });
    in_a_row > scope.types
}

/// Passes on a length that the input claims, unless it is both long and deep down.
///
/// A collection reserves up to 1 MiB on that word alone, and a few bytes of input can claim it at every level.
#[inline]
pub(super) fn believed(length: Option<usize>, level: usize) -> Option<usize> {
    length.filter(|&length| {
        length <= 16 || {
            let nesting = SCOPE.get().values as usize + level;
            nesting <= 8 || length.saturating_mul(nesting) <= 1 << 16
        }
    })
}

#[cold]
pub(super) fn refuse<E: de::Error>(refusal: Refusal) -> E {
    REFUSED.set(Some(refusal));
    E::custom(refusal)
}

/// What was last refused, which is then forgotten.
#[inline]
pub(super) fn take_refusal() -> Option<Refusal> {
    REFUSED.take()
}
