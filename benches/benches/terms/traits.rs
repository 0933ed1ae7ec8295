//! The stack-safe traits beside std's derives and `stacksafe`.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::Duration;

use wtype_benches::{Table, time};

use crate::arithmetic::{Build, Expr, Plain, Wrapped};
use crate::inputs::{HUGE_STACK, INPUTS, Input, SMALL_STACK, tidy_heap};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    Clone,
    Eq,
    Hash,
    Drop,
}

pub(crate) const OPERATIONS: [Operation; 4] =
    [Operation::Clone, Operation::Eq, Operation::Hash, Operation::Drop];

pub(crate) fn table() {
    let mut table = Table::new("Standard traits", &["wtype", "std's derives", "stacksafe"]);
    for (operation, input) in
        OPERATIONS.into_iter().flat_map(|operation| INPUTS.map(|input| (operation, input)))
    {
        let row = format!("{operation:?}, {}", input.name);
        if table.wants(&row) {
            let ours = [Expr::build(input), Expr::build(input)];
            let plain = [Plain::build(input), Plain::build(input)];
            let wrapped = [Wrapped::build(input), Wrapped::build(input)];
            table.time(
                &row,
                input.nodes_per_round(),
                &mut [
                    &mut || round(operation, input, SMALL_STACK, &ours),
                    &mut || round(operation, input, HUGE_STACK, &plain),
                    &mut || round(operation, input, SMALL_STACK, &wrapped),
                ],
            );
        }
    }
}

pub(crate) fn round<T>(operation: Operation, input: Input, stack: usize, twins: &[T; 2]) -> Duration
where
    T: Clone + PartialEq + Hash + Send + Sync,
{
    let clones = || (0..input.repeats()).map(|_| black_box(&twins[0]).clone()).collect::<Vec<T>>();
    tidy_heap();
    match operation {
        Operation::Clone => input.on(stack, || {
            tidy_heap();
            time(clones)
        }),
        Operation::Eq => input.round(stack, twins, |[a, b]| assert!(a == b)),
        Operation::Hash => input.round(stack, &twins[0], hash),
        Operation::Drop => {
            let clones = clones();
            input.on(stack, || time(|| drop(clones)))
        }
    }
}

pub(crate) fn hash(term: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    term.hash(&mut hasher);
    hasher.finish()
}
