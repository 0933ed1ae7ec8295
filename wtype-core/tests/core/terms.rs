//! `terms`, against brute force.

use std::cell::Cell;

use fastrand::Rng;
use wtype_core::WType;

use crate::stack::on_small_stack;

#[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tree(usize, Vec<Tree>);

fn shapes(arities: &[usize]) -> Vec<TreeShape> {
    arities.iter().enumerate().map(|(label, &arity)| TreeLayer(label, vec![(); arity])).collect()
}

/// Every term of complexity below `levels`, unless there are too many.
fn all_below(arities: &[usize], levels: usize) -> Option<Vec<Tree>> {
    let lower = if levels == 0 { return Some(Vec::new()) } else { all_below(arities, levels - 1)? };
    let mut all = Vec::new();
    for (label, &arity) in arities.iter().enumerate() {
        let count = lower.len().checked_pow(arity as u32).filter(|&count| count < 1_000)?;
        let digit =
            |number: usize, place| lower[number / lower.len().pow(place as u32) % lower.len()].clone();
        all.extend(
            (0..count).map(|number| Tree(label, (0..arity).map(|place| digit(number, place)).collect())),
        );
    }
    Some(all)
}

fn height(tree: &Tree) -> usize {
    tree.1.iter().map(|child| height(child) + 1).max().unwrap_or(0)
}

#[test]
fn each_term_of_a_level_comes_exactly_once() {
    let (mut rng, mut compared) = (Rng::with_seed(1), 0);
    for _ in 0..80 {
        let arities: Vec<_> = (0..rng.usize(..5)).map(|_| rng.usize(..5).saturating_sub(1)).collect();
        for comp in 0..6 {
            let Some(mut expected) = all_below(&arities, comp + 1) else { break };
            expected.retain(|tree| height(tree) == comp);
            let mut level: Vec<_> = Tree::terms(&shapes(&arities), comp).collect();
            assert_eq!(
                level.first().map(Tree::size),
                expected.iter().map(Tree::size).min(),
                "the least is first"
            );
            level.sort();
            expected.sort();
            assert_eq!(level, expected, "arities {arities:?}, complexity {comp}");
            compared += level.len();
        }
    }
    assert!(compared > 5_000, "only {compared} terms were compared");
}

#[test]
fn a_level_with_no_term_is_empty_at_once() {
    for (arities, comp) in
        [(&[][..], 0), (&[1, 2], 0), (&[1, 2], usize::MAX), (&[0, 0], 1), (&[0], usize::MAX)]
    {
        assert_eq!(Tree::terms(&shapes(arities), comp).next(), None);
    }
}

#[test]
fn the_iterator_can_be_copied_midway_and_stays_finished() {
    let shapes = shapes(&[2, 0, 1]);
    let mut level = Tree::terms(&shapes, 2);
    level.nth(3);
    assert!(level.clone().eq(Tree::terms(&shapes, 2).skip(4)));
    assert_eq!(level.by_ref().count(), 6);
    assert_eq!((level.next(), level.next()), (None, None));
}

struct Counted<'c>(&'c Cell<usize>);

impl Clone for Counted<'_> {
    fn clone(&self) -> Self {
        self.0.set(self.0.get() + 1);
        Self(self.0)
    }
}

#[derive(WType)]
struct Costly<'c>(#[wtype(payload)] Counted<'c>, Vec<Costly<'c>>);

#[test]
fn an_astronomical_level_builds_only_the_terms_that_are_asked_for() {
    on_small_stack(|| {
        let clones = Cell::new(0);
        let shapes = [0, 0, 2, 3].map(|arity| CostlyLayer(Counted(&clones), vec![(); arity]));
        let mut nodes = 0;
        for term in Costly::terms(&shapes, 20_000).take(5) {
            assert_eq!(term.comp(), 20_000);
            nodes += term.size();
            term.dispose();
        }
        assert!(clones.get() == nodes && nodes < 5 * 41_000, "{} clones, {nodes} nodes", clones.get());
    });
}
