//! Iterators over the subterms of a term.

use core::fmt::{self, Debug, Formatter};
use core::iter::FusedIterator;

use super::path::{Event, Path};
use super::recursion::{POSTORDER, PREORDER, Recursion, fold_by};
use crate::node::children;
use crate::node::kernel::Kernel;
use crate::support::short_stack::ShortStack;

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
    pending: ShortStack<&'a T, 32>,
    /// The subterm last yielded, whose children are still to be listed.
    latest: Option<&'a T>,
}

impl<'a, T> Preorder<'a, T> {
    #[inline(always)]
    pub(crate) fn of_term(term: &'a T) -> Self {
        let mut subterms = Self { pending: ShortStack::new(), latest: None };
        subterms.pending.push(term);
        subterms
    }

    #[inline(always)]
    pub(crate) fn of_part(part: &'a impl Kernel<T>) -> Self {
        let mut subterms = Self { pending: ShortStack::new(), latest: None };
        subterms.push_children(part);
        subterms
    }

    #[inline(always)]
    fn push_children(&mut self, node: &'a impl Kernel<T>) {
        let start = self.pending.len();
        children::for_each(node, |child, _| self.pending.push(child));
        self.pending.reverse_from(start);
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
        if let Some(parent) = self.latest.filter(|parent| !parent.is_leaf()) {
            self.push_children(parent);
        }
        self.latest = self.pending.pop();
        self.latest
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'a T) -> B>(self, init: B, f: F) -> B {
        fold_by(init, f, |f| self.for_each(|term| f.take(term)))
    }

    #[inline]
    fn for_each<F: FnMut(&'a T)>(mut self, f: F) {
        let mut recursion = Recursion::<PREORDER, _, _>::new(f, |term, f: &mut F| {
            for subterm in Preorder::of_term(term) {
                f(subterm);
            }
        });
        if let Some(parent) = self.latest {
            self.push_children(parent);
        }
        while let Some(term) = self.pending.pop() {
            recursion.run(term);
        }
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
    path: Path<&'a T>,
}

impl<'a, T> Postorder<'a, T> {
    #[inline(always)]
    pub(crate) fn of_term(term: &'a T) -> Self {
        let mut subterms = Self { path: Path::new() };
        subterms.path.nodes().push(term);
        subterms
    }

    #[inline(always)]
    pub(crate) fn of_part(part: &'a impl Kernel<T>) -> Self {
        let mut subterms = Self { path: Path::new() };
        children::for_each(part, |child, _| subterms.path.nodes().push(child));
        subterms
    }
}

impl<'a, T: Kernel<T>> Iterator for Postorder<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        loop {
            if let Event::Leave(term) = self.path.next_subterm()? {
                return Some(term);
            }
        }
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'a T) -> B>(self, init: B, f: F) -> B {
        fold_by(init, f, |f| self.for_each(|term| f.take(term)))
    }

    #[inline]
    fn for_each<F: FnMut(&'a T)>(mut self, f: F) {
        let mut recursion = Recursion::<POSTORDER, _, _>::new(f, |term, f: &mut F| {
            for subterm in Postorder::of_term(term) {
                f(subterm);
            }
        });
        while let Some(event) = self.path.next(|_, _, _| {}) {
            match event {
                Event::Enter(term) => {
                    recursion.run(term);
                    self.path.pass_over();
                }
                Event::Leave(term) => (recursion.f)(term),
            }
        }
    }
}

impl<T: Kernel<T>> FusedIterator for Postorder<'_, T> {}

impl<T> Clone for Postorder<'_, T> {
    fn clone(&self) -> Self {
        Self { path: self.path.clone() }
    }
}

impl<T> Debug for Postorder<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Postorder").finish_non_exhaustive()
    }
}
