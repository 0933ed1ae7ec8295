//! `stack_safe` by itself.

use std::cell::Cell;
use std::panic::{catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use wtype_core::__private::with_room;
use wtype_core::stack_safe;

use crate::guard::descend;
use crate::probes::{Switches, goes_deep, position, wear_in_the_spare};
use crate::room::use_up;
use crate::stack::on_small_stack;

#[test]
fn recursion_goes_on_after_a_panic_has_crossed_many_segments() {
    on_small_stack(|| {
        for _ in 0..2 {
            let cause = catch_unwind(|| descend(300_000, &|| resume_unwind(Box::new(7_u8)))).unwrap_err();
            assert_eq!(cause.downcast_ref(), Some(&7_u8));
            goes_deep();
            wear_in_the_spare();
        }
    });
}

#[test]
fn a_call_has_the_room_that_it_asks_for() {
    fn heavy(room: usize, levels: usize) -> usize {
        with_room(room, || {
            use_up(position(), room, &|| if levels == 0 { 0 } else { heavy(room, levels - 1) + 1 })
        })
    }
    on_small_stack(|| {
        for room in [1, 90 << 10, 300 << 10, 3 << 20, 4 << 20, 9 << 20] {
            [0, 1_000, 30_000]
                .into_iter()
                .for_each(|start| _ = descend(start, &|| assert_eq!(heavy(room, 3), 3)));
        }
    });
}

#[test]
fn room_that_is_asked_for_and_not_used_does_not_take_a_segment_a_level() {
    fn light(levels: usize, switches: &Switches) {
        with_room(20 << 20, || {
            switches.note();
            (levels > 0).then(|| light(levels - 1, switches));
        });
    }
    on_small_stack(|| {
        let switches = Switches::default();
        light(30, &switches);
        assert_eq!(switches.count(), 0);
    });
}

#[test]
fn a_thread_with_less_stack_than_the_guard_wants_is_safe() {
    thread::Builder::new().stack_size(32 << 10).spawn(goes_deep).unwrap().join().unwrap();
}

#[test]
fn the_guard_works_in_destructors_before_and_after_its_own() {
    struct Deep(&'static AtomicBool);
    impl Drop for Deep {
        fn drop(&mut self) {
            wear_in_the_spare();
            goes_deep();
            self.0.store(true, Ordering::Relaxed);
        }
    }
    static DONE: [AtomicBool; 2] = [const { AtomicBool::new(false) }; 2];
    thread_local! {
        static EARLY: Cell<Option<Deep>> = const { Cell::new(None) };
        static LATE: Cell<Option<Deep>> = const { Cell::new(None) };
    }
    on_small_stack(|| {
        EARLY.set(Some(Deep(&DONE[0])));
        wear_in_the_spare();
        LATE.set(Some(Deep(&DONE[1])));
    });
    assert!(DONE.iter().all(|done| done.load(Ordering::Relaxed)));
}

/// Each new segment would fault in at least one page.
#[test]
#[cfg(target_os = "linux")]
fn the_children_of_a_wide_node_at_the_edge_of_any_stack_share_a_segment() {
    use crate::probes::{at_the_edge, page_faults};
    for skipped in 0..3 {
        on_small_stack(|| {
            at_the_edge(skipped, &|| {
                let (here, faults) = (position(), page_faults());
                assert!((0..20_000).all(|_| stack_safe(position).abs_diff(here) > 24 << 10));
                assert!(page_faults() - faults < 1_000);
            });
        });
    }
}
