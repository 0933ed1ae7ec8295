//! One double-ended walk in order, for borrowed, mutable and owned trees.

use std::borrow::Borrow;
use std::collections::VecDeque;
use std::{slice, vec};

use triomphe::Arc;

use super::node::{Branch, LEFT, Link, Node, RIGHT, Side};

pub(super) type Borrowed<'a, K, V> = Walk<&'a Link<K, V>, &'a (K, V), slice::Iter<'a, (K, V)>>;
pub(super) type Mutable<'a, K, V> = Walk<&'a mut Link<K, V>, &'a mut (K, V), slice::IterMut<'a, (K, V)>>;
pub(super) type Owned<K, V> = Walk<Link<K, V>, (K, V), vec::IntoIter<(K, V)>>;

/// A way to hold a subtree.
pub(super) trait Subtree: Sized {
    type Entry;
    type Run: DoubleEndedIterator<Item = Self::Entry> + ExactSizeIterator + Default;

    fn entries(&self) -> usize;
    fn open(self) -> Opened<Self>;
}

pub(super) enum Opened<T: Subtree> {
    Leaf(T::Run),
    Branch([T; 2], T::Entry),
}

impl<'a, K, V> Subtree for &'a Link<K, V> {
    type Entry = &'a (K, V);
    type Run = slice::Iter<'a, (K, V)>;

    fn entries(&self) -> usize {
        self.len()
    }

    fn open(self) -> Opened<Self> {
        match &**self {
            Node::Leaf(entries) => Opened::Leaf(entries.iter()),
            Node::Branch(Branch { entry, children, .. }) => Opened::Branch(children.each_ref(), entry),
        }
    }
}

impl<'a, K: Clone, V: Clone> Subtree for &'a mut Link<K, V> {
    type Entry = &'a mut (K, V);
    type Run = slice::IterMut<'a, (K, V)>;

    fn entries(&self) -> usize {
        self.len()
    }

    fn open(self) -> Opened<Self> {
        match Arc::make_mut(self) {
            Node::Leaf(entries) => Opened::Leaf(entries.iter_mut()),
            Node::Branch(Branch { entry, children, .. }) => Opened::Branch(children.each_mut(), entry),
        }
    }
}

impl<K: Clone, V: Clone> Subtree for Link<K, V> {
    type Entry = (K, V);
    type Run = vec::IntoIter<(K, V)>;

    fn entries(&self) -> usize {
        self.len()
    }

    fn open(self) -> Opened<Self> {
        match Arc::unwrap_or_clone(self) {
            Node::Leaf(entries) => Opened::Leaf(entries.into_iter()),
            Node::Branch(Branch { entry, children, .. }) => Opened::Branch(children, entry),
        }
    }
}

#[derive(Clone)]
enum Piece<T, E> {
    Tree(T),
    Entry(E),
}

/// The entries that are left: `runs[LEFT]`, then `middle`, then `runs[RIGHT]`.
///
/// `E` and `R` are parameters, not projections of `T`, so that the iterators are covariant as std's are.
#[derive(Clone)]
pub(super) struct Walk<T, E, R> {
    runs: [R; 2],
    middle: VecDeque<Piece<T, E>>,
    /// The entries in `middle`, and in a piece of it that is being opened.
    middle_len: usize,
}

/// Nothing in a walk is ever pinned.
impl<T, E, R> Unpin for Walk<T, E, R> {}

impl<T, E, R: Default> Default for Walk<T, E, R> {
    fn default() -> Self {
        Self { runs: Default::default(), middle: VecDeque::new(), middle_len: 0 }
    }
}

impl<T, E, R> Walk<T, E, R> {
    /// What is left, by reference, without unsharing it.
    pub(super) fn peek<'a, K, V>(&'a self) -> Borrowed<'a, K, V>
    where
        T: Borrow<Link<K, V>>,
        E: Borrow<(K, V)>,
        R: AsRef<[(K, V)]>,
    {
        let middle = self.middle.iter().map(|piece| match piece {
            Piece::Tree(tree) => Piece::Tree(tree.borrow()),
            Piece::Entry(entry) => Piece::Entry(entry.borrow()),
        });
        let runs = self.runs.each_ref().map(|run| run.as_ref().iter());
        Walk { runs, middle: middle.collect(), middle_len: self.middle_len }
    }
}

