//! Finding the terms or the parts of one type.

use core::marker::PhantomData;

use super::edit;
use super::edit::step::{Step, TopDown};
use super::origin::{self, Origin};
use super::recursion::{fold_by, out_of_line};
use super::unsearched::warn_if_unsearched;
use crate::node::children::NATIVE_PARTS;
use crate::node::contents::{Within, open_parts, open_wrapper};
use crate::node::kernel::{Flow, Kernel, Unshare, Visit};
use crate::node::lend::{HolderMut, Interest, Role};
use crate::stack::budget::Budget;
use crate::support::erased::{Erased, as_any, as_any_mut};
use crate::support::short_stack::ShortStack;

/// It is the visitor that lists what a term holds, too. It is shown only what is in a `'static` origin.
///
/// Unlike `AllNodes` it stacks no part, so each comparison of types is a constant, and it is several times as fast.
pub(crate) struct Every<'a, P, T> {
    /// The next is last.
    pending: ShortStack<Pending<'a, P, T>, 32>,
    /// How many linked parts are being listed by recursion.
    parts: u8,
}

enum Pending<'a, P, T> {
    Found(&'a P),
    Term(&'a T),
}

impl<P, T> Clone for Pending<'_, P, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, T> Copy for Pending<'_, P, T> {}

impl<'a, P: 'static, T> Every<'a, P, T> {
    #[inline(always)]
    pub(crate) fn new<At, S: Origin<T, At> + 'static>(origin: &'a S) -> Self
    where
        T: Kernel<T>,
    {
        warn_if_unsearched::<P, T, At, S>();
        let mut every = Self::empty();
        every.list(|every| origin::show(origin, every));
        every
    }

    #[inline(always)]
    fn empty() -> Self {
        Self { pending: ShortStack::new(), parts: 0 }
    }

    /// Puts what `show` shows in front of the rest.
    #[inline(always)]
    fn list(&mut self, show: impl FnOnce(&mut Self) -> Flow) {
        let start = self.pending.len();
        let _always_continues = show(self);
        self.pending.reverse_from(start);
    }

    #[inline(always)]
    fn meet(&mut self, node: &'a dyn Erased) {
        // SAFETY: the origin is `'static`.
        if let Some(found) = unsafe { downcast(node) } {
            self.pending.push(Pending::Found(found));
        }
    }
}

impl<'a, P: 'static, T> Visit<'a, T> for Every<'a, P, T> {
    #[inline(always)]
    fn child(&mut self, child: &'a T, _: bool) -> Flow {
        self.pending.push(Pending::Term(child));
        Flow::Continue(())
    }

    #[inline(always)]
    fn part<N: Kernel<T>>(&mut self, part: &'a N, _: bool) -> Flow {
        self.meet(part);
        part.each(false, self)
    }

    fn linked<N: Kernel<T>>(&mut self, part: &'a N, _: bool) -> Flow {
        self.meet(part);
        if self.parts < NATIVE_PARTS {
            self.parts += 1;
            part.each(false, self)?;
            self.parts -= 1;
        } else {
            open_parts(part, false, &mut |within, _| match within {
                Within::Node(node) => self.meet(node),
                Within::Wrapped(term, _) => self.pending.push(Pending::Term(term)),
            });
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
        open_wrapper(wrapper, false, |within, _| match within {
            Within::Node(node) => self.meet(node),
            Within::Wrapped(item, _) => drop(show(item, false, self)),
        });
        Flow::Continue(())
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

impl<'a, P: 'static, T: Kernel<T>> Iterator for Every<'a, P, T> {
    type Item = &'a P;

    #[inline]
    fn next(&mut self) -> Option<&'a P> {
        loop {
            let found = match self.pending.pop()? {
                Pending::Found(found) => Some(found),
                Pending::Term(term) => {
                    self.list(|every| term.each(false, every));
                    // SAFETY: the origin is `'static`.
                    unsafe { downcast(term) }
                }
            };
            if found.is_some() {
                return found;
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
        while let Some(next) = self.pending.pop() {
            match next {
                Pending::Found(found) => (finder.f)(found),
                Pending::Term(term) => finder.branch::<T, T>(term),
            }
        }
    }
}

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

    fn branch<T: Kernel<T> + 'a, N: Kernel<T>>(&mut self, node: &'a N) {
        if self.budget.is_spent() {
            return out_of_line(|| {
                let mut rest = Every::<P, T>::empty();
                rest.list(|rest| rest.part(node, false));
                for found in rest {
                    (self.f)(found);
                }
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
        if !N::__HAS_PARTS && part.is_leaf() {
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
        open_wrapper(wrapper, false, |within, _| match within {
            Within::Node(node) => self.meet(node),
            Within::Wrapped(item, _) => drop(show(item, false, self)),
        });
        Flow::Continue(())
    }
}

pub(crate) fn every_mut<P: 'static, T: Unshare, At, S: Origin<T, At> + Unshare<T> + 'static>(
    origin: &mut S,
    f: impl FnMut(&mut P),
) {
    warn_if_unsearched::<P, T, At, S>();
    let _always_continues = edit::run::<TopDown, T, At, _>(origin, Changer(f, PhantomData));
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
