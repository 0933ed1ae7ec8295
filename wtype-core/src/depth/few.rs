//! A list that needs no allocation for the arities of most constructors.

use alloc::vec::{self, Vec};
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
use core::ops::Deref;

use super::machine::next_result;

#[derive(Clone)]
pub(crate) enum Few<T> {
    Zero,
    One([T; 1]),
    Two([T; 2]),
    Many(Vec<T>),
}

impl<T> Few<T> {
    #[inline(always)]
    pub(crate) fn new(mut items: impl ExactSizeIterator<Item = T>) -> Self {
        match items.len() {
            0 => Self::Zero,
            1 => Self::One([next_result(&mut items)]),
            2 => Self::Two([next_result(&mut items), next_result(&mut items)]),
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
            Self::Zero => Rest::Inline(None, None),
            Self::One([only]) => Rest::Inline(Some(only), None),
            Self::Two([first, second]) => Rest::Inline(Some(first), Some(second)),
            Self::Many(items) => Rest::Many(items.into_iter()),
        })
    }
}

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
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Children<T>(Rest<T>);

#[derive(Clone)]
enum Rest<T> {
    Inline(Option<T>, Option<T>),
    Many(vec::IntoIter<T>),
}

impl<T> Iterator for Children<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        match &mut self.0 {
            Rest::Inline(first, second) => first.take().or_else(|| second.take()),
            Rest::Many(items) => items.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = match &self.0 {
            Rest::Inline(first, second) => usize::from(first.is_some()) + usize::from(second.is_some()),
            Rest::Many(items) => items.len(),
        };
        (len, Some(len))
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(self, init: B, f: F) -> B {
        match self.0 {
            Rest::Inline(first, second) => first.into_iter().chain(second).fold(init, f),
            Rest::Many(items) => items.fold(init, f),
        }
    }
}

impl<T> DoubleEndedIterator for Children<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        match &mut self.0 {
            Rest::Inline(first, second) => second.take().or_else(|| first.take()),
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
