//! Lists that need no allocation for the arities of most constructors.

use alloc::vec::{self, Vec};
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;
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
        match self {
            Self::Zero => Children::new(),
            Self::One(items) => Children::of(items),
            Self::Two(items) => Children::of(items),
            Self::Three(items) => Children::of(items),
            Self::Four(items) => Children::of(items),
            Self::Many(items) => Children::on_heap(items),
        }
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
pub struct Children<T> {
    front: usize,
    back: usize,
    inline: [Option<T>; NARROW],
    /// Takes the place of `inline` if that is too short.
    many: Option<vec::IntoIter<T>>,
}

impl<T> Children<T> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { front: 0, back: 0, inline: [const { None }; NARROW], many: None }
    }

    #[inline(always)]
    fn of<const N: usize>(items: [T; N]) -> Self {
        let mut children = Self::new();
        children.inline.iter_mut().zip(items).for_each(|(slot, item)| *slot = Some(item));
        children.back = N;
        children
    }

    #[inline]
    pub(crate) fn on_heap(items: Vec<T>) -> Self {
        Self { many: Some(items.into_iter()), ..Self::new() }
    }

    /// Adds an item if there is room inline.
    #[inline(always)]
    pub(crate) fn try_push(&mut self, item: T) -> Option<()> {
        *self.inline.get_mut(self.back)? = Some(item);
        self.back += 1;
        Some(())
    }
}

impl<T> Iterator for Children<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        if self.front == self.back {
            return self.many.as_mut()?.next();
        }
        self.front += 1;
        self.inline[(self.front - 1) % NARROW].take()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = self.many.as_ref().map_or(self.back - self.front, ExactSizeIterator::len);
        (len, Some(len))
    }

    #[inline]
    fn fold<B, F: FnMut(B, T) -> B>(mut self, init: B, f: F) -> B {
        match self.many {
            Some(items) => items.fold(init, f),
            None => self.inline[self.front..self.back].iter_mut().filter_map(Option::take).fold(init, f),
        }
    }
}

impl<T> DoubleEndedIterator for Children<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        if self.front == self.back {
            return self.many.as_mut()?.next_back();
        }
        self.back -= 1;
        self.inline[self.back % NARROW].take()
    }
}

impl<T> ExactSizeIterator for Children<T> {}

impl<T> FusedIterator for Children<T> {}

impl<T> Debug for Children<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Children").field("remaining", &self.len()).finish()
    }
}
