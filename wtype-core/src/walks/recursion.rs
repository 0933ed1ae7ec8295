//! An iterator that is driven to its end need not be able to pause, so it can recurse natively.

use crate::node::children;
use crate::node::kernel::Kernel;
use crate::stack::budget::Budget;

pub(super) const PREORDER: bool = true;
pub(super) const POSTORDER: bool = false;

/// Calls `f` on each subterm. Past the budget it leaves a subterm to `on_heap`.
pub(super) struct Recursion<const ORDER: bool, F, H> {
    pub(super) f: F,
    on_heap: H,
    budget: Budget,
}

impl<const ORDER: bool, F, H> Recursion<ORDER, F, H> {
    #[inline(always)]
    pub(super) fn new(f: F, on_heap: H) -> Self {
        Self { f, on_heap, budget: Budget::start() }
    }

    #[inline(always)]
    pub(super) fn run<'a, T: Kernel<T>>(&mut self, term: &'a T)
    where
        F: FnMut(&'a T),
        H: Fn(&'a T, &mut F),
    {
        if term.is_leaf() { (self.f)(term) } else { self.branch(term) }
    }

    fn branch<'a, T: Kernel<T>>(&mut self, term: &'a T)
    where
        F: FnMut(&'a T),
        H: Fn(&'a T, &mut F),
    {
        if self.budget.is_spent() {
            return out_of_line(|| (self.on_heap)(term, &mut self.f));
        }
        if ORDER == PREORDER {
            (self.f)(term);
        }
        children::for_each(term, |child, _| self.run(child));
        if ORDER == POSTORDER {
            (self.f)(term);
        }
    }
}

/// Keeps what `work` needs out of the frame of a recursive function.
#[cold]
#[inline(never)]
pub(super) fn out_of_line(work: impl FnOnce()) {
    work();
}

/// A fold in progress.
pub(super) struct Folding<B, F> {
    so_far: Option<B>,
    f: F,
}

impl<B, F> Folding<B, F> {
    #[inline(always)]
    pub(super) fn take<Item>(&mut self, item: Item)
    where
        F: FnMut(B, Item) -> B,
    {
        self.so_far = self.so_far.take().map(|so_far| (self.f)(so_far, item));
    }
}

/// `Iterator::fold`, given a function that feeds it the items.
#[inline(always)]
pub(super) fn fold_by<B, F>(init: B, f: F, feed: impl FnOnce(&mut Folding<B, F>)) -> B {
    let mut folding = Folding { so_far: Some(init), f };
    feed(&mut folding);
    folding.so_far.expect("each step puts it back")
}
