//! `rewrite` reaches a normal form, and takes linear time on a chain that collapses.

use std::mem;

use fastrand::Rng;
use wtype_core::WType;

use self::Sum::{Add, Neg, Num, Wrap};
use crate::stack::{PAST_THE_BUDGET, on_large_stack, on_small_stack};

#[derive(WType, Clone, Debug, PartialEq)]
enum Sum {
    Num(i64),
    Neg(Box<Sum>),
    Wrap(Box<Sum>),
    Add(Box<Sum>, Box<Sum>),
}

fn neg(term: Sum) -> Sum {
    Neg(term.into())
}

fn add(left: Sum, right: Sum) -> Sum {
    Add(left.into(), right.into())
}

fn take(term: &mut Sum) -> Sum {
    mem::replace(term, Num(0))
}

/// Pushes signs down to the numbers, and leans sums to the right.
fn flatten(term: &mut Sum) -> bool {
    *term = match term {
        Wrap(inner) => take(inner),
        Neg(inner) => match take(inner) {
            Num(n) => Num(-n),
            Neg(inner) => *inner,
            Wrap(inner) => Neg(inner),
            Add(left, right) => add(Neg(left), Neg(right)),
        },
        Add(left, right) => match &mut **left {
            Add(first, second) => add(take(first), add(take(second), take(right))),
            _ => return false,
        },
        Num(_) => return false,
    };
    true
}

fn random(rng: &mut Rng, size: usize) -> Sum {
    match (size, rng.u8(..4)) {
        (0, _) => Num(rng.i64(1..100)),
        (_, 0) => neg(random(rng, size - 1)),
        (_, 1) => Wrap(random(rng, size - 1).into()),
        _ => {
            let left = rng.usize(..size);
            add(random(rng, left), random(rng, size - 1 - left))
        }
    }
}

fn signed_numbers(term: &Sum, sign: i64) -> Vec<i64> {
    match term {
        Num(n) => vec![sign * n],
        Neg(inner) => signed_numbers(inner, -sign),
        Wrap(inner) => signed_numbers(inner, sign),
        Add(left, right) => [signed_numbers(left, sign), signed_numbers(right, sign)].concat(),
    }
}

#[test]
fn a_confluent_rule_ends_at_its_one_normal_form() {
    on_large_stack(|| {
        let mut rng = Rng::with_seed(1);
        for case in 0..300 {
            let chain = if case % 100 == 99 { PAST_THE_BUDGET } else { 0 };
            let term = (0..chain).fold(random(&mut rng, case), |below, _| add(Num(1), below));
            let numbers = signed_numbers(&term, 1).into_iter().map(Num);
            assert_eq!(term.rewrite(flatten), numbers.rev().reduce(|rest, n| add(n, rest)).unwrap());
        }
    });
}

fn chain(length: usize, link: fn(Sum) -> Sum) -> Sum {
    (0..length).fold(Num(1), |below, _| link(below))
}

/// Checks that the rule is called a few times a node, on chains of two lengths.
fn assert_linear(chain: fn(usize) -> Sum, rule: fn(&mut Sum) -> bool, is_normal: fn(&Sum, usize) -> bool) {
    for length in [1_000, 20_000] {
        on_small_stack(|| {
            let term = chain(length);
            let (limit, mut calls) = (12 * term.size(), 0);
            let normal = term.rewrite(|term| {
                calls += 1;
                assert!(calls <= limit, "more than 12 calls a node, on {length} links");
                rule(term)
            });
            assert!(is_normal(&normal, length));
            normal.dispose();
        });
    }
}

fn evaluate(term: &mut Sum) -> bool {
    let Add(left, right) = term else { return false };
    let (Num(left), Num(right)) = (&**left, &**right) else { return false };
    *term = Num(left + right);
    true
}

fn is_total(term: &Sum, length: usize) -> bool {
    *term == Num(length as i64 + 1)
}

#[test]
fn a_chain_that_collapses_from_the_bottom_takes_linear_time() {
    assert_linear(|length| chain(length, |below| add(below, Num(1))), evaluate, is_total);
    assert_linear(|length| chain(length, |below| add(Num(1), below)), evaluate, is_total);
}

#[test]
fn a_chain_that_collapses_anywhere_takes_linear_time() {
    assert_linear(
        |length| chain(length, |below| neg(Wrap(below.into()))),
        flatten,
        |term, _| *term == Num(1),
    );
}

#[test]
fn a_chain_whose_every_level_collapses_in_two_steps_takes_linear_time() {
    // A sum becomes a redex one level down, which must go before the sum above can.
    fn by_way_of_a_sign(term: &mut Sum) -> bool {
        if !evaluate(term) {
            return matches!(term, Neg(_) | Wrap(_)) && matches!(term.pr2(0), Some(Num(_))) && flatten(term);
        }
        *term = neg(neg(take(term)));
        true
    }
    assert_linear(|length| chain(length, |below| add(below, Num(1))), by_way_of_a_sign, is_total);
}

#[test]
fn a_change_that_travels_down_a_chain_takes_linear_time() {
    let all_negative =
        |term: &Sum, length| term.preorder().filter(|term| **term == Num(-1)).count() == length + 1;
    assert_linear(|length| neg(chain(length, |below| add(Num(1), below))), flatten, all_negative);
}

#[derive(WType)]
#[wtype(parts(Body), stack_safe(Drop))]
enum Job {
    Value(Vec<Job>),
    Queued(Box<Job>),
    Running(Body),
    Finishing(Box<Job>),
}

/// The redex that a change makes lies behind a chain of parts.
#[derive(WType)]
#[wtype(part_of = Job)]
enum Body {
    Last(Box<Job>),
    Then(Box<Body>),
}

/// A job on a value becomes two, one inside the other, and each of those gives way to the value.
fn work(job: &mut Job) -> bool {
    if matches!(job, Job::Value(_)) || !matches!(job.pr2(0), Some(Job::Value(_))) {
        return false;
    }
    let is_queued = matches!(job, Job::Queued(_));
    let value = mem::replace(job, Job::Value(vec![])).unsup().1.remove(0);
    *job = if is_queued {
        Job::Running(Body::Then(Body::Last(Job::Finishing(value.into()).into()).into()))
    } else {
        value
    };
    true
}

#[test]
fn a_chain_that_collapses_in_two_steps_onto_a_large_value_takes_linear_time() {
    let deep = || (0..500).fold(Job::Value(vec![]), |below, _| Job::Value(vec![below]));
    let wide = || Job::Value((0..500).map(|_| Job::Value(vec![])).collect());
    for value in [deep, wide] {
        let calls = |length| {
            let mut calls = 0;
            let normal = (0..length).fold(value(), |below, _| Job::Queued(below.into())).rewrite(|job| {
                calls += 1;
                assert!(calls < 100 * (length + 500), "more than 100 calls a node");
                work(job)
            });
            assert_eq!(normal.size(), 501);
            calls
        };
        assert!(calls(10_000) <= 11 * calls(1_000));
    }
}
