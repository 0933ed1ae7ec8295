//! An edit in place with its stack on the heap.
//!
//! The stack holds a parent and, above it, exclusive borrows of its children. That is what the call stack of
//! a recursive edit holds, but the borrow checker cannot follow it in a vector, so the parent is a raw pointer.
//! The invariant: *a task borrows only from tasks below it, and tasks are run or dropped from the top.*

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ptr::NonNull;

use super::TOP_DOWN;
use crate::Unshare;
use crate::kernel::{Flow, HolderMut, VisitMut};

pub(super) enum Task<'a, T> {
    Enter(&'a mut T),
    Exit(NonNull<T>),
    Part(&'a mut dyn HolderMut<T>),
    Open(Box<dyn HolderMut<T> + 'a>),
    Close(Lent<'a, T>),
}

/// A box that tasks above it borrow from. Moving a `Box` would assert that nothing does.
pub(super) struct Lent<'a, T>(NonNull<dyn HolderMut<T> + 'a>);

impl<T> Drop for Lent<'_, T> {
    fn drop(&mut self) {
        // SAFETY: the pointer is from `Box::leak`, and by the invariant its borrowers are gone.
        drop(unsafe { Box::from_raw(self.0.as_ptr()) });
    }
}

struct Stack<'a, T>(Vec<Task<'a, T>>);

impl<T> Drop for Stack<'_, T> {
    fn drop(&mut self) {
        while let Some(top) = self.0.pop() {
            // Collecting runs the user's `Ord` or `Hash`. If that panics, `rest` keeps the order.
            let mut rest = Stack(core::mem::take(&mut self.0));
            drop(top);
            self.0 = core::mem::take(&mut rest.0);
        }
    }
}

impl<'a, T> VisitMut<'a, T> for Stack<'a, T> {
    #[inline]
    fn child(&mut self, child: &'a mut T) -> Flow {
        self.0.push(Task::Enter(child));
        Flow::Continue(())
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        self.0.push(Task::Part(part));
        Flow::Continue(())
    }

    fn opened(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.0.push(Task::Open(holder));
        Flow::Continue(())
    }
}

impl<'a, T> Stack<'a, T> {
    /// Pushes what `lend` lends, so that the first of it is on top.
    #[inline]
    fn push_all(&mut self, lend: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let start = self.0.len();
        lend(self)?;
        self.0[start..].reverse();
        Flow::Continue(())
    }
}

#[cold]
#[inline(never)]
pub(super) fn run<const ORDER: bool, T: Unshare>(
    first: Task<'_, T>,
    step: &mut impl FnMut(&mut T) -> Flow,
) -> Flow {
    let mut stack = Stack(Vec::new());
    let mut next = Some(first);
    while let Some(task) = next {
        match task {
            Task::Enter(term) if ORDER == TOP_DOWN => {
                step(term)?;
                stack.push_all(|stack| term.each_mut(stack))?;
            }
            Task::Enter(term) => {
                let mut parent = NonNull::from(term);
                stack.0.push(Task::Exit(parent));
                // SAFETY: `parent` was an exclusive borrow a moment ago. What is lent from it goes above its
                // `Exit`, and so is gone before that uses the pointer again. Only this stack is given the
                // borrows, since `each_mut` must work for any lifetime and any visitor.
                stack.push_all(|stack| unsafe { parent.as_mut() }.each_mut(stack))?;
            }
            // SAFETY: by the invariant nothing borrows from `parent` now, and what it borrows from is alive.
            Task::Exit(mut parent) => step(unsafe { parent.as_mut() })?,
            Task::Part(part) => stack.push_all(|stack| part.lend(stack))?,
            Task::Open(holder) => {
                let mut holder = NonNull::from(Box::leak(holder));
                stack.0.push(Task::Close(Lent(holder)));
                // SAFETY: as for `parent`, with `Close` in the place of `Exit`.
                stack.push_all(|stack| unsafe { holder.as_mut() }.lend(stack))?;
            }
            Task::Close(holder) => drop(holder),
        }
        next = stack.0.pop();
    }
    Flow::Continue(())
}
