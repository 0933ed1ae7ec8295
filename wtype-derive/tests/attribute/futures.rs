//! A guarded future is safe to poll and to drop.

use std::fmt::Display;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};

use wtype_core::stack_safe;

use crate::{DEEP, on_small_stack};

type Boxed<'a, T> = Pin<Box<dyn Future<Output = T> + Send + 'a>>;

pub(crate) fn poll<F: Future + ?Sized>(future: Pin<&mut F>) -> Poll<F::Output> {
    future.poll(&mut Context::from_waker(Waker::noop()))
}

async fn pause() {
    let mut polls = 0..1;
    std::future::poll_fn(|_| polls.next().map_or(Poll::Ready(()), |_| Poll::Pending)).await;
}

#[stack_safe]
async fn count(n: usize, step: &usize) -> Result<usize, Box<dyn Display + Send>> {
    let local = [*step];
    // The child borrows from this future, which therefore must not move.
    if n > 0 {
        return Ok(Box::pin(count(n - 1, &local[0])).await? + step);
    }
    pause().await;
    if *step == 0 { Err(Box::new("no step")) } else { Ok(0) }
}

#[stack_safe]
fn by_hand(n: usize) -> Boxed<'static, usize> {
    let below = n.checked_sub(1);
    Box::pin(async move {
        let Some(below) = below else {
            pause().await;
            return 0;
        };
        by_hand(below).await + 1
    })
}

fn assert_safe<'a>(start: impl Fn() -> Boxed<'a, usize>, expected: usize) {
    let (mut finished, mut cancelled) = (start(), start());
    assert!(poll(cancelled.as_mut()).is_pending() && poll(finished.as_mut()).is_pending());
    drop((cancelled, start()));
    assert_eq!(poll(finished.as_mut()), Poll::Ready(expected));
}

#[test]
fn a_deep_chain_is_finished_or_cancelled() {
    on_small_stack(|| {
        assert_safe(|| Box::pin(async { count(DEEP, &1).await.ok().unwrap() }), DEEP);
        assert_safe(|| by_hand(DEEP), DEEP);
    });
}

#[test]
fn unsafe_code_keeps_a_future_in_its_place() {
    on_small_stack(|| assert_safe(|| Box::pin(async { count(2000, &2).await.ok().unwrap() }), 4000));
}

#[test]
fn room_is_given_to_each_poll() {
    #[inline(never)]
    fn large() -> usize {
        std::hint::black_box(&[1_u8; 1]).len() + usize::from(std::hint::black_box(&mut [0_u8; 600 << 10])[0])
    }
    #[stack_safe(room = 2 << 20)]
    async fn roomy() -> impl PartialEq<usize> {
        large()
    }
    on_small_stack(|| assert!(matches!(poll(pin!(roomy())), Poll::Ready(n) if n == 1)));
}

#[test]
fn a_block_is_guarded_wherever_it_stands() {
    #[stack_safe]
    fn anywhere(n: usize, place: u8) -> Boxed<'static, usize> {
        let Some(below) = n.checked_sub(1) else { return by_hand(0) };
        let named = async move { anywhere(below, place).await + 1 };
        match place {
            0 => Box::pin(named),
            1 => Box::pin(async move { anywhere(below, place).await + 1 }),
            2 => vec![Box::pin(async move { anywhere(below, place).await + 1 })].remove(0),
            _ => Box::pin(Some(below).map(|below| async move { anywhere(below, place).await + 1 }).unwrap()),
        }
    }
    on_small_stack(|| (0..4).for_each(|place| assert_safe(|| anywhere(DEEP, place), DEEP)));
}

#[test]
fn an_async_closure_is_guarded() {
    #[stack_safe]
    fn step() -> impl AsyncFn(usize) -> usize {
        async |n| if n == 0 { by_hand(0).await } else { again(n - 1).await + 1 }
    }
    fn again(n: usize) -> Pin<Box<dyn Future<Output = usize>>> {
        Box::pin(async move { step()(n).await })
    }
    on_small_stack(|| {
        let (mut finished, mut cancelled) = (again(DEEP), again(DEEP));
        assert!(poll(cancelled.as_mut()).is_pending() && poll(finished.as_mut()).is_pending());
        assert_eq!(poll(finished.as_mut()), Poll::Ready(DEEP));
    });
}

#[test]
fn a_block_that_never_waits_is_guarded() {
    #[stack_safe]
    fn at_once(n: &usize) -> Boxed<'_, Poll<usize>> {
        Box::pin(async {
            let Some(below) = n.checked_sub(1) else { return Poll::Ready(0) };
            let Poll::Ready(levels) = poll(at_once(&below).as_mut()) else { return Poll::Pending };
            levels.map(|levels| levels + 1)
        })
    }
    assert_eq!(on_small_stack(|| poll(at_once(&DEEP).as_mut())), Poll::Ready(Poll::Ready(DEEP)));
}

#[test]
fn sixteen_layers_are_within_the_compiler_s_limit() {
    macro_rules! layers {
        ($name:ident $next:ident $($rest:ident)*) => {
            #[stack_safe]
            async fn $name(n: usize) -> usize {
                $next(n).await
            }
            layers!($next $($rest)*);
        };
        ($last:ident) => {
            #[stack_safe]
            async fn $last(n: usize) -> usize {
                if n == 0 { 0 } else { Box::pin(a(n - 1)).await + 1 }
            }
        };
    }
    layers!(a b c d e f g h i j k l m n_ o p);
    assert_eq!(on_small_stack(|| poll(pin!(a(5_000)))), Poll::Ready(5_000));
}
