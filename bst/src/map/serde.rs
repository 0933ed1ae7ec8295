//! The serde form, which is that of `BTreeMap`: a map of known length, in order of key.

use std::fmt::{self, Formatter};
use std::marker::PhantomData;
use std::{iter, mem};

use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::BstMap;

/// Writes what a `BTreeMap` with the same entries writes. Needs the feature `serde`.
///
/// ```
/// let map = bst::BstMap::from([("b", 2), ("a", 1)]);
/// assert_eq!(serde_json::to_string(&map)?, r#"{"a":1,"b":2}"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<K: Serialize, V: Serialize> Serialize for BstMap<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self)
    }
}

/// Reads a map in any order. Of equal keys it keeps the first, with the last value, as `BTreeMap` does.
/// Needs the feature `serde`.
impl<'de, K: Deserialize<'de> + Ord, V: Deserialize<'de>> Deserialize<'de> for BstMap<K, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(PhantomData))
    }
}

struct Entries<K, V>(PhantomData<(K, V)>);

impl<'de, K: Deserialize<'de> + Ord, V: Deserialize<'de>> Visitor<'de> for Entries<K, V> {
    type Value = BstMap<K, V>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        // Reserves nothing ahead: a length in the input may be a lie.
        let entries = iter::from_fn(|| entries.next_entry().transpose()).collect::<Result<_, _>>()?;
        Ok(BstMap::from_unsorted(entries, |kept, later| mem::swap(&mut kept.1, &mut later.1)))
    }
}
