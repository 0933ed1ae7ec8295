//! Finds the subterms of a term that is kept as a list of nodes in preorder.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

/// Nodes are named by their index in the list.
pub(super) struct Outline {
    /// Where each node's subterm ends.
    ends: Vec<usize>,
    comps: Vec<usize>,
    /// Every node once, each followed by its most complex child.
    spines: Vec<usize>,
    /// Where each node is in `spines`.
    places: Vec<usize>,
}

impl Outline {
    pub(super) fn new(arities: impl DoubleEndedIterator<Item = usize> + ExactSizeIterator) -> Self {
        let size = arities.len();
        let (mut ends, mut comps, mut tallest) = (vec![0; size], vec![0; size], vec![None; size]);
        for (node, arity) in arities.enumerate().rev() {
            let mut child = node + 1;
            for _ in 0..arity {
                if comps[child] >= comps[node] {
                    (comps[node], tallest[node]) = (comps[child] + 1, Some(child));
                }
                child = ends[child];
            }
            ends[node] = child;
        }
        let (mut spines, mut places) = (Vec::with_capacity(size), vec![usize::MAX; size]);
        for top in 0..size {
            if places[top] == usize::MAX {
                for node in iter::successors(Some(top), |&node| tallest[node]) {
                    places[node] = spines.len();
                    spines.push(node);
                }
            }
        }
        Self { ends, comps, spines, places }
    }

    pub(super) fn end(&self, node: usize) -> usize {
        self.ends[node]
    }

    pub(super) fn children(&self, node: usize) -> impl Iterator<Item = usize> {
        let within = move |child: usize| (child < self.ends[node]).then_some(child);
        iter::successors(within(node + 1), move |&child| within(self.ends[child]))
    }

    /// The nodes all the way, half way, a quarter of the way and so on down a longest path, short of a child.
    pub(super) fn far_below(&self, node: usize) -> impl Iterator<Item = usize> {
        halvings(self.comps[node]).map(move |levels| self.spines[self.places[node] + levels])
    }
}

/// `from`, half of it and so on, down to 2.
pub(super) fn halvings(from: usize) -> impl Iterator<Item = usize> {
    iter::successors(Some(from), |length| Some(length / 2)).take_while(|&length| length > 1)
}
