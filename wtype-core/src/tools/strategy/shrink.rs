//! Shrinks a failing term, by trying one change at a time and keeping those with which it still fails.
//!
//! A round cuts at each node from the root down, and then simplifies each shape. Rounds go on until one keeps
//! nothing. Long cuts are tried first, because proptest allows about a thousand tries.

use alloc::vec::Vec;
use core::fmt::Debug;
use core::mem;

use proptest::strategy::ValueTree;

use super::node::Node;
use super::outline::{Outline, halvings};
use crate::node::kernel::Kernel;
use crate::paper::sup;

/// The index in `nodes` of the minimal node that stands in for whatever is cut out.
const FILLER: usize = 0;

pub(super) struct Shrinker<T: Kernel<T>, V> {
    nodes: Vec<Node<T, V>>,
    /// The least term known to fail, as indices into `nodes` in preorder. All else counts in this list.
    term: Vec<usize>,
    outline: Outline,
    /// The change that is being tested.
    trial: Option<Change<T>>,
    stage: Stage<T>,
    round_kept_a_change: bool,
}

enum Change<T: Kernel<T>> {
    /// Replaces the subterm `at` with one of its own.
    Hoist { at: usize, subterm: usize },
    /// Replaces `count` siblings with the filler.
    Blank { first: usize, count: usize },
    /// Replaces a shape with one that has no more children.
    Reshape { at: usize, shape: T::Layer<()>, arity: usize },
}

enum Stage<T: Kernel<T>> {
    Start,
    /// The next cut to try is last.
    Cut {
        at: usize,
        untried: Vec<Change<T>>,
    },
    Reshape {
        at: usize,
    },
    Done,
}

impl<T: Kernel<T, Layer<()>: Clone>, V: ValueTree<Value = T::Layer<()>>> Shrinker<T, V> {
    pub(super) fn new(mut nodes: Vec<Node<T, V>>, filler: Node<T, V>) -> Self {
        let outline = Outline::new(nodes.iter().map(|node| node.arity));
        nodes.insert(FILLER, filler);
        let term = (FILLER + 1..nodes.len()).collect();
        Self { nodes, term, outline, trial: None, stage: Stage::Start, round_kept_a_change: false }
    }

    fn term_after(&self, change: &Change<T>) -> Vec<usize> {
        let subterm = |at| &self.term[at..self.outline.end(at)];
        let (start, end, replacement) = match *change {
            Change::Hoist { at, subterm: below } => (at, self.outline.end(at), subterm(below).to_vec()),
            Change::Blank { first, count } => {
                (first, (0..count).fold(first, |at, _| self.outline.end(at)), [FILLER].repeat(count))
            }
            Change::Reshape { at, arity, .. } => {
                // The failure does not need what has been blanked, so those children go first.
                let mut kept: Vec<_> = self.outline.children(at).collect();
                kept.sort_by_key(|&child| self.term[child] == FILLER);
                kept.truncate(arity);
                kept.sort_unstable();
                (at + 1, self.outline.end(at), kept.into_iter().flat_map(subterm).copied().collect())
            }
        };
        [&self.term[..start], &replacement, &self.term[end..]].concat()
    }

    fn keep(&mut self, change: Change<T>) {
        self.term = self.term_after(&change);
        if let Change::Reshape { at, shape, arity } = change {
            let node = &mut self.nodes[self.term[at]];
            (node.shape, node.arity) = (shape, arity);
        }
        self.outline = Outline::new(self.term.iter().map(|&node| self.nodes[node].arity));
        self.round_kept_a_change = true;
        if let Stage::Cut { at, .. } = self.stage {
            self.stage = self.cuts(at);
        }
    }

    /// The next change to try. `rejected` says that the test passed with the last one.
    fn next_change(&mut self, mut rejected: bool) -> Option<Change<T>> {
        loop {
            self.stage = match self.stage {
                Stage::Start => {
                    self.simplify_filler();
                    self.cuts(0)
                }
                Stage::Cut { at, ref mut untried } => match untried.pop() {
                    Some(cut) => return Some(cut),
                    None if at + 1 < self.term.len() => self.cuts(at + 1),
                    None => Stage::Reshape { at: 0 },
                },
                Stage::Reshape { at } => match self.next_shape(at, rejected) {
                    Some(reshape) => return Some(reshape),
                    None if at + 1 < self.term.len() => Stage::Reshape { at: at + 1 },
                    None if mem::take(&mut self.round_kept_a_change) => self.cuts(0),
                    None => Stage::Done,
                },
                Stage::Done => return None,
            };
            rejected = false;
        }
    }

    fn cuts(&self, at: usize) -> Stage<T> {
        let matters = |&at: &usize| self.term[at] != FILLER;
        let hoist = |subterm| Change::Hoist { at, subterm };
        let children: Vec<_> = self.outline.children(at).collect();
        let runs = halvings(children.len() / 2).flat_map(|length| children.chunks(length));
        let runs = runs.filter(|run| run.iter().any(matters));

        let mut untried = Vec::from_iter(matters(&at).then_some(Change::Blank { first: at, count: 1 }));
        untried.extend(self.outline.far_below(at).filter(matters).map(hoist));
        untried.extend(runs.map(|run| Change::Blank { first: run[0], count: run.len() }));
        untried.extend(children.iter().copied().filter(matters).map(hoist));
        untried.reverse();
        Stage::Cut { at, untried }
    }

    fn next_shape(&mut self, at: usize, mut rejected: bool) -> Option<Change<T>> {
        let node = &mut self.nodes[self.term[at]];
        let source = node.source.as_mut()?;
        while if rejected { source.complicate() } else { source.simplify() } {
            let shape = source.current();
            let arity = sup::arity::<T>(&shape);
            if arity <= node.arity {
                return Some(Change::Reshape { at, shape, arity });
            }
            rejected = true;
        }
        node.source = None;
        None
    }

    /// Makes the filler the last minimal shape on its way to the simplest shape of all.
    fn simplify_filler(&mut self) {
        let filler = &mut self.nodes[FILLER];
        let Some(mut source) = filler.source.take() else { return };
        while source.simplify() {
            let shape = source.current();
            if sup::arity::<T>(&shape) == 0 {
                filler.shape = shape;
            }
        }
    }
}

impl<T: Kernel<T, Layer<()>: Clone> + Debug, V: ValueTree<Value = T::Layer<()>>> ValueTree
    for Shrinker<T, V>
{
    type Value = T;

    fn current(&self) -> T {
        let changed = self.trial.as_ref().map(|change| self.term_after(change));
        let shapes = changed.as_ref().unwrap_or(&self.term).iter().enumerate().map(|(index, &node)| {
            match &self.trial {
                Some(Change::Reshape { at, shape, .. }) if *at == index => shape.clone(),
                _ => self.nodes[node].shape.clone(),
            }
        });
        sup::from_preorder(shapes)
    }

    fn simplify(&mut self) -> bool {
        if let Some(change) = self.trial.take() {
            self.keep(change);
        }
        self.trial = self.next_change(false);
        self.trial.is_some()
    }

    /// Goes straight on to the next change, and back to the failing term only when none is left.
    fn complicate(&mut self) -> bool {
        let was_trying = self.trial.is_some();
        if was_trying {
            self.trial = self.next_change(true);
        }
        was_trying
    }
}
