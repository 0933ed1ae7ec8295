//! One interface to the maps under comparison, each used in the quickest way that it offers.

use std::collections::BTreeMap;

use bst::BstMap;

pub(crate) type Imbl<K> = imbl::OrdMap<K, u64>;
/// The thread-safe one, as all the others are.
pub(crate) type Rpds<K> = rpds::RedBlackTreeMapSync<K, u64>;
pub(crate) type Chunkmap<K> = immutable_chunkmap::map::MapM<K, u64>;

pub(crate) trait Key: Ord + Clone + 'static {
    const NAME: &str;

    fn from_number(number: u64) -> Self;
}

impl Key for u64 {
    const NAME: &str = "u64";

    fn from_number(number: u64) -> Self {
        number
    }
}

impl Key for String {
    const NAME: &str = "String";

    fn from_number(number: u64) -> Self {
        format!("{number:016x}")
    }
}

pub(crate) trait Map<K: Key>: Clone + Default {
    fn put(&mut self, key: K, value: u64);
    fn take(&mut self, key: &K);
    fn look_up(&self, key: &K) -> Option<u64>;
    fn each_value(&self) -> impl Iterator<Item = u64>;

    fn filled(keys: impl IntoIterator<Item = K>) -> Self {
        let mut map = Self::default();
        keys.into_iter().zip(0..).for_each(|(key, value)| map.put(key, value));
        map
    }
}

macro_rules! rival {
    ($map:ty, $insert:ident, $remove:ident) => {
        impl<K: Key> Map<K> for $map {
            fn put(&mut self, key: K, value: u64) {
                self.$insert(key, value);
            }

            fn take(&mut self, key: &K) {
                self.$remove(key);
            }

            fn look_up(&self, key: &K) -> Option<u64> {
                self.get(key).copied()
            }

            fn each_value(&self) -> impl Iterator<Item = u64> {
                self.into_iter().map(|(_, value)| *value)
            }
        }
    };
}

rival!(BstMap<K, u64>, insert, remove);
rival!(Imbl<K>, insert, remove);
rival!(Rpds<K>, insert_mut, remove_mut);
rival!(Chunkmap<K>, insert_cow, remove_cow);
rival!(BTreeMap<K, u64>, insert, remove);
