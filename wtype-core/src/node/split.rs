//! Taking a node apart so that a panic cannot drop its children by recursion.

use alloc::boxed::Box;

use super::children;
use super::kernel::{Flow, Unshare};
use super::lend::{HolderMut, VisitMut};
use crate::drop::dispose::Held;
use crate::stack::stack_safe::stack_safe;

/// Shared children are cloned first, while a panic in `clone` can still dispose of the rest.
#[inline]
pub(crate) fn split<T: Unshare, R>(mut term: Held<T>, mut f: impl FnMut(T) -> R) -> T::Layer<R> {
    let stop_if_shared = |_, shared| if shared { Flow::Break(()) } else { Flow::Continue(()) };
    if children::try_each(&*term.get_mut(), false, stop_if_shared).is_break() {
        let _always_continues = term.get_mut().each_mut(&mut Unsharer);
    }
    term.into_inner().split(&mut f)
}

/// Does nothing with the children: to be lent them is to unshare them.
struct Unsharer;

impl<'a, T> VisitMut<'a, T> for Unsharer {
    fn child(&mut self, _: &'a mut T) -> Flow {
        Flow::Continue(())
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        stack_safe(|| part.lend(self))
    }

    fn opened(&mut self, mut holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.part(&mut *holder)
    }

    fn opens(&self) -> bool {
        false
    }
}
