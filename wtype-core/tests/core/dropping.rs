//! Deep terms with other owners, other threads and dying threads.

use std::cell::RefCell;
use std::sync::{Arc, Barrier, Weak};
use std::thread;

use wtype_core::WType;

use crate::stack::on_small_stack;

const DEPTH: usize = 50_000;

/// Its other end shows when the bottom of a chain has been dropped.
type Witness = Arc<()>;

#[derive(WType, Clone)]
#[wtype(stack_safe(Drop))]
enum Guarded {
    End(Option<Witness>),
    Pair(Arc<Guarded>, Arc<Guarded>),
    Slice(Arc<[Guarded]>),
}

#[derive(WType, Clone)]
enum Bare {
    End(Option<Witness>),
    Pair(Arc<Bare>, Arc<Bare>),
}

/// A chain in which each node holds the next twice, and a weak handle on every node.
fn chain<T>(end: T, pair: fn(Arc<T>, Arc<T>) -> T) -> (T, Vec<Weak<T>>) {
    let mut handles = Vec::new();
    let link = |below: T, _| {
        let below = Arc::new(below);
        handles.push(Arc::downgrade(&below));
        pair(below.clone(), below)
    };
    ((0..DEPTH).fold(end, link), handles)
}

fn all_dead<T: ?Sized>(handles: &[Weak<T>]) -> bool {
    handles.iter().all(|handle| handle.strong_count() == 0)
}

#[test]
fn weak_handles_neither_keep_a_term_alive_nor_make_it_overflow() {
    on_small_stack(|| {
        for let_go in [drop, Guarded::dispose] {
            let (term, handles) = chain(Guarded::End(None), Guarded::Pair);
            let_go(term);
            assert!(all_dead(&handles));
        }
        let (term, handles) = chain(Bare::End(None), Bare::Pair);
        term.dispose();
        assert!(all_dead(&handles));
    });
}

#[test]
fn weak_handles_on_slices_do_not_make_a_stack_safe_drop_overflow() {
    on_small_stack(|| {
        for let_go in [drop, Guarded::dispose, |term: Guarded| term.into_fold(drop)] {
            let mut handles = Vec::new();
            let_go((0..DEPTH).fold(Guarded::End(None), |below, _| {
                let slice: Arc<[_]> = [below].into();
                handles.push(Arc::downgrade(&slice));
                Guarded::Slice(slice)
            }));
            assert!(all_dead(&handles));
        }
    });
}

#[test]
fn a_subterm_with_another_owner_outlives_its_parent_unharmed() {
    on_small_stack(|| {
        let (term, handles) = chain(Guarded::End(None), Guarded::Pair);
        let middle = handles[DEPTH / 2].upgrade().unwrap();
        drop(term);
        assert!(all_dead(&handles[DEPTH / 2 + 1..]));
        assert_eq!(middle.comp(), DEPTH / 2);
    });
}

#[test]
fn two_threads_let_go_of_one_term_at_once() {
    fn race<T: Clone + Send + Sync>(
        end: fn(Option<Witness>) -> T,
        pair: fn(Arc<T>, Arc<T>) -> T,
        let_go: fn(T),
    ) {
        for _ in 0..10 {
            let (witness, start) = (Witness::default(), Barrier::new(2));
            let term = chain(end(Some(witness.clone())), pair).0;
            thread::scope(|scope| {
                for owner in [term.clone(), term] {
                    scope.spawn(|| {
                        on_small_stack(|| {
                            start.wait();
                            let_go(owner);
                        })
                    });
                }
            });
            assert_eq!(Arc::strong_count(&witness), 1);
        }
    }
    race(Guarded::End, Guarded::Pair, drop);
    race(Bare::End, Bare::Pair, Bare::dispose);
}

#[test]
fn a_deep_term_is_dropped_by_a_thread_local_s_destructor() {
    thread_local!(static KEPT: RefCell<Vec<Guarded>> = const { RefCell::new(Vec::new()) });
    let witness = Witness::default();
    let deep = || chain(Guarded::End(Some(witness.clone())), Guarded::Pair).0;
    let (keep, use_the_guard) = (|| KEPT.with_borrow_mut(|kept| kept.push(deep())), || drop(deep()));
    // The guard's own thread-locals are destroyed after the term, before it, or were never made.
    let lives: [&(dyn Fn() + Sync); 3] =
        [&|| (use_the_guard(), keep()).1, &|| (keep(), use_the_guard()).1, &keep];
    for life in lives {
        on_small_stack(life);
        assert_eq!(Arc::strong_count(&witness), 1);
    }
}

/// It has no `Default`, so the derive cannot make a placeholder by itself.
struct Handle(#[expect(dead_code, reason = "only its drop matters")] Witness);

#[derive(WType)]
#[wtype(stack_safe(Drop), placeholder = Chosen::End(Handle(Witness::default())))]
enum Chosen {
    End(Handle),
    Next(Handle, Box<Chosen>),
}

#[test]
fn a_placeholder_of_the_user_s_choice_stands_in_at_any_depth() {
    let witness = Witness::default();
    let handle = || Handle(witness.clone());
    on_small_stack(|| {
        drop((0..DEPTH).fold(Chosen::End(handle()), |below, _| Chosen::Next(handle(), below.into())));
    });
    assert_eq!(Arc::strong_count(&witness), 1);
}
