//! Taking nodes apart to drop them, with what is still to be dropped on the heap.

use alloc::boxed::Box;
use alloc::vec::Vec;

/// Takes a node apart to drop it. Unlike `Kernel` this has no bounds, because `Drop` can have none.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a part of `{T}`",
    note = "give it `#[derive(WType)]` and `#[wtype(part_of = ...)]`, or take it out of `parts`",
    note = "a part that holds no child and lacks the root's parameters has `_` for them, as in `part_of = Expr<_>`"
)]
pub trait Release<T> {
    /// Whether the type implements `Drop`, which taking it apart would skip.
    const __HAS_DROP: bool = false;

    /// Moves the children that have no other owner to `heap`, and only then drops the payload.
    fn release<'a>(self, heap: &mut Heap<'a, T>)
    where
        Self: 'a,
        T: 'a;
}

type Later<'a, T> = Box<dyn FnOnce(&mut Heap<'a, T>) + 'a>;

/// What is still to be dropped.
pub struct Heap<'a, T> {
    children: Vec<T>,
    parts: Vec<Later<'a, T>>,
}

impl<'a, T: 'a> Heap<'a, T> {
    /// Takes a child.
    #[inline]
    pub fn child(&mut self, child: T) {
        self.children.push(child);
    }

    /// Takes a part.
    pub fn part(&mut self, part: impl Release<T> + 'a) {
        self.parts.push(Box::new(|heap| part.release(heap)));
    }

    /// Takes a wrapper such as `Spanned<U>`, and a function that releases one `U`.
    pub fn within<U: 'a>(&mut self, wrapper: impl Release<U> + 'a, release: fn(U, &mut Self)) {
        self.parts.push(Box::new(move |heap| empty(wrapper, |inner, _| release(inner, heap))));
    }
}

/// Drops a piece of a node at any depth, given the function that releases it.
#[inline]
pub fn discard<'a, T: Release<T> + 'a, P>(piece: P, release: impl FnOnce(P, &mut Heap<'a, T>)) {
    if !T::__HAS_DROP {
        let mut emptying = Emptying { heap: Heap { children: Vec::new(), parts: Vec::new() }, f: T::release };
        release(piece, &mut emptying.heap);
        emptying.run();
    }
}

/// [`discard`] for a whole term.
pub(crate) fn discard_term<T: Release<T>>(term: T) {
    discard(term, |term, heap| heap.child(term));
}

/// Releases `node`, and passes each child that turns up to `f`.
pub(super) fn empty<'a, T: 'a>(node: impl Release<T> + 'a, f: impl FnMut(T, &mut Heap<'a, T>)) {
    drain(|heap| node.release(heap), f);
}

/// Lets `fill` put children on a heap, and passes each child that turns up there to `f`.
pub fn drain<'a, T: 'a>(fill: impl FnOnce(&mut Heap<'a, T>), f: impl FnMut(T, &mut Heap<'a, T>)) {
    let mut emptying = Emptying { heap: Heap { children: Vec::new(), parts: Vec::new() }, f };
    fill(&mut emptying.heap);
    emptying.run();
}

struct Emptying<'a, T, F: FnMut(T, &mut Heap<'a, T>)> {
    heap: Heap<'a, T>,
    f: F,
}

impl<'a, T, F: FnMut(T, &mut Heap<'a, T>)> Emptying<'a, T, F> {
    fn run(&mut self) {
        loop {
            if let Some(child) = self.heap.children.pop() {
                (self.f)(child, &mut self.heap);
            } else if let Some(part) = self.heap.parts.pop() {
                part(&mut self.heap);
            } else {
                return;
            }
        }
    }
}

impl<'a, T, F: FnMut(T, &mut Heap<'a, T>)> Drop for Emptying<'a, T, F> {
    /// Something is left only if a payload's `drop` panicked.
    fn drop(&mut self) {
        self.run();
    }
}
