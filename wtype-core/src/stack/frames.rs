//! Room for large nodes, which are copied from frame to frame as they are cloned.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::guard::{grow, is_low, with_room};

/// So much is covered by the 100 KiB that any guarded call may use.
const COVERED: usize = 64 << 10;

/// How many copies of a value a debug build may hold between two levels of a clone. std's code for arrays makes most.
const COPIES: usize = 32;

/// The body of a stack-safe `Clone`. `room` is a constant from [`room_to_clone`].
#[inline(always)]
pub fn clone<T: Clone>(node: &T, room: usize, body: impl FnOnce() -> T) -> T {
    if room > 0 {
        with_room(room, body)
    } else if is_low() {
        grow(move || node.clone())
    } else {
        body()
    }
}

/// The room to clone a type, or zero if the red zone is enough.
///
/// Each entry is for one type of field: how many fields have it, its size, and the size of what it owns on the heap.
pub const fn room_to_clone(mut fields: &[(usize, usize, usize)]) -> usize {
    let (mut total, mut largest) = (0_usize, 0);
    while let [(count, size, owned), rest @ ..] = fields {
        // In a debug build, the variants do not share their places in the frame.
        total = total.saturating_add(size.saturating_mul(*count));
        largest = larger(largest, larger(*size, *owned));
        fields = rest;
    }
    let room = total.saturating_mul(2).saturating_add(largest.saturating_mul(COPIES));
    if room <= COVERED { 0 } else { room }
}

const fn larger(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

/// `Owned::<T>::CLONED_ITEM_BYTES` is the size of the items that cloning a `T` clones on the heap: the inherent constant for a
/// type that is listed here, or else [`OwnsNothingKnown`]'s.
pub struct Owned<T>(PhantomData<T>);

/// The fallback of [`Owned`].
pub trait OwnsNothingKnown {
    /// Zero.
    const CLONED_ITEM_BYTES: usize = 0;
}

impl<T> OwnsNothingKnown for Owned<T> {}

macro_rules! owners {
    ($(<$($parameter:ident),*> $owner:ty => $item:ty;)*) => {$(
        impl<$($parameter),*> Owned<$owner> {
            /// The size of one item.
            pub const CLONED_ITEM_BYTES: usize = size_of::<$item>();
        }
    )*};
}

owners! {
    <T> Box<T> => T;
    <T> Box<[T]> => T;
    <T> Option<Box<T>> => T;
    <T> Vec<T> => T;
    <T> VecDeque<T> => T;
    <T> LinkedList<T> => T;
    <T> BTreeSet<T> => T;
    <K, V> BTreeMap<K, V> => (K, V);
}

#[cfg(feature = "std")]
owners! {
    <T, S> std::collections::HashSet<T, S> => T;
    <K, V, S> std::collections::HashMap<K, V, S> => (K, V);
}
