//! Random terms for proptest.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};
use wtype_core::{WType, strategy};

use self::Expr::{Add, Call, Neg, Num};
use crate::stack::on_small_stack;

#[derive(WType)]
#[wtype(stack_safe(Drop, Debug, PartialEq))]
enum Expr {
    Num(u32),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Call(u8, Vec<Expr>),
}

fn number() -> impl Strategy<Value = ExprShape> {
    (0..1000_u32).prop_map(ExprShape::Num)
}

fn call(arities: std::ops::Range<usize>) -> impl Strategy<Value = ExprShape> {
    (any::<u8>(), prop::collection::vec(Just(()), arities))
        .prop_map(|(name, args)| ExprShape::Call(name, args))
}

fn shapes() -> impl Strategy<Value = ExprShape> {
    prop_oneof![number(), Just(ExprShape::Neg(())), Just(ExprShape::Add((), ())), call(0..6)]
}

fn runner(seed: u8) -> TestRunner {
    let config = Config { failure_persistence: None, ..Config::default() };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &[seed + 1; 16]))
}

fn sample(terms: impl Strategy<Value = Expr>, count: usize) -> Vec<Expr> {
    let mut runner = runner(0);
    (0..count).map(|_| terms.new_tree(&mut runner).unwrap().current()).collect()
}

/// What proptest reports, with its default limit on shrinking, from each of several seeds.
fn counterexamples(terms: impl Strategy<Value = Expr>, fails: impl Fn(&Expr) -> bool) -> Vec<Expr> {
    let test = |term| if fails(&term) { Err(TestCaseError::fail("found")) } else { Ok(()) };
    let report = |seed| match runner(seed).run(&terms, test) {
        Err(TestError::Fail(_, term)) => term,
        other => panic!("no counterexample: {other:?}"),
    };
    (0..8).map(report).inspect(|term| assert!(fails(term), "{term:?} passes")).collect()
}

#[test]
fn every_size_up_to_the_bound_turns_up_and_none_above_it() {
    for max_size in [1, 2, 3, 20] {
        let sizes: BTreeSet<_> = sample(strategy(shapes(), max_size), 300).iter().map(Expr::size).collect();
        assert_eq!(sizes, (1..=max_size).collect());
    }
}

#[test]
fn chains_and_full_trees_both_turn_up_whatever_the_weights() {
    for (leaves, forks) in [(1, 1), (20, 1), (1, 20)] {
        let shapes = prop_oneof![leaves => number(), forks => Just(ExprShape::Add((), ()))];
        let mut large = sample(strategy(shapes, 127), 80);
        large.retain(|term| term.size() > 64);
        assert!(large.iter().any(|term| term.comp() == term.size() / 2), "no chain");
        assert!(large.iter().any(|term| term.comp() == 6), "no full tree");
        assert!(large.iter().any(|term| (8..25).contains(&term.comp())), "no random tree");
        assert!(
            large.iter().any(|term| (22..term.size() / 2).contains(&term.comp())),
            "no chain with branches"
        );
    }
}

#[test]
fn every_small_term_turns_up() {
    let shapes = [ExprShape::Num(0), ExprShape::Neg(()), ExprShape::Add((), ())];
    let drawn = sample(strategy(prop::sample::select(shapes.to_vec()), 5), 1000);
    for term in (0..4).flat_map(|comp| Expr::terms(&shapes, comp)).filter(|term| term.size() <= 5) {
        assert!(drawn.contains(&term), "{term:?}");
    }
}

#[test]
fn shapes_that_are_all_minimal_or_too_wide_give_leaves() {
    assert!(sample(strategy(number(), 50), 10).iter().all(Expr::is_min));
    assert!(sample(strategy(prop_oneof![number(), call(50..60)], 50), 10).iter().all(Expr::is_min));
}

#[test]
fn a_rare_minimal_shape_is_enough() {
    let shapes = prop_oneof![1 => number(), 1000 => Just(ExprShape::Add((), ()))];
    assert!(sample(strategy(shapes, 21), 10).iter().any(|term| term.size() > 10));
}

#[test]
fn a_strategy_that_can_make_no_term_says_why() {
    fn reason(terms: impl Strategy<Value = Expr>) -> String {
        match runner(0).run(&terms, |_| Ok(())) {
            Err(TestError::Abort(reason)) => reason.to_string(),
            other => panic!("{other:?}"),
        }
    }
    let endless = reason(strategy(Just(ExprShape::Neg(())), 10));
    assert!(endless.contains("no minimal shape") && endless.contains("Expr"), "{endless}");
    assert!(reason(strategy(shapes(), 0)).contains("`max_size` is 0"));
}

#[test]
fn a_failure_shrinks_to_the_subterm_and_the_payload_that_cause_it() {
    let is_cause = |term: &Expr| matches!(term, Add(_, right) if matches!(**right, Num(700..)));
    for term in counterexamples(strategy(shapes(), 500), |term| term.preorder().any(is_cause)) {
        assert_eq!(term, Add(Box::new(Num(0)), Box::new(Num(700))));
    }
}

#[test]
fn a_long_chain_shrinks_to_the_least_depth_that_fails() {
    let chains = strategy(prop_oneof![number(), Just(ExprShape::Neg(()))], 5000);
    for term in counterexamples(chains, |term| term.comp() >= 20) {
        assert_eq!(term, (0..20).fold(Num(0), |below, _| Neg(Box::new(below))));
    }
}

