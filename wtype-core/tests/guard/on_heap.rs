//! `#[stack_safe(Drop)]` where there is no segment to go to: here, because of the limit.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use wtype_core::{set_stack_limit, stack_safe};

use crate::process::alone;
use crate::stack::on_small_stack;

const DEPTH: usize = 100_000;

thread_local! {
    static DROPS: Cell<usize> = const { Cell::new(0) };
}

/// Has no `Default`. The one with `true` in it panics when it is dropped.
struct Counted(bool);

impl Drop for Counted {
    fn drop(&mut self) {
        DROPS.set(DROPS.get() + 1);
        if self.0 {
            std::panic::resume_unwind(Box::new(()));
        }
    }
}

fn assert_dropped<T>(leaf: fn() -> T, wrap: fn(Counted, T) -> T) {
    for panics_at in [None, Some(DEPTH / 2)] {
        let deep = (0..DEPTH).fold(leaf(), |below, level| wrap(Counted(panics_at == Some(level)), below));
        DROPS.set(0);
        let dropped = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| drop(deep)));
        assert_eq!((dropped.is_err(), DROPS.get()), (panics_at.is_some(), DEPTH));
    }
}

#[test]
fn a_type_that_borrows_nothing_is_dropped_through_any_helper() {
    #[stack_safe(Drop)]
    enum Expr {
        Nil,
        Call(Call),
    }
    struct Call(#[expect(dead_code)] Counted, #[expect(dead_code)] Box<Expr>);

    #[stack_safe(Drop)]
    struct Node(Counted, Vec<(Node, u8)>);

    alone(|| {
        set_stack_limit(0);
        on_small_stack(|| {
            assert_dropped(|| Expr::Nil, |counted, below| Expr::Call(Call(counted, Box::new(below))));
            assert_dropped(
                || None,
                |counted, below| Some(Node(counted, below.map(|it| (it, 0)).into_iter().collect())),
            );
        });
    });
}

#[test]
fn a_generic_type_is_dropped_through_standard_containers() {
    type Link<T> = Option<Rc<RefCell<Node<T>>>>;
    #[stack_safe(Drop)]
    struct Node<T>(T, Link<T>);

    #[stack_safe(Drop)]
    enum Tree<'a, T> {
        Nil,
        Map(T, BTreeMap<&'a str, Box<[Self]>>),
    }

    alone(|| {
        set_stack_limit(0);
        on_small_stack(|| {
            assert_dropped(|| None, |counted, below| Some(Rc::new(RefCell::new(Node(counted, below)))));
            assert_dropped(
                || Tree::Nil,
                |counted, below| Tree::Map(counted, [("", Box::from([below]))].into()),
            );
        });
    });
}
