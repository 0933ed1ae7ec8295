//! What an edit does at each term and at each holder of terms.

use crate::node::kernel::{Flow, HolderMut, Interest};

/// When a step runs on a term. An enum cannot be a constant parameter.
pub(crate) type Order = u8;
/// Before it runs on the children.
pub(crate) const TOP_DOWN: Order = 0;
/// After it has run on the children.
pub(crate) const BOTTOM_UP: Order = 1;
/// It does not run on the children.
pub(crate) const ONE_LEVEL: Order = 2;

pub(crate) trait Step<T> {
    const INTEREST: Interest = Interest::Children;

    fn term(&mut self, term: &mut T) -> Flow;

    /// Whether to go into a holder.
    #[inline(always)]
    fn open(&mut self, _holder: &mut dyn HolderMut<T>) -> bool {
        true
    }

    /// All in a holder that was gone into is done.
    #[inline(always)]
    fn close(&mut self, _holder: &mut dyn HolderMut<T>) {}
}

/// A step that sees terms only.
pub(super) struct OnTerms<F>(pub(super) F);

impl<T, F: FnMut(&mut T) -> Flow> Step<T> for OnTerms<F> {
    #[inline(always)]
    fn term(&mut self, term: &mut T) -> Flow {
        self.0(term)
    }
}
