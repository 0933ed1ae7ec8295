//! The children of one node, however long a chain of parts lies between it and them.

use alloc::vec::Vec;

use super::node::{Flow, Holder, Kernel, Visit};
use crate::depth::few::Few;

/// Parts nested deeper than this in one node are walked with a stack on the heap.
const NATIVE_PARTS: u8 = 6;

/// Calls `f` with each child and whether it is shared, from left to right, until it breaks.
#[inline(always)]
pub fn try_each<'a, T: 'a>(
    node: &'a impl Kernel<T>,
    shared: bool,
    f: impl FnMut(&'a T, bool) -> Flow,
) -> Flow {
    node.each(shared, &mut Flatten { f, depth: 0 })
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
pub(crate) fn list<T>(node: &impl Kernel<T>) -> Few<&T> {
    let (mut first, mut second) = (None, None);
    let has_more = try_each(node, false, |child, _| {
        match (first, second) {
            (None, _) => first = Some(child),
            (_, None) => second = Some(child),
            _ => return Flow::Break(()),
        }
        Flow::Continue(())
    });
    match (first, second) {
        _ if has_more.is_break() => Few::Many(vector(node)),
        (Some(first), Some(second)) => Few::Two([first, second]),
        (Some(only), None) => Few::One([only]),
        (None, _) => Few::Zero,
    }
}

fn vector<T>(node: &impl Kernel<T>) -> Vec<&T> {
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

struct Flatten<F> {
    f: F,
    depth: u8,
}

impl<'a, T: 'a, F: FnMut(&'a T, bool) -> Flow> Visit<'a, T> for Flatten<F> {
    #[inline(always)]
    fn child(&mut self, child: &'a T, shared: bool) -> Flow {
        (self.f)(child, shared)
    }

    fn part(&mut self, part: &'a dyn Holder<T>, shared: bool) -> Flow {
        if self.depth == NATIVE_PARTS {
            return walk_parts(part, shared, &mut self.f);
        }
        self.depth += 1;
        let flow = part.show(shared, self);
        self.depth -= 1;
        flow
    }
}

enum Piece<'a, T> {
    Child(&'a T),
    Part(&'a dyn Holder<T>),
}

struct Pending<'a, T>(Vec<(Piece<'a, T>, bool)>);

impl<'a, T> Visit<'a, T> for Pending<'a, T> {
    fn child(&mut self, child: &'a T, shared: bool) -> Flow {
        self.0.push((Piece::Child(child), shared));
        Flow::Continue(())
    }

    fn part(&mut self, part: &'a dyn Holder<T>, shared: bool) -> Flow {
        self.0.push((Piece::Part(part), shared));
        Flow::Continue(())
    }
}

#[cold]
fn walk_parts<'a, T>(part: &'a dyn Holder<T>, shared: bool, f: &mut dyn FnMut(&'a T, bool) -> Flow) -> Flow {
    let mut pending = Pending(Vec::from([(Piece::Part(part), shared)]));
    while let Some((piece, shared)) = pending.0.pop() {
        match piece {
            Piece::Child(child) => f(child, shared)?,
            Piece::Part(part) => {
                let start = pending.0.len();
                part.show(shared, &mut pending)?;
                pending.0[start..].reverse();
            }
        }
    }
    Flow::Continue(())
}

/// How many parts a node holds indirectly, at any depth: a bound on how deep its view nests.
pub(crate) fn count_parts<T>(node: &impl Kernel<T>) -> usize {
    let mut pending = Pending(Vec::new());
    let _always_continues = node.each(false, &mut pending);
    let mut parts = 0;
    while let Some((piece, _)) = pending.0.pop() {
        if let Piece::Part(part) = piece {
            parts += 1;
            let _always_continues = part.show(false, &mut pending);
        }
    }
    parts
}
