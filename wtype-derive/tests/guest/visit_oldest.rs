//! Visitors in edition 2015.

use renamed::visit::{visitor, Visit, VisitMut, VisitorMut};

/// A tree.
#[derive(Visit, VisitMut)]
#[visit(crate = renamed)]
pub struct Tree {
    /// A keyword since 2024.
    pub gen: u8,
    /// The children, named from the crate's root.
    pub below: Vec<::visit_oldest::Tree>,
}

/// Numbers the nodes.
pub struct Number(pub u8);

#[visitor(crate = renamed)]
impl Number {
    fn gen(&mut self, tree: &mut Tree) {
        let async = self.0 + 1;
        self.0 = async;
        tree.gen = async;
        self.walk(tree)
    }
}

#[test]
fn it_runs() {
    let mut tree = Tree { gen: 0, below: vec![Tree { gen: 0, below: vec![] }] };
    Number(0).visit(&mut tree);
    assert_eq!((tree.gen, tree.below[0].gen), (1, 2));
}
