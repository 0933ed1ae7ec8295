//! A walk over a borrowed term.

use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;

use super::origin::Origin;
use super::path::{Event, Path};
use crate::node::children;
use crate::node::kernel::Kernel;

/// Enters and leaves each subterm: see [`Traverse::walk`](crate::Traverse::walk).
///
/// Its methods tell about the node of the last event. To call them, drive it with `while let`.
///
/// ```
/// use wtype_core::{Event, Traverse, WType};
///
/// #[derive(WType)]
/// struct Rose(char, Vec<Rose>);
///
/// let rose = Rose('a', vec![Rose('b', vec![]), Rose('c', vec![Rose('d', vec![])])]);
/// let mut walk = rose.walk();
/// walk.find(|event| matches!(event, Event::Enter(Rose('d', _))));
/// assert_eq!((walk.depth(), walk.position()), (2, Some(0)));
/// assert_eq!(walk.ancestors().map(|rose| rose.0).collect::<String>(), "ca");
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Walk<'a, T> {
    path: Path<&'a T>,
}

impl<'a, T> Walk<'a, T> {
    #[inline(always)]
    pub(crate) fn new<At>(origin: &'a impl Origin<T, At>) -> Self {
        let mut walk = Self { path: Path::new() };
        match origin.as_term() {
            Some(term) => walk.path.nodes().push(term),
            None => children::for_each(origin, |term, _| walk.path.nodes().push(term)),
        }
        walk
    }

    /// After an [`Event::Enter`], makes that node's [`Event::Leave`] come next. Otherwise it does nothing.
    #[inline]
    pub fn skip_children(&mut self) {
        self.path.skip_children();
    }

    /// The number of nodes above this one: 0 at the top.
    #[inline]
    #[must_use]
    pub fn depth(&self) -> usize {
        self.path.depth()
    }

    /// Which child of its parent this node is, counting from 0, or `None` at the top.
    #[inline]
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        self.path.position()
    }

    /// The nodes above this one, the nearest first.
    #[inline]
    pub fn ancestors(&self) -> impl DoubleEndedIterator<Item = &'a T> + ExactSizeIterator + Clone {
        self.path.ancestry().map(|depth| self.path.at_depth(depth))
    }
}

impl<'a, T: Kernel<T>> Iterator for Walk<'a, T> {
    type Item = Event<&'a T>;

    #[inline(always)]
    fn next(&mut self) -> Option<Event<&'a T>> {
        self.path.next_subterm()
    }
}

impl<T: Kernel<T>> FusedIterator for Walk<'_, T> {}

impl<T> Clone for Walk<'_, T> {
    fn clone(&self) -> Self {
        Self { path: self.path.clone() }
    }
}

impl<T> Debug for Walk<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("depth", &self.depth()).finish_non_exhaustive()
    }
}
