//! Stacks on Linux, Android and Apple's systems: which kind of segment a call gets.
//!
//! `stacker` keeps one limit for each thread, and takes all addresses above it for room. Only its own `grow` moves that
//! limit, so each segment is of one of two kinds:
//!
//! - A *shared* segment is `stacker`'s, and both guards are right on it. It is mapped and unmapped each time, and
//!   a coroutine that is suspended on one leaves `stacker` with a wrong limit.
//! - A *private* segment lies below the limit, so `stacker` sees no room on it and moves to a segment of its own.
//!   One is kept as a spare, which makes a switch cheap, and `stacker`'s limit is never touched.

mod mapping;

mod records;

mod thread_stack;

use core::cell::Cell;
use core::ops::RangeInclusive;

pub(super) use self::records::Stack;
use self::records::{Entry, Private};
use super::shared::{self, NoMemory, Work};
use crate::depth::budget::stack_position;

/// What [`current_stack`] returns is the thread's stack, or a segment whose end puts another range in force.
pub(super) const STACK_IS_LASTING: bool = true;

/// A stack that has been left this often has a wide node or a loop at its edge, so later calls get the spare.
const REPEATS: u8 = 8;

/// When `stacker` has left this many segments in a row the two guards alternate, and would take a segment a level.
const HOPS: u8 = 2;

/// The most that a segment is enlarged to, to be more than the red zone of whoever calls `stacker`.
const LARGEST_MATCH: usize = 256 << 20;

/// What has happened on the way here. Coroutines can leave it wrong, so it only chooses among segments that are safe.
#[derive(Clone, Copy)]
struct Trail {
    repeats: u8,
    hops: u8,
    /// `stacker`'s limit when the innermost segment was entered. There is none outside all segments.
    limit: Option<usize>,
}

std::thread_local! {
    static TRAIL: Cell<Trail> = const { Cell::new(Trail { repeats: 0, hops: 0, limit: None }) };
}

/// The stack that holds `here`, if it is the thread's or a segment. Nothing is assumed of another library's: even
/// `stacker`'s limit may be that of some other stack, from which a coroutine was resumed.
pub(super) fn current_stack(here: usize, needed: usize) -> Option<Stack> {
    let own = thread_stack::holding(here, needed).map(|range| Stack { range, may_be_suspended: false });
    own.or_else(|| records::segment_holding(here))
}

/// Leaves `from`, or a stack that is not known, and runs `work` on a segment of one of these `sizes`.
pub(super) fn on_segment(
    from: Option<Stack>,
    sizes: RangeInclusive<usize>,
    work: Work<'_>,
) -> Result<(), NoMemory> {
    let trail = TRAIL.get();
    let _restore = Restore(Trail { repeats: trail.repeats.saturating_add(from.is_some().into()), ..trail });
    let (room, here) = (stacker::remaining_stack(), stack_position());
    // Where `stacker` sees no room, its limit is somewhere above.
    let limit = room.filter(|&room| room > 0).map(|room| here.saturating_sub(room));
    let has_hopped =
        limit.zip(trail.limit).is_some_and(|(now, before)| now.abs_diff(before) > mapping::GUARD / 4);
    let hops = if from.is_none() && has_hopped { trail.hops + 1 } else { 0 };
    let may_be_suspended = from.as_ref().map_or(hops < HOPS, |from| from.may_be_suspended);

    if may_be_suspended || from.is_some() && trail.repeats >= REPEATS {
        // Where it has no limit, `stacker` sees no room anywhere.
        let ceiling = room.map_or(usize::MAX, |_| limit.unwrap_or(here));
        if let Some(private) = Private::below(ceiling, &sizes) {
            TRAIL.set(Trail { repeats: 0, hops, limit: limit.or(trail.limit).or(Some(here)) });
            return private.run(may_be_suspended, work);
        }
    }
    let (smallest, largest) = sizes.into_inner();
    let matching = room.filter(|_| hops > 0).map_or(0, |room| room.saturating_mul(2).min(LARGEST_MATCH));
    let mut sizes = [matching.clamp(smallest, largest), smallest].into_iter();
    on_shared(sizes.find(|&size| mapping::may_have(size)).ok_or(NoMemory)?, may_be_suspended, work)
}

fn on_shared(size: usize, may_be_suspended: bool, work: Work<'_>) -> Result<(), NoMemory> {
    records::reserve()?;
    shared::on_segment(size, &mut |range| {
        let limit = stacker::remaining_stack().map(|room| stack_position().saturating_sub(room));
        TRAIL.set(Trail { repeats: 0, hops: 0, limit });
        let _entry = Entry::new(Stack { range: range.clone(), may_be_suspended });
        work(range);
    })
}

struct Restore(Trail);

impl Drop for Restore {
    fn drop(&mut self) {
        TRAIL.set(self.0);
    }
}
