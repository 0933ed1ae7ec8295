//! The text of one node.

use alloc::string::String;
use core::fmt::{self, Debug, Formatter, Write};

use crate::node::chains;
use crate::node::kernel::{Kernel, view_with};
use crate::stack::guard;

/// Graphviz refuses a string of more than 16,384 bytes, and an escape takes up to five.
const MAX_CHARS: usize = 1_000;

/// Enough to print and to drop one level of a view of nested parts, in a debug build.
const STACK_PER_PART: usize = 2 << 10;

/// Stands for a child in a label.
pub struct Hole;

impl Debug for Hole {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('_')
    }
}

/// One line, with no control character.
pub(super) fn label<'a, T: Kernel<T>>(term: &'a T) -> String
where
    T::View<'a, Hole>: Debug,
{
    guard::with_room(chains::length(term).saturating_mul(STACK_PER_PART), || {
        let mut line = Line { text: String::new(), room: MAX_CHARS };
        if write!(line, "{:?}", view_with(term, |_| Hole)).is_err() {
            line.text.push('…');
        }
        line.text
    })
}

struct Line {
    text: String,
    room: usize,
}

impl Write for Line {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            if character.is_control() {
                self.text.extend(character.escape_debug());
            } else {
                self.text.push(character);
            }
        }
        Ok(())
    }
}