impl<T: Subtree> Walk<T, T::Entry, T::Run> {
    pub(super) fn new(root: Option<T>) -> Self {
        let mut walk = Self::default();
        match root.map(|root| (root.entries(), root.open())) {
            None => {}
            Some((_, Opened::Leaf(run))) => walk.runs[LEFT] = run,
            Some((len, Opened::Branch([left, right], entry))) => {
                // Two pieces for each level, and there are fewer levels than bits in `len`, as a rule.
                walk.middle.reserve(2 * len.ilog2() as usize);
                walk.middle.extend([Piece::Tree(left), Piece::Entry(entry), Piece::Tree(right)]);
                walk.middle_len = len;
            }
        }
        walk
    }

    pub(super) fn len(&self) -> usize {
        self.runs[LEFT].len() + self.middle_len + self.runs[RIGHT].len()
    }

    /// The next entry from the end on `SIDE`.
    #[inline]
    pub(super) fn next<const SIDE: Side>(&mut self) -> Option<T::Entry> {
        Self::nth_of::<SIDE>(&mut self.runs[SIDE], 0).or_else(|| self.next_past_run::<SIDE>())
    }

    fn next_past_run<const SIDE: Side>(&mut self) -> Option<T::Entry> {
        match self.pop::<SIDE>() {
            None => Self::nth_of::<SIDE>(&mut self.runs[1 - SIDE], 0),
            Some(Piece::Entry(entry)) => {
                self.middle_len -= 1;
                Some(entry)
            }
            Some(Piece::Tree(mut tree)) => {
                while let Some(near) = self.open::<SIDE>(tree) {
                    tree = near;
                }
                Self::nth_of::<SIDE>(&mut self.runs[SIDE], 0)
            }
        }
    }

    /// Passes over `count` entries at the end on `SIDE`, and opens no subtree that lies wholly among them.
    pub(super) fn skip<const SIDE: Side>(&mut self, mut count: usize) {
        count -= Self::skip_in::<SIDE>(&mut self.runs[SIDE], count);
        while count > 0 {
            let len = match self.pop::<SIDE>() {
                None => {
                    Self::skip_in::<SIDE>(&mut self.runs[1 - SIDE], count);
                    return;
                }
                Some(Piece::Tree(tree)) if count < tree.entries() => {
                    return self.skip_within::<SIDE>(tree, count);
                }
                Some(Piece::Tree(tree)) => tree.entries(),
                Some(Piece::Entry(_)) => 1,
            };
            self.middle_len -= len;
            count -= len;
        }
    }

    fn skip_within<const SIDE: Side>(&mut self, mut tree: T, mut count: usize) {
        while let Some(([near, far], entry)) = self.take_apart::<SIDE>(tree) {
            let passed = near.entries() + 1;
            if count < passed {
                self.queue::<SIDE>(entry, far);
                tree = near;
            } else {
                self.middle_len -= passed;
                count -= passed;
                tree = far;
            }
        }
        Self::skip_in::<SIDE>(&mut self.runs[SIDE], count);
    }

    /// Folds a leaf at a time, which lets the compiler unroll and vectorise the step.
    pub(super) fn fold<B>(mut self, mut result: B, mut step: impl FnMut(B, T::Entry) -> B) -> B {
        loop {
            result = std::mem::take(&mut self.runs[LEFT]).fold(result, &mut step);
            match self.next_past_run::<LEFT>() {
                Some(entry) => result = step(result, entry),
                None => return result,
            }
        }
    }

    /// Makes a leaf the run on `SIDE`. Of a branch, returns the parts, with the child on `SIDE` first.
    #[inline]
    fn take_apart<const SIDE: Side>(&mut self, tree: T) -> Option<([T; 2], T::Entry)> {
        match tree.open() {
            Opened::Leaf(run) => {
                self.middle_len -= run.len();
                self.runs[SIDE] = run;
                None
            }
            Opened::Branch([left, right], entry) => {
                Some((if SIDE == LEFT { [left, right] } else { [right, left] }, entry))
            }
        }
    }

