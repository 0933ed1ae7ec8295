//! Collections whose items can be changed in place.

use alloc::collections::{LinkedList, VecDeque};
use alloc::vec::Vec;

use crate::visit::write::VisitMut;

macro_rules! by_item {
    ($($Type:ty),*) => {$(
        visit! {
            impl[T] for $Type, holds: [T], borrows: false, flat: T::LEAF, leaf: T::LEAF,
            |items, visitor, outcome| until_stopped!(outcome, for item in items => descend!(T, item, visitor, outcome))
        }
        visit_mut! {
            impl[T: VisitMut<'src>] for $Type,
            |items, visitor, outcome| until_stopped!(outcome, for item in items => descend!(mut T, item, visitor, outcome))
        }
    )*};
}

by_item!([T], VecDeque<T>, LinkedList<T>);

visit! {
    impl[T] for Vec<T>, holds: [T], borrows: false, flat: T::LEAF, leaf: T::LEAF,
    |items, visitor, outcome| <[T]>::__visit(items, visitor, outcome)
}
visit_mut! {
    impl[T: VisitMut<'src>] for Vec<T>,
    |items, visitor, outcome| <[T]>::__visit_mut(items, visitor, outcome)
}

visit! {
    impl[T, const N: usize] for [T; N], holds: [T], exact: [(); N], borrows: false, flat: T::FLAT, leaf: T::LEAF,
    |items, visitor, outcome| <[T]>::__visit(items, visitor, outcome)
}
visit_mut! {
    impl[T: VisitMut<'src>, const N: usize] for [T; N],
    |items, visitor, outcome| <[T]>::__visit_mut(items, visitor, outcome)
}
