//! What the derived impls of serde's traits run each value through: the guard, and the limits on nesting.

mod count;
mod guarded;
mod internals;
mod limit;
mod marked;
mod output;
mod scope;
mod variants;

use std::string::ToString;
use std::thread::LocalKey;

use serde::{Deserializer, de, ser};

pub use self::count::Count;
use self::count::{Counted, Direction};
use self::guarded::Guarded;
pub use self::limit::Limit;
use self::limit::Refusal;
use self::output::Buffered;
use self::scope::Opened;
pub use self::variants::ForVariants;
use crate::stack::frames::room_to_clone;
use crate::stack::guard;
use crate::stack::stack_safe::stack_safe;

/// Writes one value of type `T` behind the guard, unless it has more than `max_depth` such values above it.
///
/// Reading and writing count alike, so whatever is written can be read back.
#[inline(always)]
pub fn write_value<T: ?Sized, R, E: ser::Error>(
    count: &'static LocalKey<Count>,
    limit: &'static Limit,
    write: impl FnOnce() -> Result<R, E>,
) -> Result<R, E> {
    let counted = Counted::new::<T>(Some(count), Direction::Writing);
    if counted.above > limit.max_depth {
        return Err(E::custom(Refusal::Values(limit)));
    }
    // It counts the stack that the value takes, for as long as it is being written.
    let _buffered = match internals::is_output_buffer::<R>().then(Buffered::new) {
        Some(None) => return Err(E::custom(Refusal::Output(limit))),
        buffered => buffered,
    };
    stack_safe(write)
}

/// Reads one value of type `T` as [`write_value`] writes it, from a deserializer that guards all that lies inside.
///
/// Its frame lasts for the whole descent, so all that is rare is kept in another.
#[inline(always)]
pub fn read_value<'de, T, D: Deserializer<'de>>(
    count: &'static LocalKey<Count>,
    limit: &'static Limit,
    deserializer: D,
    read: impl FnOnce(Guarded<D, true>) -> Result<T, D::Error>,
) -> Result<T, D::Error> {
    let opened = Opened::new::<T>(Some(count), limit);
    if const { room_for_copies::<T>() == 0 } && opened.is_ready() {
        read(Guarded::new(deserializer))
    } else {
        read_with_room(&opened, deserializer, read)
    }
}

#[inline(never)]
fn read_with_room<'de, T, D: Deserializer<'de>>(
    opened: &Opened,
    deserializer: D,
    read: impl FnOnce(Guarded<D, true>) -> Result<T, D::Error>,
) -> Result<T, D::Error> {
    // What comes out of a buffer is no deeper than that buffer, whose depth is known.
    let may_buffer = scope::limit().buffer_levels > 0 && !internals::reads_a_buffer::<D>();
    if may_buffer {
        scope::take_refusal();
    }
    let mut result = with_room(opened, may_buffer, || read(Guarded::new(deserializer)));
    if let (true, Err(error)) = (may_buffer, &mut result) {
        name_the_cause(error);
    }
    result
}

/// Runs a method of a hand-written `Deserialize` or `Visitor`. All the methods of `T` share one count.
pub fn visit_value<T: ?Sized, R, E: de::Error>(
    limit: &'static Limit,
    visit: impl FnOnce() -> Result<R, E>,
) -> Result<R, E> {
    with_room(&Opened::new::<T>(None, limit), false, visit)
}

#[inline]
fn with_room<R, E: de::Error>(
    opened: &Opened,
    may_buffer: bool,
    read: impl FnOnce() -> Result<R, E>,
) -> Result<R, E> {
    if opened.is_too_deep() {
        return Err(scope::refuse(Refusal::Values(scope::limit())));
    }
    guard::with_room(scope::room_needed(may_buffer).saturating_add(const { room_for_copies::<R>() }), || {
        scope::measure_room();
        read()
    })
}

/// Reading a large value copies it from frame to frame, as cloning it does.
const fn room_for_copies<T>() -> usize {
    room_to_clone(&[(1, size_of::<T>(), 0)])
}

/// An untagged enum discards the errors of the variants that it tries, a refusal among them.
#[cold]
fn name_the_cause<E: de::Error>(error: &mut E) {
    let Some(cause) = scope::take_refusal().map(|refusal| refusal.to_string()) else { return };
    if !error.to_string().contains(&cause) {
        *error = E::custom(format_args!("{error}: {cause}"));
    }
}

/// Without serde's derive there is no inherent function, and the impl would call itself. This makes that call
/// ambiguous instead, and the compiler's error shows this trait's name.
pub trait AddThisTraitToDeriveAsWell {
    /// Never called.
    fn serialize() {}

    /// Never called.
    fn deserialize() {}
}

impl<T> AddThisTraitToDeriveAsWell for T {}
