//! The search tree of Definition 16. Only this module can make or change one.

use std::fmt::{self, Debug, Formatter};
use std::mem;
use std::ops::Deref;

use crate::in_order::Split;
use crate::{Bt, Iter, OrderError};

/// A [`Bt`] that is known to be a search tree: Definition 16 of the paper.
///
/// It starts empty, is collected, or is checked by `try_from`; inserting keeps it ordered. It
/// dereferences to its tree for [`search`](Bt::search), [`rank`](Bt::rank) and the rest, but never
/// mutably, so safe code cannot disorder it. As with std's `BTreeMap`, that takes keys whose [`Ord`]
/// is a total order that does not change. With other keys the answers are unspecified, but nothing
/// unsafe happens.
///
/// Inserting does not rebalance, so keys inserted in order make a chain, on which each operation
/// takes linear time. Collecting builds a balanced tree, and [`BstMap`](crate::map) stays balanced.
///
/// Comparison and hashing are those of the tree: the same entries in another shape are not equal.
/// To compare entries, use `a.iter().eq(&b)`.
///
/// ```
/// use bst::{Bst, Bt};
///
/// let tree = Bst::new().insert(2, 'b').insert(1, 'a');
/// assert_eq!(tree.search(&1), Some(&'a'));
///
/// let disordered = Bt::Cons(0, 'z', Box::new(tree.into_tree()), Box::new(Bt::Empty));
/// assert!(Bst::try_from(disordered).is_err());
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bst<K, V> {
    tree: Bt<K, V>,
    len: usize,
}

impl<K, V> Bst<K, V> {
    /// The empty tree: Proposition 17.
    ///
    /// ```
    /// assert!(bst::Bst::<u8, char>::new().is_empty());
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self { tree: Bt::Empty, len: 0 }
    }

    /// [`Bt::insert`], which by Proposition 18 gives a search tree again.
    ///
    /// ```
    /// let tree = bst::Bst::new().insert(1, "old").insert(1, "new");
    /// assert_eq!((tree.len(), tree.search(&1)), (1, Some(&"new")));
    /// ```
    #[must_use = "this returns the new tree"]
    pub fn insert(mut self, key: K, value: V) -> Self
    where
        K: Ord,
    {
        self.insert_in_place(key, value);
        self
    }

    /// The number of keys, in constant time.
    ///
    /// ```
    /// assert_eq!(bst::Bst::from([(1, 'a'), (2, 'b')]).len(), 2);
    /// ```
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are no keys.
    ///
    /// ```
    /// assert!(!bst::Bst::from([(1, 'a')]).is_empty());
    /// ```
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The least and the greatest key, which are the tightest n and m of Definition 16.
    ///
    /// ```
    /// let tree = bst::Bst::from([(5, ()), (2, ()), (9, ())]);
    /// assert_eq!(tree.bounds(), Some((&2, &9)));
    /// assert!(tree.rank(2..=9));
    /// ```
    pub fn bounds(&self) -> Option<(&K, &K)> {
        self.tree.ends()
    }

    /// The entries in order of key, from either end.
    ///
    /// ```
    /// let tree = bst::Bst::from([(2, 'b'), (1, 'a'), (3, 'c')]);
    /// assert_eq!(tree.iter().rev().map(|(_, letter)| letter).collect::<String>(), "cba");
    /// ```
    pub fn iter(&self) -> Iter<'_, K, V> {
        self.into_iter()
    }

    /// The tree, free to be changed. `Bst::try_from` checks it again.
    ///
    /// ```
    /// use bst::{Bst, Bt};
    ///
    /// assert_eq!(Bst::new().insert(1, 'a').into_tree(), Bt::Empty.insert(1, 'a'));
    /// ```
    pub fn into_tree(self) -> Bt<K, V> {
        self.tree
    }

    fn insert_in_place(&mut self, key: K, value: V)
    where
        K: Ord,
    {
        if self.tree.replace(key, value).is_none() {
            self.len += 1;
        }
    }
}

impl<K, V> Default for Bst<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Debug, V: Debug> Debug for Bst<K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Bst").field(&self.tree).finish()
    }
}

impl<K, V> Deref for Bst<K, V> {
    type Target = Bt<K, V>;

    fn deref(&self) -> &Bt<K, V> {
        &self.tree
    }
}

impl<K, V> AsRef<Bt<K, V>> for Bst<K, V> {
    fn as_ref(&self) -> &Bt<K, V> {
        &self.tree
    }
}

impl<K, V> From<Bst<K, V>> for Bt<K, V> {
    fn from(ordered: Bst<K, V>) -> Self {
        ordered.tree
    }
}

impl<K: Ord, V> TryFrom<Bt<K, V>> for Bst<K, V> {
    type Error = OrderError<K, V>;

    /// Checks Definition 7 in linear time, and keeps the tree's shape.
    ///
    /// # Errors
    ///
    /// If a key is out of place or repeated. The error names it and holds the tree.
    fn try_from(tree: Bt<K, V>) -> Result<Self, Self::Error> {
        match tree.count_rising_keys() {
            Ok(len) => Ok(Self { tree, len }),
            Err(rising) => Err(OrderError::new(tree, rising)),
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for Bst<K, V> {
    /// Builds a tree of least height, in O(n log n). Of equal keys, the first key and the last value
    /// are kept, as when inserting.
    ///
    /// ```
    /// use wtype_core::WType;
    ///
    /// let tree: bst::Bst<_, _> = (0..1000).map(|key| (key, ())).collect();
    /// assert_eq!(tree.comp(), 10);
    /// ```
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut entries = Vec::from_iter(entries);
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries.dedup_by(|later, kept| {
            let repeated = later.0.cmp(&kept.0).is_eq();
            if repeated {
                mem::swap(&mut later.1, &mut kept.1);
            }
            repeated
        });
        let len = entries.len();
        let tree = balanced(&mut entries.into_iter(), len);
        Self { tree, len }
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for Bst<K, V> {
    /// The same as collecting the entries.
    fn from(entries: [(K, V); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K: Ord, V> Extend<(K, V)> for Bst<K, V> {
    /// Inserts the entries, middle key first, so that n of them add at most ⌊log₂ n⌋ + 1 levels even
    /// if they come sorted. The last value of a key wins.
    ///
    /// ```
    /// use wtype_core::WType;
    ///
    /// let mut tree = bst::Bst::new().insert(0, ());
    /// tree.extend((1..=1000).map(|key| (key, ())));
    /// assert_eq!(tree.comp(), 11);
    /// ```
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, entries: I) {
        let mut pending = vec![Self::from_iter(entries).tree];
        while let Some(tree) = pending.pop() {
            if let Some((left, (key, value), right)) = tree.split() {
                self.insert_in_place(key, value);
                pending.extend([right, left]);
            }
        }
    }
}

/// A tree of least height with the next `len` entries from left to right. Each call halves `len`,
/// so the recursion is no deeper than a `usize` has bits.
fn balanced<K, V>(entries: &mut impl Iterator<Item = (K, V)>, len: usize) -> Bt<K, V> {
    if len == 0 {
        return Bt::Empty;
    }
    let left = Box::new(balanced(entries, len / 2));
    let (key, value) = entries.next().expect("the caller counted the entries");
    let right = Box::new(balanced(entries, (len - 1) / 2));
    Bt::Cons(key, value, left, right)
}
