//! `stack_safe`, and the guard beside other libraries that switch stacks.

use std::hint::black_box;
use std::panic::{catch_unwind, resume_unwind};

use wtype_core::stack_safe;

use crate::stack::on_small_stack;

/// Calls `bottom` under this many guarded frames, and counts them on the way back.
pub(crate) fn descend(levels: usize, bottom: &dyn Fn()) -> usize {
    stack_safe(|| {
        if levels == 0 {
            bottom();
            return 0;
        }
        black_box(descend(levels - 1, bottom)) + 1
    })
}

fn goes_deep() {
    assert_eq!(descend(300_000, &|| {}), 300_000);
}

#[test]
fn recursion_goes_on_after_a_panic_has_crossed_many_segments() {
    on_small_stack(|| {
        let cause = catch_unwind(|| descend(300_000, &|| resume_unwind(Box::new(7_u8)))).unwrap_err();
        assert_eq!(cause.downcast_ref(), Some(&7_u8));
        goes_deep();
    });
}

#[test]
fn there_is_room_for_the_promised_frames_between_two_calls() {
    fn position() -> usize {
        std::ptr::from_ref(black_box(&black_box(0_u8))).addr()
    }
    /// Recurses unguarded until it is 100 KiB below `top`, and only then calls the guard.
    fn heavy(top: usize, levels: usize) -> usize {
        match levels {
            0 => 0,
            _ if top.abs_diff(position()) < 100 << 10 => black_box(heavy(top, levels)),
            _ => stack_safe(|| heavy(position(), levels - 1)) + 1,
        }
    }
    on_small_stack(|| {
        for start in (0..3_000).step_by(100) {
            descend(start, &|| assert_eq!(stack_safe(|| heavy(position(), 100)), 100));
        }
    });
}

#[test]
fn a_thread_with_less_stack_than_the_guard_wants_is_safe() {
    std::thread::Builder::new().stack_size(32 << 10).spawn(goes_deep).unwrap().join().unwrap();
}

#[test]
fn a_segment_of_stacker_s_is_not_taken_for_an_earlier_and_larger_one() {
    on_small_stack(|| {
        stacker::grow(8 << 20, || descend(1, &|| {}));
        stacker::grow(256 << 10, goes_deep);
        descend(50_000, &|| stacker::grow(256 << 10, goes_deep));
    });
}

#[test]
#[cfg(all(unix, any(target_arch = "x86_64", target_arch = "aarch64")))]
fn a_coroutine_s_stack_is_not_taken_for_the_thread_s() {
    let stack = || corosensei::stack::DefaultStack::new(256 << 10).unwrap();
    // As a rule, what is mapped before a thread lies above its stack, and what is mapped later lies below.
    let earlier = stack();
    on_small_stack(|| {
        corosensei::on_stack(earlier, goes_deep);
        corosensei::on_stack(stack(), goes_deep);
    });
}

#[test]
#[cfg(all(unix, any(target_arch = "x86_64", target_arch = "aarch64")))]
fn a_coroutine_can_be_suspended_deep_in_guarded_recursion() {
    use corosensei::{Coroutine, CoroutineResult};
    on_small_stack(|| {
        let mut walk = Coroutine::new(|yielder, ()| {
            descend(50_000, &|| {
                yielder.suspend(());
                goes_deep();
            })
        });
        assert_eq!(walk.resume(()), CoroutineResult::Yield(()));
        goes_deep();
        assert_eq!(walk.resume(()), CoroutineResult::Return(50_000));
        goes_deep();
    });
}
