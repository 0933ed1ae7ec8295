//! Lets a type that derives `WType` hold its children in a set.

use wtype_core::__private::Persistent;

use super::BstSet;

impl<T> Persistent for BstSet<T> {
    type Item = T;

    fn into_unshared(self) -> Vec<T> {
        self.map.into_unshared().into_iter().map(|(item, ())| item).collect()
    }
}
