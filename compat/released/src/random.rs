//! The feature `proptest`.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use wtype_core::{WType, strategy};

#[derive(WType, Debug)]
enum Tree {
    Leaf(u8),
    Fork(Box<Tree>, Box<Tree>),
}

fn check(property: impl Fn(&Tree) -> bool) -> Result<(), Option<Tree>> {
    let shapes = prop_oneof![any::<u8>().prop_map(TreeShape::Leaf), Just(TreeShape::Fork((), ()))];
    let config = Config { failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&strategy::<Tree>(shapes, 30), |tree| {
        prop_assert!(property(&tree));
        Ok(())
    });
    result.map_err(|error| if let TestError::Fail(_, least) = error { Some(least) } else { None })
}

pub fn run() {
    show!("within the size", check(|tree| tree.size() <= 30));
    show!("shrunk", check(|tree| tree.is_min()));
    show!("payload shrunk", check(|tree| tree.preorder().all(|node| !matches!(node, Tree::Leaf(100..)))));
    show!("on a guarded stack", wtype_core::stack_safe(|| check(|tree| tree.size() % 2 == 1)));
}
