//! What stands in for the stack guard where there is none.

pub(crate) const EXISTS: bool = false;

/// Never true.
#[inline(always)]
pub fn is_low() -> bool {
    false
}

/// Runs `work`.
#[inline(always)]
pub fn grow<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Runs `work`.
#[inline(always)]
pub fn with_room<R>(_bytes: usize, work: impl FnOnce() -> R) -> R {
    work()
}
