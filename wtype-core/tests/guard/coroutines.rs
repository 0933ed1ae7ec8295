//! The guard on stacks that it knows nothing of.

use corosensei::on_stack;
use corosensei::stack::DefaultStack;

use crate::probes::goes_deep;
use crate::stack::on_small_stack;

fn stack() -> DefaultStack {
    DefaultStack::new(256 << 10).unwrap()
}

#[test]
fn a_coroutine_s_stack_is_not_taken_for_the_thread_s_or_for_stacker_s() {
    // As a rule, what is mapped before a stack lies above it, and what is mapped later lies below.
    let earlier = stack();
    on_small_stack(|| {
        on_stack(earlier, goes_deep);
        on_stack(stack(), goes_deep);
        let earlier = stack();
        stacker::grow(1 << 20, || {
            on_stack(earlier, goes_deep);
            on_stack(stack(), goes_deep);
        });
    });
}

/// On Windows a segment is a fiber, which a coroutine must not leave.
#[cfg(unix)]
mod suspended {
    use std::hint::black_box;

    use corosensei::{Coroutine, CoroutineResult, Yielder, on_stack};
    use wtype_core::stack_safe;

    use super::stack;
    use crate::beside_stacker::stacker_goes_deep;
    use crate::guard::descend;
    use crate::probes::{Switches, goes_deep};
    use crate::stack::on_small_stack;

    fn suspends_at(depth: usize) -> Coroutine<(), (), usize> {
        Coroutine::with_stack(stack(), move |yielder, ()| {
            descend(depth, &|| {
                yielder.suspend(());
                goes_deep();
            })
        })
    }

    #[test]
    fn both_guards_work_while_a_coroutine_waits_deep_in_guarded_recursion_and_after() {
        on_small_stack(|| {
            let mut walks = [1, 300_000, 1].map(suspends_at);
            walks.iter_mut().for_each(|walk| assert_eq!(walk.resume(()), CoroutineResult::Yield(())));
            for (walk, depth) in walks.iter_mut().zip([1, 300_000, 1]) {
                goes_deep();
                stacker_goes_deep();
                assert_eq!(walk.resume(()), CoroutineResult::Return(depth));
            }
            goes_deep();
            stacker_goes_deep();
        });
    }

    #[test]
    fn a_coroutine_may_outlive_the_segment_that_it_was_started_on() {
        for is_dropped in [false, true] {
            on_small_stack(|| {
                let walk = std::cell::RefCell::new(suspends_at(1));
                descend(400_000, &|| _ = walk.borrow_mut().resume(()));
                let mut walk = walk.into_inner();
                if !is_dropped {
                    assert_eq!(walk.resume(()), CoroutineResult::Return(1));
                }
                drop(walk);
                // Some of these are mapped where that segment was.
                let stacks: Vec<_> = (0..400).map(|_| stack()).collect();
                for stack in stacks.into_iter().rev() {
                    on_stack(stack, || assert_eq!(descend(17_000, &|| {}), 17_000));
                }
            });
        }
    }

    #[test]
    fn a_generator_and_its_consumer_can_both_recurse_and_still_fill_their_segments() {
        fn produce(levels: usize, yielder: &Yielder<(), usize>, switches: &Switches) {
            stack_safe(|| {
                switches.note();
                yielder.suspend(switches.count());
                (levels > 0).then(|| produce(levels - 1, yielder, switches));
                black_box(());
            });
        }
        fn consume(generator: &mut Coroutine<(), usize, ()>, theirs: usize, switches: &Switches) -> usize {
            stack_safe(|| {
                switches.note();
                let next = generator.resume(()).as_yield();
                black_box(next.map_or(theirs, |theirs| consume(generator, theirs, switches)))
            })
        }
        on_small_stack(|| {
            let mut generator = Coroutine::new(|yielder, ()| produce(100_000, yielder, &Switches::default()));
            let switches = Switches::default();
            let theirs = consume(&mut generator, 0, &switches);
            assert!([theirs, switches.count()].iter().all(|count| (1..200).contains(count)), "{theirs}");
        });
    }
}
