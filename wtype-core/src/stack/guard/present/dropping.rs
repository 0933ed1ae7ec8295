//! Dropping behind the guard. It is how a program gets memory back, so it goes on where a guarded call would panic.

use core::mem;

use super::allowance::{self, Waiver};
use super::check::{is_low, lacks, with_extra};
use super::growth::{SEGMENT, needed_for, try_with_room};
use super::platform;
use crate::stack::budget::stack_position;

/// What is asked for when the system has refused a segment of the usual size.
const SMALL_SEGMENT: usize = 512 << 10;

/// With less stack than this, one more level may be the last.
const LAST_RESERVE: usize = 24 << 10;

/// Runs `work`, which drops something, behind the guard. It passes the limit, and if there is no memory for a
/// segment it runs `work` where it is.
#[inline(always)]
pub fn run_to_drop(work: impl FnOnce()) {
    #[cold]
    #[inline(never)]
    fn run_low(work: impl FnOnce()) {
        let mut work = Some(work);
        let mut once = || work.take().map_or((), |work| work());
        let _waiver = Waiver::new();
        if !runs_on_any_segment(0, &mut once) {
            once();
        }
    }
    if is_low() { run_low(work) } else { work() }
}

/// The body of a stack-safe `Drop`.
///
/// The compiler drops the fields after this returns, on the same stack. To drop them anywhere else, they must
/// be swapped for a placeholder's.
#[inline(always)]
pub fn drop_deep<T>(node: &mut T, placeholder: impl FnOnce() -> T, dispose: Option<fn(T)>) {
    #[cold]
    #[inline(never)]
    fn drop_low<T>(node: &mut T, placeholder: impl FnOnce() -> T, dispose: Option<fn(T)>) {
        let mut placeholder = Some(placeholder);
        let_go(room_to_move::<T>(), dispose.is_some(), &mut |way| {
            let Some(placeholder) = placeholder.take() else { return };
            let value = mem::replace(node, placeholder());
            match (way, dispose) {
                (Way::Leak, _) => mem::forget(value),
                (Way::Dispose, Some(dispose)) => dispose(value),
                _ => drop(value),
            }
        });
    }
    #[cfg(wtype_check)]
    crate::stack::marker::fields_are_dropped_safely();
    if is_too_deep::<T>() {
        drop_low(node, placeholder, dispose);
    }
}

/// Calls `swap`, which chooses what to pass to [`drop_deep`], unless the fields of a `T` can be dropped here.
#[inline(always)]
pub fn if_too_deep<T>(swap: impl FnOnce()) {
    #[cold]
    #[inline(never)]
    fn out_of_line(swap: impl FnOnce()) {
        swap();
    }
    #[cfg(wtype_check)]
    crate::stack::marker::fields_are_dropped_safely();
    if is_too_deep::<T>() {
        out_of_line(swap);
    }
}

#[inline(always)]
fn is_too_deep<T>() -> bool {
    if const { room_to_move::<T>() == 0 } { is_low() } else { lacks(room_to_move::<T>()) }
}

/// The room to swap a `T` for another and drop it, or zero if the red zone is enough. A debug build copies it at each
/// step.
const fn room_to_move<T>() -> usize {
    if size_of::<T>() <= 4 << 10 { 0 } else { size_of::<T>().saturating_mul(16) }
}

/// What becomes of a value that has been swapped out.
#[derive(Clone, Copy)]
enum Way {
    Drop,
    Dispose,
    Leak,
}

/// Calls `swap_out` at most once. If it does not, the compiler drops the fields here.
fn let_go(bytes: usize, can_dispose: bool, swap_out: &mut dyn FnMut(Way)) {
    let is_at_the_limit = allowance::left() < needed_for(with_extra(bytes));
    // Payloads may make guarded calls as they are dropped, and children that `dispose` cannot see come back here.
    let _waiver = (is_at_the_limit || !can_dispose).then(Waiver::new);
    let prefers_the_heap = is_at_the_limit && can_dispose && !is_exhausted(bytes);
    if !prefers_the_heap && runs_on_any_segment(bytes, &mut || swap_out(Way::Drop)) {
        return;
    }
    if !prefers_the_heap && is_exhausted(bytes) {
        swap_out(Way::Leak);
    } else if can_dispose {
        swap_out(Way::Dispose);
    }
}

fn runs_on_any_segment(bytes: usize, work: &mut dyn FnMut()) -> bool {
    [SEGMENT, SMALL_SEGMENT].into_iter().any(|size| try_with_room(with_extra(bytes), size, work).is_ok())
}

/// Whether the stack is known to be all but used up.
fn is_exhausted(bytes: usize) -> bool {
    let here = stack_position();
    let stack = platform::current_stack(here, 0);
    stack.is_some_and(|stack| here.saturating_sub(stack.range.start) < LAST_RESERVE.saturating_add(bytes / 2))
}
