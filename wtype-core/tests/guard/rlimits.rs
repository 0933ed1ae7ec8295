//! The guard under Linux's limits on memory and on the main thread's stack.

use std::fs;
use std::hint::black_box;
use std::os::unix::process::CommandExt;
use std::panic::catch_unwind;
use std::process::Command;

use libc::{RLIMIT_AS, RLIMIT_STACK};
use wtype_core::__private::run_to_drop;

use crate::guard::descend;
use crate::probes::goes_deep;
use crate::process::{again, alone, on_main_thread};
use crate::stack::on_small_stack;
use crate::terms::{drops_in, seen, unseen};

#[cfg(target_env = "gnu")]
type Resource = libc::__rlimit_resource_t;
#[cfg(not(target_env = "gnu"))]
type Resource = libc::c_int;

fn set_limit(resource: Resource, bytes: usize) {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: both pointers are to a live local of the right type.
    unsafe {
        assert_eq!(libc::getrlimit(resource, &raw mut limit), 0);
        limit.rlim_cur = limit.rlim_max.min(bytes as libc::rlim_t);
        assert_eq!(libc::setrlimit(resource, &raw const limit), 0);
    }
}

/// Runs `work` while the process may map only `bytes` more.
fn with_memory<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let kib: usize =
        status.split("VmSize:").nth(1).unwrap().split_whitespace().next().unwrap().parse().unwrap();
    set_limit(RLIMIT_AS, (kib << 10) + bytes);
    let result = work();
    set_limit(RLIMIT_AS, usize::MAX);
    result
}

fn assert_is_quiet(stderr: Option<String>) {
    assert_eq!(stderr.unwrap_or_default(), "");
}

fn assert_recursion_panics_with(bytes: usize) {
    let cause = with_memory(bytes, || catch_unwind(|| descend(usize::MAX, &|| {}))).unwrap_err();
    assert_eq!(cause.downcast_ref(), Some(&"no memory for a stack segment"));
}

#[test]
fn with_no_memory_for_a_segment_a_guarded_call_panics_once() {
    let stderr = alone(|| {
        on_small_stack(|| {
            assert_recursion_panics_with(10 << 20);
            goes_deep();
        });
    });
    assert!(stderr.is_none_or(|stderr| stderr.matches("panicked").count() == 1));
}

#[test]
fn with_no_memory_for_a_segment_drop_goes_on_on_the_heap() {
    assert_is_quiet(alone(|| {
        for bytes in [0, 1 << 20, 10 << 20] {
            on_small_stack(|| {
                let chain = seen(1_000_000, false);
                assert_eq!(with_memory(bytes, || drops_in(|| drop(chain))), 1_000_000);
            });
        }
    }));
}

#[test]
fn a_drop_that_can_only_recurse_makes_do_with_small_segments_and_leaks_in_the_end() {
    assert_is_quiet(alone(|| {
        on_small_stack(|| {
            let (short, long) = (unseen(8_000, false), unseen(1_000_000, false));
            assert_eq!(with_memory(3_900 << 10, || drops_in(|| drop(short))), 8_000);
            assert!((500..1_000_000).contains(&with_memory(0, || drops_in(|| drop(long)))));
        });
    }));
}

#[test]
fn with_no_memory_for_a_segment_work_that_drops_runs_where_it_is() {
    assert_is_quiet(alone(|| {
        std::thread::Builder::new()
            .stack_size(100 << 10)
            .spawn(|| {
                let chain = unseen(10, false);
                assert_eq!(with_memory(0, || drops_in(|| run_to_drop(|| drop(chain)))), 10);
            })
            .unwrap()
            .join()
            .unwrap();
    }));
}

on_main_thread! {
    fn the_stack_s_limit_may_be_lowered_after_the_first_guarded_call(again()) {
        descend(1, &|| {});
        set_limit(RLIMIT_STACK, 256 << 10);
        descend(600_000, &goes_deep);
    }

    fn the_stack_s_limit_may_be_lowered_when_some_of_the_stack_is_in_use(again()) {
        descend(5_000, &|| {
            set_limit(RLIMIT_STACK, 3 << 20);
            goes_deep();
        });
    }

    fn the_stack_s_limit_may_be_small_and_mostly_taken_by_the_environment(with_large_environment()) {
        set_limit(RLIMIT_STACK, 2 << 20);
        descend(600_000, &goes_deep);
    }

    fn the_stack_s_limit_may_be_raised_past_other_mappings(without_randomisation()) {
        set_limit(RLIMIT_STACK, 1 << 30);
        fn heavy(levels: usize) -> usize {
            let frame = [0_u8; 16 << 10];
            wtype_core::stack_safe(|| if levels == 0 { 0 } else { heavy(levels - 1) + 1 })
                + usize::from(black_box(&frame)[0])
        }
        assert_eq!(heavy(10_000), 10_000);
    }

    fn a_stack_that_has_no_memory_to_grow_into_is_not_counted_on(again()) {
        let chain = seen(1_000_000, false);
        assert_recursion_panics_with(2 << 20);
        assert_eq!(with_memory(0, || drops_in(|| drop(chain))), 1_000_000);
        descend(600_000, &goes_deep);
    }

    fn drop_works_when_memory_is_gone_before_the_first_guarded_call(again()) {
        let chain = seen(1_000_000, false);
        assert_eq!(with_memory(0, || drops_in(|| drop(chain))), 1_000_000);
    }
}

// musl reports only the part of the main stack that is mapped already.
#[cfg(target_env = "gnu")]
on_main_thread! {
    fn most_of_the_main_stack_is_used_before_any_segment(again()) {
        use crate::probes::{at_the_edge, position};
        set_limit(RLIMIT_STACK, 8 << 20);
        let top = position();
        at_the_edge(0, &|| assert!((6 << 20..8 << 20).contains(&(top - position()))));
    }
}

fn with_large_environment() -> Command {
    let mut command = again();
    command.envs((0..8).map(|index| (format!("PADDING_{index}"), "x".repeat(100 << 10))));
    command
}

fn without_randomisation() -> Command {
    let mut command = again();
    // SAFETY: the closure makes one system call, and touches no memory. Where a sandbox refuses it, the stack is
    // placed as usual.
    unsafe { command.pre_exec(|| Ok(_ = libc::personality(libc::ADDR_NO_RANDOMIZE as _))) };
    command
}
