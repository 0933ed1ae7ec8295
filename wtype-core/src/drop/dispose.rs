//! Dropping a term one node at a time, with the rest on the heap.

use core::marker::PhantomData;

use super::release::{Release, empty};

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
    pub(crate) fn get(&self) -> &P {
        self.0.as_ref().expect("only consuming takes the node")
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
