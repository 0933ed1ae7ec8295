//! Lets a type that derives `WType` hold its children in a map.

use wtype_core::__private::{Persistent, Pointer};

use super::BstMap;
use super::node::Node;

impl<K, V> Persistent for BstMap<K, V> {
    type Item = (K, V);

    fn into_unshared(self) -> Vec<(K, V)> {
        let (mut entries, mut links) = (Vec::new(), Vec::from_iter(self.root));
        while let Some(link) = links.pop() {
            match link.into_last() {
                Some(Node::Leaf(mut leaf)) => entries.append(&mut leaf),
                Some(Node::Branch(branch)) => {
                    entries.push(branch.entry);
                    links.extend(branch.children);
                }
                None => {}
            }
        }
        entries
    }
}
