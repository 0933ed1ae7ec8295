//! The public iterators, each a view of one [`Walk`].

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;
use std::panic::{RefUnwindSafe, UnwindSafe};

use super::BstMap;
use super::node::{LEFT, RIGHT};
use super::walk::{Borrowed, Mutable, Owned, Walk};

/// The methods of an iterator whose items rise, and which can be read from the back.
macro_rules! rising {
    () => {
        fn min(mut self) -> Option<Self::Item> {
            self.next()
        }

        fn max(mut self) -> Option<Self::Item> {
            self.next_back()
        }
    };
}

pub(crate) use rising;

/// Declares an iterator that yields `$item` for each `$entry` of a walk. `Debug` lists `$shown` of each
/// entry that is left, and `$bound` is what the walk asks of keys and values. `rising` marks items that come
/// in their own order.
macro_rules! iterator {
    (
        $(#[$doc:meta])*
        $name:ident<$($life:lifetime,)? K, V>($walk:ident) $(where K, V: $bound:ident)?;
        $entry:pat => $item:expr, $item_type:ty;
        $($debug:ident),+: $shown:expr
        $(; $order:ident)?
    ) => {
        $(#[$doc])*
        pub struct $name<$($life,)? K, V>(pub(super) $walk<$($life,)? K, V>);

        impl<$($life,)? K $(: $bound)?, V $(: $bound)?> Iterator for $name<$($life,)? K, V> {
            type Item = $item_type;

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                self.0.next::<LEFT>().map(|$entry| $item)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.0.len(), Some(self.0.len()))
            }

            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                self.0.skip::<LEFT>(n);
                self.next()
            }

            fn count(self) -> usize {
                self.0.len()
            }

            fn last(mut self) -> Option<Self::Item> {
                self.next_back()
            }

            $($order!();)?

            fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut step: F) -> B {
                self.0.fold(init, |result, $entry| step(result, $item))
            }
        }

        impl<$($life,)? K $(: $bound)?, V $(: $bound)?> DoubleEndedIterator for $name<$($life,)? K, V> {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                self.0.next::<RIGHT>().map(|$entry| $item)
            }

            fn nth_back(&mut self, n: usize) -> Option<Self::Item> {
                self.0.skip::<RIGHT>(n);
                self.next_back()
            }
        }

        impl<$($life,)? K $(: $bound)?, V $(: $bound)?> ExactSizeIterator for $name<$($life,)? K, V> {}

        impl<$($life,)? K $(: $bound)?, V $(: $bound)?> FusedIterator for $name<$($life,)? K, V> {}

        impl<$($life,)? K, V> Default for $name<$($life,)? K, V> {
            fn default() -> Self {
                Self(Walk::default())
            }
        }

        impl<$($life,)? K, V> Debug for $name<$($life,)? K, V> where $($debug: Debug),+ {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_list().entries(Iter::<K, V>(self.0.peek()).map($shown)).finish()
            }
        }
    };
}

iterator! {
    /// The entries of a map in order of key. See [`BstMap::iter`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    Iter<'a, K, V>(Borrowed);
    (key, value) => (key, value), (&'a K, &'a V);
    K, V: |entry| entry; rising
}

iterator! {
    /// The keys of a map in order. See [`BstMap::keys`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    Keys<'a, K, V>(Borrowed);
    (key, _) => key, &'a K;
    K: |entry| entry.0; rising
}

iterator! {
    /// The values of a map in order of key. See [`BstMap::values`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    Values<'a, K, V>(Borrowed);
    (_, value) => value, &'a V;
    V: |entry| entry.1
}

iterator! {
    /// The entries in a range of keys. See [`BstMap::range`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    Range<'a, K, V>(Borrowed);
    (key, value) => (key, value), (&'a K, &'a V);
    K, V: |entry| entry; rising
}

iterator! {
    /// The entries of a map, with mutable values. See [`BstMap::iter_mut`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    IterMut<'a, K, V>(Mutable) where K, V: Clone;
    (key, value) => (&*key, value), (&'a K, &'a mut V);
    K, V: |entry| entry; rising
}

iterator! {
    /// The mutable values of a map in order of key. See [`BstMap::values_mut`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    ValuesMut<'a, K, V>(Mutable) where K, V: Clone;
    (_, value) => value, &'a mut V;
    V: |entry| entry.1
}

iterator! {
    /// The entries in a range of keys, with mutable values. See [`BstMap::range_mut`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    RangeMut<'a, K, V>(Mutable) where K, V: Clone;
    (key, value) => (&*key, value), (&'a K, &'a mut V);
    K, V: |entry| entry; rising
}

iterator! {
    /// The entries of a map by value. It clones those that another version shares, and moves the rest.
    ///
    /// ```
    /// let map = bst::BstMap::from([(2, 'b'), (1, 'a')]);
    /// assert_eq!(Vec::from_iter(map), [(1, 'a'), (2, 'b')]);
    /// ```
    IntoIter<K, V>(Owned) where K, V: Clone;
    entry => entry, (K, V);
    K, V: |entry| entry; rising
}

iterator! {
    /// The keys of a map by value. See [`BstMap::into_keys`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    IntoKeys<K, V>(Owned) where K, V: Clone;
    (key, _) => key, K;
    K: |entry| entry.0; rising
}

iterator! {
    /// The values of a map by value. See [`BstMap::into_values`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    IntoValues<K, V>(Owned) where K, V: Clone;
    (_, value) => value, V;
    V: |entry| entry.1
}

/// The derive would ask for `K: Clone` and `V: Clone`.
macro_rules! cloneable {
    ($($name:ident),+) => {$(
        impl<K, V> Clone for $name<'_, K, V> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }
    )+};
}

cloneable!(Iter, Keys, Values, Range);

// An owning iterator is as safe to unwind past as its map, though it holds some entries directly.
impl<K: RefUnwindSafe, V: RefUnwindSafe> UnwindSafe for IntoIter<K, V> {}
impl<K: RefUnwindSafe, V: RefUnwindSafe> UnwindSafe for IntoKeys<K, V> {}
impl<K: RefUnwindSafe, V: RefUnwindSafe> UnwindSafe for IntoValues<K, V> {}

impl<'a, K, V> IntoIterator for &'a BstMap<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a, K: Clone, V: Clone> IntoIterator for &'a mut BstMap<K, V> {
    type Item = (&'a K, &'a mut V);
    type IntoIter = IterMut<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter_mut()
    }
}

impl<K: Clone, V: Clone> IntoIterator for BstMap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter(Walk::new(self.root))
    }
}
