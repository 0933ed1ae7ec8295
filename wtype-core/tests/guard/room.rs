//! The room of every guarded call, and `set_stack_room`.

use std::hint::black_box;
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::sync::Barrier;
use std::task::{Context, Poll, Waker};
use std::thread;

use wtype_core::{set_stack_limit, set_stack_room, stack_safe};

use crate::guard::descend;
use crate::probes::position;
use crate::process::alone;
use crate::stack::on_small_stack;

/// Recurses unguarded until it is `bytes` below `top`, and calls `bottom` there.
pub(crate) fn use_up(top: usize, bytes: usize, bottom: &dyn Fn() -> usize) -> usize {
    if top.abs_diff(position()) < bytes { black_box(use_up(top, bytes, bottom)) } else { bottom() }
}

#[stack_safe]
fn heavy(bytes: usize, levels: usize) -> usize {
    use_up(position(), bytes, &|| if levels == 0 { 0 } else { heavy(bytes, levels - 1) + 1 })
}

fn assert_has_the_default_room() {
    let room = if cfg!(debug_assertions) { 512 << 10 } else { 100 << 10 };
    for start in (0..3_000).step_by(300) {
        on_small_stack(|| descend(start, &|| assert_eq!(heavy(room, 100), 100)));
    }
}

#[test]
fn there_is_room_for_the_promised_frames_between_two_calls() {
    assert_has_the_default_room();
}

#[test]
fn the_room_is_never_less_than_the_default() {
    alone(|| {
        set_stack_room(0);
        assert_has_the_default_room();
    });
}

#[test]
fn a_thread_that_is_in_a_guarded_call_sees_the_room_that_another_sets() {
    alone(|| {
        let barrier = Barrier::new(2);
        let waiting = || {
            barrier.wait();
            barrier.wait();
            assert_eq!(heavy(5 << 20, 20), 20);
        };
        thread::scope(|scope| {
            scope.spawn(|| descend(100, &waiting));
            barrier.wait();
            set_stack_room(5 << 20);
            barrier.wait();
        });
    });
}

#[test]
fn derives_destructors_and_futures_have_the_room_too() {
    struct Heavy;
    impl Clone for Heavy {
        fn clone(&self) -> Self {
            use_up(position(), 1 << 20, &|| 0);
            Self
        }
    }
    impl Drop for Heavy {
        fn drop(&mut self) {
            use_up(position(), 1 << 20, &|| 0);
        }
    }
    #[stack_safe(Drop)]
    #[derive(Clone)]
    enum Chain {
        End,
        Link(#[allow(dead_code)] Option<Heavy>, #[allow(dead_code)] Box<Chain>),
    }
    #[stack_safe]
    fn later(levels: usize) -> Pin<Box<dyn Future<Output = usize>>> {
        Box::pin(async move {
            let _held = Heavy.clone();
            if levels == 0 { 0 } else { later(levels - 1).await + 1 }
        })
    }
    alone(|| {
        set_stack_room(1100 << 10);
        on_small_stack(|| {
            let link = |below, level| Chain::Link((level % 500 == 0).then(|| Heavy), Box::new(below));
            drop((0..100_000).fold(Chain::End, link).clone());
            assert_eq!(pin!(later(20)).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(20));
        });
    });
}

#[stack_safe(Drop)]
#[derive(Clone)]
struct Nest(Vec<Nest>, Rc<()>);

#[test]
fn a_shallow_call_on_a_small_thread_needs_no_segment_in_either_build() {
    alone(|| {
        set_stack_limit(0);
        on_small_stack(|| {
            assert_eq!(descend(10, &|| {}), 10);
            assert_eq!(Nest(vec![Nest(Vec::new(), Rc::new(()))], Rc::new(())).clone().0.len(), 1);
        });
    });
}

#[test]
fn room_that_cannot_be_had_is_a_panic_and_dropping_goes_on() {
    alone(|| {
        set_stack_room(usize::MAX);
        assert!(std::panic::catch_unwind(|| descend(1, &|| {})).is_err());
        let shared = Rc::new(());
        drop((0..5_000).fold(Vec::new(), |below, _| vec![Nest(below, shared.clone())]));
        assert_eq!(Rc::strong_count(&shared), 1);
    });
}
