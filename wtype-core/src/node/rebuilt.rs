//! Lending out the children in a collection: where they are if it allows that, and otherwise moved out of it.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, LinkedList, VecDeque};
use alloc::vec::Vec;
use core::any::TypeId;
use core::mem;

use super::containers;
use super::kernel::Flow;
use super::lend::{Doubt, HolderMut, Lend, Role, VisitMut};
use crate::support::erased::{Stowed, type_of};

/// A collection that is about to lend its items. It is trusted by its type, whatever that is called where it is used.
pub struct Lending<'a, C: ?Sized>(pub &'a mut C);

macro_rules! trusted {
    ($([$($generics:tt)*] $collection:ty;)*) => {$(
        impl<'a, $($generics)*> Lending<'a, $collection> {
            /// The collection. It keeps its order, and no shared reference can change it.
            #[inline(always)]
            pub fn __checked<V: ?Sized>(self, _visit: &mut V) -> &'a mut $collection {
                self.0
            }
        }
    )*};
}

trusted! {
    [I] [I];
    [I, const N: usize] [I; N];
    [I] Box<[I]>;
    [I] Option<I>;
    [I] Vec<I>;
    [I] VecDeque<I>;
    [I] LinkedList<I>;
    [K, I] BTreeMap<K, I>;
}

#[cfg(feature = "std")]
trusted! {
    [K, I, S] std::collections::HashMap<K, I, S>;
}

/// The fallback of [`Lending`].
pub trait OrDoubted<'a, C: ?Sized> {
    /// The collection, once `visit` knows not to trust it.
    fn __checked<T: 'a, V: VisitMut<'a, T> + ?Sized>(self, visit: &mut V) -> &'a mut C;
}

impl<'a, C: ?Sized> OrDoubted<'a, C> for Lending<'a, C> {
    #[inline(always)]
    fn __checked<T: 'a, V: VisitMut<'a, T> + ?Sized>(self, visit: &mut V) -> &'a mut C {
        visit.doubt(Doubt::Collection);
        self.0
    }
}

/// Chooses how to change the children in a collection `C` under `like`: in place if `&mut C` iterates, and
/// otherwise by [`rebuilt`]. The inherent method is preferred to [`OrRebuilt`]'s wherever it applies.
pub struct InPlace<'a, C, V: ?Sized>(&'a mut C, Checked<'a, C, V>, Site);

/// [`Lending`]'s method, which can be chosen only where `C` is known.
type Checked<'a, C, V> = fn(&'a mut C, &mut V) -> &'a mut C;

impl<'a, C, V: ?Sized> InPlace<'a, C, V> {
    /// `_visit` tells the compiler what `V` is.
    #[inline(always)]
    pub fn new(collection: &'a mut C, _visit: &V, checked: Checked<'a, C, V>, site: Site) -> Self {
        Self(collection, checked, site)
    }
}

impl<'a, C, V: ?Sized> InPlace<'a, C, V>
where
    &'a mut C: IntoIterator,
{
    /// Calls `lend` on each item.
    #[inline]
    pub fn lend_items<T>(
        self,
        visit: &mut V,
        lend: impl Fn(<&'a mut C as IntoIterator>::Item, &mut V) -> Flow,
    ) -> Flow {
        containers::each(self.1(self.0, visit), |item| lend(item, visit))
    }
}

/// The fallback of [`InPlace`].
pub trait OrRebuilt<'a, C: IntoIterator, V: ?Sized> {
    /// Calls `lend` on each item.
    fn lend_items<T: 'a>(self, visit: &mut V, lend: Lend<C::Item, T>) -> Flow
    where
        V: VisitMut<'a, T>;
}

impl<'a, C: IntoIterator + FromIterator<C::Item>, V: ?Sized> OrRebuilt<'a, C, V> for InPlace<'a, C, V> {
    fn lend_items<T: 'a>(self, visit: &mut V, lend: Lend<C::Item, T>) -> Flow
    where
        V: VisitMut<'a, T>,
    {
        rebuilt(self.0, visit, self.2, lend)
    }
}

