//! Strong induction on complexity: Proposition 6, as a way to compute.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt::{self, Debug, Formatter};
use core::ops::Index;

use crate::folds::fold;
use crate::node::kernel::Kernel;
use crate::support::address_map::{AddressMap, address};

/// The results of every proper subterm, in a step of [`ind_comp`](crate::WType::ind_comp).
///
/// A subterm is looked up by reference: an equal term somewhere else is not found.
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType)]
/// enum Nat { Zero, Succ(Box<Nat>) }
///
/// let two = Nat::Succ(Box::new(Nat::Succ(Box::new(Nat::Zero))));
/// let result = two.ind_comp(|_| 1, |term, below| below[term.pr2(0).unwrap()] + 10);
/// assert_eq!(result, 21);
/// ```
pub struct Subterms<'s, 'a, T, R> {
    /// Every node done so far, in postorder. The subterms are those from `start` on.
    done: &'s [(&'a T, R)],
    start: usize,
    latest: &'s AddressMap<usize>,
}

impl<'s, 'a, T, R> Subterms<'s, 'a, T, R> {
    /// The result of `subterm`, or `None` if it is not a proper subterm.
    ///
    /// ```
    /// # use wtype_core::WType;
    /// # #[derive(WType)]
    /// # enum Nat { Zero, Succ(Box<Nat>) }
    /// let one = Nat::Succ(Box::new(Nat::Zero));
    /// assert!(one.ind_comp(|_| false, |term, below| below.get(term).is_none()));
    /// ```
    pub fn get(&self, subterm: &T) -> Option<&'s R> {
        let index = *self.latest.get(&address(subterm))?;
        (index >= self.start).then(|| &self.done[index].1)
    }

    /// Each proper subterm and its result, in postorder.
    ///
    /// ```
    /// # use wtype_core::WType;
    /// # #[derive(WType)]
    /// # enum Nat { Zero, Succ(Box<Nat>) }
    /// let four = (0..4).fold(Nat::Zero, |n, _| Nat::Succ(Box::new(n)));
    /// assert_eq!(four.ind_comp(|_| 1, |_, below| below.iter().map(|(_, result)| result).sum()), 8);
    /// ```
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&'a T, &'s R)> + ExactSizeIterator + use<'s, 'a, T, R> {
        self.done[self.start..].iter().map(|(subterm, result)| (*subterm, result))
    }
}

impl<T, R> Index<&T> for Subterms<'_, '_, T, R> {
    type Output = R;

    /// # Panics
    ///
    /// If `subterm` is not a proper subterm.
    fn index(&self, subterm: &T) -> &R {
        self.get(subterm).expect("not a proper subterm: pass a reference into the term, not a copy")
    }
}

impl<T, R: Debug> Debug for Subterms<'_, '_, T, R> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|(_, result)| result)).finish()
    }
}

pub(crate) fn ind_comp<'a, T: Kernel<T>, R>(
    term: &'a T,
    mut base: impl FnMut(&'a T) -> R,
    mut step: impl FnMut(&'a T, Subterms<'_, 'a, T, R>) -> R,
) -> R {
    let mut done = Vec::new();
    let mut latest = AddressMap::default();
    // What the fold computes is where in `done` each subterm begins.
    let Ok(_) = fold::on_heap(term, |term, mut starts| {
        let (start, result) = match starts.next() {
            None => (done.len(), base(term)),
            Some(start) => (start, step(term, Subterms { done: &done, start, latest: &latest })),
        };
        latest.insert(address(term), done.len());
        done.push((term, result));
        Ok::<usize, Infallible>(start)
    });
    let (_, result) = done.pop().expect("the term itself is done last");
    // A value that is being returned is leaked if a local's `drop` panics.
    drop(done);
    result
}
