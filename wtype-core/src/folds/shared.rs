//! Folds that compute a node behind a shared `Rc` or `Arc` once.

use alloc::vec::{Drain, Vec};
use core::convert::Infallible;
use core::marker::PhantomData;

use super::fold::on_view;
use super::machine::{self, Below, Steps};
use crate::node::children;
use crate::node::kernel::Kernel;
use crate::support::address_map::{AddressMap, address};

pub(crate) fn fold_shared<'a, T: Kernel<T>, R: Clone>(
    term: &'a T,
    mut step: impl FnMut(T::View<'a, R>) -> R,
) -> R {
    let mut known = Known::new();
    let result = on_heap(term, &mut known, |term, results| on_view(term, results, &mut step));
    // A value that is being returned is leaked if a local's `drop` panics.
    drop(known);
    result
}

/// The results of shared nodes. They are in a vector, because a hash map leaks the rest if one's `drop` panics.
pub(crate) struct Known<R> {
    places: AddressMap<usize>,
    results: Vec<R>,
}

impl<R> Known<R> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self { places: AddressMap::default(), results: Vec::new() }
    }

    pub(crate) fn get<T>(&self, term: &T) -> Option<&R> {
        self.places.get(&address(term)).map(|&place| &self.results[place])
    }

    pub(crate) fn insert<T>(&mut self, term: &T, result: R) {
        self.places.insert(address(term), self.results.len());
        self.results.push(result);
    }
}

pub(crate) fn on_heap<'a, T: Kernel<T>, R: Clone>(
    term: &'a T,
    known: &mut Known<R>,
    step: impl FnMut(&'a T, Drain<'_, R>) -> R,
) -> R {
    let Ok(result) = machine::run(&mut Remembering { known, step, term: PhantomData }, (term, Sight::Only));
    result
}

struct Remembering<'a, 'k, T, R, F> {
    known: &'k mut Known<R>,
    step: F,
    term: PhantomData<&'a T>,
}

#[derive(Clone, Copy)]
enum Sight {
    /// Not shared.
    Only,
    /// Shared, and not known to have a result.
    First,
    Again,
}

impl<'a, T: Kernel<T>, R: Clone, F: FnMut(&'a T, Drain<'_, R>) -> R> Steps for Remembering<'a, '_, T, R, F> {
    type Item = (&'a T, Sight);
    type Output = R;
    type Error = Infallible;

    fn enter(
        &mut self,
        (term, sight): Self::Item,
        below: &mut Below<'_, Self::Item>,
    ) -> Result<Self::Item, Infallible> {
        if matches!(sight, Sight::First) && self.known.get(term).is_some() {
            return Ok((term, Sight::Again));
        }
        children::for_each(term, |child, shared| {
            below.push((child, if shared { Sight::First } else { Sight::Only }))
        });
        Ok((term, sight))
    }

    fn exit(&mut self, (term, sight): Self::Item, results: Drain<'_, R>) -> Result<R, Infallible> {
        Ok(match sight {
            Sight::Only => (self.step)(term, results),
            Sight::First => {
                let result = (self.step)(term, results);
                self.known.insert(term, result.clone());
                result
            }
            Sight::Again => self.known.get(term).expect("it was found on entering").clone(),
        })
    }
}
