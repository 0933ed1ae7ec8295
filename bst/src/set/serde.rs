//! The serde form, which is that of `BTreeSet`: a sequence of known length, in order.

use std::fmt::{self, Formatter};
use std::iter;
use std::marker::PhantomData;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::BstSet;
use crate::map::BstMap;

/// Writes what a `BTreeSet` with the same items writes. Needs the feature `serde`.
///
/// ```
/// assert_eq!(serde_json::to_string(&bst::BstSet::from([2, 1]))?, "[1,2]");
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<T: Serialize> Serialize for BstSet<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// Reads a sequence in any order. Of equal items it keeps the first, as `BTreeSet` does. Needs the feature
/// `serde`.
impl<'de, T: Deserialize<'de> + Ord> Deserialize<'de> for BstSet<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Items(PhantomData))
    }
}

struct Items<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de> + Ord> Visitor<'de> for Items<T> {
    type Value = BstSet<T>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        // Reserves nothing ahead: a length in the input may be a lie.
        let items = iter::from_fn(|| items.next_element().transpose());
        let entries = items.map(|item| item.map(|item| (item, ()))).collect::<Result<_, _>>()?;
        Ok(BstSet { map: BstMap::from_unsorted(entries, |_, _| {}) })
    }
}
