//! The terms, parts and wrappers in a borrowed term, in preorder, with the stack on the heap.

use crate::node::children::try_each;
use crate::node::kernel::{Flow, Kernel, Visit};
use crate::support::erased::Erased;
use crate::support::short_stack::ShortStack;

/// [`Kernel::each`] as a trait object.
trait Listed<T> {
    fn list<'a>(&'a self, nodes: &mut AllNodes<'a, T>) -> Flow;

    fn erased(&self) -> &dyn Erased;
}

impl<T, P: Kernel<T>> Listed<T> for P {
    fn list<'a>(&'a self, nodes: &mut AllNodes<'a, T>) -> Flow {
        self.each(false, nodes)
    }

    fn erased(&self) -> &dyn Erased {
        self
    }
}

enum Entry<'a, T> {
    Term(&'a T),
    Part(&'a dyn Listed<T>),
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
            Self::Term(term) => term,
            Self::Part(part) => part.erased(),
            Self::Opened(wrapper) => wrapper,
        }
    }
}

/// It is the visitor that lists what a node holds, too.
pub(super) struct AllNodes<'a, T> {
    /// Each entry with its depth. The next is last.
    pending: ShortStack<(Entry<'a, T>, usize), 32>,
    /// The entry last yielded, whose contents are still to be listed.
    latest: Option<(Entry<'a, T>, usize)>,
    /// The depth of what is being listed.
    depth: usize,
}

impl<'a, T> AllNodes<'a, T> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { pending: ShortStack::new(), latest: None, depth: 0 }
    }

    /// Puts what `show` shows in front of the rest.
    #[inline]
    pub(super) fn start(&mut self, show: impl FnOnce(&mut Self) -> Flow) {
        let start = self.pending.len();
        let _always_continues = show(self);
        self.pending.reverse_from(start);
    }

    /// Leaves out all that the node last yielded holds.
    pub(super) fn skip_contents(&mut self) {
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
            Entry::Term(term) => list_term(term, nodes),
            Entry::Part(part) => part.list(nodes),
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
    pub(super) fn next_from(&mut self, least: usize) -> Option<&'a dyn Erased> {
        self.open_latest(|term, nodes| term.each(false, nodes));
        self.pending.last().filter(|&(_, depth)| depth >= least)?;
        self.latest = self.pending.pop();
        self.latest.map(|(entry, _)| entry.erased())
    }
}

/// What a wrapper or a part is made of.
pub(super) enum Within<'a, U> {
    /// Itself, or one of its own parts.
    Node(&'a dyn Erased),
    Wrapped(&'a U),
}

/// Calls `f` on the wrapper and on all in it down to each `U`, in preorder, and tells it their depths.
#[inline]
pub(super) fn open_wrapper<'a, U: 'a, W: Kernel<U>>(wrapper: &'a W, mut f: impl FnMut(Within<'a, U>, usize)) {
    f(Within::Node(wrapper), 0);
    if W::__HAS_PARTS {
        return open_parts(wrapper, &mut f);
    }
    let _always_continues = try_each(wrapper, false, |item, _| {
        f(Within::Wrapped(item), 1);
        Flow::Continue(())
    });
}

/// Calls `f` on all in `node` down to each `U`, however long its chains of parts.
#[cold]
#[inline(never)]
pub(super) fn open_parts<'a, U>(node: &'a impl Kernel<U>, f: &mut dyn FnMut(Within<'a, U>, usize)) {
    let mut nodes = AllNodes::new();
    nodes.latest = Some((Entry::Part(node), 0));
    loop {
        nodes.open_latest(|_, _| Flow::Continue(()));
        nodes.latest = nodes.pending.pop();
        match nodes.latest {
            Some((Entry::Term(item), depth)) => f(Within::Wrapped(item), depth),
            Some((entry, depth)) => f(Within::Node(entry.erased()), depth),
            None => return,
        }
    }
}

impl<'a, T> Visit<'a, T> for AllNodes<'a, T> {
    #[inline]
    fn child(&mut self, child: &'a T, _: bool) -> Flow {
        self.push(Entry::Term(child))
    }

    #[inline]
    fn part<P: Kernel<T>>(&mut self, part: &'a P, _: bool) -> Flow {
        self.push(Entry::Part(part))
    }

    #[inline]
    fn linked<P: Kernel<T>>(&mut self, part: &'a P, _: bool) -> Flow {
        self.push(Entry::Part(part))
    }

    fn wrapper<U: 'a, W: Kernel<U>>(
        &mut self,
        wrapper: &'a W,
        _: bool,
        show: impl Fn(&'a U, bool, &mut Self) -> Flow,
    ) -> Flow {
        let top = self.depth;
        open_wrapper(wrapper, |within, depth| {
            self.depth = top + depth;
            let _always_continues = match within {
                Within::Node(node) => self.push(Entry::Opened(node)),
                Within::Wrapped(item) => show(item, false, self),
            };
        });
        self.depth = top;
        Flow::Continue(())
    }
}
