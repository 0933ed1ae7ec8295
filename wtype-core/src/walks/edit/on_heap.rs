//! An edit in place with its stack on the heap. A `Cursor` could do the same, but it also keeps positions and ancestors,
//! which takes three quarters more instructions on a deep term.
//!
//! The stack holds a parent and, above it, exclusive borrows of its children. That is what the call stack of
//! a recursive edit holds, but the borrow checker cannot follow it in a vector, so these are raw pointers.
//! The invariant: *each pointer was an exclusive borrow that lasts for `'a` or comes from a task below it, and
//! tasks are run or dropped from the top.* So the pointer of the top task is valid, and nothing borrows from it.
//!
//! What is lent from a task can reach only this stack, because `each_mut` and `lend` must work for any
//! lifetime and any visitor.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::step::{Order, Step};
use crate::drop::release::discard_term;
use crate::node::holders::{Holder, LastFirst};
use crate::node::kernel::{Flow, Unshare};
use crate::node::lend::{HolderMut, Interest, VisitMut};
use crate::node::within::Outside;

/// The first two take the top term, and the others the top holder.
#[derive(Clone, Copy)]
enum Task {
    Enter,
    Exit,
    Open,
    Close,
}

/// Three vectors instead of one of enums take a third of the memory.
struct Stack<'a, T> {
    tasks: Vec<Task>,
    terms: Vec<NonNull<T>>,
    holders: LastFirst<Holder<'a, T>>,
    interest: Interest,
    borrows: PhantomData<&'a mut T>,
}

impl<'a, T: Unshare> VisitMut<'a, T> for Stack<'a, T> {
    #[inline]
    fn child(&mut self, child: &'a mut T) -> Flow {
        self.tasks.push(Task::Enter);
        self.terms.push(NonNull::from(child));
        Flow::Continue(())
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<T>) -> Flow {
        self.tasks.push(Task::Open);
        self.holders.0.push(Holder::borrowed(part));
        Flow::Continue(())
    }

    fn opened(&mut self, holder: Box<dyn HolderMut<T> + 'a>) -> Flow {
        self.tasks.push(Task::Open);
        self.holders.0.push(Holder::boxed(holder));
        Flow::Continue(())
    }

    #[inline(always)]
    fn interest(&self) -> Interest {
        self.interest
    }

    #[inline(always)]
    fn outside(&self) -> Outside<'a, T> {
        Outside::of_root(discard_term)
    }
}

impl<T> Stack<'_, T> {
    /// Pushes what `lend` lends, so that the first of it is on top.
    #[inline(always)]
    fn push_all(&mut self, lend: impl FnOnce(&mut Self) -> Flow) -> Flow {
        let (tasks, terms, holders) = (self.tasks.len(), self.terms.len(), self.holders.0.len());
        lend(self)?;
        self.terms[terms..].reverse();
        if self.holders.0.len() > holders {
            self.holders.0[holders..].reverse();
            self.tasks[tasks..].reverse();
        }
        Flow::Continue(())
    }
}

const IN_STEP: &str = "each task has its term or its holder";

/// Edits what `lend` lends.
#[inline(never)]
pub(super) fn run<'a, O: Order, T: Unshare + 'a, S: Step<T>>(
    lend: impl FnOnce(&mut dyn VisitMut<'a, T>) -> Flow,
    step: &mut S,
) -> Flow {
    let interest = if S::INTEREST == Interest::Pointers { Interest::BoxedPointers } else { S::INTEREST };
    let (tasks, terms, holders) = (Vec::new(), Vec::new(), LastFirst(Vec::new()));
    let mut stack = Stack { tasks, terms, holders, interest, borrows: PhantomData };
    stack.push_all(|stack| lend(stack))?;
    while let Some(task) = stack.tasks.pop() {
        match task {
            Task::Enter | Task::Exit => {
                let mut pointer = stack.terms.pop().expect(IN_STEP);
                // SAFETY: this was the top task. If its pointer is pushed again, all that is lent goes above it.
                let term = unsafe { pointer.as_mut() };
                if O::IS_TOP_DOWN {
                    step.term(term)?;
                } else if !O::IS_BOTTOM_UP || matches!(task, Task::Exit) || term.is_leaf() {
                    step.term(term)?;
                    continue;
                } else {
                    stack.tasks.push(Task::Exit);
                    stack.terms.push(pointer);
                }
                stack.push_all(|stack| term.each_mut(stack))?;
            }
            Task::Open | Task::Close => {
                let mut pointer = stack.holders.0.last().expect(IN_STEP).pointer();
                // SAFETY: this was the top task. If it is pushed again, all that is lent goes above it.
                let holder = unsafe { pointer.as_mut() };
                if matches!(task, Task::Close) {
                    step.close(holder);
                } else if step.open(holder) {
                    stack.tasks.push(Task::Close);
                    stack.push_all(|stack| holder.lend(stack))?;
                    continue;
                }
                drop(stack.holders.0.pop());
            }
        }
    }
    Flow::Continue(())
}
