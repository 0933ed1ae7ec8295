//! A future that is polled and dropped behind the guard.

use core::mem::ManuallyDrop;
use core::pin::Pin;
use core::task::{Context, Poll};

use super::guard::{self, run_to_drop};
use super::stack_safe::stack_safe;

/// A guarded `async fn` or block. Polling a chain of futures recurses, and so does dropping one.
///
/// It is no larger than the future. Each type around that counts toward the compiler's limit on the depth of a layout,
/// so there are as few as can be.
#[must_use = "futures do nothing unless you `.await` or poll them"]
pub struct GuardedFuture<F, Room> {
    future: ManuallyDrop<F>,
    room: Room,
}

/// Wraps `future`, each poll of which may use `room()` bytes more than the usual room.
#[inline(always)]
pub fn guard_future<F: Future, Room: Fn() -> usize>(room: Room, future: F) -> GuardedFuture<F, Room> {
    GuardedFuture { future: ManuallyDrop::new(future), room }
}

impl<F: Future, Room: Fn() -> usize> Future for GuardedFuture<F, Room> {
    type Output = F::Output;

    #[inline]
    fn poll(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<F::Output> {
        let room = (self.room)();
        // SAFETY: the future is pinned along with `self`, which is `Unpin` only if the future is. The field is
        // private, nothing here moves it out, and `drop` drops it where it lies.
        let future = unsafe { self.map_unchecked_mut(|this| &mut *this.future) };
        let poll = || future.poll(context);
        if room == 0 { stack_safe(poll) } else { guard::with_room(room, poll) }
    }
}

impl<F, Room> Drop for GuardedFuture<F, Room> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: this runs once, and the future is not used afterwards.
        run_to_drop(|| unsafe { ManuallyDrop::drop(&mut self.future) });
    }
}
