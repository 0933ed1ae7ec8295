//! How many values of one type this thread is in the middle of reading, or of writing.
//!
//! A type is known by its name, because it need not be `'static`.

use core::any::type_name;
use core::cell::{Cell, RefCell};
use core::ptr;
use std::thread::LocalKey;
use std::vec::Vec;

/// `type_name` for some type. It is one word where the name is two, and equal addresses mean equal names.
type Name = fn() -> &'static str;

#[cfg_attr(not(debug_assertions), inline(always))]
fn same(name: Name, other: Name) -> bool {
    #[cold]
    fn spelled_alike(name: Name, other: Name) -> bool {
        name() == other()
    }
    ptr::fn_addr_eq(name, other) || spelled_alike(name, other)
}

/// The count that one impl keeps. All instances of a generic type share it, so it serves the outermost of them.
pub struct Count {
    owner: Cell<Name>,
    open: Cell<usize>,
}

impl Count {
    /// No value is open.
    pub const fn zero() -> Self {
        Self { owner: Cell::new(type_name::<()>), open: Cell::new(0) }
    }

    /// Counts one more value and returns how many there were, unless another type is being counted here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open_for(&self, name: Name) -> Option<usize> {
        let above = self.open.get();
        if above == 0 {
            self.owner.set(name);
        } else if !same(self.owner.get(), name) {
            return None;
        }
        self.open.set(above + 1);
        Some(above)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Reading,
    Writing,
}

std::thread_local! {
    /// The counts, none of them 0, that no [`Count`] holds.
    static OTHERS: RefCell<Vec<(Name, Direction, usize)>> = const { RefCell::new(Vec::new()) };
}

/// One open value, which counts until this is dropped.
pub(super) struct Counted {
    /// How many values of the same type lie above it.
    pub(super) above: usize,
    /// Where it is counted, if not among the others.
    own: Option<&'static LocalKey<Count>>,
    name: Name,
    direction: Direction,
}

impl Counted {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn new<T: ?Sized>(own: Option<&'static LocalKey<Count>>, direction: Direction) -> Self {
        let name = type_name::<T>;
        match own.and_then(|own| own.with(|count| count.open_for(name))) {
            Some(above) => Self { above, own, name, direction },
            None => Self { above: change_other(name, direction, 1), own: None, name, direction },
        }
    }
}

impl Drop for Counted {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        let above = self.above;
        match self.own {
            Some(own) => own.with(move |count| count.open.set(above)),
            None => _ = change_other(self.name, self.direction, -1),
        }
    }
}

/// Returns what the count was. That is 0 in the destructor of a thread-local that outlives the table.
fn change_other(name: Name, direction: Direction, change: isize) -> usize {
    let changed = OTHERS.try_with(|others| {
        let mut others = others.borrow_mut();
        let found = others.iter().rposition(|other| other.1 == direction && same(other.0, name));
        let index = found.unwrap_or_else(|| {
            others.push((name, direction, 0));
            others.len() - 1
        });
        let before = others[index].2;
        match before.saturating_add_signed(change) {
            0 => _ = others.swap_remove(index),
            after => others[index].2 = after,
        }
        before
    });
    changed.unwrap_or(0)
}
