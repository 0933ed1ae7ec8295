//! Union, intersection and the two differences: lazily as iterators, and as operators that make a set.

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;
use std::ops::{BitAnd, BitOr, BitXor, Sub};

use super::BstSet;
use crate::map::pairs::{Pairs, Wanted};

impl<T: Ord> BstSet<T> {
    /// The items of either set, in order. Of two equal items it yields ours. `&a | &b` makes a set of them.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert!(a.union(&b).eq(&[1, 2, 3]));
    /// ```
    pub fn union<'a>(&'a self, other: &'a Self) -> Union<'a, T> {
        Union(Pairs::new(&self.map, &other.map))
    }

    /// Our items that `other` has too, in order. `&a & &b` makes a set of them.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert!(a.intersection(&b).eq(&[2]));
    /// ```
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a, T> {
        Intersection(Pairs::new(&self.map, &other.map))
    }

    /// Our items that `other` does not have, in order. `&a - &b` makes a set of them.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert!(a.difference(&b).eq(&[1]));
    /// ```
    pub fn difference<'a>(&'a self, other: &'a Self) -> Difference<'a, T> {
        Difference(Pairs::new(&self.map, &other.map))
    }

    /// The items of just one of the sets, in order. `&a ^ &b` makes a set of them.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert!(a.symmetric_difference(&b).eq(&[1, 3]));
    /// ```
    pub fn symmetric_difference<'a>(&'a self, other: &'a Self) -> SymmetricDifference<'a, T> {
        SymmetricDifference(Pairs::new(&self.map, &other.map))
    }

    /// Whether the sets have no item in common.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert!(!a.is_disjoint(&b) && a.is_disjoint(&(&b - &a)));
    /// ```
    #[must_use]
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.intersection(other).next().is_none()
    }

    /// Whether `other` has each of our items.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert!(!a.is_subset(&b) && a.is_subset(&(&a | &b)));
    /// ```
    #[must_use]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.len() <= other.len() && self.difference(other).next().is_none()
    }

    /// Whether we have each item of `other`.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert!(!a.is_superset(&b) && a.is_superset(&(&a & &b)));
    /// ```
    #[must_use]
    pub fn is_superset(&self, other: &Self) -> bool {
        other.is_subset(self)
    }
}

/// Declares the iterator and the operator that give the items that are `$wanted`.
macro_rules! operation {
    ($(#[$doc:meta])* $name:ident: $wanted:expr; $(#[$operator_doc:meta])* $operator:ident::$method:ident) => {
        $(#[$doc])*
        #[must_use = "this is an iterator, and changes neither set"]
        pub struct $name<'a, T>(Pairs<'a, T, ()>);

        impl<'a, T: Ord> Iterator for $name<'a, T> {
            type Item = &'a T;

            #[inline]
            fn next(&mut self) -> Option<&'a T> {
                self.0.next($wanted).map(|pair| pair.key())
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint($wanted)
            }

            fn min(mut self) -> Option<&'a T> {
                self.next()
            }
        }

        impl<T: Ord> FusedIterator for $name<'_, T> {}

        impl<T> Clone for $name<'_, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        /// Shows what is left of each set, which asks for no `Ord`.
        impl<T: Debug> Debug for $name<'_, T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let [ours, theirs] = self.0.keys_left();
                f.debug_tuple(stringify!($name)).field(&ours).field(&theirs).finish()
            }
        }

        impl<T: Ord + Clone> $operator<&BstSet<T>> for &BstSet<T> {
            type Output = BstSet<T>;

            $(#[$operator_doc])*
            fn $method(self, other: &BstSet<T>) -> BstSet<T> {
                BstSet { map: self.map.select(&other.map, $wanted) }
            }
        }
    };
}

operation! {
    /// The items of either of two sets. See [`BstSet::union`].
    Union: Wanted::UNION;
    /// The union, as a set.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert_eq!(&a | &b, bst::BstSet::from([1, 2, 3]));
    /// ```
    BitOr::bitor
}

operation! {
    /// The items of both of two sets. See [`BstSet::intersection`].
    Intersection: Wanted::INTERSECTION;
    /// The intersection, as a set.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert_eq!(&a & &b, bst::BstSet::from([2]));
    /// ```
    BitAnd::bitand
}

operation! {
    /// The items of one set that another lacks. See [`BstSet::difference`].
    Difference: Wanted::DIFFERENCE;
    /// The difference, as a set.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert_eq!(&a - &b, bst::BstSet::from([1]));
    /// ```
    Sub::sub
}

operation! {
    /// The items of just one of two sets. See [`BstSet::symmetric_difference`].
    SymmetricDifference: Wanted::SYMMETRIC_DIFFERENCE;
    /// The symmetric difference, as a set.
    ///
    /// ```
    /// let (a, b) = (bst::BstSet::from([1, 2]), bst::BstSet::from([2, 3]));
    /// assert_eq!(&a ^ &b, bst::BstSet::from([1, 3]));
    /// ```
    BitXor::bitxor
}
