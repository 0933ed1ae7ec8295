//! What holds of every map between operations.

use triomphe::Arc;
use wtype_core::WType;

use crate::BstMap;
use crate::map::node::{Link, Node};

#[derive(Debug, PartialEq)]
pub(super) enum Broken {
    OnlyAnEmptyMapHasNoEntries,
    NoLeafExceedsMax,
    OnlyTheRootIsBelowMin,
    LenCountsTheEntries,
    HeightIsComp,
    SiblingsDifferInCompByAtMostOne,
    KeysRise,
}

pub(super) fn check<K: Ord, V>(map: &BstMap<K, V>) -> Result<(), Broken> {
    check_shape(map)?;
    require(map.keys().is_sorted_by(|a, b| a < b), Broken::KeysRise)
}

/// The invariants that hold even if `Ord` is not an order.
pub(super) fn check_shape<K, V>(map: &BstMap<K, V>) -> Result<(), Broken> {
    let Some(root) = &map.root else { return Ok(()) };
    require(count_checked(root)? > 0, Broken::OnlyAnEmptyMapHasNoEntries)
}

fn count_checked<K, V>(node: &Node<K, V>) -> Result<usize, Broken> {
    match node {
        Node::Leaf(entries) => {
            require(entries.len() <= Node::<K, V>::MAX, Broken::NoLeafExceedsMax)?;
            Ok(entries.len())
        }
        Node::Branch(branch) => {
            let [left, right] = &branch.children;
            let counts = [count_checked(left)?, count_checked(right)?];
            require(counts[0].min(counts[1]) >= Node::<K, V>::MIN, Broken::OnlyTheRootIsBelowMin)?;
            require(branch.len == counts[0] + 1 + counts[1], Broken::LenCountsTheEntries)?;
            require(branch.height == node.comp(), Broken::HeightIsComp)?;
            // The children's heights are known to be their `comp` by now.
            require(left.height().abs_diff(right.height()) <= 1, Broken::SiblingsDifferInCompByAtMostOne)?;
            Ok(branch.len)
        }
    }
}

fn require(holds: bool, invariant: Broken) -> Result<(), Broken> {
    if holds { Ok(()) } else { Err(invariant) }
}

#[test]
fn the_checker_names_each_broken_invariant() {
    type Tree = Link<usize, ()>;
    let (min, max) = (Node::<usize, ()>::MIN, Node::<usize, ()>::MAX);
    let leaf = |first: usize, len: usize| Node::leaf((first..first + len).map(|key| (key, ())).collect());
    let branch = |left: Tree, key: usize, right: Tree| Arc::new(Node::branch([left, right], (key, ())));
    let pair = || branch(leaf(0, min), 99, leaf(100, max));
    let miscounted = |len: usize, height: usize| {
        let mut tree = pair();
        let Node::Branch(root) = Arc::make_mut(&mut tree) else { unreachable!() };
        (root.len, root.height) = (root.len + len, root.height + height);
        tree
    };
    let leaning = || branch(pair(), 299, leaf(300, min));
    let verdict = |tree: Tree| check(&BstMap { root: Some(tree) });

    assert_eq!(verdict(leaning()), Ok(()));
    assert_eq!(verdict(leaf(0, 0)), Err(Broken::OnlyAnEmptyMapHasNoEntries));
    assert_eq!(verdict(leaf(0, max + 1)), Err(Broken::NoLeafExceedsMax));
    assert_eq!(verdict(branch(leaf(0, min), 99, leaf(100, min - 1))), Err(Broken::OnlyTheRootIsBelowMin));
    assert_eq!(verdict(miscounted(1, 0)), Err(Broken::LenCountsTheEntries));
    assert_eq!(verdict(miscounted(0, 1)), Err(Broken::HeightIsComp));
    assert_eq!(verdict(branch(leaning(), 399, leaf(400, min))), Err(Broken::SiblingsDifferInCompByAtMostOne));
    assert_eq!(verdict(branch(leaf(0, min), 100, leaf(100, min))), Err(Broken::KeysRise));
}
