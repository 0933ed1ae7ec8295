//! The explicit-stack machine on which every fold and unfold goes on once its budget is spent.
//!
//! proofs/paper/Machine.v models this file, and MachineFacts.v proves that it computes the paper's rule. The
//! model's `Enter t` is an item with the arity 0 here, and its `Exit t n` one with the arity n. A task that the
//! model would push and pop at once is run without being pushed.

use alloc::vec::{Drain, Vec};

/// What the machine does on the way down and on the way up.
pub(crate) trait Steps {
    /// A node, before and after it is entered.
    type Item;
    type Output;
    type Error;

    /// Opens a node, and pushes its children.
    fn enter(
        &mut self,
        node: Self::Item,
        below: &mut Below<'_, Self::Item>,
    ) -> Result<Self::Item, Self::Error>;

    /// Closes a node, given its children's results from left to right.
    fn exit(
        &mut self,
        node: Self::Item,
        results: Drain<'_, Self::Output>,
    ) -> Result<Self::Output, Self::Error>;
}

/// Takes the children of a node, from left to right.
pub(crate) struct Below<'t, Item> {
    first: Option<Item>,
    items: &'t mut Vec<Item>,
}

impl<Item> Below<'_, Item> {
    #[inline(always)]
    pub(crate) fn push(&mut self, child: Item) {
        match self.first {
            None => self.first = Some(child),
            Some(_) => self.items.push(child),
        }
    }
}

/// A stack of numbers that are nearly all small. On a deep term, the time goes into touching new memory.
#[derive(Default)]
struct Arities {
    small: Vec<u8>,
    /// One for each `u8::MAX` in `small`.
    large: Vec<usize>,
}

impl Arities {
    #[inline(always)]
    fn push(&mut self, arity: usize) {
        let small = u8::try_from(arity).unwrap_or(u8::MAX);
        self.small.push(small);
        if small == u8::MAX {
            self.large.push(arity);
        }
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<usize> {
        match self.small.pop()? {
            u8::MAX => self.large.pop(),
            small => Some(small.into()),
        }
    }
}

#[inline(never)]
pub(crate) fn run<S: Steps>(steps: &mut S, root: S::Item) -> Result<S::Output, S::Error> {
    let (mut items, mut arities, mut results) = (Vec::new(), Arities::default(), Vec::new());
    let (mut item, mut arity) = (root, 0);
    loop {
        if arity == 0 {
            let start = items.len();
            let mut below = Below { first: None, items: &mut items };
            item = steps.enter(item, &mut below)?;
            if let Some(first) = below.first {
                items.push(item);
                let pushed = &mut items[start..];
                pushed.reverse();
                arities.push(pushed.len());
                (1..pushed.len()).for_each(|_| arities.push(0));
                item = first;
                continue;
            }
        }
        let result = steps.exit(item, results.drain(results.len() - arity..))?;
        let Some(next) = items.pop().zip(arities.pop()) else { return Ok(result) };
        results.push(result);
        (item, arity) = next;
    }
}

/// The next of the results that [`Steps::exit`] is given.
#[inline]
pub(crate) fn next_result<R>(results: &mut impl Iterator<Item = R>) -> R {
    results.next().expect("a collection iterates over the same children each time")
}
