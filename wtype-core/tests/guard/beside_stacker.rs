//! This guard and `stacker`'s, each inside the other.

use std::hint::black_box;

use wtype_core::stack_safe;

use crate::guard::descend;
use crate::probes::{PAST_A_SEGMENT, Switches, at_the_edge, goes_deep, wear_in_the_spare};
use crate::process::alone;
use crate::stack::on_small_stack;

/// What `#[recursive]` writes.
pub(crate) fn through_stacker(levels: usize, bottom: &dyn Fn()) -> usize {
    stacker::maybe_grow(128 << 10, 2 << 20, || {
        if levels == 0 {
            bottom();
            return 0;
        }
        black_box(through_stacker(levels - 1, bottom)) + 1
    })
}

pub(crate) fn stacker_goes_deep() {
    assert_eq!(through_stacker(PAST_A_SEGMENT, &|| {}), PAST_A_SEGMENT);
}

/// One call, a few segments, and the edge of a stack, for each guard.
const WAYS_DOWN: [fn(&dyn Fn()); 5] = [
    |bottom| _ = descend(1, bottom),
    |bottom| _ = descend(20_000, bottom),
    |bottom| {
        at_the_edge(0, &|| {
            (0..12).for_each(|child| {
                stack_safe(|| {
                    if child == 11 {
                        bottom()
                    }
                })
            })
        })
    },
    |bottom| stacker::grow(256 << 10, bottom),
    |bottom| _ = through_stacker(20_000, bottom),
];

#[test]
fn either_guard_goes_deep_inside_the_two_in_any_order() {
    for [a, b, c] in (0..125).step_by(2).map(|n| [n / 25, n / 5 % 5, n % 5].map(|way| WAYS_DOWN[way])) {
        on_small_stack(|| a(&|| b(&|| c(&stacker_goes_deep))));
    }
    for [a, b] in (0..25).map(|n| [n / 5, n % 5].map(|way| WAYS_DOWN[way])) {
        on_small_stack(|| a(&|| b(&goes_deep)));
    }
}

#[test]
fn stacker_is_safe_on_a_spare_wherever_the_system_would_map_it() {
    alone(|| {
        // Linux maps from the top down. So once this is freed, the highest free addresses are above the thread's stack.
        let hole = black_box(Vec::<u8>::with_capacity(256 << 20));
        on_small_stack(|| {
            drop(hole);
            wear_in_the_spare();
            descend(20_000, &stacker_goes_deep);
            // Too large for the hole, so it lies below the spare.
            stacker::grow(300 << 20, || descend(1, &stacker_goes_deep));
        });
    });
}

/// Recurses through both guards at each level, after `leaves` children that do so too.
fn alternate(levels: usize, leaves: usize, (red_zone, segment): (usize, usize), switches: &Switches) {
    let both = |work: &dyn Fn()| stacker::maybe_grow(red_zone, segment, || stack_safe(work));
    switches.note();
    (0..leaves).for_each(|_| both(&|| {}));
    if levels > 0 {
        both(&|| alternate(levels - 1, leaves, (red_zone, segment), switches));
    }
    black_box(());
}

#[test]
fn the_guards_can_alternate_and_still_fill_their_segments() {
    let settings = [(32 << 10, 1 << 20), (128 << 10, 2 << 20), (1 << 20, 2 << 20), (8 << 20, 16 << 20)];
    for (setting, leaves, worn) in
        settings.into_iter().flat_map(|it| [(it, 0, false), (it, 0, true), (it, 10, true)])
    {
        on_small_stack(|| {
            worn.then(wear_in_the_spare);
            let switches = Switches::default();
            alternate(20_000, leaves, setting, &switches);
            assert!((1..40).contains(&switches.count()), "{} with {setting:?}", switches.count());
        });
    }
}

#[test]
fn stacker_sees_the_room_that_deep_recursion_has() {
    on_small_stack(|| {
        descend(300_000, &|| assert!((100 << 10..9 << 20).contains(&stacker::remaining_stack().unwrap())));
    });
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
#[cfg(target_os = "linux")]
fn many_short_calls_on_a_segment_of_stacker_s_share_a_segment() {
    use crate::probes::page_faults;
    let many = || {
        let faults = page_faults();
        assert!((0..20_000).all(|_| descend(1, &|| {}) == 1));
        assert!(page_faults() - faults < 1_000);
    };
    on_small_stack(|| stacker::grow(2 << 20, many));
    on_small_stack(|| descend(20_000, &|| stacker::grow(2 << 20, many)));
}
