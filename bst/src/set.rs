//! A balanced, persistent ordered set, with its iterators.

mod algebra;
mod diff;
mod extract;
mod holding;
mod iter;
#[cfg(feature = "serde")]
mod serde;
mod traits;

use std::borrow::Borrow;
use std::ops::RangeBounds;

pub use self::algebra::{Difference, Intersection, SymmetricDifference, Union};
pub use self::diff::{Change, Diff};
pub use self::extract::ExtractIf;
pub use self::iter::{IntoIter, Iter, Range};
use crate::map::BstMap;
use crate::map::revise::Fate;

/// An ordered set with the methods and operators of [`BTreeSet`](std::collections::BTreeSet), whose `clone`
/// takes constant time.
///
/// It is a [`BstMap`] with no values, and has the same costs and the same promises about panics. Its algebra,
/// [`is_subset`](Self::is_subset), [`diff`](Self::diff) and `==` pass over what two versions share. The
/// operators `|`, `&`, `-` and `^` give a set that shares its unchanged parts with the left operand.
///
/// ```
/// use bst::BstSet;
/// use bst::set::Change;
///
/// let monday = BstSet::from(["fig", "pear"]);
/// let mut tuesday = monday.clone();
/// tuesday.insert("lime");
///
/// assert!(monday.is_subset(&tuesday));
/// assert_eq!(&tuesday - &monday, BstSet::from(["lime"]));
/// assert!(monday.diff(&tuesday).eq([Change::Added(&"lime")]));
/// assert_eq!(tuesday.nth(2), Some(&"pear"));
/// ```
pub struct BstSet<T> {
    map: BstMap<T, ()>,
}

impl<T> BstSet<T> {
    /// An empty set. It allocates nothing.
    ///
    /// ```
    /// assert!(!bst::BstSet::<u8>::new().contains(&1));
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self { map: BstMap::new() }
    }

    /// The number of items, in constant time.
    ///
    /// ```
    /// assert_eq!(bst::BstSet::from([1, 2, 2]).len(), 2);
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.map.len()
    }

    /// Whether there are no items.
    ///
    /// ```
    /// assert!(!bst::BstSet::from([1]).is_empty());
    /// ```
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.map.is_empty()
    }

    /// Removes every item.
    ///
    /// ```
    /// let mut set = bst::BstSet::from([1, 2, 3]);
    /// set.clear();
    /// assert!(set.is_empty());
    /// ```
    pub fn clear(&mut self) {
        self.map.clear();
    }

    /// Whether the set has `item`.
    ///
    /// ```
    /// let set = bst::BstSet::from([String::from("one")]);
    /// assert!(set.contains("one") && !set.contains("two"));
    /// ```
    pub fn contains<Q>(&self, item: &Q) -> bool
    where
        T: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        self.map.contains_key(item)
    }

    /// The stored item that equals `item`.
    ///
    /// ```
    /// let set = bst::BstSet::from([1, 2, 3]);
    /// assert_eq!((set.get(&2), set.get(&4)), (Some(&2), None));
    /// ```
    pub fn get<Q>(&self, item: &Q) -> Option<&T>
    where
        T: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        self.map.get_key_value(item).map(key)
    }

    /// The least item.
    ///
    /// ```
    /// assert_eq!(bst::BstSet::from([2, 1]).first(), Some(&1));
    /// ```
    #[must_use]
    pub fn first(&self) -> Option<&T> {
        self.map.first_key_value().map(key)
    }

    /// The greatest item.
    ///
    /// ```
    /// assert_eq!(bst::BstSet::from([2, 1]).last(), Some(&2));
    /// ```
    #[must_use]
    pub fn last(&self) -> Option<&T> {
        self.map.last_key_value().map(key)
    }

    /// The item that has `index` items before it, in O(log n).
    ///
    /// ```
    /// let set = bst::BstSet::from([1, 2, 3]);
    /// assert_eq!((set.nth(2), set.nth(3)), (Some(&3), None));
    /// ```
    pub fn nth(&self, index: usize) -> Option<&T> {
        self.map.nth(index).map(key)
    }

    /// The number of items below `item`, in O(log n): `Ok` if the set has `item` and `Err` if not, as from
    /// [`slice::binary_search`].
    ///
    /// ```
    /// let set = bst::BstSet::from([10, 20]);
    /// assert_eq!((set.index_of(&20), set.index_of(&25)), (Ok(1), Err(2)));
    /// ```
    pub fn index_of<Q>(&self, item: &Q) -> Result<usize, usize>
    where
        T: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        self.map.index_of(item)
    }

    /// Whether the two sets are one version, in constant time: one is a clone of the other and neither has
    /// changed since, or both are empty. Sets that are not may still be equal.
    ///
    /// ```
    /// let set = bst::BstSet::from([1, 2, 3]);
    /// assert!(set.ptr_eq(&set.clone()) && !set.ptr_eq(&bst::BstSet::from([1, 2, 3])));
    /// ```
    #[must_use]
    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.map.ptr_eq(&other.map)
    }

    /// The items in order, from either end. Its `nth` and `nth_back` take O(log n).
    ///
    /// ```
    /// let set = bst::BstSet::from([1, 2, 3]);
    /// assert!(set.iter().rev().eq(&[3, 2, 1]));
    /// ```
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.map.keys())
    }

    /// The items in `range`, from either end. The iterator knows its length, so counting them takes O(log n).
    ///
    /// ```
    /// let set = bst::BstSet::from([1, 2, 3]);
    /// assert!(set.range(2..).eq(&[2, 3]));
    /// ```
    ///
    /// # Panics
    ///
    /// If the set has items and the range starts after it ends, or excludes the same item at both ends.
    pub fn range<Q, R>(&self, range: R) -> Range<'_, T>
    where
        T: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
        R: RangeBounds<Q>,
    {
        Range(self.map.keys_in("BstSet", range))
    }
}

