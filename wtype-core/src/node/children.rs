//! The children of one node, however long a chain of parts lies between it and them.

use alloc::vec::Vec;

use super::contents::{AllNodes, Listed, Within};
use super::kernel::{Flow, Kernel, Visit};
use crate::support::few::{Children, NARROW};

/// Parts nested deeper than this in one node are walked with a stack on the heap.
pub(crate) const NATIVE_PARTS: u8 = 6;

/// Calls `f` with each child and whether it is shared, from left to right, until it breaks.
#[inline(always)]
pub(crate) fn try_each<'a, T: 'a>(
    node: &'a impl Kernel<T>,
    shared: bool,
    f: impl FnMut(&'a T, bool) -> Flow,
) -> Flow {
    node.each(shared, &mut Flatten(f))
}

/// Calls `f` with each child and whether it is shared, from left to right.
#[inline(always)]
pub(crate) fn for_each<'a, T: 'a>(node: &'a impl Kernel<T>, mut f: impl FnMut(&'a T, bool)) {
    let _always_continues = try_each(node, false, |child, shared| {
        f(child, shared);
        Flow::Continue(())
    });
}

#[inline(always)]
pub(crate) fn list<T>(node: &impl Kernel<T>) -> Children<&T> {
    if node.is_leaf() {
        return Children::none();
    }
    let mut slots = [None; NARROW];
    match fill(node, &mut slots, Some) {
        Some(_) => Children::narrow(slots),
        None => Children::on_heap(vector(node)),
    }
}

/// Puts `f` of each child in a slot. The result is their number, if there are slots enough.
#[inline(always)]
pub(crate) fn fill<'a, T: 'a, Slot>(
    node: &'a impl Kernel<T>,
    slots: &mut [Slot; NARROW],
    f: impl Fn(&'a T) -> Slot,
) -> Option<usize> {
    // The compiler sees through a count, and not through the distance between two pointers.
    let mut arity = 0;
    let flow = try_each(node, false, |child, _| {
        let Some(slot) = slots.get_mut(arity) else { return Flow::Break(()) };
        *slot = f(child);
        arity += 1;
        Flow::Continue(())
    });
    flow.is_continue().then_some(arity)
}

#[inline(never)]
pub(crate) fn vector<T>(node: &impl Kernel<T>) -> Vec<&T> {
    let mut children = Vec::with_capacity(count(node));
    for_each(node, |child, _| children.push(child));
    children
}

pub(crate) fn count<T>(node: &impl Kernel<T>) -> usize {
    let mut arity = 0;
    for_each(node, |_, _| arity += 1);
    arity
}

pub(crate) fn nth<T>(node: &impl Kernel<T>, mut position: usize) -> Option<&T> {
    let mut found = None;
    let _breaks_if_found = try_each(node, false, |child, _| {
        if position == 0 {
            found = Some(child);
            return Flow::Break(());
        }
        position -= 1;
        Flow::Continue(())
    });
    found
}

struct Flatten<F>(F);

impl<'a, T: 'a, F: FnMut(&'a T, bool) -> Flow> Visit<'a, T> for Flatten<F> {
    #[inline(always)]
    fn child(&mut self, child: &'a T, shared: bool) -> Flow {
        self.0(child, shared)
    }

    #[inline(always)]
    fn linked<P: Kernel<T>>(&mut self, part: &'a P, shared: bool) -> Flow {
        part.each(shared, &mut InChain { f: &mut self.0, depth: 0 })
    }

    #[inline(always)]
    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        shared: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow {
        try_each(wrapper, shared, |item, shared| show(item, shared, self))
    }
}

/// It has one type whatever the closure, so the code for a cycle of parts is compiled once.
struct InChain<'f, 'a, T> {
    f: &'f mut dyn FnMut(&'a T, bool) -> Flow,
    depth: u8,
}

impl<'a, T> Visit<'a, T> for InChain<'_, 'a, T> {
    #[inline(always)]
    fn child(&mut self, child: &'a T, shared: bool) -> Flow {
        (self.f)(child, shared)
    }

    #[inline]
    fn linked<P: Kernel<T>>(&mut self, part: &'a P, shared: bool) -> Flow {
        if self.depth == NATIVE_PARTS {
            return walk_parts(part, shared, self.f);
        }
        part.each(shared, &mut InChain { f: self.f, depth: self.depth + 1 })
    }

    #[inline(always)]
    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        shared: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow {
        try_each(wrapper, shared, |item, shared| show(item, shared, self))
    }
}

#[cold]
#[inline(never)]
fn walk_parts<'a, T>(part: &'a dyn Listed<T>, shared: bool, f: &mut dyn FnMut(&'a T, bool) -> Flow) -> Flow {
    AllNodes::within(part, shared).try_for_each(|(node, _)| match node {
        Within::Wrapped(child, shared) => f(child, shared),
        Within::Node(_) => Flow::Continue(()),
    })
}