    /// Takes a tree apart, and queues all of a branch but the child on `SIDE`, which it returns.
    #[inline]
    fn open<const SIDE: Side>(&mut self, tree: T) -> Option<T> {
        let ([near, far], entry) = self.take_apart::<SIDE>(tree)?;
        self.queue::<SIDE>(entry, far);
        Some(near)
    }

    #[inline]
    fn queue<const SIDE: Side>(&mut self, entry: T::Entry, beyond: T) {
        for piece in [Piece::Tree(beyond), Piece::Entry(entry)] {
            if SIDE == LEFT { self.middle.push_front(piece) } else { self.middle.push_back(piece) }
        }
    }

    #[inline]
    fn pop<const SIDE: Side>(&mut self) -> Option<Piece<T, T::Entry>> {
        if SIDE == LEFT { self.middle.pop_front() } else { self.middle.pop_back() }
    }

    #[inline]
    fn nth_of<const SIDE: Side>(run: &mut T::Run, n: usize) -> Option<T::Entry> {
        if SIDE == LEFT { run.nth(n) } else { run.nth_back(n) }
    }

    /// Skips at most `count` entries, and returns how many.
    fn skip_in<const SIDE: Side>(run: &mut T::Run, count: usize) -> usize {
        let count = count.min(run.len());
        if count > 0 {
            Self::nth_of::<SIDE>(run, count - 1);
        }
        count
    }
}

impl<'a, K, V> Borrowed<'a, K, V> {
    /// The subtree that comes next, unless an entry does.
    pub(super) fn next_tree(&self) -> Option<&'a Link<K, V>> {
        match self.middle.front() {
            Some(Piece::Tree(tree)) if self.runs[LEFT].len() == 0 => Some(tree),
            _ => None,
        }
    }

    /// Replaces the subtree that comes next with its contents, one level down.
    pub(super) fn open_next_tree(&mut self) {
        let Some(Piece::Tree(tree)) = self.pop::<LEFT>() else { return };
        if let Some(near) = self.open::<LEFT>(tree) {
            self.middle.push_front(Piece::Tree(near));
        }
    }

    /// Takes the rest of the current leaf, or else the next leaf or the next branch's entry. It is empty only
    /// at the end. The walk must not have been used from the back.
    pub(super) fn next_run(&mut self) -> &'a [(K, V)] {
        while self.next_tree().is_some() {
            self.open_next_tree();
        }
        match std::mem::take(&mut self.runs[LEFT]).as_slice() {
            [] => self.next_past_run::<LEFT>().map_or(&[], slice::from_ref),
            run => run,
        }
    }

    /// Whether the next entry is in a leaf that is already open.
    #[inline]
    pub(super) fn is_in_leaf(&self) -> bool {
        self.runs[LEFT].len() > 0
    }

    /// Passes over the leading entries that are `early`, in time logarithmic in their number. The walk must
    /// not have been used from the back.
    pub(super) fn skip_while(&mut self, early: impl Fn(&(K, V)) -> bool) {
        loop {
            let run = self.runs[LEFT].as_slice();
            if run.last().is_some_and(|last| !early(last)) {
                return self.skip::<LEFT>(run.partition_point(early));
            }
            self.skip::<LEFT>(run.len());
            match (self.middle.front(), self.middle.get(1)) {
                (Some(Piece::Tree(tree)), Some(Piece::Entry(after))) if early(after) => {
                    self.skip::<LEFT>(tree.len() + 1)
                }
                (Some(Piece::Tree(_)), _) => self.open_next_tree(),
                (Some(Piece::Entry(entry)), _) if early(entry) => self.skip::<LEFT>(1),
                _ => return,
            }
        }
    }

    /// The entry that comes next, unless a subtree does. The walk must not have been used from the back.
    #[inline]
    pub(super) fn next_entry(&self) -> Option<&'a (K, V)> {
        self.runs[LEFT].as_slice().first().or_else(|| match self.middle.front()? {
            Piece::Entry(entry) => Some(*entry),
            Piece::Tree(_) => None,
        })
    }
}
