//! Union, intersection and difference, as one recursion over split and join.

use super::BstMap;
use super::build::build;
use super::edit;
use super::join::{concat, join, split};
use super::node::{Link, Node};

impl<K: Ord + Clone, V: Clone> BstMap<K, V> {
    /// The entries of both maps. Where both have a key, its value is `merge(key, ours, theirs)`, called in
    /// order of key.
    ///
    /// For maps of m and n entries, m ≤ n, it takes O(m log(n/m + 1)). The result shares with each map the
    /// subtrees that the other's keys do not reach.
    ///
    /// ```
    /// use bst::BstMap;
    ///
    /// let (ours, theirs) = (BstMap::from([('a', 1), ('b', 2)]), BstMap::from([('b', 10), ('c', 20)]));
    /// assert_eq!(ours.union_with(&theirs, |_, x, y| x + y), BstMap::from([('a', 1), ('b', 12), ('c', 20)]));
    /// ```
    #[must_use = "this returns a new map"]
    pub fn union_with<F: FnMut(&K, &V, &V) -> V>(&self, other: &Self, mut merge: F) -> Self {
        Rule { ours: true, theirs: true, both: |key: &K, x: &V, y: &V| Some(merge(key, x, y)) }
            .maps(self, other)
    }

    /// The keys that both maps have, each with the value `merge(key, ours, theirs)`, called in order of key.
    /// It takes as long as [`union_with`](Self::union_with).
    ///
    /// ```
    /// use bst::BstMap;
    ///
    /// let (ours, theirs) = (BstMap::from([('a', 1), ('b', 2)]), BstMap::from([('b', 10), ('c', 20)]));
    /// assert_eq!(ours.intersection_with(&theirs, |_, x, y| x * y), BstMap::from([('b', 20)]));
    /// ```
    #[must_use = "this returns a new map"]
    pub fn intersection_with<F: FnMut(&K, &V, &V) -> V>(&self, other: &Self, mut merge: F) -> Self {
        Rule { ours: false, theirs: false, both: |key: &K, x: &V, y: &V| Some(merge(key, x, y)) }
            .maps(self, other)
    }

    /// The entries whose keys `other` does not have. It takes as long as [`union_with`](Self::union_with).
    ///
    /// ```
    /// use bst::BstMap;
    ///
    /// let (ours, theirs) = (BstMap::from([('a', 1), ('b', 2)]), BstMap::from([('b', 10), ('c', 20)]));
    /// assert_eq!(ours.difference(&theirs), BstMap::from([('a', 1)]));
    /// ```
    #[must_use = "this returns a new map"]
    pub fn difference(&self, other: &Self) -> Self {
        Rule { ours: true, theirs: false, both: |_: &K, _: &V, _: &V| None }.maps(self, other)
    }
}

/// Whether to keep a key that only we have, or only they have, and what to make of one that both have.
struct Rule<F> {
    ours: bool,
    theirs: bool,
    both: F,
}

impl<F> Rule<F> {
    fn maps<K: Ord + Clone, V: Clone>(mut self, ours: &BstMap<K, V>, theirs: &BstMap<K, V>) -> BstMap<K, V>
    where
        F: FnMut(&K, &V, &V) -> Option<V>,
    {
        let tree = |map: &BstMap<K, V>| map.root.clone().unwrap_or_else(|| Node::leaf(Vec::new()));
        BstMap::from_tree(self.trees(&tree(ours), &tree(theirs)))
    }

    /// Cuts the lower tree at the root key of the taller. Each call gets one child of that root and no more
    /// of the other tree than there was, so the recursion ends whatever `Ord` says.
    fn trees<K: Ord + Clone, V: Clone>(&mut self, ours: &Link<K, V>, theirs: &Link<K, V>) -> Link<K, V>
    where
        F: FnMut(&K, &V, &V) -> Option<V>,
    {
        if ours.len() == 0 {
            return if self.theirs { theirs } else { ours }.clone();
        }
        if theirs.len() == 0 {
            return if self.ours { ours } else { theirs }.clone();
        }
        let (low, entry, high) = match (&**ours, &**theirs) {
            (Node::Leaf(ours), Node::Leaf(theirs)) => return build(self.leaves(ours, theirs)),
            (Node::Branch(root), _) if root.height >= theirs.height() => {
                let ([left, right], (low, found, high)) = (&root.children, cut(theirs, &root.entry.0));
                (
                    self.trees(left, &low),
                    self.entry(Some(&root.entry), found.as_ref()),
                    self.trees(right, &high),
                )
            }
            (_, Node::Branch(root)) => {
                let ([left, right], (low, found, high)) = (&root.children, cut(ours, &root.entry.0));
                (
                    self.trees(&low, left),
                    self.entry(found.as_ref(), Some(&root.entry)),
                    self.trees(&high, right),
                )
            }
            (Node::Branch(_), Node::Leaf(_)) => unreachable!("a branch is taller than a leaf"),
        };
        match entry {
            Some(entry) => join(low, entry, high),
            None => concat(low, high),
        }
    }

    fn leaves<K: Ord + Clone, V: Clone>(&mut self, mut ours: &[(K, V)], mut theirs: &[(K, V)]) -> Vec<(K, V)>
    where
        F: FnMut(&K, &V, &V) -> Option<V>,
    {
        let mut entries = Vec::with_capacity(ours.len() + theirs.len());
        while let (Some(x), Some(y)) = (ours.first(), theirs.first()) {
            let order = x.0.cmp(&y.0);
            entries.extend(self.entry(order.is_le().then_some(x), order.is_ge().then_some(y)));
            ours = &ours[usize::from(order.is_le())..];
            theirs = &theirs[usize::from(order.is_ge())..];
        }
        entries.extend_from_slice(if self.ours { ours } else { &[] });
        entries.extend_from_slice(if self.theirs { theirs } else { &[] });
        entries
    }

    fn entry<K: Clone, V: Clone>(&mut self, ours: Option<&(K, V)>, theirs: Option<&(K, V)>) -> Option<(K, V)>
    where
        F: FnMut(&K, &V, &V) -> Option<V>,
    {
        match (ours, theirs) {
            (Some((key, x)), Some((_, y))) => (self.both)(key, x, y).map(|value| (key.clone(), value)),
            _ => ours.filter(|_| self.ours).or(theirs.filter(|_| self.theirs)).cloned(),
        }
    }
}

/// The entries below a key, the one at it, and those above it.
type Cut<K, V> = (Link<K, V>, Option<(K, V)>, Link<K, V>);

fn cut<K: Ord + Clone, V: Clone>(tree: &Link<K, V>, key: &K) -> Cut<K, V> {
    let found = tree.index_of(key);
    let (Ok(index) | Err(index)) = found;
    let [low, mut high] = split(tree.clone(), index);
    let entry = found.is_ok().then(|| edit::remove(&mut high, 0));
    (low, entry, high)
}
