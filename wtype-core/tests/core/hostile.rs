//! A collection that does whatever safe code can do to a traversal.

use std::cell::{Cell, RefCell};
use std::{iter, slice, vec};

/// How every [`Bag`] on this thread behaves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Habit {
    Honest,
    /// Each mutable pass starts one item later.
    Rotates,
    /// A shared pass goes backward.
    ReadsBackward,
    /// Each mutable pass drops the last item first.
    Sheds,
    /// A shared pass shows the first item twice.
    Repeats,
    /// It claims to have more items than it yields.
    Boasts,
    /// It keeps its items in a cell, and shows none by reference.
    Hides,
}

pub(crate) const HABITS: [Habit; 7] = {
    use Habit::*;
    [Honest, Rotates, ReadsBackward, Sheds, Repeats, Boasts, Hides]
};

thread_local!(pub(crate) static HABIT: Cell<Habit> = const { Cell::new(Habit::Honest) });

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bag<T> {
    shown: Vec<T>,
    hidden: RefCell<Vec<T>>,
}

impl<T> Bag<T> {
    /// Frees the hidden items through a shared reference.
    pub(crate) fn free_hidden(&self) {
        self.hidden.take();
    }
}

impl<T> FromIterator<T> for Bag<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let items = Vec::from_iter(items);
        let (shown, hidden) = if HABIT.get() == Habit::Hides { (vec![], items) } else { (items, vec![]) };
        Self { shown, hidden: hidden.into() }
    }
}

pub(crate) struct Items<I>(I);

impl<I: Iterator> Iterator for Items<I> {
    type Item = I::Item;

    fn next(&mut self) -> Option<I::Item> {
        self.0.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        if HABIT.get() == Habit::Boasts { (100, Some(100)) } else { self.0.size_hint() }
    }
}

impl<T> IntoIterator for Bag<T> {
    type Item = T;
    type IntoIter = Items<iter::Chain<vec::IntoIter<T>, vec::IntoIter<T>>>;

    fn into_iter(self) -> Self::IntoIter {
        Items(self.shown.into_iter().chain(self.hidden.into_inner()))
    }
}

impl<'a, T> IntoIterator for &'a Bag<T> {
    type Item = &'a T;
    type IntoIter = Items<vec::IntoIter<&'a T>>;

    fn into_iter(self) -> Self::IntoIter {
        let mut items = Vec::from_iter(&self.shown);
        match HABIT.get() {
            Habit::ReadsBackward => items.reverse(),
            Habit::Repeats => items.extend(self.shown.first()),
            _ => {}
        }
        Items(items.into_iter())
    }
}

impl<'a, T> IntoIterator for &'a mut Bag<T> {
    type Item = &'a mut T;
    type IntoIter = Items<iter::Chain<slice::IterMut<'a, T>, slice::IterMut<'a, T>>>;

    fn into_iter(self) -> Self::IntoIter {
        match HABIT.get() {
            Habit::Rotates if !self.shown.is_empty() => self.shown.rotate_left(1),
            Habit::Sheds => drop(self.shown.pop()),
            _ => {}
        }
        Items(self.shown.iter_mut().chain(self.hidden.get_mut()))
    }
}
