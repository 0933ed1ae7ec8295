//! The Rust gives the answers that Coq computed from proofs/paper/TreeVectors.v.

use std::fmt::Debug;
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeInclusive;
use std::str::FromStr;

use bst::{Bst, Bt, spec};
use wtype_core::WType;

use crate::trees::{cons, keys, pairs, records};

type Tree = Bt<i32, Letter>;

/// A value whose default is what the vectors write for a miss.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Letter(char);

impl Default for Letter {
    fn default() -> Self {
        Self('-')
    }
}

fn parse<K: FromStr<Err: Debug>>(mut text: &str) -> Bt<K, Letter> {
    fn subtree<K: FromStr<Err: Debug>>(text: &mut &str) -> Bt<K, Letter> {
        let (key, rest) = text.split_at(text.find(|c: char| c == '.' || c.is_alphabetic()).unwrap());
        let value = Letter(rest.chars().next().unwrap());
        *text = &rest[1..];
        if key.is_empty() {
            Bt::Empty
        } else {
            cons(key.parse().unwrap(), value, subtree(text), subtree(text))
        }
    }
    let tree = subtree(&mut text);
    assert_eq!(text, "");
    tree
}

fn numbers(text: &str) -> Vec<i32> {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

fn bits(answers: impl Iterator<Item = bool>) -> String {
    String::from_iter(answers.map(|answer| if answer { '1' } else { '0' })).trim_end_matches('0').to_owned()
}

/// The four fields that both files have.
fn check_measures_and_searches(tree: &Tree, probes: RangeInclusive<i32>, expected: [&str; 4]) {
    let [comp, size, in_order, found] = expected;
    assert_eq!([tree.comp(), tree.size()].map(|number| number.to_string()), [comp, size], "{tree:?}");
    assert_eq!(keys(tree), numbers(in_order));
    assert_eq!(probes.clone().count(), found.len());
    for (probe, value) in probes.zip(found.chars().map(Letter)) {
        assert_eq!(
            tree.search(&probe),
            (value != Letter::default()).then_some(&value),
            "{probe} in {tree:?}"
        );
        assert_eq!(tree.search_or_default(&probe), value, "{probe} in {tree:?}");
        assert_eq!(spec::search(&probe, tree), value, "{probe} in {tree:?}");
    }
}

fn small_trees() -> Vec<[&'static str; 9]> {
    let records = records(include_str!("vectors/trees.txt"));
    // Shapes times keys: 1 + 1 × 4 + 2 × 4² + 5 × 4³, and 14 × 4! with each key once.
    assert_eq!(records.len(), 693);
    records
}

#[test]
fn comp_size_and_search_match_the_model_on_every_small_tree() {
    for [tree, comp, size, in_order, found, ..] in small_trees() {
        check_measures_and_searches(&parse(tree), 0..=7, [comp, size, in_order, found]);
    }
}

#[test]
fn insert_matches_the_model_on_every_small_tree() {
    for [text, _, _, _, _, inserted, ..] in small_trees() {
        let (tree, expected) = (parse(text), Vec::from_iter(inserted.split(' ').map(parse)));
        let probes = (0..=7).map(|probe| (probe, Letter('z')));
        assert_eq!(
            Vec::from_iter(probes.clone().map(|(x, b)| tree.clone().insert(x, b))),
            expected,
            "{text}"
        );
        assert_eq!(Vec::from_iter(probes.map(|(x, b)| spec::insert(x, b, &tree))), expected, "{text}");
    }
}

#[test]
fn rank_matches_the_model_on_every_small_tree() {
    let bounds = [Unbounded].into_iter().chain((0..=7).map(Included)).chain((0..=7).map(Excluded));
    for [text, _, _, in_order, .., within, repaired, printed] in small_trees() {
        let tree = parse(text);
        assert_eq!(bits(pairs(bounds.clone()).map(|range| tree.rank(range))), within, "{text}");
        let len_if_ordered = within.starts_with('1').then(|| numbers(in_order).len());
        assert_eq!(Bst::try_from(tree.clone()).ok().map(|tree| tree.len()), len_if_ordered, "{text}");
        assert_eq!(bits(pairs(0..=7).map(|(n, m)| spec::rank(n, &tree, m).unwrap())), repaired, "{text}");
        assert_eq!(
            bits(pairs(0..=7).map(|(n, m)| spec::printed_rank(n, &tree, m).unwrap())),
            printed,
            "{text}"
        );
    }
}

#[test]
fn the_papers_ranks_match_the_model_at_the_ends_of_i64() {
    let probes = [i64::MIN, i64::MIN + 1, i64::MAX - 1, i64::MAX].into_iter();
    let sign = |answer: Option<bool>| answer.map_or('-', |holds| if holds { '1' } else { '0' });
    let ends = records(include_str!("vectors/ends.txt"));
    assert_eq!(ends.len(), 1 + 4 + 2 * 4 * 4);
    for [text, repaired, printed] in ends {
        let tree = parse(text);
        let found = [spec::rank, spec::printed_rank]
            .map(|rank| String::from_iter(pairs(probes.clone()).map(|(n, m)| sign(rank(n, &tree, m)))));
        assert_eq!(found, [repaired, printed], "{text}");
    }
}

#[test]
fn long_histories_of_inserts_end_as_in_the_model() {
    let histories = records(include_str!("vectors/histories.txt"));
    assert_eq!(histories.len(), 13);
    for [inserted, tree, comp, size, in_order, found, from, below] in histories {
        let entries = numbers(inserted).into_iter().zip(('a'..='z').cycle().map(Letter));
        let tree = parse(tree);
        assert_eq!(entries.clone().fold(Bt::Empty, |tree, (x, b)| spec::insert(x, b, &tree)), tree);

        let ordered = entries.fold(Bst::new(), |tree, (x, b)| tree.insert(x, b));
        assert_eq!(*ordered, tree);
        assert_eq!(Vec::from_iter(ordered.iter().map(|(key, _)| *key)), numbers(in_order));
        assert_eq!(ordered.len(), numbers(in_order).len());

        check_measures_and_searches(&tree, -100..=100, [comp, size, in_order, found]);
        assert_eq!(bits((-100..=100).map(|probe| tree.rank(probe..))), from);
        assert_eq!(bits((-100..=100).map(|probe| tree.rank(..probe))), below);
    }
}
