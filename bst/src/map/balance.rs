//! Rotations, which keep the `comp` of any two siblings within one of each other.

use std::mem;

use triomphe::Arc;

use super::node::{Branch, LEFT, Node, RIGHT, Side};

impl<K: Clone, V: Clone> Branch<K, V> {
    /// Measures and balances a branch whose children differ in height by at most two.
    pub(super) fn balance(&mut self) {
        let (left, right) = (self.children[LEFT].height(), self.children[RIGHT].height());
        if left.abs_diff(right) < 2 {
            return self.measure();
        }
        let tall = if left > right { LEFT } else { RIGHT };
        let Node::Branch(child) = Arc::make_mut(&mut self.children[tall]) else {
            unreachable!("the taller of two nodes is a branch")
        };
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
        let Node::Branch(child) = Arc::make_mut(near) else { unreachable!("only a branch is lifted") };
        mem::swap(&mut self.entry, &mut child.entry);
        child.children.swap(LEFT, RIGHT);
        mem::swap(&mut child.children[1 - side], far);
        child.measure();
        self.children.swap(LEFT, RIGHT);
        self.measure();
    }
}
