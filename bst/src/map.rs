//! A balanced, persistent ordered map, with its iterators and entries.

// proofs/translate turns `get`, `insert`, `remove`, `nth` and `index_of` into Coq, with all that they call. So
// they keep to the little Rust that the translator knows, and proofs/check tells if a change breaks a proof.

mod algebra;
mod append;
mod balance;
mod build;
mod combine;
mod diff;
mod entry;
pub(crate) mod extract;
mod hint;
mod holding;
mod insert;
pub(crate) mod iter;
mod join;
mod leaf;
mod mend;
mod node;
pub(crate) mod pairs;
mod remove;
pub(crate) mod revise;
mod search;
#[cfg(feature = "serde")]
mod serde;
mod shortcut;
#[cfg(test)]
mod tests;
mod traits;
mod transform;
mod views;
mod walk;
mod window;

use std::borrow::Borrow;
use std::mem;

pub use self::diff::{Change, Diff};
pub use self::entry::{Entry, OccupiedEntry, VacantEntry};
pub use self::extract::ExtractIf;
use self::hint::unshare;
pub use self::iter::{
    IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, Range, RangeMut, Values, ValuesMut,
};
use self::node::{LEFT, Link, Node, RIGHT};

/// An ordered map with the methods of [`BTreeMap`](std::collections::BTreeMap), whose `clone` takes
/// constant time.
///
/// A clone is a version: it shares the whole tree with the original, and a change to either copies only
/// the nodes on its path. So changing a map asks for `K: Clone` and `V: Clone`, and reading does not.
///
/// | Beyond `BTreeMap` | Methods |
/// |---|---|
/// | Compare versions | [`diff`](Self::diff), [`ptr_eq`](Self::ptr_eq) |
/// | Go from an index to a key, and back | [`nth`](Self::nth), [`index_of`](Self::index_of) |
/// | Make a changed copy | [`filter`](Self::filter), [`map_values`](Self::map_values) |
/// | Combine two maps | [`union_with`](Self::union_with), [`intersection_with`](Self::intersection_with), [`difference`](Self::difference), [`merge`](Self::merge) |
///
/// ```
/// use bst::{BstMap, Change};
///
/// let mut stock = BstMap::from([("fig", 3), ("pear", 5)]);
/// let monday = stock.clone();
/// *stock.entry("fig").or_default() += 4;
///
/// assert_eq!((monday["fig"], stock["fig"]), (3, 7));
/// assert!(monday.diff(&stock).eq([Change::Updated(&"fig", &3, &7)]));
/// assert_eq!(stock.nth(1), Some((&"pear", &5)));
/// ```
///
/// # Misbehaving keys and values
///
/// If an `Ord`, a `Clone` or a closure panics, every version is still a valid map, and has lost no entry
/// that the call was not asked to remove. If `Ord` is not a total order, the answers are unspecified, but
/// every call ends and none is unsafe.
///
/// Versions share entries as clones of an `Arc` share its contents. A change made through `&V`, as to a
/// `Cell` or a `Mutex`, is not a change to the map, and shows in each version that shares the value.
pub struct BstMap<K, V> {
    /// `None` exactly when the map is empty.
    root: Option<Link<K, V>>,
}

