//! The entry API. An entry remembers an index, so using it compares no keys, and it copies nothing until
//! it changes the map.

use std::fmt::{self, Debug, Formatter};
use std::mem;

use super::BstMap;

/// The place of one key in a map. See [`BstMap::entry`].
pub enum Entry<'a, K, V> {
    /// The map does not have the key.
    Vacant(VacantEntry<'a, K, V>),
    /// The map has the key.
    Occupied(OccupiedEntry<'a, K, V>),
}

/// The place where a key would go. See [`BstMap::entry`].
pub struct VacantEntry<'a, K, V> {
    map: &'a mut BstMap<K, V>,
    index: usize,
    key: K,
}

/// The place of a key that the map has. See [`BstMap::entry`].
pub struct OccupiedEntry<'a, K, V> {
    map: &'a mut BstMap<K, V>,
    index: usize,
}

impl<K, V> BstMap<K, V> {
    /// The place of `key`, to read, fill, change or empty after one search.
    ///
    /// ```
    /// let mut counts = bst::BstMap::new();
    /// for letter in "banana".chars() {
    ///     *counts.entry(letter).or_insert(0) += 1;
    /// }
    /// assert_eq!(counts[&'a'], 3);
    /// ```
    pub fn entry(&mut self, key: K) -> Entry<'_, K, V>
    where
        K: Ord,
    {
        match self.index_of(&key) {
            Ok(index) => Entry::Occupied(OccupiedEntry { map: self, index }),
            Err(index) => Entry::Vacant(VacantEntry { map: self, index, key }),
        }
    }

    /// The place of the least key.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.first_entry().unwrap().remove(), 'a');
    /// ```
    pub fn first_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        (!self.is_empty()).then_some(OccupiedEntry { map: self, index: 0 })
    }

    /// The place of the greatest key.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.last_entry().unwrap().remove(), 'b');
    /// ```
    pub fn last_entry(&mut self) -> Option<OccupiedEntry<'_, K, V>> {
        self.len().checked_sub(1).map(|index| OccupiedEntry { map: self, index })
    }
}

impl<K, V> Entry<'_, K, V> {
    /// The stored key, or else the one that was asked for.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.entry(7).key(), &7);
    /// ```
    pub fn key(&self) -> &K {
        match self {
            Self::Vacant(entry) => entry.key(),
            Self::Occupied(entry) => entry.key(),
        }
    }
}

impl<'a, K: Clone, V: Clone> Entry<'a, K, V> {
    /// The value, which is `default` if there was none.
    ///
    /// ```
    /// let mut map = bst::BstMap::new();
    /// assert_eq!(*map.entry(1).or_insert('a'), 'a');
    /// assert_eq!(*map.entry(1).or_insert('b'), 'a');
    /// ```
    pub fn or_insert(self, default: V) -> &'a mut V {
        self.or_insert_with(|| default)
    }

    /// The value, which `default` makes if there was none.
    ///
    /// ```
    /// let mut map = bst::BstMap::new();
    /// map.entry(1).or_insert_with(Vec::new).push('a');
    /// assert_eq!(map[&1], ['a']);
    /// ```
    pub fn or_insert_with<F: FnOnce() -> V>(self, default: F) -> &'a mut V {
        self.or_insert_with_key(|_| default())
    }

    /// The value, which `default` makes from the key if there was none.
    ///
    /// ```
    /// let mut map = bst::BstMap::new();
    /// assert_eq!(*map.entry("four").or_insert_with_key(|word| word.len()), 4);
    /// ```
    pub fn or_insert_with_key<F: FnOnce(&K) -> V>(self, default: F) -> &'a mut V {
        match self {
            Self::Occupied(entry) => entry.into_mut(),
            Self::Vacant(entry) => {
                let value = default(entry.key());
                entry.insert(value)
            }
        }
    }

    /// The value, which is its type's default if there was none.
    ///
    /// ```
    /// let mut map = bst::BstMap::<char, u8>::new();
    /// assert_eq!(*map.entry('a').or_default(), 0);
    /// ```
    pub fn or_default(self) -> &'a mut V
    where
        V: Default,
    {
        self.or_insert_with(V::default)
    }

    /// Changes the value, if there is one.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([('a', 1)]);
    /// assert_eq!(*map.entry('a').and_modify(|count| *count += 1).or_insert(1), 2);
    /// ```
    pub fn and_modify<F: FnOnce(&mut V)>(mut self, change: F) -> Self {
        if let Self::Occupied(entry) = &mut self {
            change(entry.get_mut());
        }
        self
    }

    /// Sets the value, and returns the place, now occupied.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// assert_eq!(map.entry(1).insert_entry('z').get(), &'z');
    /// ```
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        match self {
            Self::Vacant(entry) => entry.insert_entry(value),
            Self::Occupied(mut entry) => {
                entry.insert(value);
                entry
            }
        }
    }
}

