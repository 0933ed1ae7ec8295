//! Unfolds and consuming folds, each a case of one refold.

use alloc::vec::{Drain, Vec};
use core::convert::Infallible;
use core::marker::PhantomData;

use super::machine::{self, Below, Steps, next_result};
use crate::drop::dispose::Held;
use crate::node::chains::{self, Waiting};
use crate::node::kernel::{Kernel, Unshare, map_with};
use crate::node::split::split;
use crate::stack::budget::Budget;

pub(crate) fn try_unfold<T: Kernel<T>, Seed, E>(
    seed: Seed,
    expand: impl FnMut(Seed) -> Result<T::Layer<Seed>, E>,
) -> Result<T, E> {
    try_refold::<T, _, _, _>(seed, expand, |layer| Held::new(T::join(layer, &mut Held::into_inner)))
        .map(Held::into_inner)
}

pub(crate) fn into_fold<T: Unshare, R>(term: T, step: impl FnMut(T::Layer<R>) -> R) -> R {
    let expand = |term: Held<T>| Ok::<_, Infallible>(split(term, Held::new));
    let Ok(result) = try_refold::<T, _, _, _>(Held::new(term), expand, step);
    result
}

pub(crate) fn try_refold<T: Kernel<T>, Seed, R, E>(
    seed: Seed,
    expand: impl FnMut(Seed) -> Result<T::Layer<Seed>, E>,
    collapse: impl FnMut(T::Layer<R>) -> R,
) -> Result<R, E> {
    Refold { expand, collapse, types: PhantomData::<fn(Seed, T) -> R> }.natively(seed, Budget::start())
}

struct Refold<T, Seed, R, Expand, Collapse> {
    expand: Expand,
    collapse: Collapse,
    types: PhantomData<fn(Seed, T) -> R>,
}

impl<T: Kernel<T>, Seed, R, E, Expand, Collapse> Refold<T, Seed, R, Expand, Collapse>
where
    Expand: FnMut(Seed) -> Result<T::Layer<Seed>, E>,
    Collapse: FnMut(T::Layer<R>) -> R,
{
    fn natively(&mut self, seed: Seed, budget: Budget) -> Result<R, E> {
        if budget.is_spent() {
            return machine::run(self, Stage::Seed(seed));
        }
        let seeds = (self.expand)(seed)?;
        if chains::length_of_layer::<T, _>(&seeds) > 0 {
            return self.along_a_chain(seeds, budget);
        }
        let results = T::map_layer(seeds, &mut |seed| self.natively(seed, budget))?;
        Ok((self.collapse)(results))
    }

    /// Takes the seeds out first, so that a failure drops no half of a long layer.
    #[cold]
    #[inline(never)]
    fn along_a_chain(&mut self, layer: T::Layer<Seed>, budget: Budget) -> Result<R, E> {
        let mut seeds = Vec::new();
        let shape = Waiting::new(map_with::<T, _, _>(layer, |seed| seeds.push(seed)));
        let mut results =
            seeds.into_iter().map(|seed| self.natively(seed, budget)).collect::<Result<Vec<_>, E>>()?;
        self.exit(Stage::Shape(shape), results.drain(..))
    }
}

impl<T: Kernel<T>, Seed, R, E, Expand, Collapse> Steps for Refold<T, Seed, R, Expand, Collapse>
where
    Expand: FnMut(Seed) -> Result<T::Layer<Seed>, E>,
    Collapse: FnMut(T::Layer<R>) -> R,
{
    type Item = Stage<Seed, Waiting<T>>;
    type Output = R;
    type Error = E;

    fn enter(&mut self, node: Self::Item, below: &mut Below<'_, Self::Item>) -> Result<Self::Item, E> {
        let Stage::Seed(seed) = node else { unreachable!("a node is entered once") };
        let shape = map_with::<T, _, _>((self.expand)(seed)?, |seed| below.push(Stage::Seed(seed)));
        Ok(Stage::Shape(Waiting::new(shape)))
    }

    fn exit(&mut self, node: Self::Item, mut results: Drain<'_, R>) -> Result<R, E> {
        let Stage::Shape(shape) = node else { unreachable!("a node is entered before it is left") };
        Ok(shape.finish(|shape| (self.collapse)(map_with::<T, _, _>(shape, |()| next_result(&mut results)))))
    }
}

enum Stage<Seed, Shape> {
    Seed(Seed),
    Shape(Shape),
}
