//! Room to drop the view or the layer of a node that holds a long chain of parts.
//!
//! Such a mirror is a chain of boxes with an ordinary `Drop`, since users move out of it by pattern. So whatever is given
//! one runs on a stack that is large enough to drop it.

use core::cell::Cell;

use super::children::{NATIVE_PARTS, try_each};
use super::contents::AllNodes;
use super::kernel::{Flow, Kernel, Layered, Visit};
use crate::stack::guard::with_room;
use crate::stack::stack_safe::stack_safe;

/// A debug build takes 100 bytes to drop a link that is a `Box`, and more for one in a vector of tuples.
const BYTES_PER_LINK: usize = 512;

/// Whether the node's mirror may need more room than the native recursion leaves.
#[inline(always)]
pub(crate) fn is_long<T, N: Kernel<T>>(node: &N) -> bool {
    N::__HAS_LINKS && node.each(false, &mut Gauge(0)).is_break()
}

/// How deep the parts in the node nest, or zero if they make no long chain.
#[inline(always)]
pub(crate) fn length<T>(node: &impl Kernel<T>) -> usize {
    if is_long(node) { AllNodes::within(node, false).map(|(_, depth)| depth).max().unwrap_or(0) } else { 0 }
}

/// [`length`] for a layer.
#[inline(always)]
pub(crate) fn length_of_layer<T: Layered, R>(layer: &T::Layer<R>) -> usize {
    let links = Links::default();
    if T::__HAS_LINKS {
        T::weigh_layer(layer, &|_| 0, &links);
    }
    Some(links.deepest.get()).filter(|&deepest| deepest > NATIVE_PARTS.into()).unwrap_or(0)
}

/// Runs `work` where a chain of this length can be dropped.
#[inline(always)]
pub(crate) fn with_room_for<R>(length: usize, work: impl FnOnce() -> R) -> R {
    if length == 0 { work() } else { with_room(length.saturating_mul(BYTES_PER_LINK), work) }
}

/// Breaks at the link that makes a chain long.
struct Gauge(u8);

impl<'a, T: 'a> Visit<'a, T> for Gauge {
    #[inline(always)]
    fn child(&mut self, _: &'a T, _: bool) -> Flow {
        Flow::Continue(())
    }

    #[inline]
    fn linked<P: Kernel<T>>(&mut self, part: &'a P, _: bool) -> Flow {
        if self.0 == NATIVE_PARTS { Flow::Break(()) } else { part.each(false, &mut Self(self.0 + 1)) }
    }

    #[inline(always)]
    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        _: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow {
        if is_long(wrapper) {
            Flow::Break(())
        } else {
            try_each(wrapper, false, |item, _| show(item, false, self))
        }
    }
}

/// Counts the links that a function on a mirror follows.
#[derive(Default)]
pub struct Links {
    depth: Cell<usize>,
    deepest: Cell<usize>,
}

impl Links {
    /// Runs `weigh` on a linked part, behind the guard.
    #[inline(always)]
    pub fn follow(&self, weigh: impl FnOnce() -> usize) -> usize {
        let above = self.depth.get();
        self.depth.set(above + 1);
        self.deepest.set(self.deepest.get().max(above + 1));
        let weight = stack_safe(weigh);
        self.depth.set(above);
        weight
    }
}

/// A shape that waits for its children's results, and is dropped with room if it never gets them.
pub(crate) struct Waiting<T: Layered>(Option<T::Layer<()>>);

impl<T: Layered> Waiting<T> {
    #[inline(always)]
    pub(crate) fn new(shape: T::Layer<()>) -> Self {
        Self(Some(shape))
    }

    #[inline(always)]
    pub(crate) fn finish<R>(mut self, work: impl FnOnce(T::Layer<()>) -> R) -> R {
        let shape = self.0.take().expect("only consuming takes the shape");
        with_room_for(length_of_layer::<T, _>(&shape), || work(shape))
    }
}

impl<T: Layered> Drop for Waiting<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(shape) = self.0.take() {
            with_room_for(length_of_layer::<T, _>(&shape), || drop(shape));
        }
    }
}
