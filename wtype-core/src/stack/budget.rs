//! How far an operation may recurse natively before it goes on with a stack on the heap.

/// The budget is in bytes, because one level takes 50 in a release build and 20,000 in the debug build of a
/// large enum. It is small, because steps may start operations of their own.
const BYTES: usize = 16 << 10;

/// An address near the top of the stack.
#[inline(always)]
pub(crate) fn stack_position() -> usize {
    // Taking a local's address would keep the compiler from turning the caller's last call into a loop.
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64", not(miri)))]
    {
        let position;
        // SAFETY: this only copies one register to another.
        unsafe {
            core::arch::asm!("mov {}, rsp", out(reg) position, options(nomem, nostack, preserves_flags))
        };
        position
    }
    #[cfg(not(all(target_arch = "x86_64", target_pointer_width = "64", not(miri))))]
    {
        let marker = core::mem::MaybeUninit::<u8>::uninit();
        (&raw const marker).addr()
    }
}

/// The place on the stack where an operation began.
#[derive(Clone, Copy)]
pub(crate) struct Budget(usize);

impl Budget {
    /// Inlining may put the marker of the first check a little above this one.
    const HEADROOM: usize = 4 << 10;

    #[inline(always)]
    pub(crate) fn start() -> Self {
        #[cfg(wtype_check)]
        super::marker::budget_is_started();
        Self(stack_position().wrapping_add(Self::HEADROOM))
    }

    /// Also true on another segment, or on a stack that grows upward: the heap is always safe.
    #[inline(always)]
    pub(crate) fn is_spent(self) -> bool {
        #[cfg(wtype_check)]
        super::marker::budget_is_checked();
        self.0.wrapping_sub(stack_position()) > BYTES + Self::HEADROOM
    }
}
