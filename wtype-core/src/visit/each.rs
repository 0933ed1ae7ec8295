//! Passes that have one hook, given as a closure.

use core::marker::PhantomData;

use super::identity::Identity;
use super::lasting::Lasting;
use super::outcome::{Alike, Outcome};
use super::read::{Visit, Visitor, cast, start};
use super::write::{Offer, VisitMut, VisitorMut};

/// Calls `hook` on each `T` in `root`, parents first. `root` counts if it is a `T`.
///
/// The closure's parameter says what `T` is, and its borrow may be kept.
///
/// ```
/// let rows = vec![("a", Some(1)), ("b", None), ("c", Some(3))];
/// let mut numbers = Vec::new();
/// wtype_core::visit::for_each(&rows, |number: &i32| numbers.push(number));
/// assert_eq!(numbers, [&1, &3]);
/// ```
#[inline]
pub fn for_each<'ast, 'src: 'ast, T: Visit<'src> + ?Sized + 'ast>(
    root: &'ast (impl Visit<'src> + ?Sized),
    hook: impl FnMut(&'ast T),
) {
    try_for_each(root, hook);
}

/// [`for_each`] with a closure that returns `Result<(), E>` or `ControlFlow<B>`. The first error or break is returned.
///
/// ```
/// use std::ops::ControlFlow::{Break, Continue};
///
/// let found = wtype_core::visit::try_for_each(&[[1, 3], [4, 6]], |n: &i32| if n % 2 == 0 { Break(n) } else { Continue(()) });
/// assert_eq!(found, Break(&4));
/// ```
#[inline]
pub fn try_for_each<'ast, 'src: 'ast, T: Visit<'src> + ?Sized + 'ast, O: Outcome>(
    root: &'ast (impl Visit<'src> + ?Sized),
    hook: impl FnMut(&'ast T) -> O,
) -> O {
    Visitor::visit(&mut ParentsFirst(hook, PhantomData), root)
}

/// Calls `hook` on each `T` in `root`, children first. `root` counts if it is a `T`.
///
/// What the closure puts in a node's place is not visited.
///
/// ```
/// let mut rows = vec![vec![1, 0], vec![0, 2]];
/// wtype_core::visit::for_each_mut(&mut rows, |row: &mut Vec<i32>| row.retain(|n| *n != 0));
/// assert_eq!(rows, [[1], [2]]);
/// ```
#[inline]
pub fn for_each_mut<'src, T: VisitMut<'src> + ?Sized>(
    root: &mut (impl VisitMut<'src> + ?Sized),
    hook: impl FnMut(&mut T),
) {
    try_for_each_mut(root, hook);
}

/// [`for_each_mut`] with a closure that returns `Result<(), E>` or `ControlFlow<B>`. The first error or break is returned,
/// and the changes before it stay.
///
/// ```
/// let mut bytes = [1_u8, 200, 3];
/// let doubled = wtype_core::visit::try_for_each_mut(&mut bytes, |n: &mut u8| n.checked_mul(2).map(|it| *n = it).ok_or(*n));
/// assert_eq!((doubled, bytes), (Err(200), [2, 200, 3]));
/// ```
#[inline]
pub fn try_for_each_mut<'src, T: VisitMut<'src> + ?Sized, O: Outcome>(
    root: &mut (impl VisitMut<'src> + ?Sized),
    hook: impl FnMut(&mut T) -> O,
) -> O {
    VisitorMut::visit(&mut ChildrenFirst(hook, PhantomData), root)
}

struct ParentsFirst<T: ?Sized, F>(F, PhantomData<T>);

impl<'ast, 'src: 'ast, T, O, F> Visitor<'ast, 'src> for ParentsFirst<T, F>
where
    T: Visit<'src> + ?Sized + 'ast,
    O: Outcome,
    F: FnMut(&'ast T) -> O,
{
    type Output = O;

    #[inline]
    fn visit<N: Visit<'src> + ?Sized>(&mut self, node: &'ast N) -> O {
        start::<true, _, _>(self, node)
    }

    #[inline]
    fn walk<N: Visit<'src> + ?Sized>(&mut self, node: &'ast N) -> O {
        start::<false, _, _>(self, node)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __hook<N: Visit<'src> + ?Sized>(&mut self, node: &'ast N, outcome: &mut O) -> bool {
        let Some(node) = cast::<N, T>(node) else { return false };
        (self.0)(node).record(outcome);
        outcome.stops()
    }
}

struct ChildrenFirst<T: ?Sized, F>(F, PhantomData<T>);

impl<'src, T: VisitMut<'src> + ?Sized, O: Outcome, F: FnMut(&mut T) -> O> VisitorMut<'src>
    for ChildrenFirst<T, F>
{
    type Output = O;
    type __Lasting = Lasting<'src, Self>;

    const __HOOKED: &'static [u64] = &[T::FINGERPRINT];

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __hook<N: Identity + ?Sized, const TIED: bool>(
        &mut self,
        mut node: Offer<'_, 'src, N, TIED>,
        outcome: &mut O,
    ) -> bool {
        let Some(node) = node.cast::<T>() else { return false };
        node.__walk_mut::<Self, false>(self, outcome);
        if !outcome.stops() {
            (self.0)(node).record(outcome);
        }
        true
    }

    #[inline(always)]
    fn __lasting(&mut self) -> &mut Self::__Lasting {
        Lasting::of(self)
    }
}
