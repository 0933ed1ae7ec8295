//! Warns of a search by `every` for a type that it does not find.
//!
//! Generic code cannot ask whether two types are equal, and no lint looks at a method's type argument. The assembler can
//! compare two symbols, and can warn. So each derived type has a function that compares the [`symbol_of`] the type sought
//! with those of its payloads. This module has the compiler assemble that function for each type within an origin.

use core::hint::black_box;
use core::marker::PhantomData;

use super::origin::{self, Origin};
use crate::node::children::try_each;
use crate::node::kernel::{Flow, Kernel, Visit};

/// Has a symbol for each type. The bodies differ, so the optimiser merges none of them.
#[inline]
#[must_use]
pub fn symbol_of<T: ?Sized>() -> &'static str {
    core::any::type_name::<T>()
}

/// Names code that never runs, and only in a debug build.
#[inline(always)]
pub(super) fn warn_if_unsearched<P, T: Kernel<T>, At, S: Origin<T, At>>() {
    if cfg!(debug_assertions) {
        black_box(ask_each_type::<P, T, At, S> as fn(&S, &T) -> Flow);
    }
}

fn ask_each_type<P, T: Kernel<T>, At, S: Origin<T, At>>(origin: &S, term: &T) -> Flow {
    let mut asker = Asker::<P>(PhantomData);
    if const { S::__IS_TERM && !T::__HAS_PARTS } {
        T::__warn_if_payload::<P, true>();
        return Flow::Continue(());
    }
    origin::show(origin, &mut asker)?;
    Visit::<T>::linked(&mut asker, term, false)
}

struct Asker<P>(PhantomData<fn(P)>);

impl<'a, P, T: 'a> Visit<'a, T> for Asker<P> {
    fn child(&mut self, _: &'a T, _: bool) -> Flow {
        Flow::Continue(())
    }

    fn part<N: Kernel<T>>(&mut self, part: &'a N, _: bool) -> Flow {
        self.linked(part, false)
    }

    fn linked<N: Kernel<T>>(&mut self, part: &'a N, _: bool) -> Flow {
        N::__warn_if_payload::<P, false>();
        part.each(false, self)
    }

    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        _: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow {
        W::__warn_if_payload::<P, false>();
        try_each(wrapper, false, |item, _| show(item, false, self))
    }
}
