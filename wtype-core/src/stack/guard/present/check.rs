//! The check that is inlined into every guarded call: it compares one address with a thread-local range.

use core::cell::Cell;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering};

use crate::stack::budget::stack_position;

/// The room of a guarded call in a release build.
pub(super) const LEAST_ROOM: usize = 100 << 10;

/// The least room, and more for the guard's own frames and a panic's backtrace.
pub(super) const RED_ZONE: usize = LEAST_ROOM + (28 << 10);

/// In a debug build the arms of a `match` do not share their places in the frame, so frames of 200 KiB are met with.
const DEFAULT_ROOM: usize = if cfg!(debug_assertions) { 512 << 10 } else { LEAST_ROOM };

pub(super) const DEFAULT_EXTRA: usize = DEFAULT_ROOM - LEAST_ROOM;

/// What every guarded call wants above the red zone.
static EXTRA: AtomicUsize = AtomicUsize::new(DEFAULT_EXTRA);

/// Goes up by [`STEP`] at each change of [`EXTRA`]. Each check reads it, so that running threads see the change.
static VERSION: AtomicUsize = AtomicUsize::new(0);

/// With 64 bits, this moves a range out of the address space. So one comparison tells both a low stack and an old range,
/// unless a multiple of 65,536 changes came between two checks. A thread then keeps the room that it had.
const STEP: usize = if IS_WIDE { 1 << (usize::BITS - 16) } else { 1 };

const IS_WIDE: bool = usize::BITS == 64;

pub(crate) fn set_room(bytes: usize) {
    #[cfg(wtype_check)]
    crate::stack::marker::usual_room_is(DEFAULT_ROOM);
    let extra = bytes.max(DEFAULT_ROOM) - LEAST_ROOM;
    if EXTRA.swap(extra, Ordering::Relaxed) != extra {
        VERSION.fetch_add(STEP, Ordering::Release);
    }
    ROOMY.get().put_in_force();
}

/// All that a call wants above the red zone, if it asks for `bytes` more than any other.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn with_extra(bytes: usize) -> usize {
    EXTRA.load(Ordering::Relaxed).saturating_add(bytes)
}

/// How far the edge of a stack is moved up. Most terms take less stack than this from their root to their leaves.
const SHIFT: usize = 16 << 10;

/// How often a stack is left before its edge moves.
const SWITCHES_PER_SHIFT: u8 = 32;

/// The addresses at which a stack has more than the red zone left.
///
/// A lower bound alone would be fooled by a stack that another library has switched to.
#[derive(Clone, Copy)]
pub(super) struct Roomy {
    lowest: usize,
    span: usize,
    /// The end of the stack.
    bottom: usize,
}

/// The range in force, less the extra room that was wanted when it was put in force.
#[derive(Clone, Copy)]
struct Narrowed {
    lowest: usize,
    span: usize,
    /// `lowest`, less the version at that time.
    base: usize,
    /// Always [`VERSION`]. Named directly, its address would take a register that each guarded call must save.
    /// Rust 1.85 allows no reference to it in a constant.
    version: *const AtomicUsize,
}

std::thread_local! {
    /// Nowhere, or on a stack that is alive. It has no destructor, so other destructors can use it.
    static ROOMY: Cell<Roomy> = const { Cell::new(Roomy::NOWHERE) };
    static NARROWED: Cell<Narrowed> = const { Cell::new(Narrowed { lowest: 0, span: 0, base: 0, version: &raw const VERSION }) };
    static SWITCHES: Cell<u8> = const { Cell::new(0) };
}

impl Roomy {
    const NOWHERE: Self = Self { lowest: 0, span: 0, bottom: 0 };

    pub(super) fn of(stack: &Range<usize>) -> Self {
        let lowest = stack.start.saturating_add(RED_ZONE);
        Self { lowest, span: stack.end.saturating_sub(lowest), bottom: stack.start }
    }

    /// The range with which a check passes without the extra of a debug build. Every check wants at least that, so
    /// none passes in the red zone.
    pub(super) fn as_in_a_release_build(self) -> Self {
        let lowest = self.lowest.saturating_sub(DEFAULT_EXTRA);
        Self { lowest, span: self.span + (self.lowest - lowest), ..self }
    }

    /// The range for a stack that is left once more. Its edge goes up and down by turns.
    ///
    /// An edge that stayed just above the leaves of a tree would cost a switch for each. Moved up, it lets whole subtrees
    /// go in one switch, and moved back down it lets them stay.
    pub(super) fn after_a_switch(self) -> Self {
        let switches = SWITCHES.replace(SWITCHES.get().wrapping_add(1));
        let shift = if switches & SWITCHES_PER_SHIFT == 0 { 0 } else { SHIFT };
        let (lowest, top) = (self.bottom.saturating_add(RED_ZONE + shift), self.lowest + self.span);
        if lowest < top { Self { lowest, span: top - lowest, ..self } } else { self }
    }

    /// The range in force, if it is that of the stack which holds `position`.
    ///
    /// No other range may be put back later: a coroutine can outlive the stack that it was resumed from.
    pub(super) fn in_force_at(position: usize) -> Self {
        let roomy = ROOMY.get();
        if (roomy.bottom..roomy.lowest + roomy.span).contains(&position) { roomy } else { Self::NOWHERE }
    }

    pub(super) fn put_in_force(self) {
        ROOMY.replace(self);
        let (version, extra) = (VERSION.load(Ordering::Acquire), with_extra(0));
        let (lowest, span) = (self.lowest.saturating_add(extra), self.span.saturating_sub(extra));
        NARROWED.replace(Narrowed {
            lowest,
            span,
            base: lowest.wrapping_sub(version),
            version: &raw const VERSION,
        });
    }
}

/// Whether the caller should recurse through `grow`. It can be wrong only on the safe side.
// No load moves past `stack_position`, so that comes first and the loads fold into the arithmetic.
// Inlined in a debug build, its variables would take room in every guarded frame.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_low() -> bool {
    #[cfg(wtype_check)]
    crate::stack::marker::stack_is_checked(0);
    let (position, Narrowed { lowest, span, base, version }) = (stack_position(), NARROWED.get());
    // SAFETY: the field is private, and is only ever given the address of a static.
    let version = unsafe { &*version }.load(Ordering::Relaxed);
    if IS_WIDE {
        position.wrapping_sub(base).wrapping_sub(version) >= span
    } else {
        position.wrapping_sub(lowest) >= span || base.wrapping_add(version) != lowest
    }
}

/// [`is_low`] for work that began with it. It takes fewer instructions, and may not yet see a change of the room.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_low_within() -> bool {
    #[cfg(wtype_check)]
    crate::stack::marker::stack_is_checked(0);
    let (position, narrowed) = (stack_position(), NARROWED.get());
    position.wrapping_sub(narrowed.lowest) >= narrowed.span
}

/// [`is_low`] for a caller that wants `bytes` more than the usual room.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn lacks(bytes: usize) -> bool {
    #[cfg(wtype_check)]
    crate::stack::marker::stack_is_checked(bytes);
    let (position, roomy) = (stack_position(), ROOMY.get());
    let room = position.wrapping_sub(roomy.lowest);
    room >= roomy.span || room < with_extra(bytes)
}

/// The bytes beyond the usual room, or zero where [`is_low`] is true.
#[cfg(feature = "serde")]
#[inline(always)]
pub(crate) fn room_left() -> usize {
    let (position, roomy) = (stack_position(), ROOMY.get());
    let room = position.wrapping_sub(roomy.lowest);
    if room < roomy.span { room.saturating_sub(with_extra(0)) } else { 0 }
}
