//! Trees to test on, and oracles that use plain recursion.

use bst::{Bt, BtShape};
use fastrand::Rng;
use wtype_core::WType;

pub(crate) type Tree = Bt<i32, u8>;

pub(crate) fn cons<K, V>(key: K, value: V, left: Bt<K, V>, right: Bt<K, V>) -> Bt<K, V> {
    Bt::Cons(key, value, Box::new(left), Box::new(right))
}

pub(crate) fn leaf<K, V>(key: K, value: V) -> Bt<K, V> {
    cons(key, value, Bt::Empty, Bt::Empty)
}

/// Every tree of two levels or less over four keys, then seeded larger ones: search trees, and search trees with
/// one key changed.
pub(crate) fn samples() -> Vec<Tree> {
    let shapes = Vec::from_iter([0, 1, 2, 4].map(|key| BtShape::Cons(key, 0, (), ())));
    let shapes = [shapes, vec![BtShape::Empty]].concat();
    let mut trees = Vec::from_iter((0..=2).flat_map(|comp| Tree::terms(&shapes, comp)));
    let mut rng = Rng::with_seed(3);
    for _ in 0..60 {
        let ordered = (0..rng.usize(3..12)).fold(Bt::Empty, |tree, _| tree.insert(rng.i32(-4..=6), 0));
        let mut changed = ordered.clone();
        let mut countdown = rng.usize(..entries(&ordered).len());
        changed.visit_mut(|node| {
            if let Bt::Cons(key, ..) = node {
                if countdown == 0 {
                    *key = rng.i32(-4..=6);
                }
                countdown = countdown.wrapping_sub(1);
            }
        });
        trees.extend([ordered, changed]);
    }
    trees.iter_mut().for_each(number_the_values);
    trees
}

/// One more on each side than the samples use.
pub(crate) const PROBES: std::ops::RangeInclusive<i32> = -5..=7;

/// So that equal keys can be told apart, and no value is the default.
fn number_the_values(tree: &mut Tree) {
    let mut count = 0;
    tree.visit_mut(|node| {
        if let Bt::Cons(_, value, ..) = node {
            count += 1;
            *value = count;
        }
    });
}

/// From left to right.
pub(crate) fn entries<K: Copy, V: Copy>(tree: &Bt<K, V>) -> Vec<(K, V)> {
    match tree {
        Bt::Empty => Vec::new(),
        Bt::Cons(key, value, left, right) => [entries(left), vec![(*key, *value)], entries(right)].concat(),
    }
}

pub(crate) fn keys<K: Copy, V: Copy>(tree: &Bt<K, V>) -> Vec<K> {
    entries(tree).into_iter().map(|(key, _)| key).collect()
}

pub(crate) fn meets_definition_7(tree: &Tree) -> bool {
    let Bt::Cons(key, _, left, right) = tree else { return true };
    keys(left).iter().all(|other| other < key)
        && keys(right).iter().all(|other| other > key)
        && meets_definition_7(left)
        && meets_definition_7(right)
}

/// Every pair, in the order of two nested loops.
pub(crate) fn pairs<T: Copy>(items: impl Iterator<Item = T> + Clone) -> impl Iterator<Item = (T, T)> {
    items.clone().flat_map(move |first| items.clone().map(move |second| (first, second)))
}

/// The fields of each line of a file of vectors.
pub(crate) fn records<const N: usize>(vectors: &str) -> Vec<[&str; N]> {
    let lines = vectors.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| Vec::from_iter(line.split('|')).try_into().expect(line)).collect()
}
