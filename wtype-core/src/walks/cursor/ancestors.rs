//! Reads the nodes above the current one.
//!
//! A pointer on the path stays valid while the nodes above it are read only if std's containers alone lie between them. Any
//! other collection may hold a cell, through which a farther ancestor could free a nearer one. So below such a collection
//! the ancestors are found anew, through shared references, as safe code would find them.

use alloc::vec::Vec;
use core::ptr;

use super::Cursor;
use crate::node::contents::{AllNodes, Listed, Within};
use crate::node::kernel::Unshare;
use crate::walks::loans::{AnyNode, Node};
use crate::walks::path::SAME_CHILDREN;

impl<'a, T: Unshare, N: Node<'a, T>> Cursor<'a, T, N> {
    #[inline]
    pub(in crate::walks) fn ancestors(
        &self,
    ) -> impl DoubleEndedIterator<Item = Within<'_, T>> + ExactSizeIterator + Clone {
        let ancestry = self.path.ancestry();
        let doubt = self.loans.first_doubt().filter(|&depth| depth < ancestry.len());
        let found = doubt.map_or(Vec::new(), |depth| self.find_below(depth - 1));
        let first_found = self.depth() - found.len();
        ancestry.map(move |depth| match depth.checked_sub(first_found) {
            Some(index) => found[index],
            // SAFETY: there is no doubt down to this depth.
            None => unsafe { self.read(depth) }.0,
        })
    }

    /// The ancestor at this depth, and the same if it can list its contents.
    ///
    /// # Safety
    ///
    /// There is no doubt at its depth or above, up to the top or to a node that is among items.
    #[inline(always)]
    unsafe fn read(&self, depth: usize) -> (Within<'_, T>, Option<&dyn Listed<T>>) {
        self.read_from.set(self.read_from.get().min(depth));
        self.needs_care.set(true);
        match self.path.at_depth(depth).widened() {
            AnyNode::Term(term) => {
                // SAFETY: no shared reference can have changed it, and the path is mended before it is used otherwise.
                let term = unsafe { term.as_ref() };
                (Within::Wrapped(term, false), Some(term))
            }
            AnyNode::Part(part) => {
                // SAFETY: the same.
                let part = unsafe { part.as_ref() };
                (Within::Node(part.part().expect("a walk stops only at parts")), part.listed())
            }
        }
    }

    /// The ancestors from the nearest at or above `sure` that can list its contents.
    #[cold]
    #[inline(never)]
    fn find_below(&self, sure: usize) -> Vec<Within<'_, T>> {
        // SAFETY: the first doubt is below `sure`.
        let top = (0..=sure).rev().find(|&depth| unsafe { self.read(depth) }.1.is_some()).unwrap_or(0);
        // What the nearest node that can list its contents holds, and that node's depth.
        let mut contents = None;
        let find = |depth| {
            let places = self.path.places_up_to_current(depth);
            let is_moved = self.loans.moved(depth).any(|place| place == places.end);
            let Some((nodes, from)) = contents.as_mut().filter(|_| !is_moved) else {
                assert!(depth == top || is_moved || !self.loans.is_doubted(depth), "{SAME_CHILDREN}");
                // SAFETY: as asserted, here and for each node above since the last that could list its contents.
                let (node, listed) = unsafe { self.read(depth) };
                contents = listed.map(|node| (AllNodes::within(node, false), depth));
                return node;
            };
            let nodes: &mut AllNodes<'_, T> = nodes;
            let node = match self.path.at_depth(depth).widened() {
                AnyNode::Term(lent) => nodes.find(
                    |(node, _)| matches!(node, Within::Wrapped(term, _) if ptr::eq(*term, lent.as_ptr())),
                ),
                AnyNode::Part(_) => {
                    let before =
                        places.len() - self.loans.moved(depth).filter(|it| places.contains(it)).count();
                    nodes.filter(|(_, below)| *from + below == depth).nth(before)
                }
            };
            let (node, _) = node.expect(SAME_CHILDREN);
            if let Within::Wrapped(term, _) = node {
                contents = Some((AllNodes::within(term, false), depth));
            }
            node
        };
        (top..self.depth()).map(find).collect()
    }
}
