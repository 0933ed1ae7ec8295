//! Finds the paper's error by search, and then checks the repair.
//!
//! ```sh
//! cargo run --example counterexample
//! ```

use std::ops::RangeInclusive;

use bst::{Bt, BtShape, spec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
use wtype_core::{WType, strategy};

type Tree = Bt<i32, ()>;
type Rank = fn(i32, &Tree, i32) -> Option<bool>;

const KEYS: RangeInclusive<i32> = 1..=3;
const MAX_COMP: usize = 3;

fn main() {
    println!("Proposition 18: inserting into a search tree gives a search tree.");
    for (name, rank) in [("printed", spec::printed_rank as Rank), ("repaired", spec::rank)] {
        println!("\nWith the {name} rank:");
        level_by_level(rank);
        at_random(rank);
    }
}

/// Definition 16. By Lemma 14, if any bounds rank a tree then these wide ones do.
fn is_search_tree(rank: Rank, tree: &Tree) -> bool {
    rank(-100, tree, 100) == Some(true)
}

/// A key whose insertion refutes Proposition 18.
fn refuting_key(rank: Rank, tree: &Tree) -> Option<i32> {
    let mut keys = is_search_tree(rank, tree).then_some(KEYS)?;
    keys.find(|&key| !is_search_tree(rank, &spec::insert(key, (), tree)))
}

/// Induction on complexity as a check: the first failure is a least counterexample.
fn level_by_level(rank: Rank) {
    let shapes = Vec::from_iter(KEYS.map(|key| BtShape::Cons(key, (), (), ())).chain([BtShape::Empty]));
    for comp in 0..=MAX_COMP {
        let (mut trees, mut search_trees) = (0, 0);
        for tree in Tree::terms(&shapes, comp) {
            if let Some(key) = refuting_key(rank, &tree) {
                println!("  complexity {comp}: FAILS on inserting {key} into {tree:?}");
                return;
            }
            trees += 1;
            search_trees += usize::from(is_search_tree(rank, &tree));
        }
        println!("  complexity {comp}: holds (trees: {trees}, search trees: {search_trees})");
    }
}

/// Reaches larger keys and trees, and shrinks a failure.
fn at_random(rank: Rank) {
    let shapes = prop_oneof![Just(BtShape::Empty), (1..10).prop_map(|key| BtShape::Cons(key, (), (), ()))];
    let config = Config { rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new(config);
    let outcome = runner.run(&strategy::<Tree>(shapes, 11), |tree| match refuting_key(rank, &tree) {
        Some(key) => Err(TestCaseError::fail(format!("inserting {key}"))),
        None => Ok(()),
    });
    match outcome {
        Ok(()) => println!("  at random: holds (trees: {})", runner.config().cases),
        Err(TestError::Fail(reason, tree)) => println!("  at random: FAILS on {reason} into {tree:?}"),
        Err(TestError::Abort(reason)) => panic!("{reason}"),
    }
}
