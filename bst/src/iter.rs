//! The iterators of a [`Bst`].

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;

use crate::in_order::InOrder;
use crate::{Bst, Bt};

/// The entries of a borrowed [`Bst`] in order of key, from [`Bst::iter`].
///
/// ```
/// let tree = bst::Bst::from([(2, 'b'), (1, 'a'), (3, 'c')]);
/// let mut entries = tree.iter();
/// assert_eq!(entries.next_back(), Some((&3, &'c')));
/// assert_eq!(entries.next(), Some((&1, &'a')));
/// assert_eq!(entries.len(), 1);
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, K, V> {
    walk: InOrder<&'a Bt<K, V>, (&'a K, &'a V)>,
    remaining: usize,
}

/// The entries of an owned [`Bst`] in order of key, from its `into_iter`.
///
/// ```
/// let tree = bst::Bst::from([(2, 'b'), (1, 'a')]);
/// assert!(tree.into_iter().eq([(1, 'a'), (2, 'b')]));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IntoIter<K, V> {
    walk: InOrder<Bt<K, V>, (K, V)>,
    remaining: usize,
}

impl<'a, K, V> IntoIterator for &'a Bst<K, V> {
    type Item = (&'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        Iter { remaining: self.len(), walk: InOrder::new(&**self) }
    }
}

impl<K, V> IntoIterator for Bst<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter { remaining: self.len(), walk: InOrder::new(self.into_tree()) }
    }
}

macro_rules! counted_walk {
    ($name:ident<$($parameter:tt),*> yields $item:ty) => {
        impl<$($parameter),*> Iterator for $name<$($parameter),*> {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                self.walk.next().inspect(|_| self.remaining -= 1)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                (self.remaining, Some(self.remaining))
            }
        }

        impl<$($parameter),*> DoubleEndedIterator for $name<$($parameter),*> {
            fn next_back(&mut self) -> Option<$item> {
                self.walk.next_back().inspect(|_| self.remaining -= 1)
            }
        }

        impl<$($parameter),*> ExactSizeIterator for $name<$($parameter),*> {}

        impl<$($parameter),*> FusedIterator for $name<$($parameter),*> {}

        impl<$($parameter),*> Debug for $name<$($parameter),*> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("remaining", &self.remaining)
                    .finish_non_exhaustive()
            }
        }
    };
}

counted_walk!(Iter<'a, K, V> yields (&'a K, &'a V));
counted_walk!(IntoIter < K, V > yields(K, V));

// The derive would ask for `K: Clone` and `V: Clone`.
impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { walk: self.walk.clone(), remaining: self.remaining }
    }
}
