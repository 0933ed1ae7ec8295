//! What one type's `max_depth` allows, and the errors past it.

use core::fmt::{self, Display, Formatter};

const DEFAULT_MAX_DEPTH: usize = 100_000;

/// A low `max_depth` must not refuse ordinary payloads. No common format's own default limit is higher than this.
pub(super) const ALWAYS_ALLOWED: usize = 1024;

/// One value spans several levels of input: a variant, its fields, an option, a list.
const LEVELS_PER_VALUE: usize = 8;

/// Stack for one level of serde's buffer, which serde drops, clones and reads by recursion that no guard sees.
///
/// The most measured is for a `serde_json::Value` of nested maps: 2,062 bytes in a debug build and 718 in release.
pub(super) const BYTES_PER_BUFFERED_LEVEL: usize = if cfg!(debug_assertions) { 2560 } else { 768 };

/// In a release build, the room for this many is found on a thread of 2 MiB without a new segment.
const DEFAULT_BUFFER_LEVELS: usize = 2048;

/// The room is reserved before any input is seen, so a `max_depth` that stands for no limit must not decide it.
const MOST_BUFFER_LEVELS: usize = 32_768;

/// The limit of one type.
pub struct Limit {
    name: &'static str,
    pub(super) max_depth: usize,
    /// The depth of buffer to make room for. It is 0 unless the type's own attributes make serde buffer.
    pub(super) buffer_levels: usize,
}

impl Limit {
    /// `max_depth` is what the user wrote, and `buffers` tells of `untagged`, `tag` or `flatten`.
    pub const fn new(name: &'static str, max_depth: Option<usize>, buffers: bool) -> Self {
        let (max_depth, buffer_levels) = match max_depth {
            None => (DEFAULT_MAX_DEPTH, DEFAULT_BUFFER_LEVELS),
            Some(written) if levels_for(written) < MOST_BUFFER_LEVELS => (written, levels_for(written)),
            Some(written) => (written, MOST_BUFFER_LEVELS),
        };
        Self { name, max_depth, buffer_levels: if buffers { buffer_levels } else { 0 } }
    }

    /// How deep the input inside one value may nest before the next value with a limit of its own.
    pub(super) fn levels(&self, skipped: bool) -> usize {
        if skipped { self.max_depth.max(ALWAYS_ALLOWED) } else { levels_for(self.max_depth) }
    }
}

const fn levels_for(max_depth: usize) -> usize {
    let levels = max_depth.saturating_mul(LEVELS_PER_VALUE);
    if levels > ALWAYS_ALLOWED { levels } else { ALWAYS_ALLOWED }
}

/// Why a value is not read or written.
#[derive(Clone, Copy)]
pub(super) enum Refusal {
    /// Too many values of the type lie above it.
    Values(&'static Limit),
    /// The input inside it nests deeper than this many levels.
    Levels(&'static Limit, usize),
    /// The stack has room for only this many levels of serde's buffer.
    Room(&'static Limit, usize),
    /// The stack has no room to write out the buffer that it is being written to.
    Output(&'static Limit),
}

impl Display for Refusal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Values(Limit { name, max_depth, .. }) => {
                write!(f, "`{name}` is nested deeper than its max_depth of {max_depth}")
            }
            Self::Levels(Limit { name, max_depth, .. }, levels) => write!(
                f,
                "input inside `{name}` is nested deeper than the {levels} levels that its max_depth of \
                 {max_depth} allows"
            ),
            Self::Room(Limit { name, .. }, levels) => write!(
                f,
                "input inside `{name}` is nested deeper than the {levels} levels that serde has room to \
                 buffer (for more, write a max_depth on the type with `untagged`, `tag` or `flatten`, or read \
                 in a function with `#[stack_safe(room = …)]`)"
            ),
            Self::Output(Limit { name, .. }) => write!(
                f,
                "`{name}` is nested deeper than serde has room to buffer for an enum under `flatten` or `tag` \
                 (for more, put `#[stack_safe]` on that enum, or write in a function with \
                 `#[stack_safe(room = …)]`)"
            ),
        }
    }
}