impl<T: Clone> BstSet<T> {
    /// Adds `item`, and returns whether it is new. If an equal one is there, it stays and nothing is copied.
    ///
    /// ```
    /// let mut set = bst::BstSet::new();
    /// assert_eq!((set.insert(1), set.insert(1)), (true, false));
    /// ```
    pub fn insert(&mut self, item: T) -> bool
    where
        T: Ord,
    {
        self.map.insert_key(item)
    }

    /// Adds `item`, and returns the equal one that it replaces.
    ///
    /// ```
    /// let mut set = bst::BstSet::from([1, 2, 3]);
    /// assert_eq!((set.replace(3), set.replace(4)), (Some(3), None));
    /// ```
    pub fn replace(&mut self, item: T) -> Option<T>
    where
        T: Ord,
    {
        self.map.replace_key(item)
    }

    /// Removes `item`, and returns whether it was there. If it was not, nothing is copied.
    ///
    /// ```
    /// let mut set = bst::BstSet::from([1, 2, 3]);
    /// assert_eq!((set.remove(&1), set.remove(&1)), (true, false));
    /// ```
    pub fn remove<Q>(&mut self, item: &Q) -> bool
    where
        T: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        self.take(item).is_some()
    }

    /// Removes and returns the stored item that equals `item`.
    ///
    /// ```
    /// let mut set = bst::BstSet::from([1, 2, 3]);
    /// assert_eq!((set.take(&1), set.take(&1)), (Some(1), None));
    /// ```
    pub fn take<Q>(&mut self, item: &Q) -> Option<T>
    where
        T: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        self.map.remove_entry(item).map(key)
    }

    /// Removes and returns the least item.
    ///
    /// ```
    /// let mut set = bst::BstSet::from([1, 2, 3]);
    /// assert_eq!(set.pop_first(), Some(1));
    /// ```
    pub fn pop_first(&mut self) -> Option<T> {
        self.map.pop_first().map(key)
    }

    /// Removes and returns the greatest item.
    ///
    /// ```
    /// let mut set = bst::BstSet::from([1, 2, 3]);
    /// assert_eq!(set.pop_last(), Some(3));
    /// ```
    pub fn pop_last(&mut self) -> Option<T> {
        self.map.pop_last().map(key)
    }

    /// Moves the items from `item` onwards into a new set, in O(log n).
    ///
    /// ```
    /// let mut set = bst::BstSet::from([1, 2, 3]);
    /// let high = set.split_off(&2);
    /// assert!(set.iter().eq(&[1]) && high.iter().eq(&[2, 3]));
    /// ```
    pub fn split_off<Q>(&mut self, item: &Q) -> Self
    where
        T: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        Self { map: self.map.split_off(item) }
    }

    /// Moves every item of `other` into this set, at the cost of [`BstMap::append`]. Of two equal items, ours
    /// stays.
    ///
    /// ```
    /// let (mut set, mut other) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// set.append(&mut other);
    /// assert!(set.iter().eq(&[1, 2, 3]) && other.is_empty());
    /// ```
    pub fn append(&mut self, other: &mut Self)
    where
        T: Ord,
    {
        self.map.append_by(&mut other.map, |_, (), ()| Fate::Kept);
    }
}

fn key<K, V>((key, _): (K, V)) -> K {
    key
}
