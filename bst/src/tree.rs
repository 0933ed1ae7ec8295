//! The binary tree of Definition 8, with insert, search and rank.
//!
//! proofs/translate turns this file into Coq, and proofs/source proves its methods equal to the paper's
//! definitions. So they keep to the little Rust that the translator knows.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::mem;
use std::ops::RangeBounds;

use wtype_core::{Picture, WType};

const SIDES: &[&str] = &["left", "right"];

/// A binary tree with a key and a value at each node: Definition 8 of the paper.
///
/// Its keys may be in any order. [`rank`](Self::rank) tells whether they make a search tree, and a
/// [`Bst`](crate::Bst) is a tree that is known to be one.
///
/// Every method and trait works at any depth, and so do those of [`WType`]. For that `Bt` implements
/// `Drop`, so a pattern cannot move its fields out: match on [`into_layer()`](WType::into_layer).
///
/// ```
/// use bst::{Bt, BtLayer};
/// use wtype_core::WType;
///
/// let tree = Bt::Empty.insert(2, "two").insert(1, "one");
/// assert_eq!((tree.comp(), tree.size()), (2, 5));
///
/// let BtLayer::Cons(key, _, left, right) = tree.into_layer() else { panic!() };
/// assert_eq!((key, left.search(&1), right), (2, Some(&"one"), Bt::Empty));
/// ```
#[derive(WType, Default)]
#[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
pub enum Bt<K, V> {
    /// The empty tree, which the paper calls *e*.
    #[default]
    Empty,
    /// A key, its value, the left subtree and the right subtree.
    Cons(K, V, Box<Self>, Box<Self>),
}

impl<K, V> Bt<K, V> {
    /// Gives `key` this value: Definition 9.
    ///
    /// A new key becomes a leaf. A key that is found stays, and its value is replaced. Nothing is
    /// rebalanced, and each level on the way down costs one comparison.
    ///
    /// ```
    /// use bst::Bt;
    ///
    /// let tree = Bt::Empty.insert("pear", 1).insert("fig", 2).insert("pear", 3);
    /// assert_eq!(tree.search("pear"), Some(&3));
    /// assert_eq!(tree.search("fig"), Some(&2));
    /// ```
    #[must_use = "this returns the new tree"]
    pub fn insert(mut self, key: K, value: V) -> Self
    where
        K: Ord,
    {
        self.replace(key, value);
        self
    }

    /// The value of `key`, if the way down by comparisons leads to it: Definition 10.
    ///
    /// Each level costs one comparison. The key may be any borrowed form of `K` that is ordered as
    /// `K` is.
    ///
    /// ```
    /// use bst::Bt;
    ///
    /// let tree = Bt::Empty.insert(String::from("fig"), 2);
    /// assert_eq!(tree.search("fig"), Some(&2));
    /// assert_eq!(tree.search("kiwi"), None);
    /// ```
    pub fn search<Q>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
        Q: Ord + ?Sized,
    {
        let mut tree = self;
        while let Self::Cons(here, value, left, right) = tree {
            tree = match key.cmp(here.borrow()) {
                Ordering::Less => left,
                Ordering::Greater => right,
                Ordering::Equal => return Some(value),
            };
        }
        None
    }

    /// A clone of what [`search`](Self::search) finds, or the default value as in the paper.
    ///
    /// ```
    /// use bst::Bt;
    ///
    /// let counts = Bt::Empty.insert("fig", 2);
    /// assert_eq!(counts.search_or_default("fig"), 2);
    /// assert_eq!(counts.search_or_default("kiwi"), 0);
    /// ```
    pub fn search_or_default<Q>(&self, key: &Q) -> V
    where
        K: Borrow<Q>,
        Q: Ord + ?Sized,
        V: Clone + Default,
    {
        self.search(key).cloned().unwrap_or_default()
    }

    /// Whether this is a search tree with every key in `range`: Definition 13, repaired.
    ///
    /// `rank(n..=m)` is the paper's rank(n, t, m), and `rank(..)` is Definition 7. Keys need no
    /// predecessor or successor, and the empty tree is in every range, even a reversed one. It takes
    /// linear time. [`spec`](crate::spec) has the paper's own forms.
    ///
    /// ```
    /// use bst::Bt;
    ///
    /// let tree = Bt::Empty.insert(1, ()).insert(2, ());
    /// assert!(tree.rank(1..=2));
    /// assert!(!tree.rank(1..2));
    ///
    /// let disordered = Bt::Cons(0, (), Box::new(tree), Box::new(Bt::Empty));
    /// assert!(!disordered.rank(..));
    /// ```
    pub fn rank(&self, range: impl RangeBounds<K>) -> bool
    where
        K: Ord,
    {
        // If the keys rise, only the two ends can stray.
        self.ends().is_none_or(|(first, last)| range.contains(first) && range.contains(last))
            && self.count_rising_keys().is_ok()
    }

    /// [`WType::display_tree`], with each subtree marked as left or right.
    ///
    /// ```
    /// let picture = bst::Bt::Empty.insert(1, 'a').display_tree().to_string();
    /// assert_eq!(picture, "Cons(1, 'a', _, _)\n├─ left: Empty\n└─ right: Empty\n");
    /// ```
    pub fn display_tree(&self) -> Picture<'_, Self> {
        WType::display_tree(self).position_names(SIDES)
    }

    /// [`WType::display_dot`], with each edge marked as left or right.
    ///
    /// ```
    /// let graph = bst::Bt::Empty.insert(1, 'a').display_dot().to_string();
    /// assert!(graph.contains(r#"n0 -> n1 [label="left"];"#));
    /// ```
    pub fn display_dot(&self) -> Picture<'_, Self> {
        WType::display_dot(self).position_names(SIDES)
    }

    /// Definition 9 in place. The tree changes only after the last comparison, so one that panics
    /// leaves it as it was.
    pub(crate) fn replace(&mut self, key: K, value: V) -> Option<V>
    where
        K: Ord,
    {
        let mut tree = self;
        while let Self::Cons(here, old, left, right) = tree {
            tree = match key.cmp(here) {
                Ordering::Less => left,
                Ordering::Greater => right,
                Ordering::Equal => return Some(mem::replace(old, value)),
            };
        }
        *tree = Self::Cons(key, value, Box::default(), Box::default());
        None
    }

    /// The leftmost and the rightmost key.
    pub(crate) fn ends(&self) -> Option<(&K, &K)> {
        let Self::Cons(root, ..) = self else {
            return None;
        };
        let (mut first, mut tree) = (root, self);
        while let Self::Cons(key, _, left, _) = tree {
            (first, tree) = (key, left);
        }
        let (mut last, mut tree) = (root, self);
        while let Self::Cons(key, _, _, right) = tree {
            (last, tree) = (key, right);
        }
        Some((first, last))
    }

    /// The number of keys if they rise from left to right, or else the number that do before one
    /// fails to.
    pub(crate) fn count_rising_keys(&self) -> Result<usize, usize>
    where
        K: Ord,
    {
        let mut pending = Vec::new();
        let mut previous: Option<&K> = None;
        let mut count = 0;
        let mut tree = self;
        loop {
            if let Self::Cons(key, _, left, right) = tree {
                pending.push((key, right));
                tree = left;
            } else {
                let Some((key, right)) = pending.pop() else { return Ok(count) };
                if previous.is_some_and(|previous| previous.cmp(key).is_ge()) {
                    return Err(count);
                }
                (previous, count, tree) = (Some(key), count + 1, right);
            }
        }
    }
}
