//! The kernel's operations on sequences, options and arrays.
//!
//! A sequence is anything that iterates and collects, so generated code never names its type. A map is a
//! sequence of pairs.

use alloc::vec::Vec;

use super::kernel::Flow;

/// What `like` asks of a collection.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be `like` a collection unless it iterates and collects",
    note = "implement `IntoIterator` for it and for a reference to it, and `FromIterator`",
    note = "if it is your own type, make it a part instead, with `#[derive(WType)]` and `#[wtype(part_of = ...)]`",
    note = "if it is an alias, write in `like` what it stands for, pointers included"
)]
pub trait Collection {}

#[diagnostic::do_not_recommend]
impl<C: IntoIterator + FromIterator<C::Item>> Collection for C where for<'a> &'a C: IntoIterator {}

/// Does not compile unless `C` is a [`Collection`].
#[inline(always)]
pub fn is_collection<C: Collection>() {}

/// A collection whose versions share items, so that it iterates by value only if they are `Clone`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the crate bst's `BstMap` or `BstSet`",
    note = "if it iterates and collects, import it under another name, and describe it with `#[wtype(like = ...)]`"
)]
pub trait Persistent {
    /// What it is collected from.
    type Item;

    /// The items that no other version holds, in any order.
    fn into_unshared(self) -> Vec<Self::Item>;
}

/// [`collect`] for a [`Persistent`] collection.
#[inline]
pub fn collect_persistent<A, C>(items: Vec<A>, f: impl FnMut(A) -> C::Item) -> C
where
    C: Persistent + FromIterator<C::Item>,
{
    items.into_iter().map(f).collect()
}

/// The collection, which must give up the items that it says it holds.
#[inline(always)]
pub fn of_one_item_type<C: IntoIterator + Persistent<Item = <C as IntoIterator>::Item>>(
    items: &mut C,
) -> &mut C {
    items
}

/// A tuple with an element at this place.
pub trait Element<const PLACE: usize> {
    /// The element.
    type Is;
}

macro_rules! elements {
    () => {};
    ($first:ident $($rest:ident)*) => {
        elements!(@ [$first $($rest)*] 0, $first $($rest)*);
        elements!($($rest)*);
    };
    (@ [$($all:ident)*] $place:expr,) => {};
    (@ [$($all:ident)*] $place:expr, $this:ident $($later:ident)*) => {
        impl<$($all),*> Element<{ $place }> for ($($all,)*) {
            type Is = $this;
        }
        elements!(@ [$($all)*] $place + 1, $($later)*);
    };
}

elements!(A B C D E F G H I J K L M N O P);

/// Calls `f` on each item until it breaks.
#[inline]
pub fn each<I: IntoIterator>(items: I, mut f: impl FnMut(I::Item) -> Flow) -> Flow {
    for item in items {
        f(item)?;
    }
    Flow::Continue(())
}

/// Adds up `f` of each item.
#[inline]
pub fn sum<I: IntoIterator>(items: I, f: impl FnMut(I::Item) -> usize) -> usize {
    items.into_iter().map(f).sum()
}

/// Maps a sequence to the vector that stands for it in a layer.
#[inline]
pub fn map_sequence<I: IntoIterator, B>(items: I, f: impl FnMut(I::Item) -> B) -> Vec<B> {
    items.into_iter().map(f).collect()
}

/// [`map_sequence`] until the first error.
#[inline]
pub fn try_map_sequence<I: IntoIterator, B, E>(
    items: I,
    mut f: impl FnMut(I::Item) -> Result<B, E>,
) -> Result<Vec<B>, E> {
    // Collecting into a `Result` would lose the size hint.
    let items = items.into_iter();
    let mut mapped = Vec::with_capacity(items.size_hint().0);
    for item in items {
        mapped.push(f(item)?);
    }
    Ok(mapped)
}

/// Maps a layer's vector back to the user's sequence.
#[inline]
pub fn collect<A, C>(items: Vec<A>, f: impl FnMut(A) -> C::Item) -> C
where
    C: IntoIterator + FromIterator<C::Item>,
{
    items.into_iter().map(f).collect()
}

/// An empty sequence, which may have no `Default`.
pub fn collect_nothing<C: IntoIterator + FromIterator<C::Item>>() -> C {
    core::iter::empty().collect()
}

/// Maps an option, or a reference to one.
#[inline]
pub fn map_option<O: IntoIterator, B>(option: O, f: impl FnOnce(O::Item) -> B) -> Option<B> {
    option.into_iter().next().map(f)
}

/// [`map_option`] with a function that can fail.
#[inline]
pub fn try_map_option<O: IntoIterator, B, E>(
    option: O,
    f: impl FnOnce(O::Item) -> Result<B, E>,
) -> Result<Option<B>, E> {
    map_option(option, f).transpose()
}

/// Maps an array.
#[inline]
pub fn map_array<A, B, const N: usize>(items: [A; N], f: impl FnMut(A) -> B) -> [B; N] {
    items.map(f)
}

/// Maps an array of `N` items, or a reference to one, until the first error.
#[inline]
pub fn try_map_array<I: IntoIterator, B, E, const N: usize>(
    items: I,
    mut f: impl FnMut(I::Item) -> Result<B, E>,
) -> Result<[B; N], E> {
    let mut mapped = [const { None }; N];
    for (slot, item) in mapped.iter_mut().zip(items) {
        *slot = Some(f(item)?);
    }
    Ok(mapped.map(|slot| slot.expect("the array is as long as `like` says")))
}
