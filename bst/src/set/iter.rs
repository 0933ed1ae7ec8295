//! The iterators over one set, each a wrapper of the map's iterator over keys.

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;

use super::BstSet;
use crate::map::iter::{IntoKeys, Keys, rising};

/// Declares an iterator that forwards to `$inner`, which asks `$bound` of the items.
macro_rules! iterator {
    ($(#[$meta:meta])* $name:ident<$($life:lifetime,)? T $(: $bound:ident)?>($inner:ty) -> $item:ty) => {
        $(#[$meta])*
        pub struct $name<$($life,)? T>(pub(super) $inner);

        impl<$($life,)? T $(: $bound)?> Iterator for $name<$($life,)? T> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.0.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }

            fn nth(&mut self, n: usize) -> Option<$item> {
                self.0.nth(n)
            }

            fn count(self) -> usize {
                self.0.count()
            }

            fn last(self) -> Option<$item> {
                self.0.last()
            }

            rising!();

            fn fold<B, F: FnMut(B, $item) -> B>(self, init: B, step: F) -> B {
                self.0.fold(init, step)
            }
        }

        impl<$($life,)? T $(: $bound)?> DoubleEndedIterator for $name<$($life,)? T> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.0.next_back()
            }

            fn nth_back(&mut self, n: usize) -> Option<$item> {
                self.0.nth_back(n)
            }
        }

        impl<$($life,)? T $(: $bound)?> ExactSizeIterator for $name<$($life,)? T> {}

        impl<$($life,)? T $(: $bound)?> FusedIterator for $name<$($life,)? T> {}

        impl<$($life,)? T> Default for $name<$($life,)? T> {
            fn default() -> Self {
                Self(Default::default())
            }
        }

        impl<$($life,)? T: Debug> Debug for $name<$($life,)? T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }

        // Only an iterator that borrows can be cloned.
        $(impl<$life, T> Clone for $name<$life, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        })?
    };
}

iterator! {
    /// The items of a set in order. See [`BstSet::iter`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    Iter<'a, T>(Keys<'a, T, ()>) -> &'a T
}

iterator! {
    /// The items in a range. See [`BstSet::range`].
    #[must_use = "iterators are lazy and do nothing unless consumed"]
    Range<'a, T>(Keys<'a, T, ()>) -> &'a T
}

iterator! {
    /// The items of a set by value. It clones those that another version shares, and moves the rest.
    ///
    /// ```
    /// assert_eq!(Vec::from_iter(bst::BstSet::from([2, 1])), [1, 2]);
    /// ```
    IntoIter<T: Clone>(IntoKeys<T, ()>) -> T
}

impl<'a, T> IntoIterator for &'a BstSet<T> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<T: Clone> IntoIterator for BstSet<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.map.into_keys())
    }
}