impl<K, V> BstMap<K, V> {
    /// An empty map. It allocates nothing.
    ///
    /// ```
    /// let map = bst::BstMap::<u8, char>::new();
    /// assert_eq!(map.get(&1), None);
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self { root: None }
    }

    /// The number of entries, in constant time.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.len(), 2);
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        match &self.root {
            Some(root) => Node::len(root),
            None => 0,
        }
    }

    /// Whether there are no entries.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert!(!map.is_empty());
    /// ```
    #[must_use]
    pub const fn is_empty(&self) -> bool {
        self.root.is_none()
    }

    /// Removes every entry.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// map.clear();
    /// assert!(map.is_empty());
    /// ```
    pub fn clear(&mut self) {
        self.root = None;
    }

    /// The value of `key`.
    ///
    /// ```
    /// let map = bst::BstMap::from([(String::from("one"), 1)]);
    /// assert_eq!((map.get("one"), map.get("two")), (Some(&1), None));
    /// ```
    pub fn get<Q>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        Some(self.get_key_value(key)?.1)
    }

    /// The stored key that equals `key`, and its value.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.get_key_value(&2), Some((&2, &'b')));
    /// ```
    pub fn get_key_value<Q>(&self, key: &Q) -> Option<(&K, &V)>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        Some(halves(self.root.as_ref()?.find(key)?))
    }

    /// Whether `key` has a value.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert!(map.contains_key(&1) && !map.contains_key(&3));
    /// ```
    pub fn contains_key<Q>(&self, key: &Q) -> bool
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        self.get(key).is_some()
    }

    /// The entry with the least key.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.first_key_value(), Some((&1, &'a')));
    /// ```
    pub fn first_key_value(&self) -> Option<(&K, &V)> {
        self.root.as_ref()?.end(LEFT).map(halves)
    }

    /// The entry with the greatest key.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.last_key_value(), Some((&2, &'b')));
    /// ```
    pub fn last_key_value(&self) -> Option<(&K, &V)> {
        self.root.as_ref()?.end(RIGHT).map(halves)
    }

    /// The entry that has `index` entries before it, in O(log n).
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!((map.nth(1), map.nth(2)), (Some((&2, &'b')), None));
    /// ```
    pub fn nth(&self, index: usize) -> Option<(&K, &V)> {
        let root = self.root.as_ref()?;
        if index < Node::len(root) { Some(halves(root.at(index))) } else { None }
    }

    /// The number of keys below `key`, in O(log n): `Ok` if the map has `key` and `Err` if not, as from
    /// [`slice::binary_search`].
    ///
    /// ```
    /// let map = bst::BstMap::from([(10, 'a'), (20, 'b')]);
    /// assert_eq!((map.index_of(&20), map.index_of(&25)), (Ok(1), Err(2)));
    /// ```
    pub fn index_of<Q>(&self, key: &Q) -> Result<usize, usize>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        match &self.root {
            Some(root) => root.index_of(key),
            None => Err(0),
        }
    }

    /// Whether the two maps are one version, in constant time: one is a clone of the other and neither has
    /// changed since, or both are empty. Maps that are not may still be equal.
    ///
    /// ```
    /// let map = bst::BstMap::from([(1, 'a')]);
    /// assert!(map.ptr_eq(&map.clone()) && !map.ptr_eq(&bst::BstMap::from([(1, 'a')])));
    /// ```
    #[must_use]
    pub fn ptr_eq(&self, other: &Self) -> bool {
        self.root.as_ref().map(Link::as_ptr) == other.root.as_ref().map(Link::as_ptr)
    }

    /// Whether no other version holds any node of this one, so that taking it apart clones nothing.
    pub(crate) fn is_unshared(&self) -> bool {
        self.root.as_ref().is_none_or(Node::is_unshared)
    }

    fn from_tree(tree: Link<K, V>) -> Self {
        Self { root: (tree.len() > 0).then_some(tree) }
    }

    /// Sorts `entries`. Of those with equal keys the first stays, once `absorb` has seen it with each later one.
    pub(crate) fn from_unsorted(mut entries: Vec<(K, V)>, absorb: impl Fn(&mut (K, V), &mut (K, V))) -> Self
    where
        K: Ord,
    {
        entries.sort_by(|a, b| a.0.cmp(&b.0));
        entries.dedup_by(|later, kept| {
            let repeated = later.0 == kept.0;
            if repeated {
                absorb(kept, later);
            }
            repeated
        });
        Self::from_sorted(entries)
    }

    pub(crate) fn from_sorted(
        entries: impl IntoIterator<Item = (K, V), IntoIter: ExactSizeIterator>,
    ) -> Self {
        let mut entries = entries.into_iter();
        let len = entries.len();
        Self { root: (len > 0).then(|| build::build_from(&mut entries, len)) }
    }
}

