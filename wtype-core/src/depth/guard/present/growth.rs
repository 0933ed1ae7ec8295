//! What a guarded call does when the check finds too little room.

use alloc::boxed::Box;

use super::allowance::{self, Taken};
use super::check::{RED_ZONE, Roomy, lacks};
use super::platform;
use super::shared::NoMemory;
use crate::depth::budget::stack_position;

/// The usual size of a segment. Only the pages that are touched take memory.
pub(super) const SEGMENT: usize = 4 << 20;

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
#[inline(always)]
pub fn grow<R>(work: impl FnOnce() -> R) -> R {
    grow_by(0, work)
}

/// Runs `work` with `bytes` of stack above the red zone. Its frame is not reserved before the check.
#[inline(always)]
pub fn with_room<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    if lacks(bytes) { grow_by(bytes, || apart(work)) } else { apart(work) }
}

#[inline(never)]
fn apart<R>(work: impl FnOnce() -> R) -> R {
    work()
}

#[inline(always)]
fn grow_by<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    if const { size_of::<R>() > LARGE_RESULT } {
        grow_for_large_result(bytes, work)
    } else {
        grow_for_result(bytes, work)
    }
}

#[cold]
#[inline(never)]
fn grow_for_large_result<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    // A debug build copies the result a few times on its way into the box.
    *grow_for_result(bytes.saturating_add(size_of::<R>().saturating_mul(4)), || apart(|| Box::new(work())))
}

#[cold]
#[inline(never)]
fn grow_for_result<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    if let Err(shortage) = try_with_room(bytes, SEGMENT, &mut || result = work.take().map(|work| work())) {
        fail(shortage);
    }
    result.expect("the work runs once")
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

/// The least stack on which work that wants `bytes` can begin.
pub(super) fn needed_for(bytes: usize) -> usize {
    bytes.saturating_add(RED_ZONE + MARGIN)
}

/// Runs `work` with `bytes` above the red zone: here if it can, or else on a segment, of the `usual` size as a rule.
pub(super) fn try_with_room(bytes: usize, usual: usize, work: &mut dyn FnMut()) -> Result<(), Shortage> {
    let (here, needed) = (stack_position(), needed_for(bytes));
    let stack = platform::current_stack(here, needed);
    let _restore = Restore(match &stack {
        Some(stack) if platform::STACK_IS_LASTING => Roomy::of(&stack.range),
        _ => Roomy::in_force_at(here),
    });
    if let Some(stack) = stack.as_ref().filter(|stack| here.saturating_sub(stack.range.start) > needed) {
        Roomy::of(&stack.range).put_in_force();
        work();
        return Ok(());
    }
    let allowed = allowance::left();
    if allowed < needed {
        return Err(Shortage::Limit);
    }
    // With no more than it asks for, a function would need a segment for each level.
    let size = usual.max(bytes.saturating_mul(2)).max(needed).min(allowed);
    platform::on_segment(stack, size..=allowed, &mut |segment| {
        let _taken = Taken::new(segment.len());
        Roomy::of(&segment).put_in_force();
        work();
    })
    .map_err(|NoMemory| Shortage::Memory)
}

struct Restore(Roomy);

impl Drop for Restore {
    fn drop(&mut self) {
        self.0.put_in_force();
    }
}
