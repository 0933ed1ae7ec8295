//! What a hook returns.
//!
//! Between one hook and the next, the outcome stays in one place that the walk points to. Returned by value, a large
//! error would take room for each field of an enum in the frames of a debug build.

use core::mem;
use core::ops::ControlFlow;

/// What a hook returns: `()`, `Result<(), E>` or `ControlFlow<B>`. An error or a break ends the pass.
///
/// Its methods are for code that must work with any visitor, as the functions of `#[visit(with = …)]` must.
/// The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "a hook cannot return `{Self}`",
    label = "return `()`, `Result<(), E>` or `ControlFlow<B>`",
    note = "keep what a pass computes in the visitor's fields"
)]
pub trait Outcome: Sized + sealed::Sealed {
    /// The outcome that lets a pass go on: `()`, `Ok(())` or `Continue(())`.
    fn proceed() -> Self;

    /// Whether this is an error or a break.
    fn stops(&self) -> bool;

    /// Returns `self` if it stops the pass, and otherwise calls `next`.
    ///
    /// ```
    /// use wtype_core::visit::Outcome;
    ///
    /// assert_eq!(Ok(()).followed_by(|| Err("second")), Err("second"));
    /// assert_eq!(Err("first").followed_by(|| Err("second")), Err("first"));
    /// ```
    #[inline]
    fn followed_by(self, next: impl FnOnce() -> Self) -> Self {
        if self.stops() { self } else { next() }
    }
}

mod sealed {
    use alloc::boxed::Box;

    pub trait Sealed {
        /// Where a walk keeps its outcome.
        #[inline(always)]
        fn place(&mut self) -> &mut Self {
            self
        }
    }

    impl Sealed for () {
        /// This allocates nothing. The address of a local would keep a hook's last call from becoming a jump.
        #[inline(always)]
        fn place(&mut self) -> &mut Self {
            Box::leak(Box::new(()))
        }
    }

    impl<E> Sealed for Result<(), E> {}
    impl<B> Sealed for super::ControlFlow<B> {}
}

/// Runs `$walk` with `$outcome` as its place, and gives what it left there.
macro_rules! gather {
    (|$outcome:ident: $Output:ty| $walk:expr) => {{
        let mut local = <$Output as $crate::visit::outcome::Outcome>::proceed();
        let $outcome = $crate::visit::outcome::place(&mut local);
        $walk;
        // A new value spares the usual path a copy of the whole.
        if $crate::visit::outcome::Outcome::stops(&local) {
            local
        } else {
            $crate::visit::outcome::Outcome::proceed()
        }
    }};
}

#[inline(always)]
pub(super) fn place<O: Outcome>(local: &mut O) -> &mut O {
    local.place()
}

/// A `for` loop that ends when the pass stops.
macro_rules! until_stopped {
    ($outcome:ident, for $item:pat in $items:expr => $step:expr) => {
        for $item in $items {
            $step;
            if $crate::visit::outcome::Outcome::stops($outcome) {
                break;
            }
        }
    };
}

impl Outcome for () {
    #[inline(always)]
    fn proceed() {}

    #[inline(always)]
    fn stops(&self) -> bool {
        false
    }
}

impl<E> Outcome for Result<(), E> {
    #[inline(always)]
    fn proceed() -> Self {
        Ok(())
    }

    #[inline(always)]
    fn stops(&self) -> bool {
        self.is_err()
    }
}

impl<B> Outcome for ControlFlow<B> {
    #[inline(always)]
    fn proceed() -> Self {
        Self::Continue(())
    }

    #[inline(always)]
    fn stops(&self) -> bool {
        self.is_break()
    }
}

/// Equality of types, with a message.
#[diagnostic::on_unimplemented(
    message = "this returns `{Self}`, but the visitor returns `{O}`",
    label = "return `{O}`",
    note = "all hooks of a visitor return the same type, and a function of `#[visit(with = ...)]` returns `V::Output`"
)]
pub trait Alike<O> {
    /// Records the outcome, in a pass that has not stopped.
    fn record(self, outcome: &mut O);
}

impl<O: Outcome> Alike<O> for O {
    #[inline(always)]
    fn record(self, outcome: &mut O) {
        if self.stops() {
            // The old outcome owns nothing, which the optimiser cannot see.
            mem::forget(mem::replace(outcome, self));
        }
    }
}
