//! The option `derive(…)`, which lets a view be a key.

use std::collections::BTreeSet;

use wtype_core::WType;

#[derive(WType)]
#[wtype(derive(Eq, PartialOrd, Ord, Hash))]
enum Tree {
    Leaf(u8),
    Fork(Vec<Tree>),
}

pub fn run() {
    let tree = Tree::Fork(vec![Tree::Leaf(1), Tree::Leaf(2), Tree::Leaf(1)]);
    assert_eq!(BTreeSet::from_iter(tree.preorder().map(Tree::pr1)).len(), 3);
}
