//! Lending out the children inside a generic wrapper, which knows only the `U` that it wraps.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use core::marker::PhantomData;

use super::kernel::{Flow, Unshare};
use super::lend::{Doubt, Forward, HolderMut, Interest, Lend, Role, VisitMut};
use crate::support::erased::Erased;

/// What the derive knows of a `P` that holds children of type `T`.
pub struct Holding<P, T> {
    /// Where the children are in its tuples, as in `(_,(c,_))`. With no tuple it is `c`.
    pub places: &'static str,
    /// How it is dropped at any depth.
    pub dropper: Dropper<P, T>,
}

/// A function that drops a `P` at any depth.
pub enum Dropper<P, T> {
    /// It drops the children too.
    Whole(fn(P)),
    /// It hands each child on, since a wrapper cannot require that what it wraps derives `WType`.
    Around(fn(P, &dyn Fn(T))),
}

/// A [`Holding`] in terms of the root type, with every wrapper around it taken into account.
pub struct Outside<'a, P> {
    pub(super) places: Cow<'static, str>,
    pub(super) discard: Discard<'a, P>,
}

pub(super) enum Discard<'a, P> {
    Plain(fn(P)),
    Composed(Rc<dyn Fn(P) + 'a>),
}

impl<P> Discard<'_, P> {
    #[inline]
    pub(super) fn run(&self, piece: P) {
        match self {
            Self::Plain(discard) => discard(piece),
            Self::Composed(discard) => discard(piece),
        }
    }
}

impl<T> Outside<'_, T> {
    #[inline(always)]
    pub(crate) fn of_root(discard: fn(T)) -> Self {
        Self { places: Cow::Borrowed("c"), discard: Discard::Plain(discard) }
    }
}

impl<P, T> Holding<P, T> {
    #[inline(always)]
    pub(super) fn inside<'a>(&self, outside: Outside<'a, T>) -> Outside<'a, P>
    where
        P: 'a,
        T: 'a,
    {
        let Outside { places, discard } = outside;
        Outside {
            places: if places == "c" { self.places.into() } else { self.places.replace('c', &places).into() },
            discard: match self.dropper {
                Dropper::Whole(whole) => Discard::Plain(whole),
                Dropper::Around(around) => {
                    Discard::Composed(Rc::new(move |piece| around(piece, &|child| discard.run(child))))
                }
            },
        }
    }
}

/// How the children inside each `U` of a wrapper are reached.
pub struct Wrapped<U, T> {
    /// Lends them.
    pub lend: Lend<U, T>,
    /// Is asked only in an edit that keeps sharing.
    pub holding: fn() -> Holding<U, T>,
}

impl<U, T> Clone for Wrapped<U, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<U, T> Copy for Wrapped<U, T> {}

/// Lends the children inside each `U` that a wrapper such as `Spanned<U>` holds.
#[inline]
pub fn lend_within<'a, U: 'a, T: 'a, V: VisitMut<'a, T> + ?Sized>(
    wrapper: &'a mut impl Unshare<U>,
    visit: &mut V,
    wrapped: Wrapped<U, T>,
) -> Flow {
    if visit.interest() == Interest::Parts {
        let holder: &mut dyn HolderMut<U> = wrapper;
        return visit.opened(Box::new(Inside { holder, wrapped, held: PhantomData }));
    }
    wrapper.each_mut(&mut Within { outer: Forward(visit), wrapped })
}

/// Turns a visitor of `T` into a visitor of the `U` that hold them.
struct Within<V, U, T> {
    outer: V,
    wrapped: Wrapped<U, T>,
}

impl<'a, V: VisitMut<'a, T>, U: 'a, T: 'a> VisitMut<'a, U> for Within<V, U, T> {
    #[inline]
    fn child(&mut self, child: &'a mut U) -> Flow {
        (self.wrapped.lend)(child, &mut self.outer)
    }

    fn part(&mut self, part: &'a mut dyn HolderMut<U>) -> Flow {
        self.outer.opened(Box::new(Inside { holder: part, wrapped: self.wrapped, held: PhantomData }))
    }

    fn opened(&mut self, holder: Box<dyn HolderMut<U> + 'a>) -> Flow {
        self.outer.opened(Box::new(Inside { holder, wrapped: self.wrapped, held: PhantomData }))
    }

    fn opens(&self) -> bool {
        self.outer.opens()
    }

    #[inline(always)]
    fn interest(&self) -> Interest {
        match self.outer.interest() {
            Interest::Pointers => Interest::BoxedPointers,
            other => other,
        }
    }

    #[inline(always)]
    fn doubt(&mut self, cause: Doubt) {
        self.outer.doubt(cause);
    }

    fn outside(&self) -> Outside<'a, U> {
        (self.wrapped.holding)().inside(self.outer.outside())
    }
}

/// Turns a holder of `U` into a holder of the `T` inside them.
struct Inside<'h, H, U, T> {
    holder: H,
    wrapped: Wrapped<U, T>,
    held: PhantomData<&'h mut U>,
}

impl<'h, H, U, T> HolderMut<T> for Inside<'h, H, U, T>
where
    H: core::ops::DerefMut<Target = dyn HolderMut<U> + 'h>,
{
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        self.holder.lend(&mut Within { outer: Forward(visit), wrapped: self.wrapped })
    }

    fn role(&mut self) -> Role<'_> {
        self.holder.role()
    }

    fn part(&self) -> Option<&dyn Erased> {
        self.holder.part()
    }
}
