//! Folds that compute a node behind a shared `Rc` or `Arc` once.

use alloc::vec::{Drain, Vec};
use core::convert::Infallible;
use core::marker::PhantomData;

use crate::address_map::{AddressMap, address};
use crate::budget::Budget;
use crate::kernel::view_with;
use crate::machine::{self, Below, Steps, next_result};
use crate::{WType, children};

pub(crate) fn fold_shared<'a, T: WType, R: Clone>(
    term: &'a T,
    mut step: impl FnMut(T::View<'a, R>) -> R,
) -> R {
    let mut known = Known::new();
    let result =
        on_heap(term, &mut known, |term, mut results| step(view_with(term, |_| next_result(&mut results))));
    // A value that is being returned is leaked if a local's `drop` panics.
    drop(known);
    result
}

/// The results of shared nodes. They are in a vector, because a hash map leaks the rest if one's `drop` panics.
struct Known<R> {
    places: AddressMap<usize>,
    results: Vec<R>,
}

impl<R> Known<R> {
    #[inline]
    fn new() -> Self {
        Self { places: AddressMap::default(), results: Vec::new() }
    }

    fn get<T>(&self, term: &T) -> Option<&R> {
        self.places.get(&address(term)).map(|&place| &self.results[place])
    }

    fn insert<T>(&mut self, term: &T, result: R) {
        self.places.insert(address(term), self.results.len());
        self.results.push(result);
    }
}

#[inline]
pub(crate) fn comp<T: WType>(term: &T) -> usize {
    comp_natively(term, &mut Known::new(), Budget::start())
}

fn comp_natively<T: WType>(term: &T, known: &mut Known<usize>, budget: Budget) -> usize {
    if budget.is_spent() {
        return comp_on_heap(term, known);
    }
    let mut comp = 0;
    children::for_each(term, |child, shared| {
        let below = if child.is_leaf() {
            0
        } else if shared {
            comp_once(child, known, budget)
        } else {
            comp_natively(child, known, budget)
        };
        comp = comp.max(below + 1);
    });
    comp
}

fn comp_once<T: WType>(term: &T, known: &mut Known<usize>, budget: Budget) -> usize {
    if let Some(&comp) = known.get(term) {
        return comp;
    }
    let comp = comp_natively(term, known, budget);
    known.insert(term, comp);
    comp
}

#[cold]
#[inline(never)]
fn comp_on_heap<T: WType>(term: &T, known: &mut Known<usize>) -> usize {
    // Until a shared node turns up, the greatest depth is all that is needed, and it needs no order.
    let mut pending = Vec::new();
    let mut next = Some((term, 0));
    let (mut deepest, mut any_shared) = (0, false);
    while let Some((node, depth)) = next {
        children::for_each(node, |child, shared| {
            deepest = deepest.max(depth + 1);
            if !child.is_leaf() {
                any_shared |= shared;
                pending.push((child, depth + 1));
            }
        });
        if any_shared {
            return on_heap(term, known, |_, below| below.max().map_or(0, |most| most + 1));
        }
        next = pending.pop();
    }
    deepest
}

fn on_heap<'a, T: WType, R: Clone>(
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

impl<'a, T: WType, R: Clone, F: FnMut(&'a T, Drain<'_, R>) -> R> Steps for Remembering<'a, '_, T, R, F> {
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
