//! Union, intersection and difference.

use super::BstMap;
use super::combine::Rule;
use super::pairs::Wanted;
use super::revise::Fate;
use super::window::Window;

impl<K: Ord + Clone, V: Clone> BstMap<K, V> {
    /// The entries of both maps. Where both have a key, its value is `merge(key, ours, theirs)`, called in
    /// order of key.
    ///
    /// For maps of m and n entries, m ≤ n, it takes O(m log(n/m + 1)). The result shares with each map the
    /// subtrees that the other's keys do not reach. `merge` is called for shared entries too, so to unite related
    /// versions at the cost of what differs, use [`append`](Self::append).
    ///
    /// ```
    /// use bst::BstMap;
    ///
    /// let (ours, theirs) = (BstMap::from([('a', 1), ('b', 2)]), BstMap::from([('b', 10), ('c', 20)]));
    /// assert_eq!(ours.union_with(&theirs, |_, x, y| x + y), BstMap::from([('a', 1), ('b', 12), ('c', 20)]));
    /// ```
    #[must_use = "this returns a new map"]
    pub fn union_with<F: FnMut(&K, &V, &V) -> V>(&self, other: &Self, mut merge: F) -> Self {
        let both = |key: &K, ours: &V, theirs: &V| Fate::Replaced(merge(key, ours, theirs));
        self.combine(other, Rule { ours: true, theirs: true, both, shared: None })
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
        let both = |key: &K, ours: &V, theirs: &V| Fate::Replaced(merge(key, ours, theirs));
        self.combine(other, Rule { ours: false, theirs: false, both, shared: None })
    }

    /// The entries whose keys `other` does not have.
    ///
    /// It passes over the subtrees that the two maps share, so for related versions it costs what differs.
    /// For other maps it takes as long as [`union_with`](Self::union_with). The result shares with this map
    /// each subtree that loses nothing.
    ///
    /// ```
    /// use bst::BstMap;
    ///
    /// let (ours, theirs) = (BstMap::from([('a', 1), ('b', 2)]), BstMap::from([('b', 10), ('c', 20)]));
    /// assert_eq!(ours.difference(&theirs), BstMap::from([('a', 1)]));
    /// ```
    #[must_use = "this returns a new map"]
    pub fn difference(&self, other: &Self) -> Self {
        self.select(other, Wanted::DIFFERENCE)
    }

    /// The entries whose keys are `wanted`, with our value where both maps have one.
    pub(crate) fn select(&self, other: &Self, Wanted { ours, theirs, both, shared }: Wanted) -> Self {
        let both = |_: &K, _: &V, _: &V| Fate::kept_if(both);
        self.combine(other, Rule { ours, theirs, both, shared: Some(shared) })
    }

    pub(super) fn combine(&self, other: &Self, mut rule: Rule<impl FnMut(&K, &V, &V) -> Fate<V>>) -> Self {
        match (&self.root, &other.root) {
            (Some(ours), Some(theirs)) => Self::from_tree(rule.combine(ours, &Window::whole(theirs))),
            (Some(_), None) if rule.ours => self.clone(),
            (None, Some(_)) if rule.theirs => other.clone(),
            _ => Self::new(),
        }
    }
}