impl<K: Clone, V: Clone> BstMap<K, V> {
    /// The value of `key`, to change. If there is none, nothing is copied.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// *map.get_mut(&1).unwrap() = 'z';
    /// assert_eq!(map[&1], 'z');
    /// ```
    pub fn get_mut<Q>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        Node::find_mut(self.root.as_mut()?, key)
    }

    /// Gives `key` a value, and returns the one it had. A key that is already there is kept.
    ///
    /// ```
    /// let mut map = bst::BstMap::new();
    /// assert_eq!(map.insert(1, 'a'), None);
    /// assert_eq!(map.insert(1, 'b'), Some('a'));
    /// ```
    pub fn insert(&mut self, key: K, value: V) -> Option<V>
    where
        K: Ord,
    {
        let mut slot = Some((key, value));
        self.put(&mut slot, true);
        Some(slot?.1)
    }

    /// Removes `key`, and returns its value. If there is none, nothing is copied.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!((map.remove(&1), map.remove(&1)), (Some('a'), None));
    /// ```
    pub fn remove<Q>(&mut self, key: &Q) -> Option<V>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        Some(self.remove_entry(key)?.1)
    }

    /// Removes `key`, and returns the stored key and its value.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.remove_entry(&1), Some((1, 'a')));
    /// ```
    pub fn remove_entry<Q>(&mut self, key: &Q) -> Option<(K, V)>
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        let mut slot = None;
        let Some(root) = &mut self.root else { return None };
        if root.is_unique() && shortcut::try_remove(unshare(root), key, &mut slot) {
            return slot;
        }
        let Ok(index) = self.index_of(key) else { return None };
        Some(self.remove_at(index))
    }

    /// Removes and returns the entry with the least key.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.pop_first(), Some((1, 'a')));
    /// ```
    pub fn pop_first(&mut self) -> Option<(K, V)> {
        self.first_entry().map(OccupiedEntry::remove_entry)
    }

    /// Removes and returns the entry with the greatest key.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.pop_last(), Some((2, 'b')));
    /// ```
    pub fn pop_last(&mut self) -> Option<(K, V)> {
        self.last_entry().map(OccupiedEntry::remove_entry)
    }

    /// Moves the entries from `key` onwards into a new map, in O(log n).
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let high = map.split_off(&2);
    /// assert!(map.keys().eq(&[1]) && high.keys().eq(&[2]));
    /// ```
    pub fn split_off<Q>(&mut self, key: &Q) -> Self
    where
        K: Borrow<Q> + Ord,
        Q: Ord + ?Sized,
    {
        let (Ok(index) | Err(index)) = self.index_of(key);
        // The split works on a second version, so that this one outlives a panic.
        let Some(root) = self.root.clone() else { return Self::new() };
        let [low, high] = join::split(root, index).map(Self::from_tree);
        *self = low;
        high
    }

    /// The entry at `index` and those after it in the same node.
    fn run_at_mut(&mut self, index: usize) -> &mut [(K, V)] {
        Node::run_at_mut(self.root.as_mut().expect("the index is that of an entry"), index)
    }

    fn value_at_mut(&mut self, index: usize) -> &mut V {
        &mut self.run_at_mut(index)[0].1
    }

    /// As [`insert::insert`], in a map that may be empty.
    #[inline]
    fn put(&mut self, slot: &mut Option<(K, V)>, overwrite: bool)
    where
        K: Ord,
    {
        match &mut self.root {
            Some(root) => insert::insert(root, slot, overwrite),
            None => self.insert_at(0, slot.take().expect("the slot holds the entry")),
        }
    }

    fn insert_at(&mut self, index: usize, entry: (K, V)) {
        match &mut self.root {
            Some(root) => _ = insert::insert_at(unshare(root), index, &mut Some(entry)),
            None => self.root = Some(Node::leaf(vec![entry])),
        }
    }

    fn remove_at(&mut self, index: usize) -> (K, V) {
        let Some(root) = &mut self.root else { unreachable!("the index is that of an entry") };
        let entry = remove::remove_at(root, index);
        if Node::len(root) == 0 {
            self.clear();
        }
        entry
    }
}

impl<K: Ord + Clone> BstMap<K, ()> {
    /// Adds `key` unless it is there, in which case nothing is copied. Returns whether it was added.
    pub(crate) fn insert_key(&mut self, key: K) -> bool {
        let mut slot = Some((key, ()));
        self.put(&mut slot, false);
        slot.is_none()
    }

    /// Stores `key`, and returns the equal one that was there.
    pub(crate) fn replace_key(&mut self, key: K) -> Option<K> {
        match self.index_of(&key) {
            Ok(index) => Some(mem::replace(&mut self.run_at_mut(index)[0].0, key)),
            Err(index) => {
                self.insert_at(index, (key, ()));
                None
            }
        }
    }
}

fn halves<K, V>((key, value): &(K, V)) -> (&K, &V) {
    (key, value)
}
