//! Types that hold their contents in place.

use core::cmp::Reverse;
use core::mem::ManuallyDrop;
use core::num::{Saturating, Wrapping};
use core::ops::{Bound, ControlFlow, Range, RangeFrom, RangeInclusive, RangeTo, RangeToInclusive};
use core::ptr;

use crate::visit::reach::may_reach;
use crate::visit::read::Visit;
use crate::visit::write::VisitMut;

/// Each arm has a pattern, and the bindings to visit.
macro_rules! by_pattern {
    ($(<$($T:ident),*> $Type:ty { $($pattern:pat => [$($field:ident),*]),* })*) => {$(
        visit! {
            impl[$($T),*] for $Type, holds: [$($T),*], borrows: false, indirect: false,
            |node, visitor, outcome| match node {
                $($pattern => { $(Visit::__visit($field, visitor, outcome);)* })*
            }
        }
        visit_mut! {
            impl[$($T: VisitMut<'src>),*] for $Type,
            |node, visitor, outcome| match node {
                $($pattern => { $(VisitMut::__visit_mut($field, visitor, outcome);)* })*
            }
        }
    )*};
}

by_pattern! {
    <T> Option<T> { Some(value) => [value], None => [] }
    <T, E> Result<T, E> { Ok(value) => [value], Err(error) => [error] }
    <B, C> ControlFlow<B, C> { ControlFlow::Break(value) => [value], ControlFlow::Continue(value) => [value] }
    <T> Bound<T> { Bound::Included(value) | Bound::Excluded(value) => [value], Bound::Unbounded => [] }
    <T> Range<T> { Range { start, end } => [start, end] }
    <T> RangeFrom<T> { RangeFrom { start } => [start] }
    <T> RangeTo<T> { RangeTo { end } => [end] }
    <T> RangeToInclusive<T> { RangeToInclusive { end } => [end] }
    <T> Reverse<T> { Reverse(value) => [value] }
    <T> Saturating<T> { Saturating(value) => [value] }
    <T> Wrapping<T> { Wrapping(value) => [value] }
}

macro_rules! tuples {
    () => {};
    ($First:ident $first:ident $($T:ident $field:ident)*) => {
        by_pattern!(<$First $(, $T)*> ($First, $($T),*) { ($first, $($field),*) => [$first $(, $field)*] });
        tuples!($($T $field)*);
    };
}

tuples!(A a B b C c D d E e F f G g H h I i J j K k L l);

visit! {
    impl[T] for RangeInclusive<T>, holds: [T], borrows: false, indirect: false,
    |range, visitor, outcome| {
        T::__visit(range.start(), visitor, outcome);
        T::__visit(range.end(), visitor, outcome);
    }
}

visit_mut! {
    impl[T: VisitMut<'src>] for RangeInclusive<T>,
    // A range that is rebuilt forgets that it was exhausted as an iterator.
    |range, visitor, outcome| if may_reach::<V, T>(range.start()) || may_reach::<V, T>(range.end()) {
        let mut opened = Opened::new(range);
        T::__visit_mut(&mut opened.ends.0, visitor, outcome);
        T::__visit_mut(&mut opened.ends.1, visitor, outcome);
    }
}

/// The ends of a range, which lends neither mutably. A clone of them would take time for all that they hold.
///
/// It must be dropped, and so must never leave this module.
struct Opened<'range, T> {
    range: &'range mut RangeInclusive<T>,
    ends: ManuallyDrop<(T, T)>,
}

impl<'range, T> Opened<'range, T> {
    fn new(range: &'range mut RangeInclusive<T>) -> Self {
        // SAFETY: nothing can see the range until `drop` has written a new one over it, and nothing here can panic.
        let ends = ManuallyDrop::new(unsafe { ptr::read(range) }.into_inner());
        Self { range, ends }
    }
}

impl<T> Drop for Opened<'_, T> {
    fn drop(&mut self) {
        // SAFETY: the ends are taken once, and the old range, which `new` moved out, is not dropped.
        unsafe {
            let (start, end) = ManuallyDrop::take(&mut self.ends);
            ptr::write(self.range, start..=end);
        }
    }
}
