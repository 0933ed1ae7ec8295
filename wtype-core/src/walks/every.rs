//! Finding the terms or the parts of one type.

use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::edit;
use super::edit::step::{Step, TOP_DOWN};
use super::nodes::{AllNodes, Within, open_wrapper};
use super::origin::{self, Origin};
use super::recursion::{fold_by, out_of_line};
use crate::depth::budget::Budget;
use crate::kernel::erased::{Erased, as_any, as_any_mut};
use crate::kernel::node::{Flow, HolderMut, Interest, Kernel, Role, Unshare, Visit};

pub(crate) struct Every<'a, P, T, At, S> {
    /// `None` once it has been given to `nodes`.
    origin: Option<&'a S>,
    nodes: AllNodes<'a, T>,
    types: PhantomData<fn(At) -> P>,
}

// SAFETY: it holds nothing but shared references to the origin and to what can be reached from a shared one.
unsafe impl<P, T: Sync, At, S: Sync> Send for Every<'_, P, T, At, S> {}

impl<'a, P, T, At, S> Every<'a, P, T, At, S> {
    #[inline(always)]
    pub(crate) fn new(origin: &'a S) -> Self {
        Self { origin: Some(origin), nodes: AllNodes::new(), types: PhantomData }
    }
}

/// # Safety
///
/// The node is within an origin that is `'static`.
#[inline(always)]
unsafe fn downcast<P: 'static>(node: &dyn Erased) -> Option<&P> {
    // SAFETY: the type of each field of a `'static` type is `'static`.
    unsafe { as_any(node) }.downcast_ref()
}

impl<'a, P: 'static, T: Kernel<T>, At, S: Origin<T, At> + 'static> Iterator for Every<'a, P, T, At, S> {
    type Item = &'a P;

    fn next(&mut self) -> Option<&'a P> {
        if let Some(origin) = self.origin.take() {
            self.nodes.start(|nodes| origin::show(origin, nodes));
        }
        loop {
            // SAFETY: `S` is `'static`.
            if let Some(found) = unsafe { downcast(self.nodes.next_from(0)?) } {
                return Some(found);
            }
        }
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'a P) -> B>(self, init: B, f: F) -> B {
        fold_by(init, f, |f| self.for_each(|found| f.take(found)))
    }

    #[inline]
    fn for_each<F: FnMut(&'a P)>(mut self, f: F) {
        let mut finder = Finder { f, budget: Budget::start(), wanted: PhantomData };
        match self.origin {
            Some(origin) => drop(origin::show(origin, &mut finder)),
            None => finder.drain(&mut self.nodes),
        }
    }
}

impl<P: 'static, T: Kernel<T>, At, S: Origin<T, At> + 'static> FusedIterator for Every<'_, P, T, At, S> {}

/// Recurses natively, where each comparison of types is a constant. It is shown only a `'static` origin.
struct Finder<'a, P, F> {
    f: F,
    budget: Budget,
    wanted: PhantomData<fn(&'a P)>,
}

impl<'a, P: 'static, F: FnMut(&'a P)> Finder<'a, P, F> {
    #[inline(always)]
    fn meet(&mut self, node: &'a dyn Erased) {
        // SAFETY: the origin is `'static`.
        if let Some(found) = unsafe { downcast(node) } {
            (self.f)(found);
        }
    }

    #[inline(never)]
    fn drain<T: Kernel<T>>(&mut self, nodes: &mut AllNodes<'a, T>) {
        while let Some(node) = nodes.next_from(0) {
            self.meet(node);
        }
    }

    fn branch<T: Kernel<T> + 'a, N: Kernel<T>>(&mut self, node: &'a N) {
        if self.budget.is_spent() {
            return out_of_line(|| {
                let mut nodes = AllNodes::<T>::new();
                nodes.start(|nodes| nodes.part(node, false));
                self.drain(&mut nodes);
            });
        }
        let _always_continues = Visit::<T>::part(self, node, false);
    }
}

impl<'a, P: 'static, T: Kernel<T> + 'a, F: FnMut(&'a P)> Visit<'a, T> for Finder<'a, P, F> {
    #[inline(always)]
    fn child(&mut self, child: &'a T, shared: bool) -> Flow {
        Visit::<T>::linked(self, child, shared)
    }

    #[inline(always)]
    fn part<N: Kernel<T>>(&mut self, part: &'a N, _: bool) -> Flow {
        self.meet(part);
        part.each(false, self)
    }

    #[inline(always)]
    fn linked<N: Kernel<T>>(&mut self, part: &'a N, _: bool) -> Flow {
        if part.is_leaf() {
            self.meet(part)
        } else {
            self.branch::<T, N>(part)
        }
        Flow::Continue(())
    }

    #[inline(always)]
    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        _: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow {
        open_wrapper(wrapper, |within, _| match within {
            Within::Node(node) => self.meet(node),
            Within::Wrapped(item) => drop(show(item, false, self)),
        });
        Flow::Continue(())
    }
}

pub(crate) fn every_mut<P: 'static, T: Unshare, At>(
    origin: &mut (impl Origin<T, At> + Unshare<T> + 'static),
    f: impl FnMut(&mut P),
) {
    let _always_continues = edit::run::<TOP_DOWN, T, At, _>(origin, Changer(f, PhantomData));
}

/// It is lent only a `'static` origin.
struct Changer<P, F>(F, PhantomData<fn(P)>);

impl<P: 'static, F: FnMut(&mut P)> Changer<P, F> {
    #[inline(always)]
    fn meet(&mut self, node: &mut dyn Erased) {
        // SAFETY: the origin is `'static`, and so is the type of each field in it.
        if let Some(found) = unsafe { as_any_mut(node) }.downcast_mut() {
            self.0(found);
        }
    }
}

impl<P: 'static, T, F: FnMut(&mut P)> Step<T> for Changer<P, F> {
    const INTEREST: Interest = Interest::Parts;

    #[inline(always)]
    fn term(&mut self, term: &mut T) -> Flow {
        self.meet(term);
        Flow::Continue(())
    }

    #[inline(always)]
    fn open(&mut self, holder: &mut dyn HolderMut<T>) -> bool {
        if let Role::Part(part) = holder.role() {
            self.meet(part);
        }
        true
    }
}
