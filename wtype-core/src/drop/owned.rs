//! Finds the nodes that a field owns, for a `Drop` that was told nothing of children and has no segment to go to.
//!
//! The compiler answers from the field's type, so an alias hides nothing.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, BTreeSet, LinkedList, VecDeque};
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::marker::PhantomData;

use super::release::Heap;
use crate::support::pointer::Pointer;

/// `T`, or a standard container of it.
pub trait Owns<T>: Sized {
    /// Moves each `T` that has no other owner to `heap`.
    fn surrender<'a>(self, heap: &mut Heap<'a, T>)
    where
        T: 'a;
}

/// A type with `#[stack_safe(Drop)]` and no `WType`.
pub trait Open: Sized {
    /// Takes the node apart, and surrenders each field.
    fn open<'a>(self, heap: &mut Heap<'a, Self>)
    where
        Self: 'a;
}

/// Takes a node with a safe `Drop` apart into `F`, a type with the same fields.
pub trait IntoFields<F> {
    /// Moves each field.
    fn into_fields(self) -> F;
}

/// Each entry gives the parameters besides `U`, the container, and the items that it owns.
macro_rules! owns {
    ($([$($parameters:tt)*] $container:ty => $items:expr;)*) => {$(
        impl<T, U: Owns<T>, $($parameters)*> Owns<T> for $container {
            fn surrender<'a>(self, heap: &mut Heap<'a, T>)
            where
                T: 'a,
            {
                for item in $items(self) {
                    Owns::<T>::surrender(item, heap);
                }
            }
        }
    )*};
}

fn last_owned<P: Pointer>(pointer: P) -> impl Iterator<Item = P::Owned> {
    pointer.into_last().into_iter()
}

owns! {
    [] Option<U> => Self::into_iter;
    [] Vec<U> => Self::into_iter;
    [] VecDeque<U> => Self::into_iter;
    [] LinkedList<U> => Self::into_iter;
    [] BTreeSet<U> => Self::into_iter;
    [K] BTreeMap<K, U> => Self::into_values;
    [const N: usize] [U; N] => Self::into_iter;
    [K] (K, U) => |(_, item)| [item];
    [] Cell<U> => |cell| [Cell::into_inner(cell)];
    [] RefCell<U> => |cell| [RefCell::into_inner(cell)];
    [] Box<U> => last_owned;
    [] Box<[U]> => last_owned;
    [] Rc<U> => last_owned;
    [] Rc<[U]> => last_owned;
}

#[cfg(target_has_atomic = "ptr")]
owns! {
    [] alloc::sync::Arc<U> => last_owned;
    [] alloc::sync::Arc<[U]> => last_owned;
}

#[cfg(feature = "std")]
owns! {
    [S] std::collections::HashSet<U, S> => Self::into_iter;
    [K, S] std::collections::HashMap<K, U, S> => Self::into_values;
    [] std::sync::Mutex<U> => |lock| [Self::into_inner(lock).unwrap_or_else(|poisoned| poisoned.into_inner())];
    [] std::sync::RwLock<U> => |lock| [Self::into_inner(lock).unwrap_or_else(|poisoned| poisoned.into_inner())];
}

/// Questions about a field `F` of `T`. An inherent item answers if its bounds hold, and [`Opaque`]'s if not.
pub struct FieldOf<F: ?Sized, T: ?Sized>(PhantomData<F>, PhantomData<T>);

impl<F: Owns<T>, T> FieldOf<F, T> {
    /// Whether the field can be seen to own a `T`.
    pub const OWNS: bool = true;

    /// [`Owns::surrender`].
    pub fn surrender<'a>(field: F, heap: &mut Heap<'a, T>)
    where
        T: 'a,
    {
        field.surrender(heap);
    }
}

impl<F: Default, T: ?Sized> FieldOf<F, T> {
    /// Whether the field has a `Default`.
    pub const HAS_DEFAULT: bool = true;
}

/// Whether one of the answers is yes.
pub const fn any(mut answers: &[bool]) -> bool {
    while let [false, rest @ ..] = answers {
        answers = rest;
    }
    !answers.is_empty()
}

/// The answers for a field of which nothing is known.
pub trait Opaque {
    /// See [`FieldOf::OWNS`].
    const OWNS: bool = false;
    /// See [`FieldOf::HAS_DEFAULT`].
    const HAS_DEFAULT: bool = false;

    /// Drops the field.
    fn surrender<F, T>(_field: F, _heap: &mut Heap<'_, T>) {}
}

impl<F: ?Sized, T: ?Sized> Opaque for FieldOf<F, T> {}