impl<K, V> VacantEntry<'_, K, V> {
    /// The key that was asked for.
    ///
    /// ```
    /// use bst::map::Entry;
    ///
    /// let mut map = bst::BstMap::<u8, char>::new();
    /// let Entry::Vacant(entry) = map.entry(1) else { unreachable!() };
    /// assert_eq!(entry.key(), &1);
    /// ```
    pub fn key(&self) -> &K {
        &self.key
    }

    /// Gives the key back.
    ///
    /// ```
    /// use bst::map::Entry;
    ///
    /// let mut map = bst::BstMap::<u8, char>::new();
    /// let Entry::Vacant(entry) = map.entry(1) else { unreachable!() };
    /// assert_eq!(entry.into_key(), 1);
    /// ```
    pub fn into_key(self) -> K {
        self.key
    }
}

impl<'a, K: Clone, V: Clone> VacantEntry<'a, K, V> {
    /// Adds the key with `value`, and returns the value in its place.
    ///
    /// ```
    /// use bst::map::Entry;
    ///
    /// let mut map = bst::BstMap::<u8, char>::new();
    /// let Entry::Vacant(entry) = map.entry(1) else { unreachable!() };
    /// assert_eq!(*entry.insert('a'), 'a');
    /// ```
    pub fn insert(self, value: V) -> &'a mut V {
        self.insert_entry(value).into_mut()
    }

    /// Adds the key with `value`, and returns the place, now occupied.
    ///
    /// ```
    /// use bst::map::Entry;
    ///
    /// let mut map = bst::BstMap::<u8, char>::new();
    /// let Entry::Vacant(entry) = map.entry(1) else { unreachable!() };
    /// assert_eq!(entry.insert_entry('a').remove_entry(), (1, 'a'));
    /// ```
    pub fn insert_entry(self, value: V) -> OccupiedEntry<'a, K, V> {
        let Self { map, index, key } = self;
        map.insert_at(index, (key, value));
        OccupiedEntry { map, index }
    }
}

impl<K, V> OccupiedEntry<'_, K, V> {
    /// The stored key.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let entry = map.first_entry().unwrap();
    /// assert_eq!(entry.key(), &1);
    /// ```
    pub fn key(&self) -> &K {
        self.key_value().0
    }

    /// The value.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let entry = map.first_entry().unwrap();
    /// assert_eq!(entry.get(), &'a');
    /// ```
    pub fn get(&self) -> &V {
        self.key_value().1
    }

    fn key_value(&self) -> (&K, &V) {
        self.map.nth(self.index).expect("the index is that of an entry")
    }
}

impl<'a, K: Clone, V: Clone> OccupiedEntry<'a, K, V> {
    /// The value, to change.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let mut entry = map.first_entry().unwrap();
    /// *entry.get_mut() = 'z';
    /// assert_eq!(entry.get(), &'z');
    /// ```
    pub fn get_mut(&mut self) -> &mut V {
        self.map.value_at_mut(self.index)
    }

    /// The value, to change for as long as the map is borrowed.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let entry = map.first_entry().unwrap();
    /// *entry.into_mut() = 'z';
    /// assert_eq!(map[&1], 'z');
    /// ```
    pub fn into_mut(self) -> &'a mut V {
        self.map.value_at_mut(self.index)
    }

    /// Sets the value, and returns the old one.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let mut entry = map.first_entry().unwrap();
    /// assert_eq!(entry.insert('z'), 'a');
    /// ```
    pub fn insert(&mut self, value: V) -> V {
        mem::replace(self.get_mut(), value)
    }

    /// Removes the entry, and returns its value.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let entry = map.first_entry().unwrap();
    /// assert_eq!(entry.remove(), 'a');
    /// ```
    pub fn remove(self) -> V {
        self.remove_entry().1
    }

    /// Removes the entry, and returns it.
    ///
    /// ```
    /// let mut map = bst::BstMap::from([(1, 'a'), (2, 'b')]);
    /// let entry = map.first_entry().unwrap();
    /// assert_eq!(entry.remove_entry(), (1, 'a'));
    /// ```
    pub fn remove_entry(self) -> (K, V) {
        self.map.remove_at(self.index)
    }
}

impl<K: Debug, V: Debug> Debug for Entry<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Vacant(entry) => f.debug_tuple("Entry").field(entry).finish(),
            Self::Occupied(entry) => f.debug_tuple("Entry").field(entry).finish(),
        }
    }
}

impl<K: Debug, V> Debug for VacantEntry<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_tuple("VacantEntry").field(self.key()).finish()
    }
}

impl<K: Debug, V: Debug> Debug for OccupiedEntry<'_, K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("OccupiedEntry").field("key", self.key()).field("value", self.get()).finish()
    }
}
