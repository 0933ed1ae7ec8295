//! `set_stack_limit`.

use std::cell::Cell;
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

use wtype_core::__private::run_to_drop;
use wtype_core::{set_stack_limit, stack_safe};

use crate::guard::descend;
use crate::probes::{goes_deep, position, wear_in_the_spare};
use crate::process::alone;
use crate::stack::on_small_stack;
use crate::terms::{Counted, drops_in, seen, unseen};

/// Windows rounds the last segment up to the program's usual size for a stack.
const ROUNDING: usize = if cfg!(windows) { 2 << 20 } else { 0 };

/// What is left free at the end of each segment, with some to spare.
const UNUSED: usize = if cfg!(debug_assertions) { 640 << 10 } else { 200 << 10 };

fn assert_is_stopped(work: impl FnOnce()) {
    let cause = catch_unwind(AssertUnwindSafe(work)).unwrap_err();
    assert!(cause.downcast_ref::<String>().unwrap().contains("set_stack_limit"));
}

/// The bytes of stack that endless recursion fills before it is stopped.
fn filled() -> usize {
    fn endless(above: usize, filled: &Cell<usize>) {
        stack_safe(|| {
            let here = position();
            filled
                .set(filled.get() + Some(above.abs_diff(here)).filter(|&step| step < 24 << 10).unwrap_or(0));
            (filled.get() < 1 << 30).then(|| endless(here, filled));
            black_box(());
        });
    }
    let filled = Cell::new(0);
    assert_is_stopped(|| endless(position(), &filled));
    filled.get()
}

#[test]
fn endless_recursion_may_fill_the_limit_and_no_more_time_after_time() {
    alone(|| {
        on_small_stack(|| {
            set_stack_limit(0);
            let own = filled();
            for limit in [100 << 10, 1 << 20, 4 << 20, 9 << 20, 1_234_567].repeat(3) {
                set_stack_limit(limit);
                let added = filled().saturating_sub(own);
                let unused = UNUSED * limit.div_ceil(4 << 20) + own;
                assert!(added <= limit + ROUNDING && added + unused > limit, "{added} of {limit}");
            }
            set_stack_limit(usize::MAX);
            goes_deep();
        });
    });
}

#[test]
fn each_thread_has_the_whole_limit() {
    alone(|| {
        set_stack_limit(8 << 20);
        let other = || assert!(on_small_stack(filled) > (8 << 20) - 2 * UNUSED);
        on_small_stack(|| descend(10_000, &other));
    });
}

#[test]
fn a_clone_that_is_stopped_drops_what_it_has_made() {
    alone(|| {
        set_stack_limit(1 << 20);
        on_small_stack(|| {
            let chain = seen(200_000, true);
            let made = drops_in(|| assert_is_stopped(|| drop(chain.clone())));
            assert!((1_000..200_000).contains(&made));
        });
    });
}

#[test]
fn destructors_may_make_guarded_calls_while_the_limit_s_panic_unwinds() {
    fn endless(levels: &Cell<usize>) {
        let _payload = Counted { guarded: true };
        levels.set(levels.get() + 1);
        stack_safe(|| (levels.get() < 1 << 24).then(|| endless(levels)));
    }
    alone(|| {
        set_stack_limit(1 << 20);
        on_small_stack(|| {
            let levels = Cell::new(0);
            assert_eq!(drops_in(|| assert_is_stopped(|| endless(&levels))), levels.get());
        });
    });
}

#[test]
fn dropping_is_never_stopped() {
    fn nest(levels: usize) {
        let _payload = Counted { guarded: false };
        run_to_drop(|| _ = (levels > 1).then(|| nest(levels - 1)));
    }
    let stderr = alone(|| {
        for limit in [0, 1 << 20, 5 << 20] {
            on_small_stack(|| {
                set_stack_limit(usize::MAX);
                wear_in_the_spare();
                set_stack_limit(limit);
                assert_eq!(drops_in(|| drop(seen(500_000, false))), 500_000);
                assert_eq!(drops_in(|| drop(seen(500_000, true))), 500_000);
                assert_eq!(drops_in(|| drop(unseen(500_000, true))), 500_000);
                assert_eq!(drops_in(|| nest(500_000)), 500_000);
            });
        }
    });
    assert!(!stderr.unwrap_or_default().contains("panicked"));
}
