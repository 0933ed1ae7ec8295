//! Small tests that reach each `unsafe` block of the guard, and the one that the derive writes. They also run under
//! valgrind and AddressSanitizer.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use wtype_core::__private::with_room;
use wtype_core::WType;

use crate::guard::descend;
use crate::stack::on_small_stack;
use crate::terms::{Counted, drops_in};

#[test]
fn a_return_or_a_panic_on_a_segment_of_each_kind_leaves_it() {
    on_small_stack(|| {
        // The first calls get segments of `stacker`'s, and the later ones the spare.
        for round in 0..24 {
            let payload = Counted { guarded: false };
            let work = || {
                let moved = Box::new(payload);
                descend(100, &|| {
                    if round % 3 == 2 {
                        resume_unwind(Box::new(round))
                    }
                });
                moved
            };
            let dropped = drops_in(|| {
                let outcome = catch_unwind(AssertUnwindSafe(|| with_room(1 << 20, work)));
                assert_eq!(outcome.is_err(), round % 3 == 2);
            });
            assert_eq!(dropped, 1);
        }
    });
}

#[test]
fn a_panic_on_a_segment_comes_back_through_those_before_it() {
    on_small_stack(|| {
        let dropped = drops_in(|| {
            let outcome = catch_unwind(|| {
                let _payload = Counted { guarded: false };
                descend(150_000, &|| resume_unwind(Box::new(())))
            });
            assert!(outcome.is_err());
        });
        assert_eq!((dropped, descend(150_000, &|| {})), (1, 150_000));
    });
}

#[cfg(target_os = "linux")]
crate::process::on_main_thread! {
    fn the_main_stack_is_mapped_ahead_of_the_recursion(crate::process::again()) {
        assert_eq!(descend(300_000, &|| {}), 300_000);
    }
}

/// Stands in for wtype-core, with safe items in place of those that moving fields out of a node rests on.
mod impostor {
    pub(crate) mod __private {
        #![allow(dead_code, reason = "the derive must not use these")]
        pub(crate) use wtype_core::__private::*;

        /// It drops what it holds, so each field that was read out of it would be dropped twice.
        pub(crate) struct ManuallyDrop<T>(T);

        impl<T> ManuallyDrop<T> {
            pub(crate) fn new(value: T) -> Self {
                Self(value)
            }

            pub(crate) fn into_inner(self) -> T {
                self.0
            }
        }

        impl<T> std::ops::Deref for ManuallyDrop<T> {
            type Target = T;

            fn deref(&self) -> &T {
                &self.0
            }
        }
    }
}

#[derive(WType)]
#[wtype(crate = crate::unsafe_code::impostor, stack_safe(Drop))]
enum Duped {
    End,
    Leaf(Counted),
    Link(Counted, Box<Duped>),
}

#[test]
fn a_hostile_crate_path_cannot_have_a_payload_dropped_twice() {
    let payload = || Counted { guarded: false };
    let term = || Duped::Link(payload(), Box::new(Duped::Leaf(payload())));
    assert_eq!(drops_in(|| drop(Duped::Leaf(payload()).into_layer())), 1);
    assert_eq!(drops_in(|| drop(term().into_layer())), 2);
    assert_eq!(drops_in(|| term().dispose()), 2);
    assert_eq!(drops_in(|| term().into_fold(drop)), 2);
}
