//! What this thread knows of the buffer that serde is writing to.
//!
//! Under `flatten` or `tag`, serde copies the fields of an enum's variant to a buffer. It then writes the buffer out and
//! drops it, by recursion that no guard sees. That takes stack in proportion to what filling it took, so a buffer may
//! take only a share of the stack that was free when it began.

use core::cell::Cell;

use crate::stack::budget::stack_position;
use crate::stack::guard;

/// The stack to write a buffer out, as a multiple of the stack to fill it.
///
/// The most measured is 1.9, for CBOR in a debug build. In a release build it is 0.6.
const TO_WRITE_OUT: usize = 4;

/// A longer step from one value to the next has crossed to another segment.
const LONGEST_STEP: usize = 64 << 10;

#[derive(Clone, Copy)]
struct Buffer {
    /// The stack that was free when it began.
    room: usize,
    /// Where the innermost guarded value began, and the stack that is in use down to there.
    position: usize,
    used: usize,
}

std::thread_local! {
    static OPEN: Cell<Option<Buffer>> = const { Cell::new(None) };
    /// The most room that the open buffer has been found to need.
    static NEEDED: Cell<usize> = const { Cell::new(0) };
}

/// A value that is being written to a buffer. It counts until this is dropped.
pub(super) struct Buffered(Option<Buffer>);

impl Buffered {
    /// `None` if the buffer has outgrown its room. A value that finds no buffer open begins one.
    #[inline(never)]
    pub(super) fn new() -> Option<Self> {
        let (outer, position) = (OPEN.get(), stack_position());
        let Buffer { room, position: above, used } = outer.unwrap_or_else(|| {
            NEEDED.set(0);
            Buffer { room: guard::stack_left(), position, used: 0 }
        });
        let used = used + Some(above.wrapping_sub(position)).filter(|&step| step < LONGEST_STEP).unwrap_or(0);
        let needed = used.saturating_mul(TO_WRITE_OUT);
        NEEDED.set(NEEDED.get().max(needed));
        (needed <= room).then(|| Self(OPEN.replace(Some(Buffer { room, position, used }))))
    }
}

impl Drop for Buffered {
    fn drop(&mut self) {
        OPEN.set(self.0);
    }
}

/// Calls `fill`, and again with more room for as long as the buffer outgrows what it has. Raises `room` to what the
/// buffer needs.
///
/// Nothing reaches the format from a buffer that fails. Going on on another segment would not do: after an error, each
/// frame above drops the part that it has filled.
pub(super) fn fill_with_room<E>(room: &mut usize, fill: &mut dyn FnMut() -> Result<(), E>) -> Result<(), E> {
    if OPEN.get().is_some() {
        // This buffer is a part of that one, whose room covers both.
        return fill();
    }
    loop {
        let (result, had) = guard::with_room(*room, || {
            let _open = Buffered::new();
            (fill(), OPEN.get().map_or(0, |buffer| buffer.room))
        });
        *room = NEEDED.get().max(*room);
        if result.is_ok() || NEEDED.get() <= had {
            return result;
        }
    }
}
