//! A vector of parts is a part, so that a traversal can start from a whole program.

use alloc::vec::Vec;

use super::chains::Links;
use super::containers::{each, map_sequence, sum, try_map_sequence};
use super::kernel::{Flow, Kernel, Layered, Unshare, Visit};
use super::lend::{VisitMut, lend_part};
use crate::drop::release::{Heap, Release};

impl<P: Layered> Layered for Vec<P> {
    type Layer<R> = Vec<P::Layer<R>>;
    type View<'a, R>
        = Vec<P::View<'a, R>>
    where
        P: 'a;

    type __Loose = P::__Loose;

    const __HAS_LINKS: bool = P::__HAS_LINKS;

    fn map_layer<A, B, E>(
        layer: Self::Layer<A>,
        f: &mut impl FnMut(A) -> Result<B, E>,
    ) -> Result<Self::Layer<B>, E> {
        try_map_sequence(layer, |part| P::map_layer(part, f))
    }

    fn weigh_layer<R>(layer: &Self::Layer<R>, weight: &impl Fn(&R) -> usize, links: &Links) -> usize {
        sum(layer, |part| P::weigh_layer(part, weight, links))
    }

    fn weigh_view<'a, R>(view: &Self::View<'a, R>, weight: &impl Fn(&R) -> usize, links: &Links) -> usize
    where
        P: 'a,
    {
        sum(view, |part| P::weigh_view(part, weight, links))
    }
}

// SAFETY: it is what the derive would write for a struct around the vector.
unsafe impl<T, P: Kernel<T>> Kernel<T> for Vec<P> {
    const __IS_STATIC: bool = P::__IS_STATIC;
    const __HAS_PARTS: bool = true;
    const __IS_LIST: bool = true;

    fn each<'a, V: Visit<'a, T>>(&'a self, shared: bool, visit: &mut V) -> Flow
    where
        T: 'a,
    {
        each(self, |part| P::__show(part, shared, visit))
    }

    fn is_leaf(&self) -> bool {
        false
    }

    fn view<'a, R, E>(&'a self, f: &mut impl FnMut(&'a T) -> Result<R, E>) -> Result<Self::View<'a, R>, E>
    where
        T: 'a,
    {
        try_map_sequence(self, |part| part.view(f))
    }

    fn join<R>(layer: Self::Layer<R>, f: &mut impl FnMut(R) -> T) -> Self {
        map_sequence(layer, |part| P::join(part, f))
    }
}

impl<T, P: Release<T>> Release<T> for Vec<P> {
    fn release<'a>(self, heap: &mut Heap<'a, T>)
    where
        Self: 'a,
        T: 'a,
    {
        self.into_iter().for_each(|part| heap.part(part));
    }
}

// SAFETY: the same.
unsafe impl<T, P: Unshare<T>> Unshare<T> for Vec<P> {
    fn each_mut<'a, V: VisitMut<'a, T> + ?Sized>(&'a mut self, visit: &mut V) -> Flow
    where
        T: 'a,
    {
        each(self, |part| lend_part(part, visit))
    }

    fn split<R>(self, f: &mut impl FnMut(T) -> R) -> Self::Layer<R> {
        map_sequence(self, |part| part.split(f))
    }
}
