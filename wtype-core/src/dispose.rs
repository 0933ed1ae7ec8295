//! Dropping a term one node at a time, with the rest on the heap.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::kernel::Release;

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

/// Releases `node`, and passes each child that turns up to `f`.
fn empty<'a, T: 'a>(node: impl Release<T> + 'a, f: impl FnMut(T, &mut Heap<'a, T>)) {
    let mut emptying = Emptying { heap: Heap { children: Vec::new(), parts: Vec::new() }, f };
    node.release(&mut emptying.heap);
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

/// Drops a term, or a part of one, of any depth.
pub fn dispose<T: Release<T>>(node: impl Release<T>) {
    empty(node, T::release);
}

/// Owns a term or a part for an operation, and disposes of it if the operation fails.
pub(crate) struct Held<T: Release<T>, P: Release<T> = T>(Option<P>, PhantomData<fn(T)>);

impl<T: Release<T>, P: Release<T>> Held<T, P> {
    #[inline]
    pub(crate) fn new(node: P) -> Self {
        Self(Some(node), PhantomData)
    }

    #[inline]
    pub(crate) fn get_mut(&mut self) -> &mut P {
        self.0.as_mut().expect("only consuming takes the node")
    }

    #[inline]
    pub(crate) fn into_inner(mut self) -> P {
        self.0.take().expect("only consuming takes the node")
    }
}

impl<T: Release<T>, P: Release<T>> Drop for Held<T, P> {
    #[inline]
    fn drop(&mut self) {
        if let Some(node) = self.0.take() {
            dispose(node);
        }
    }
}
