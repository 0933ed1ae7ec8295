//! Chains that count their drops.

use std::cell::Cell;

use wtype_core::{WType, stack_safe};

thread_local! {
    static DROPPED: Cell<usize> = const { Cell::new(0) };
}

/// How many [`Counted`] this thread drops during `work`.
pub(crate) fn drops_in(work: impl FnOnce()) -> usize {
    let before = DROPPED.get();
    work();
    DROPPED.get() - before
}

/// A payload. One that is `guarded` makes a guarded call as it is dropped.
#[derive(Clone)]
pub(crate) struct Counted {
    pub(crate) guarded: bool,
}

impl Drop for Counted {
    fn drop(&mut self) {
        let count = || DROPPED.set(DROPPED.get() + 1);
        if self.guarded { stack_safe(count) } else { count() }
    }
}

/// `dispose` can take it apart.
#[derive(WType)]
#[wtype(stack_safe(Drop, Clone))]
pub(crate) enum Seen {
    End,
    Link(Counted, Box<Seen>),
}

/// If it is `guarded`, so are the payloads in its lower half.
pub(crate) fn seen(length: usize, guarded: bool) -> Seen {
    (0..length).fold(Seen::End, |below, level| {
        Seen::Link(Counted { guarded: guarded && level < length / 2 }, Box::new(below))
    })
}

/// Only recursion can drop it. Its `Drop` is what the macros write for such a type.
pub(crate) struct Unseen {
    _link: Option<Box<(Counted, Unseen)>>,
}

impl Drop for Unseen {
    fn drop(&mut self) {
        wtype_core::__private::drop_deep(self, || Self { _link: None }, None);
    }
}

pub(crate) fn unseen(length: usize, guarded: bool) -> Unseen {
    let link = |below, level| Unseen {
        _link: Some(Box::new((Counted { guarded: guarded && level < length / 2 }, below))),
    };
    (0..length).fold(Unseen { _link: None }, link)
}
