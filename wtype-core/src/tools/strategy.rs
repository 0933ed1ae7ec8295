//! Random terms for proptest.

mod draw;
mod grow;
mod node;
mod outline;
mod shrink;

use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;

use proptest::strategy::{NewTree, Strategy};
use proptest::test_runner::TestRunner;

use self::draw::{Drawer, Reserves};
use self::shrink::Shrinker;
use crate::node::kernel::Kernel;

/// A proptest strategy for terms of at most `max_size` nodes, each with a shape drawn from `shapes`.
///
/// Sizes are spread evenly up to the bound, and terms range from chains to full trees. The weights in `shapes`
/// choose among the minimal shapes and among the others, and have no effect on the size. What a filter in `shapes`
/// rejects does not add up over the run.
///
/// A failing term shrinks to its subterms, by losing subterms, and as its shapes shrink. It never grows. List the
/// simplest shapes first, and raise `max_shrink_iters` if a large counterexample stays large.
///
/// If the minimal shapes, or the others, are rarer than about 1 draw in 100, they mostly come from a fixed stock of up to
/// 64. Rarer than about 1 in 50,000, they may not be found.
///
/// Drawing and shrinking use no recursion, but proptest drops and prints the terms. With a `max_size` in the thousands, give
/// the type `#[stack_safe(Drop)]`.
///
/// ```
/// use proptest::prelude::*;
/// use wtype_core::{WType, strategy};
///
/// #[derive(WType, Debug)]
/// enum Expr { Num(i8), Add(Box<Expr>, Box<Expr>) }
///
/// let shapes = prop_oneof![any::<i8>().prop_map(ExprShape::Num), Just(ExprShape::Add((), ()))];
/// proptest!(|(term in strategy::<Expr>(shapes, 50))| {
///     prop_assert!(term.comp() < term.size() && term.size() <= 50);
/// });
/// ```
///
/// # Errors
///
/// The strategy aborts the test, and says why, if `max_size` is 0 or if 200,000 draws from `shapes` give no
/// minimal shape.
#[cfg_attr(docsrs, doc(cfg(feature = "proptest")))]
pub fn strategy<T: Kernel<T, Layer<()>: Clone> + Debug>(
    shapes: impl Strategy<Value = T::Layer<()>>,
    max_size: usize,
) -> impl Strategy<Value = T> {
    RandomTerms { shapes, max_size, reserves: Reserves::default(), term: PhantomData }
}

struct RandomTerms<T, S> {
    shapes: S,
    max_size: usize,
    reserves: Reserves,
    term: PhantomData<fn() -> T>,
}

impl<T, S: Debug> Debug for RandomTerms<T, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("RandomTerms").field("shapes", &self.shapes).field("max_size", &self.max_size).finish()
    }
}

impl<T: Kernel<T, Layer<()>: Clone> + Debug, S: Strategy<Value = T::Layer<()>>> Strategy
    for RandomTerms<T, S>
{
    type Tree = Shrinker<T, S::Tree>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut shapes = Drawer::new(&self.shapes, &self.reserves, runner);
        let (nodes, filler) = grow::grow(&mut shapes, self.max_size, runner)?;
        Ok(Shrinker::new(nodes, filler))
    }
}
