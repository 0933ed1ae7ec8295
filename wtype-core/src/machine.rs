//! The explicit-stack machine on which every fold and unfold goes on once its budget is spent.
//!
//! proofs/paper/Machine.v models this file, and MachineFacts.v proves that it computes the paper's rule.

use alloc::vec::{Drain, Vec};

enum Task<Seed, Node> {
    Enter(Seed),
    /// The node and its arity.
    Exit(Node, usize),
}

/// Takes the seeds of a node's children, from left to right.
pub(crate) struct Below<'t, Seed, Node>(&'t mut Vec<Task<Seed, Node>>);

impl<Seed, Node> Below<'_, Seed, Node> {
    #[inline]
    pub(crate) fn push(&mut self, seed: Seed) {
        self.0.push(Task::Enter(seed));
    }
}

/// What the machine does on the way down and on the way up.
pub(crate) trait Steps {
    type Seed;
    type Node;
    type Output;
    type Error;

    /// Opens a seed, and pushes the seeds of its children.
    fn enter(
        &mut self,
        seed: Self::Seed,
        below: Below<'_, Self::Seed, Self::Node>,
    ) -> Result<Self::Node, Self::Error>;

    /// Closes a node, given its children's results from left to right.
    fn exit(
        &mut self,
        node: Self::Node,
        results: Drain<'_, Self::Output>,
    ) -> Result<Self::Output, Self::Error>;
}

#[cold]
#[inline(never)]
pub(crate) fn run<S: Steps>(steps: &mut S, seed: S::Seed) -> Result<S::Output, S::Error> {
    let mut tasks = Vec::new();
    let mut results = Vec::new();
    let mut task = Task::Enter(seed);
    loop {
        match task {
            Task::Enter(seed) => {
                let start = tasks.len();
                let node = steps.enter(seed, Below(&mut tasks))?;
                let arity = tasks.len() - start;
                if arity == 0 {
                    // The task would be popped at once. This way a leaf at the budget's edge allocates nothing.
                    task = Task::Exit(node, 0);
                    continue;
                }
                tasks.push(Task::Exit(node, arity));
                tasks[start..].reverse();
            }
            Task::Exit(node, arity) => {
                let result = steps.exit(node, results.drain(results.len() - arity..))?;
                if tasks.is_empty() {
                    return Ok(result);
                }
                results.push(result);
            }
        }
        task = tasks.pop().expect("the root's exit is the last task");
    }
}

/// The next of the results that [`Steps::exit`] is given.
#[inline]
pub(crate) fn next_result<R>(results: &mut impl Iterator<Item = R>) -> R {
    results.next().expect("a collection iterates over the same children each time")
}
