//! Draws a shape that is minimal, or one that is not, from a strategy that gives both in any proportion.
//!
//! Each draw is a function of a seed, on a runner of its own. So a filter's rejections in the draws that are passed
//! over do not count against the test, and a rare shape can be drawn again, with all its ways to shrink.

use alloc::vec::Vec;
use std::sync::OnceLock;

use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Reason, RngAlgorithm, TestRng, TestRunner};

use super::node::Node;
use crate::node::kernel::Kernel;

/// Fresh draws in which a shape is looked for, before one is taken from the reserve.
const DRAWS: usize = 100;
/// Draws in which a reserve is looked for, once for each strategy.
pub(super) const SEARCH: u64 = 200_000;
/// Seeds in a reserve, at most.
const RESERVE: usize = 64;
/// Shapes of the other kind that are kept for when they are wanted, at most.
const SPARES: usize = 1_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Minimal,
    Branch,
}

/// For each kind, seeds that give it. They do not depend on the test's seed, so a failure can be replayed.
#[derive(Default)]
pub(super) struct Reserves([OnceLock<Vec<u64>>; 2]);

pub(super) struct Drawer<'s, T: Kernel<T>, S: Strategy> {
    shapes: &'s S,
    reserves: &'s Reserves,
    /// Chooses the seeds.
    seeds: TestRunner,
    /// Draws from one seed.
    scratch: TestRunner,
    spares: [Vec<Node<T, S::Tree>>; 2],
}

impl<'s, T: Kernel<T, Layer<()>: Clone>, S: Strategy<Value = T::Layer<()>>> Drawer<'s, T, S> {
    pub(super) fn new(shapes: &'s S, reserves: &'s Reserves, runner: &mut TestRunner) -> Self {
        let seeds = TestRunner::new_with_rng(runner.config().clone(), runner.new_rng());
        Self { shapes, reserves, scratch: seeds.clone(), seeds, spares: Default::default() }
    }

    /// `None` if the strategy has no shape of this kind, as far as can be told.
    pub(super) fn draw(&mut self, kind: Kind) -> Result<Option<Node<T, S::Tree>>, Reason> {
        if let Some(spare) = self.spares[kind as usize].pop() {
            return Ok(Some(spare));
        }
        let first = (0..u64::MAX).new_tree(&mut self.seeds)?.current();
        for seed in (0..).map(|step| first.wrapping_add(step)).take(DRAWS) {
            let (drawn, node) = self.with_seed(seed)?;
            if drawn == kind {
                return Ok(Some(node));
            }
            if self.spares[drawn as usize].len() < SPARES {
                self.spares[drawn as usize].push(node);
            }
        }
        let reserve = self.reserve(kind)?;
        if reserve.is_empty() {
            return Ok(None);
        }
        let seed = reserve[below(reserve.len(), &mut self.seeds)?];
        // A strategy that is no function of its seed may give the other kind now.
        let (drawn, node) = self.with_seed(seed)?;
        Ok((drawn == kind).then_some(node))
    }

    fn reserve(&mut self, kind: Kind) -> Result<&'s [u64], Reason> {
        let reserve = &self.reserves.0[kind as usize];
        if let Some(seeds) = reserve.get() {
            return Ok(seeds);
        }
        let mut seeds = Vec::new();
        for seed in 0..SEARCH {
            if self.with_seed(seed)?.0 == kind {
                seeds.push(seed);
            }
            if seeds.len() == RESERVE {
                break;
            }
        }
        Ok(reserve.get_or_init(|| seeds))
    }

    fn with_seed(&mut self, seed: u64) -> Result<(Kind, Node<T, S::Tree>), Reason> {
        *self.scratch.rng() = generator(seed);
        let tree = self.shapes.new_tree(&mut self.scratch).or_else(|_| {
            // The rejections of earlier draws may have used up the limit.
            self.scratch = TestRunner::new_with_rng(self.seeds.config().clone(), generator(seed));
            self.shapes.new_tree(&mut self.scratch)
        })?;
        let node = Node::new(tree);
        Ok((if node.arity == 0 { Kind::Minimal } else { Kind::Branch }, node))
    }
}

/// XorShift is quick to seed, but its first outputs are no more random than its state, so that is mixed first.
fn generator(seed: u64) -> TestRng {
    const ODD: u128 = 0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835;
    let state = (0..3).fold(u128::from(seed) + 1, |state, _| {
        let spread = state.wrapping_mul(ODD);
        spread ^ (spread >> 64)
    });
    TestRng::from_seed(RngAlgorithm::XorShift, &state.to_le_bytes())
}

/// A random number, by way of a strategy: the traits of the runner's generator vary with proptest's version.
pub(super) fn below(bound: usize, runner: &mut TestRunner) -> Result<usize, Reason> {
    Ok((0..bound).new_tree(runner)?.current())
}
