//! Collections whose items can be changed in place.

use alloc::collections::{LinkedList, VecDeque};
use alloc::vec::Vec;

use crate::visit::write::VisitMut;

macro_rules! by_item {
    ($($Type:ty: $indirect:tt),*) => {$(
        visit! {
            impl[T] for $Type, holds: [T], borrows: false, indirect: $indirect,
            |items, visitor, outcome| until_stopped!(outcome, for item in items => T::__visit(item, visitor, outcome))
        }
        visit_mut! {
            impl[T: VisitMut<'src>] for $Type,
            |items, visitor, outcome| until_stopped!(outcome, for item in items => T::__visit_mut(item, visitor, outcome))
        }
    )*};
}

by_item!([T]: false, VecDeque<T>: true, LinkedList<T>: true);

visit! {
    impl[T] for Vec<T>, holds: [T], borrows: false, indirect: true,
    |items, visitor, outcome| <[T]>::__visit(items, visitor, outcome)
}
visit_mut! {
    impl[T: VisitMut<'src>] for Vec<T>,
    |items, visitor, outcome| <[T]>::__visit_mut(items, visitor, outcome)
}

visit! {
    impl[T, const N: usize] for [T; N], holds: [T], exact: [(); N], borrows: false, indirect: false,
    |items, visitor, outcome| <[T]>::__visit(items, visitor, outcome)
}
visit_mut! {
    impl[T: VisitMut<'src>, const N: usize] for [T; N],
    |items, visitor, outcome| <[T]>::__visit_mut(items, visitor, outcome)
}
