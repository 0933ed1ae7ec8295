//! What the definitions of layers and views need.

use core::fmt::Debug;

/// `F`, as the type of a field that also counts as a use of the parameters in `Unused` (E0392).
///
/// A `PhantomData` field or variant would have to be written in every pattern.
pub type Field<F, Unused> = <F as Ignore<Unused>>::Same;

/// `F`, in which a `dyn` does not take its lifetime from a reference around it.
pub type Apart<F> = F;

/// The projection behind [`Field`].
pub trait Ignore<Unused: ?Sized> {
    /// `Self`.
    type Same;
}

impl<F, Unused: ?Sized> Ignore<Unused> for F {
    type Same = F;
}

// A layer has each of these traits if its fields do. Two plain bounds that differ only in a lifetime would be
// ambiguous (E0283), so each type of field gets a number.

/// `Clone` for the `N`th type of field.
pub trait CloneField<const N: usize> {
    /// [`Clone::clone`].
    fn cloned(&self) -> Self;
}

impl<F: Clone, const N: usize> CloneField<N> for F {
    #[inline]
    fn cloned(&self) -> F {
        self.clone()
    }
}

/// `PartialEq` for the `N`th type of field.
pub trait PartialEqField<const N: usize> {
    /// [`PartialEq::eq`].
    fn equal(&self, other: &Self) -> bool;
}

impl<F: PartialEq, const N: usize> PartialEqField<N> for F {
    #[inline]
    fn equal(&self, other: &F) -> bool {
        self == other
    }
}

/// `Debug` for the `N`th type of field.
pub trait DebugField<const N: usize> {
    /// The field, ready to format.
    fn debug(&self) -> &dyn Debug;
}

impl<F: Debug, const N: usize> DebugField<N> for F {
    #[inline]
    fn debug(&self) -> &dyn Debug {
        self
    }
}
