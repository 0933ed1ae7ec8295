//! Stacks on Linux, Android and Apple's systems: which kind of segment a call gets.
//!
//! `stacker` keeps one limit for each thread, and takes all addresses above it for room. Only its own `grow` moves that
//! limit, so each segment is of one of two kinds:
//!
//! - A *shared* segment is `stacker`'s, and both guards are right on it. It is mapped and unmapped each time, and
//!   a coroutine that is suspended on one leaves `stacker` with a wrong limit.
//! - A *private* segment lies below the limit, so `stacker` sees no room on it and moves to a segment of its own.
//!   One is kept as a spare, which makes a switch cheap, and `stacker`'s limit is never touched.
//!
//! A stack gets shared segments the first few times that it is left, and where the two guards alternate. After that, and
//! on a stack that is not known, such as a coroutine's, it gets private ones. One gap remains: a coroutine that is started
//! on a segment of `stacker`'s, while others wait inside guarded calls, can be given a shared segment. If it is suspended
//! there `stacker`'s limit is wrong, though this guard's check is not.

mod mapping;

mod records;

mod thread_stack;

use core::cell::Cell;
use core::ops::{Range, RangeInclusive};

pub(super) use self::records::Stack;
use self::records::{Private, Vacancy};
use super::shared::{self, NoMemory, Work};
use crate::stack::budget::stack_position;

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
    /// `stacker`'s limit when the innermost segment was entered.
    limit: usize,
}

/// The limit of a trail that is outside all segments.
const OUTSIDE: usize = 0;

/// `stacker`'s limit is worked out from the room that it reports, which is off by a few frames.
const SAME_LIMIT: usize = 16 << 10;

const NO_TRAIL: Trail = Trail { repeats: 0, hops: 0, limit: OUTSIDE };

/// What was decided for a call that got a private segment.
#[derive(Clone, Copy)]
struct Switch {
    caller: usize,
    inside: Trail,
    may_be_suspended: bool,
}

std::thread_local! {
    static TRAIL: Cell<Trail> = const { Cell::new(NO_TRAIL) };
    static LAST_SWITCH: Cell<Switch> =
        const { Cell::new(Switch { caller: 0, inside: NO_TRAIL, may_be_suspended: false }) };
}

/// An address below which `stacker` sees no room, given the `room` that it sees here.
#[inline(always)]
fn ceiling(room: Option<usize>) -> usize {
    // Where it has no limit, it sees none anywhere.
    room.map_or(usize::MAX, |room| stack_position().saturating_sub(room))
}

/// Runs `work` on the spare, if that is where the last call from the same address ran, and if it is of one of these
/// `sizes`. Siblings come from one address, so at the edge of a stack this is the usual way.
#[inline(always)]
pub(super) fn switch_as_before(
    caller: usize,
    sizes: RangeInclusive<usize>,
    work: impl FnOnce(Range<usize>),
) -> bool {
    let last = LAST_SWITCH.get();
    if last.caller != caller {
        return false;
    }
    let Some(spare) = Private::spare(ceiling(stacker::remaining_stack()), &sizes) else { return false };
    let _restore = Restore(TRAIL.replace(last.inside));
    spare.run(last.may_be_suspended, work);
    true
}

/// The stack that holds `here`, if it is the thread's or a segment. Nothing is assumed of another library's: even
/// `stacker`'s limit may be that of some other stack, from which a coroutine was resumed.
#[inline(never)]
pub(super) fn current_stack(here: usize, needed: usize) -> Option<Stack> {
    let own = thread_stack::holding(here, needed).map(|range| Stack { range, may_be_suspended: false });
    own.or_else(|| records::segment_holding(here))
}

/// Leaves `from`, or a stack that is not known, and runs `work` on a segment of one of these `sizes`.
#[inline(never)]
pub(super) fn on_segment(
    caller: usize,
    from: Option<Stack>,
    sizes: RangeInclusive<usize>,
    work: Work<'_>,
) -> Result<(), NoMemory> {
    let trail = TRAIL.get();
    let _restore = Restore(Trail { repeats: trail.repeats.saturating_add(from.is_some().into()), ..trail });
    let room = stacker::remaining_stack();
    let ceiling = ceiling(room);
    let limit = if room == Some(0) && trail.limit != OUTSIDE { trail.limit } else { ceiling };
    let has_hopped = from.is_none() && trail.limit != OUTSIDE && limit.abs_diff(trail.limit) > SAME_LIMIT;
    let hops = if has_hopped { trail.hops + 1 } else { 0 };
    let may_be_suspended = from.as_ref().map_or(hops < HOPS, |from| from.may_be_suspended);

    let wants_private = may_be_suspended || from.is_some() && trail.repeats >= REPEATS;
    let private = || Private::spare(ceiling, &sizes).or_else(|| Private::new(ceiling, *sizes.start()));
    if let Some(private) = wants_private.then(private).flatten() {
        let inside = Trail { repeats: 0, hops, limit };
        TRAIL.set(inside);
        private.run(may_be_suspended, work);
        LAST_SWITCH.set(Switch { caller, inside, may_be_suspended });
        return Ok(());
    }
    let theirs = room.filter(|_| has_hopped).unwrap_or(0);
    on_shared(sizes, theirs, may_be_suspended, work)
}

/// `theirs` is the size of the segment that `stacker` last chose for itself, or zero.
#[cold]
fn on_shared(
    sizes: RangeInclusive<usize>,
    theirs: usize,
    may_be_suspended: bool,
    work: Work<'_>,
) -> Result<(), NoMemory> {
    let (vacancy, (smallest, largest)) = (Vacancy::new()?, sizes.into_inner());
    let matching = theirs.saturating_mul(2).min(LARGEST_MATCH).clamp(smallest, largest);
    let size = [matching, smallest].into_iter().find(|&size| mapping::may_have(size)).ok_or(NoMemory)?;
    shared::on_segment(size, &mut |range| {
        let limit = stack_position().saturating_sub(stacker::remaining_stack().unwrap_or(0));
        TRAIL.set(Trail { repeats: 0, hops: 0, limit });
        let _entry = vacancy.fill(Stack { range: range.clone(), may_be_suspended });
        work(range);
    })
}

struct Restore(Trail);

impl Drop for Restore {
    #[inline]
    fn drop(&mut self) {
        TRAIL.replace(self.0);
    }
}
