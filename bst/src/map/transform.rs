//! New maps made entry by entry.

use std::cmp::Ordering;
use std::iter;

use super::BstMap;
use super::node::{Link, Node};
use super::revise::{Draft, Fate, revise_branch};

impl<K: Clone, V> BstMap<K, V> {
    /// The entries for which `keep` is true. It sees them in order of key.
    ///
    /// It takes O(n) and compares no keys. The result shares each subtree in which all entries are kept, so
    /// a [`diff`](Self::diff) with this map costs only what was dropped.
    ///
    /// ```
    /// let stock = bst::BstMap::from([("fig", 0), ("pear", 5)]);
    /// assert!(stock.filter(|_, &count| count > 0).keys().eq(&["pear"]));
    /// assert!(stock.filter(|_, _| true).ptr_eq(&stock));
    /// ```
    #[must_use = "this returns a new map; `retain` changes one in place"]
    pub fn filter<F: FnMut(&K, &V) -> bool>(&self, mut keep: F) -> Self
    where
        V: Clone,
    {
        self.root.as_ref().map_or_else(Self::new, |root| Self::from_tree(filter(root, &mut keep)))
    }

    /// The same keys, each with the value that `change` makes, called in order of key. It takes O(n) and
    /// compares no keys.
    ///
    /// ```
    /// let stock = bst::BstMap::from([("fig", 3), ("pear", 5)]);
    /// assert_eq!(stock.map_values(|name, count| format!("{count} {name}s"))["fig"], "3 figs");
    /// ```
    #[must_use = "this returns a new map; `values_mut` changes one in place"]
    pub fn map_values<W, F: FnMut(&K, &V) -> W>(&self, mut change: F) -> BstMap<K, W> {
        // The tree is built anew, because the size of a leaf depends on the type of the values.
        BstMap::from_sorted(self.iter().map(|(key, value)| (key.clone(), change(key, value))))
    }

    /// An outer join: calls `decide` once for each key of either map, in order, with the value that each map
    /// has for it. The result has the keys for which it gives a value. It takes O(n + m).
    ///
    /// ```
    /// use bst::BstMap;
    ///
    /// let (stock, prices) = (BstMap::from([("fig", 2), ("pear", 3)]), BstMap::from([("pear", 0.5)]));
    /// let worth = stock.merge(&prices, |_, count, price| Some(f64::from(*count?) * price?));
    /// assert_eq!(worth, BstMap::from([("pear", 1.5)]));
    /// ```
    #[must_use = "this returns a new map"]
    pub fn merge<W, U, F>(&self, other: &BstMap<K, W>, mut decide: F) -> BstMap<K, U>
    where
        K: Ord,
        F: FnMut(&K, Option<&V>, Option<&W>) -> Option<U>,
    {
        let (mut ours, mut theirs) = (self.iter().peekable(), other.iter().peekable());
        let rows = iter::from_fn(|| {
            let order = match (ours.peek(), theirs.peek()) {
                (Some(x), Some(y)) => x.0.cmp(y.0),
                (Some(_), None) => Ordering::Less,
                (None, _) => Ordering::Greater,
            };
            let (our_key, x) = ours.next_if(|_| order.is_le()).unzip();
            let (their_key, y) = theirs.next_if(|_| order.is_ge()).unzip();
            Some((our_key.or(their_key)?, x, y))
        });
        let entries = rows.filter_map(|(key, x, y)| decide(key, x, y).map(|value| (key.clone(), value)));
        BstMap::from_sorted(Vec::from_iter(entries))
    }
}

fn filter<K: Clone, V: Clone>(tree: &Link<K, V>, keep: &mut impl FnMut(&K, &V) -> bool) -> Link<K, V> {
    match &**tree {
        Node::Leaf(block) => {
            let mut draft = Draft::new(block, 0);
            for (index, (key, value)) in block.iter().enumerate() {
                draft.decide(index, Fate::kept_if(keep(key, value)));
            }
            draft.finish(tree)
        }
        Node::Branch(branch) => {
            let ([left, right], (key, value)) = (&branch.children, &branch.entry);
            revise_branch(
                tree,
                branch,
                (filter(left, keep), Fate::kept_if(keep(key, value)), filter(right, keep)),
            )
        }
    }
}
