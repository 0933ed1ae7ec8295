//! Lists that need no allocation for the arities of most constructors.

use alloc::vec::{self, Vec};
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::mem;
use core::ops::Deref;

/// Its items may be large, so it has room for fewer than [`Children`] has.
#[derive(Clone)]
pub(crate) enum Few<T> {
    Zero,
    One([T; 1]),
    Two([T; 2]),
    Three([T; 3]),
    Four([T; 4]),
    Many(Vec<T>),
}

impl<T> Few<T> {
    #[inline(always)]
    pub(crate) fn new(mut items: impl ExactSizeIterator<Item = T>) -> Self {
        let len = items.len();
        let mut next = || items.next().expect("the iterator knows its length");
        match len {
            0 => Self::Zero,
            1 => Self::One([next()]),
            2 => Self::Two([next(), next()]),
            3 => Self::Three([next(), next(), next()]),
            4 => Self::Four([next(), next(), next(), next()]),
            _ => Self::Many(items.collect()),
        }
    }
}

impl<T> Deref for Few<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        match self {
            Self::Zero => &[],
            Self::One(items) => items,
            Self::Two(items) => items,
            Self::Three(items) => items,
            Self::Four(items) => items,
            Self::Many(items) => items,
        }
    }
}

impl<T> IntoIterator for Few<T> {
    type Item = T;
    type IntoIter = Children<T>;

    #[inline(always)]
    fn into_iter(self) -> Children<T> {
        Children(match self {
            Self::Zero => Rest::Two(None, None),
            Self::One([a]) => Rest::Two(Some(a), None),
            Self::Two([a, b]) => Rest::Two(Some(a), Some(b)),
            Self::Three([a, b, c]) => Rest::Narrow([Some(a), Some(b), Some(c), None, None, None, None, None]),
            Self::Four([a, b, c, d]) => {
                Rest::Narrow([Some(a), Some(b), Some(c), Some(d), None, None, None, None])
            }
            Self::Many(items) => Rest::Many(items.into_iter()),
        })
    }
}

/// How many children are listed with no allocation.
pub(crate) const NARROW: usize = 8;

/// One item for each child of a term, from left to right: the child itself from
/// [`children`](crate::WType::children), or its result from [`Results`](crate::Results).
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType)]
/// struct Rose(u8, Vec<Rose>);
///
/// let rose = Rose(0, vec![Rose(1, vec![]), Rose(2, vec![])]);
/// assert_eq!(rose.children().rev().map(|child| child.0).collect::<Vec<_>>(), [2, 1]);
/// ```
// A `Drop` of its own would make the borrow of a term last to the end of the scope.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Children<T>(Rest<T>);

/// No array is indexed by a variable, so the compiler can keep the items apart and never has to copy the whole.
#[derive(Clone)]
enum Rest<T> {
    Two(Option<T>, Option<T>),
    /// The items come first.
    Narrow([Option<T>; NARROW]),
    Many(vec::IntoIter<T>),
}

impl<T> Children<T> {
    #[inline(always)]
    pub(crate) fn none() -> Self {
        Self(Rest::Two(None, None))
    }

    /// The items come first in `slots`.
    #[inline(always)]
    pub(crate) fn narrow(slots: [Option<T>; NARROW]) -> Self {
        match slots {
            [first, second, None, ..] => Self(Rest::Two(first, second)),
            _ => Self(Rest::Narrow(slots)),
        }
    }

    #[inline(always)]
    pub(crate) fn on_heap(items: Vec<T>) -> Self {
        Self(Rest::Many(items.into_iter()))
    }
}

impl<T> Iterator for Children<T> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        match &mut self.0 {
            Rest::Two(first, second) => mem::replace(first, second.take()),
            Rest::Narrow(slots) => {
                let [next, a, b, c, d, e, f, g] = mem::take(slots);
                *slots = [a, b, c, d, e, f, g, None];
                next
            }
            Rest::Many(items) => items.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = match &self.0 {
            Rest::Two(first, second) => usize::from(first.is_some()) + usize::from(second.is_some()),
            Rest::Narrow(slots) => slots.iter().flatten().count(),
            Rest::Many(items) => items.len(),
        };
        (len, Some(len))
    }

    #[inline(always)]
    fn fold<B, F: FnMut(B, T) -> B>(self, init: B, f: F) -> B {
        match self.0 {
            Rest::Two(first, second) => first.into_iter().chain(second).fold(init, f),
            Rest::Narrow(mut slots) => slots.iter_mut().map_while(Option::take).fold(init, f),
            Rest::Many(items) => items.fold(init, f),
        }
    }
}

impl<T> DoubleEndedIterator for Children<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        match &mut self.0 {
            Rest::Two(first, second) => second.take().or_else(|| first.take()),
            Rest::Narrow(slots) => slots.iter_mut().rev().find_map(Option::take),
            Rest::Many(items) => items.next_back(),
        }
    }
}

impl<T> ExactSizeIterator for Children<T> {}

impl<T> FusedIterator for Children<T> {}

impl<T> Debug for Children<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Children").field("remaining", &self.len()).finish()
    }
}
