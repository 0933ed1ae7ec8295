//! The terms, parts and wrappers in a borrowed term, in preorder, with the stack on the heap.

use super::children::try_each;
use super::kernel::{Flow, Kernel, Visit};
use crate::support::erased::Erased;
use crate::support::short_stack::ShortStack;

/// [`Kernel::each`] as a trait object.
pub trait Listed<T> {
    /// Shows what it holds to `nodes`.
    fn list<'a>(&'a self, shared: bool, nodes: &mut AllNodes<'a, T>) -> Flow;

    /// Itself.
    fn erased(&self) -> &dyn Erased;
}

impl<T, P: Kernel<T>> Listed<T> for P {
    fn list<'a>(&'a self, shared: bool, nodes: &mut AllNodes<'a, T>) -> Flow {
        self.each(shared, nodes)
    }

    fn erased(&self) -> &dyn Erased {
        self
    }
}

/// The flags say that it has other owners.
enum Entry<'a, T> {
    Term(&'a T, bool),
    Part(&'a dyn Listed<T>, bool),
    /// A wrapper or a part of one. Only its holder knows what it wraps, so its contents were listed with it.
    Opened(&'a dyn Erased),
}

impl<T> Clone for Entry<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Entry<'_, T> {}

impl<'a, T> Entry<'a, T> {
    fn erased(self) -> &'a dyn Erased {
        match self {
            Self::Term(term, _) => term,
            Self::Part(part, _) => part.erased(),
            Self::Opened(wrapper) => wrapper,
        }
    }
}

/// It is the visitor that lists what a node holds, too.
pub struct AllNodes<'a, T> {
    /// Each entry with its depth. The next is last.
    pending: ShortStack<(Entry<'a, T>, usize), 32>,
    /// The entry last yielded, whose contents are still to be listed.
    latest: Option<(Entry<'a, T>, usize)>,
    /// The depth of what is being listed.
    depth: usize,
}

impl<'a, T> AllNodes<'a, T> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { pending: ShortStack::new(), latest: None, depth: 0 }
    }

    /// An iterator over all in `node` down to each `T`, however long its chains of parts.
    pub(crate) fn within(node: &'a dyn Listed<T>, shared: bool) -> Self {
        Self { latest: Some((Entry::Part(node, shared), 0)), ..Self::new() }
    }

    /// Puts what `show` shows in front of the rest.
    #[inline]
    pub(crate) fn start(&mut self, show: impl FnOnce(&mut Self) -> Flow) {
        let start = self.pending.len();
        let _always_continues = show(self);
        self.pending.reverse_from(start);
    }

    /// Leaves out all that the node last yielded holds.
    pub(crate) fn skip_contents(&mut self) {
        if let Some((_, depth)) = self.latest.take() {
            while self.pending.last().is_some_and(|(_, below)| below > depth) {
                self.pending.pop();
            }
        }
    }

    /// Lists what the node last yielded holds, by `list_term` if it is a term.
    #[inline]
    fn open_latest(&mut self, list_term: impl FnOnce(&'a T, &mut Self) -> Flow) {
        let Some((entry, depth)) = self.latest.take() else { return };
        self.depth = depth + 1;
        self.start(|nodes| match entry {
            Entry::Term(term, _) => list_term(term, nodes),
            Entry::Part(part, shared) => part.list(shared, nodes),
            Entry::Opened(_) => Flow::Continue(()),
        });
    }

    #[inline(always)]
    fn push(&mut self, entry: Entry<'a, T>) -> Flow {
        self.pending.push((entry, self.depth));
        Flow::Continue(())
    }
}

impl<'a, T: Kernel<T>> AllNodes<'a, T> {
    /// The next node, if it is at this depth or below.
    #[inline]
    pub(crate) fn next_from(&mut self, least: usize) -> Option<&'a dyn Erased> {
        self.open_latest(|term, nodes| term.each(false, nodes));
        self.pending.last().filter(|&(_, depth)| depth >= least)?;
        self.latest = self.pending.pop();
        self.latest.map(|(entry, _)| entry.erased())
    }
}

/// Each node comes with its depth. Terms are not gone into.
impl<'a, T> Iterator for AllNodes<'a, T> {
    type Item = (Within<'a, T>, usize);

    fn next(&mut self) -> Option<Self::Item> {
        self.open_latest(|_, _| Flow::Continue(()));
        self.latest = self.pending.pop();
        self.latest.map(|(entry, depth)| match entry {
            Entry::Term(item, shared) => (Within::Wrapped(item, shared), depth),
            _ => (Within::Node(entry.erased()), depth),
        })
    }
}

/// What a wrapper or a part is made of.
pub enum Within<'a, U> {
    /// Itself, or one of its own parts.
    Node(&'a dyn Erased),
    /// A child, and whether it has other owners.
    Wrapped(&'a U, bool),
}

impl<U> Clone for Within<'_, U> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U> Copy for Within<'_, U> {}

/// Calls `f` on the wrapper and on all in it down to each `U`, in preorder, and tells it their depths.
#[inline]
pub(crate) fn open_wrapper<'a, U: 'a, W: Kernel<U>>(
    wrapper: &'a W,
    shared: bool,
    mut f: impl FnMut(Within<'a, U>, usize),
) {
    f(Within::Node(wrapper), 0);
    if W::__HAS_PARTS {
        return open_parts(wrapper, shared, &mut f);
    }
    let _always_continues = try_each(wrapper, shared, |item, shared| {
        f(Within::Wrapped(item, shared), 1);
        Flow::Continue(())
    });
}

/// Keeps the stack of [`AllNodes::within`] out of the caller's frame.
#[cold]
#[inline(never)]
pub(crate) fn open_parts<'a, U>(
    node: &'a dyn Listed<U>,
    shared: bool,
    f: &mut dyn FnMut(Within<'a, U>, usize),
) {
    AllNodes::within(node, shared).for_each(|(within, depth)| f(within, depth));
}

impl<'a, T> Visit<'a, T> for AllNodes<'a, T> {
    #[inline]
    fn child(&mut self, child: &'a T, shared: bool) -> Flow {
        self.push(Entry::Term(child, shared))
    }

    #[inline]
    fn part<P: Kernel<T>>(&mut self, part: &'a P, shared: bool) -> Flow {
        self.push(Entry::Part(part, shared))
    }

    #[inline]
    fn linked<P: Kernel<T>>(&mut self, part: &'a P, shared: bool) -> Flow {
        self.push(Entry::Part(part, shared))
    }

    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        shared: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow {
        let top = self.depth;
        open_wrapper(wrapper, shared, |within, depth| {
            self.depth = top + depth;
            let _always_continues = match within {
                Within::Node(node) => self.push(Entry::Opened(node)),
                Within::Wrapped(item, shared) => show(item, shared, self),
            };
        });
        self.depth = top;
        Flow::Continue(())
    }
}
