//! A future that is polled and dropped behind the guard.

use core::mem::ManuallyDrop;
use core::pin::Pin;
use core::task::{Context, Poll};

use super::guard::{self, run_to_drop};
use super::stack_safe::stack_safe;

/// The body of a stack-safe `async fn`. Polling a chain of futures recurses, and so does dropping one.
#[must_use = "futures do nothing unless they are polled"]
pub struct GuardedFuture<F, const ROOM: usize>(ManuallyDrop<F>);

/// Wraps `future`, each poll of which may use `ROOM` bytes of stack.
#[inline(always)]
pub fn guard_future<F: Future, const ROOM: usize>(future: F) -> GuardedFuture<F, ROOM> {
    GuardedFuture(ManuallyDrop::new(future))
}

impl<F: Future, const ROOM: usize> Future for GuardedFuture<F, ROOM> {
    type Output = F::Output;

    #[inline]
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        // SAFETY: the future is pinned along with `self`, which is `Unpin` only if the future is. Nothing moves
        // it out, and `drop` drops it where it lies.
        let future = unsafe { self.map_unchecked_mut(|this| &mut *this.0) };
        if ROOM == 0 {
            stack_safe(|| future.poll(context))
        } else {
            guard::with_room(ROOM, || future.poll(context))
        }
    }
}

impl<F, const ROOM: usize> Drop for GuardedFuture<F, ROOM> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this runs once, and the future is not used afterwards.
        run_to_drop(|| unsafe { ManuallyDrop::drop(&mut self.0) });
    }
}