/// Which collection in which declaration this is.
#[derive(Clone, Copy)]
pub struct Site {
    owner: fn() -> TypeId,
    index: usize,
    /// A type that fixes every parameter of the owner, lifetimes included, or else `()`.
    root: fn() -> TypeId,
    /// Its type, as what holds it gives it up by value.
    by_value: fn() -> TypeId,
}

impl Site {
    /// The collection with this number in `Owner`.
    #[inline(always)]
    #[must_use]
    pub fn of<Owner, Root, ByValue>(index: usize) -> Self {
        Self { owner: type_of::<Owner>, index, root: type_of::<Root>, by_value: type_of::<ByValue> }
    }

    /// Whether both are one collection in one declaration, whose type in a term of `T` is fixed by `T`.
    pub(crate) fn is_exactly<T>(self, other: Self) -> bool {
        self.index == other.index && (self.owner)() == (other.owner)() && (self.root)() == type_of::<T>()
    }
}

/// An impl of this builds only if `Self` fixes every parameter of `Part` (E0207), whatever aliases are involved.
pub trait Fixes<Local> {
    /// The part.
    type Part;
}

/// Moves the items out of `collection` to lend them, and collects them again once `visit` is done with them.
pub fn rebuilt<'a, C, T: 'a, V>(
    collection: &'a mut C,
    visit: &mut V,
    site: Site,
    lend: Lend<C::Item, T>,
) -> Flow
where
    C: IntoIterator + FromIterator<C::Item>,
    V: VisitMut<'a, T> + ?Sized,
{
    if !visit.opens() {
        return Flow::Continue(());
    }
    let items = mem::replace(collection, containers::collect_nothing()).into_iter().collect();
    visit.opened(Box::new(Opened { collection: Some(collection), items, site, lend }))
}

/// Items that were moved out of a collection.
pub trait Items {
    /// Where the collection is declared.
    fn site(&self) -> Site;

    /// Whether the collection has the type that `Layered::__Loose` names for it.
    fn is_as_declared(&self) -> bool;

    /// Takes them away for good, without touching the collection. They stay where they are in memory.
    ///
    /// # Safety
    ///
    /// The result does not outlive the type of the collection.
    unsafe fn take(&mut self) -> Stowed;

    /// Takes the items of another holder, if they have the type of its own apart from their lifetimes.
    ///
    /// # Safety
    ///
    /// If they do, they have the same lifetimes too.
    unsafe fn put(&mut self, items: Stowed) -> bool;
}

struct Opened<'a, C: IntoIterator + FromIterator<C::Item>, T> {
    collection: Option<&'a mut C>,
    items: Vec<C::Item>,
    site: Site,
    lend: Lend<C::Item, T>,
}

impl<C: IntoIterator + FromIterator<C::Item>, T> HolderMut<T> for Opened<'_, C, T> {
    fn lend<'a>(&'a mut self, visit: &mut dyn VisitMut<'a, T>) -> Flow
    where
        T: 'a,
    {
        let lend = self.lend;
        containers::each(&mut self.items, |item| lend(item, visit))
    }

    fn role(&mut self) -> Role<'_> {
        Role::Items(self)
    }
}

impl<C: IntoIterator + FromIterator<C::Item>, T> Items for Opened<'_, C, T> {
    fn site(&self) -> Site {
        self.site
    }

    fn is_as_declared(&self) -> bool {
        (self.site.by_value)() == type_of::<C>()
    }

    unsafe fn take(&mut self) -> Stowed {
        self.collection = None;
        // SAFETY: the caller keeps the same contract.
        unsafe { Stowed::new(mem::take(&mut self.items)) }
    }

    unsafe fn put(&mut self, items: Stowed) -> bool {
        // SAFETY: the caller answers for the lifetimes.
        unsafe { items.into_inner() }.map(|items| self.items = items).is_some()
    }
}

impl<C: IntoIterator + FromIterator<C::Item>, T> Drop for Opened<'_, C, T> {
    fn drop(&mut self) {
        if let Some(collection) = self.collection.take() {
            *collection = mem::take(&mut self.items).into_iter().collect();
        }
    }
}
