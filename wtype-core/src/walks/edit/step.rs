//! What an edit does at each term and at each holder of terms.

use crate::node::kernel::Flow;
use crate::node::lend::{HolderMut, Interest};

/// When a step runs on a term.
pub(crate) trait Order {
    /// Before it runs on the children.
    const IS_TOP_DOWN: bool = false;
    /// After it has run on the children. With neither, it does not run on them.
    const IS_BOTTOM_UP: bool = false;
}

pub(crate) enum TopDown {}
pub(crate) enum BottomUp {}
pub(crate) enum OneLevel {}

impl Order for TopDown {
    const IS_TOP_DOWN: bool = true;
}

impl Order for BottomUp {
    const IS_BOTTOM_UP: bool = true;
}

impl Order for OneLevel {}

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