#[test]
fn a_simpler_payload_allows_further_cuts() {
    let chains = strategy(prop_oneof![(0..20_u32).prop_map(ExprShape::Num), Just(ExprShape::Neg(()))], 100);
    let fails =
        |term: &Expr| term.preorder().any(|leaf| matches!(leaf, &Num(n @ 2..) if term.comp() > n as usize));
    for term in counterexamples(chains, fails) {
        assert_eq!(term, (0..3).fold(Num(2), |below, _| Neg(Box::new(below))));
    }
}

#[test]
fn a_wide_node_loses_the_children_that_do_not_matter() {
    let has = |args: &[Expr], range: std::ops::Range<u32>| {
        args.iter().any(|arg| matches!(arg, Num(n) if range.contains(n)))
    };
    let fails = |term: &Expr| matches!(term, Call(_, args) if has(args, 100..200) && has(args, 900..1000));
    for term in counterexamples(strategy(prop_oneof![number(), call(0..200)], 400), fails) {
        let least = [Call(0, vec![Num(100), Num(900)]), Call(0, vec![Num(900), Num(100)])];
        assert!(least.contains(&term), "{term:?}");
    }
}

#[test]
fn shrinking_ends_never_grows_a_term_and_comes_back_to_the_last_failure() {
    // A simpler shape has more children here.
    let shapes = prop_oneof![call(3..5), Just(ExprShape::Add((), ())), Just(ExprShape::Neg(())), number()];
    let (terms, mut runner, mut rng) = (strategy::<Expr>(shapes, 30), runner(0), fastrand::Rng::with_seed(1));
    for _ in 0..200 {
        let mut tree = terms.new_tree(&mut runner).unwrap();
        let (mut failing, patience) = (tree.current(), rng.usize(..300));
        let mut goes_on = tree.simplify();
        for _ in 0..patience {
            if !goes_on {
                break;
            }
            assert!(tree.current().size() <= failing.size());
            goes_on = if rng.u8(..8) == 0 {
                failing = tree.current();
                tree.simplify()
            } else {
                tree.complicate()
            };
        }
        while tree.complicate() {}
        assert_eq!(tree.current(), failing);
    }
}

#[test]
fn a_very_deep_term_is_drawn_and_shrunk_on_a_small_stack() {
    on_small_stack(|| {
        let chains = strategy::<Expr>(prop_oneof![1 => number(), 9 => Just(ExprShape::Neg(()))], 100_000);
        let mut runner = runner(0);
        let mut trees = std::iter::repeat_with(|| chains.new_tree(&mut runner).unwrap());
        let mut tree = trees.find(|tree| tree.current().comp() > 50_000).unwrap();
        while if tree.current().comp() >= 3 { tree.simplify() } else { tree.complicate() } {}
        assert_eq!(tree.current().comp(), 3);
    });
}

#[test]
fn the_size_is_spread_evenly_however_heavy_the_leaves_or_the_branches() {
    for (leaves, forks) in [(1_000, 1), (20_000, 1), (1, 20_000)] {
        let shapes = prop_oneof![leaves => number(), forks => Just(ExprShape::Add((), ()))];
        let sizes = sample(strategy(shapes, 100), 40).iter().map(Expr::size).sum::<usize>();
        assert!((40..60).contains(&(sizes / 40)), "{leaves} to {forks}: {sizes}");
    }
}

#[test]
fn rare_shapes_keep_their_variety_and_shrink() {
    let shapes = || prop_oneof![1_000 => number(), 1 => call(1..3)];
    let terms = sample(strategy(shapes(), 50), 10);
    let name = |term: &Expr| if let Call(name, _) = term { Some(*name) } else { None };
    assert!(terms.iter().flat_map(Expr::preorder).filter_map(name).collect::<BTreeSet<_>>().len() > 30);
    for term in counterexamples(strategy(shapes(), 20), |term| name(term) >= Some(100)) {
        assert_eq!(term, Call(100, vec![Num(0)]));
    }
}

#[test]
fn a_term_depends_on_the_runner_alone_and_not_on_what_was_drawn_before() {
    let terms = || strategy::<Expr>(prop_oneof![500 => number(), 1 => call(1..3)], 50);
    let used = terms();
    used.new_tree(&mut runner(5)).unwrap();
    assert_eq!(sample(used, 3), sample(terms(), 3));
}

#[test]
fn rejections_do_not_add_up_over_the_run_but_a_filter_that_nothing_passes_aborts_it() {
    let run = |passes: fn(&ExprShape) -> bool| {
        let shapes = prop_oneof![20 => number().prop_filter("picky", passes), 1 => Just(ExprShape::Neg(()))];
        let config = Config { cases: 20, max_local_rejects: 100, ..runner(0).config().clone() };
        TestRunner::new_with_rng(config, runner(0).new_rng()).run(&strategy::<Expr>(shapes, 50), |term| {
            prop_assert!(term.preorder().all(|node| !matches!(node, Num(n) if n % 2 == 1)));
            Ok(())
        })
    };
    assert_eq!(run(|shape| matches!(shape, ExprShape::Num(n) if n % 2 == 0)), Ok(()));
    assert!(matches!(run(|_| false), Err(TestError::Abort(_))));
}
