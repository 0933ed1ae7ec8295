//! Rotations, which keep the `comp` of any two siblings within one of each other.

use std::mem;

use triomphe::Arc;

use super::node::{Branch, LEFT, Link, Node, RIGHT, Side};

impl<K: Clone, V: Clone> Branch<K, V> {
    /// Measures and balances a branch whose children differ in height by at most two.
    pub(super) fn balance(&mut self) {
        let [left, right] = self.children.each_ref().map(|child| child.height());
        if left.abs_diff(right) < 2 {
            return self.measure();
        }
        let tall = if left > right { LEFT } else { RIGHT };
        let child = unshared_branch(&mut self.children[tall]);
        if child.leans_to(1 - tall) {
            child.lift(1 - tall);
        }
        self.lift(tall);
    }

    pub(super) fn leans_to(&self, side: Side) -> bool {
        self.children[side].height() > self.children[1 - side].height()
    }

    /// Rotates the child on `side` up. The two nodes trade contents, so nothing is allocated.
    pub(super) fn lift(&mut self, side: Side) {
        let [left, right] = &mut self.children;
        let (near, far) = if side == LEFT { (left, right) } else { (right, left) };
        let child = unshared_branch(near);
        mem::swap(&mut self.entry, &mut child.entry);
        child.children.swap(LEFT, RIGHT);
        mem::swap(&mut child.children[1 - side], far);
        child.measure();
        self.children.swap(LEFT, RIGHT);
        self.measure();
    }
}

fn unshared_branch<K: Clone, V: Clone>(link: &mut Link<K, V>) -> &mut Branch<K, V> {
    match Arc::make_mut(link) {
        Node::Branch(branch) => branch,
        Node::Leaf(_) => unreachable!("a node that is taller than its sibling is a branch"),
    }
}
