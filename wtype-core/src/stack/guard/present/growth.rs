//! What a guarded call does when the check finds too little room.

use alloc::boxed::Box;
use core::ops::Range;

use super::allowance::{self, Taken};
use super::check::{DEFAULT_EXTRA, RED_ZONE, Roomy, lacks, with_extra};
use super::platform;
use super::shared::NoMemory;
use crate::stack::budget::{Budget, stack_position};

/// The usual size of a segment. Only the pages that are touched take memory. A debug build leaves more of each
/// unused.
pub(super) const SEGMENT: usize = if cfg!(debug_assertions) { 8 << 20 } else { 4 << 20 };

/// The frames from here to the next check must not use up the room that was found for it.
const MARGIN: usize = RED_ZONE / 4;

/// A result larger than this waits on the heap, because the stack that it returns to is low.
const LARGE_RESULT: usize = 4 << 10;

/// Why there is no segment.
pub(super) enum Shortage {
    Limit,
    Memory,
}

/// Runs `work` where `is_low` is false.
#[cold]
#[inline(never)]
pub fn grow<R>(work: impl FnOnce() -> R) -> R {
    grow_by(0, work)
}

/// Runs `work` with `bytes` more than the usual room. Its frame is not reserved before the check.
#[inline(always)]
pub fn with_room<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    if lacks(bytes) { grow_by(bytes, || apart(work)) } else { apart(work) }
}

#[inline(never)]
fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[cold]
#[inline(never)]
fn grow_by<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    if const { size_of::<R>() > LARGE_RESULT } {
        grow_for_large_result(bytes, work)
    } else {
        grow_for_result(bytes, work)
    }
}

fn grow_for_large_result<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    // A debug build copies the result a few times on its way into the box.
    *grow_for_result(bytes.saturating_add(size_of::<R>().saturating_mul(4)), || apart(|| Box::new(work())))
}

fn grow_for_result<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    run_or_fail(bytes, &mut || result = work.take().map(|work| work()));
    result.expect("the work runs once")
}

fn run_or_fail(bytes: usize, work: &mut dyn FnMut()) {
    let Err(shortage) = try_with_room(with_extra(bytes), SEGMENT, work) else { return };
    let Some(stack) = stack_that_must_do(bytes) else { fail(shortage) };
    let _restore = Restore(Roomy::in_force_at(stack_position()));
    Roomy::of(&stack).as_in_a_release_build().put_in_force();
    work();
}

/// Whether `bytes` more than the usual room can be had only on another segment.
///
/// A closure cannot pass on its caller's location, so a `#[track_caller]` function enters one only if it must.
/// `lacks` does not tell, since it errs on the safe side.
#[inline(always)]
pub fn must_switch(bytes: usize) -> bool {
    #[cold]
    fn would_switch(bytes: usize) -> bool {
        let here = Budget::start();
        stack_that_must_do(bytes).is_none() && with_room(bytes, || here.is_spent())
    }
    lacks(bytes) && would_switch(bytes)
}

/// This stack, if it is too small ever to have the room of a debug build, and has that of a release build left.
///
/// Where a switch is refused, or would show, a shallow call on a small thread then does the same in both builds.
fn stack_that_must_do(bytes: usize) -> Option<Range<usize>> {
    let (here, needed) = (stack_position(), needed_for(with_extra(bytes)));
    let stack = platform::current_stack(here, needed)?.range;
    let is_enough = with_extra(0) == DEFAULT_EXTRA && here.saturating_sub(stack.start) > needed_for(bytes);
    (stack.len() < needed && is_enough).then_some(stack)
}

#[cold]
fn fail(shortage: Shortage) -> ! {
    match shortage {
        Shortage::Limit => panic!(
            "recursion needs more stack than the {} bytes that `wtype_core::set_stack_limit` allows a thread; \
             it may be endless, or a value may be cyclic",
            allowance::limit()
        ),
        Shortage::Memory => panic!("no memory for a stack segment"),
    }
}

/// The least stack on which work that wants `bytes` above the red zone can begin.
pub(super) fn needed_for(bytes: usize) -> usize {
    bytes.saturating_add(RED_ZONE + MARGIN)
}

/// Runs `work` with `bytes` above the red zone: here if it can, or else on a segment, of the `usual` size as a rule.
pub(super) fn try_with_room(bytes: usize, usual: usize, work: &mut dyn FnMut()) -> Result<(), Shortage> {
    let (here, needed, allowed) = (stack_position(), needed_for(bytes), allowance::left());
    let mut restore = Restore(Roomy::in_force_at(here));
    if platform::switch_as_before(here, needed..=allowed, |segment| enter(segment, work)) {
        restore.0 = restore.0.after_a_switch();
        return Ok(());
    }
    let stack = platform::current_stack(here, needed);
    if let Some(stack) = &stack {
        if platform::STACK_IS_LASTING {
            restore.0 = Roomy::of(&stack.range);
        }
        if here.saturating_sub(stack.range.start) > needed {
            Roomy::of(&stack.range).put_in_force();
            work();
            return Ok(());
        }
    }
    if allowed < needed {
        return Err(Shortage::Limit);
    }
    restore.0 = restore.0.after_a_switch();
    // With no more than it asks for, a function would need a segment for each level.
    let size = usual.max(needed.saturating_mul(2)).clamp(needed, allowed);
    platform::on_segment(here, stack, size..=allowed, &mut |segment| enter(segment, work))
        .map_err(|NoMemory| Shortage::Memory)
}

#[inline(always)]
fn enter(segment: Range<usize>, work: &mut dyn FnMut()) {
    let _taken = Taken::new(segment.len());
    Roomy::of(&segment).put_in_force();
    work();
}

struct Restore(Roomy);

impl Drop for Restore {
    fn drop(&mut self) {
        self.0.put_in_force();
    }
}
