//! Where a traversal begins: at a term, which it visits too, or at a part, which only holds terms.

use crate::node::kernel::{Flow, Kernel, Unshare, Visit};
use crate::node::lend::{VisitMut, lend_part};

/// `At` tells a term from a part, since as far as the compiler knows one type could be both.
pub trait Origin<T, At>: Kernel<T> {
    /// Whether it is a term.
    const __IS_TERM: bool;

    /// Itself, if it is a term.
    fn as_term(&self) -> Option<&T>;

    /// Itself as a term, or else as it is.
    fn as_term_mut(&mut self) -> Result<&mut T, &mut Self>;
}

/// The origin is a term.
pub enum AtTerm {}

impl<T: Kernel<T>> Origin<T, AtTerm> for T {
    const __IS_TERM: bool = true;

    #[inline(always)]
    fn as_term(&self) -> Option<&T> {
        Some(self)
    }

    #[inline(always)]
    fn as_term_mut(&mut self) -> Result<&mut T, &mut T> {
        Ok(self)
    }
}

/// The origin is a part, or a `Vec` of them.
pub enum AtPart {}

impl<T, P: Kernel<T>> Origin<T, AtPart> for P {
    const __IS_TERM: bool = false;

    #[inline(always)]
    fn as_term(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn as_term_mut(&mut self) -> Result<&mut T, &mut P> {
        Err(self)
    }
}

/// Shows the origin as a node would show a field.
#[inline(always)]
pub(super) fn show<'a, T: 'a, At, S: Origin<T, At>>(origin: &'a S, visit: &mut impl Visit<'a, T>) -> Flow {
    match origin.as_term() {
        Some(term) => visit.child(term, false),
        None => S::__show(origin, false, visit),
    }
}

/// Lends the origin as a node would lend a field.
#[inline(always)]
pub(super) fn lend<'a, T: 'a, At>(
    origin: &'a mut (impl Origin<T, At> + Unshare<T>),
    visit: &mut impl VisitMut<'a, T>,
) -> Flow {
    match origin.as_term_mut() {
        Ok(term) => visit.child(term),
        Err(part) => lend_part(part, visit),
    }
}
