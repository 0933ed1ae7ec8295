//! Iterators over the subterms of a term.

use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;

use crate::kernel::children;
use crate::kernel::node::Kernel;

/// Every subterm, each before its children: see [`WType::preorder`](crate::WType::preorder).
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType)]
/// struct Rose(char, Vec<Rose>);
///
/// let rose = Rose('a', vec![Rose('b', vec![Rose('c', vec![])]), Rose('d', vec![])]);
/// assert_eq!(rose.preorder().map(|rose| rose.0).collect::<String>(), "abcd");
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Preorder<'a, T> {
    /// The next subterm is last.
    pending: Vec<&'a T>,
    /// The subterm last yielded, whose children are still to be listed.
    latest: Option<&'a T>,
}

impl<'a, T> Preorder<'a, T> {
    pub(crate) fn new(roots: impl DoubleEndedIterator<Item = &'a T>) -> Self {
        Self { pending: roots.rev().collect(), latest: None }
    }

    /// Leaves out everything below the subterm that was yielded last.
    ///
    /// ```
    /// # use wtype_core::WType;
    /// # #[derive(WType)]
    /// # struct Rose(char, Vec<Rose>);
    /// let rose = Rose('a', vec![Rose('b', vec![Rose('c', vec![])]), Rose('d', vec![])]);
    /// let mut subterms = rose.preorder();
    /// assert_eq!(subterms.nth(1).unwrap().0, 'b');
    /// subterms.skip_children();
    /// assert_eq!(subterms.next().unwrap().0, 'd');
    /// ```
    pub fn skip_children(&mut self) {
        self.latest = None;
    }
}

impl<'a, T: Kernel<T>> Iterator for Preorder<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        if let Some(parent) = self.latest {
            let start = self.pending.len();
            children::for_each(parent, |child, _| self.pending.push(child));
            self.pending[start..].reverse();
        }
        self.latest = self.pending.pop();
        self.latest
    }
}

impl<T: Kernel<T>> FusedIterator for Preorder<'_, T> {}

impl<T> Clone for Preorder<'_, T> {
    fn clone(&self) -> Self {
        Self { pending: self.pending.clone(), latest: self.latest }
    }
}

impl<T> Debug for Preorder<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Preorder").finish_non_exhaustive()
    }
}

/// Every subterm, each after its children: see [`WType::postorder`](crate::WType::postorder).
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType)]
/// struct Rose(char, Vec<Rose>);
///
/// let rose = Rose('a', vec![Rose('b', vec![Rose('c', vec![])]), Rose('d', vec![])]);
/// assert_eq!(rose.postorder().map(|rose| rose.0).collect::<String>(), "cbda");
/// ```
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Postorder<'a, T> {
    /// Each subterm, and whether its children have been pushed above it.
    pending: Vec<(&'a T, bool)>,
}

impl<'a, T> Postorder<'a, T> {
    pub(crate) fn new(roots: impl DoubleEndedIterator<Item = &'a T>) -> Self {
        Self { pending: roots.rev().map(|root| (root, false)).collect() }
    }
}

impl<'a, T: Kernel<T>> Iterator for Postorder<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        while let (term, opened @ false) = self.pending.last_mut()? {
            *opened = true;
            let (term, start) = (*term, self.pending.len());
            children::for_each(term, |child, _| self.pending.push((child, false)));
            self.pending[start..].reverse();
        }
        self.pending.pop().map(|(term, _)| term)
    }
}

impl<T: Kernel<T>> FusedIterator for Postorder<'_, T> {}

impl<T> Clone for Postorder<'_, T> {
    fn clone(&self) -> Self {
        Self { pending: self.pending.clone() }
    }
}

impl<T> Debug for Postorder<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Postorder").finish_non_exhaustive()
    }
}
