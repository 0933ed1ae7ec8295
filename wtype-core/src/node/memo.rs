//! What became of each shared pointer in an edit that keeps sharing.
//!
//! A pointer that is met for the first time gives way to one to a copy of its target. If nothing below it then
//! changes, the copy is dropped and the old pointer goes back. Any later pointer to the same target gets the same.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};

use super::within::{Discard, Outside};
use crate::support::address_map::AddressMap;
use crate::support::erased::Stowed;
use crate::support::pointer::PointerMut;

/// A pointer that has other owners, in its place in a node.
pub trait SharedPointer {
    /// Whether the target is to be edited. If not, the pointer now has the result of the edit that was made.
    fn open(&mut self, memo: &mut Memo) -> bool;

    /// Records the result, after the target was edited. Calls of `open` and `close` nest.
    fn close(&mut self, memo: &mut Memo);
}

/// It holds pointers from a term with their lifetimes erased, and so must be dropped before the edit returns.
pub struct Memo {
    /// How often something has changed.
    changes: usize,
    /// How many terms and parts the open copies own. The stack that the edit used says nothing of their depth, since
    /// the compiler can turn its recursion into a loop.
    owned: usize,
    /// Where in `closed` the latest entry for each address is.
    places: AddressMap<usize>,
    open: Vec<Open>,
    closed: Vec<Closed>,
    /// A further owner of each pointer that is in a wrapper. It is dropped after those above, and knows how to.
    wrapped: Vec<Stowed>,
    /// Those that have been seen, numbered from 1. The usual `c` has the number 0.
    layouts: Vec<Layout>,
}

/// Where the children are in a target: see `Holding::places`.
type Layout = Cow<'static, str>;

/// A place in `closed` that never has an entry.
const NOWHERE: usize = usize::MAX;

/// A pointer whose target is being edited, with the memo's counts before that.
struct Open {
    old: Stowed,
    changes: usize,
    owned: usize,
}

/// A copy that owns no more terms and parts than this is dropped by recursion, which is quicker.
const SMALL_COPY: usize = 16;

struct Closed {
    /// While this is held its address is not used again, and its other owners still count as sharing it.
    old: Stowed,
    new: Option<Stowed>,
    /// The number for where the children are in the target. Two fields can share it and differ in that, if only lifetimes
    /// tell a child from a payload.
    layout: usize,
    /// An earlier entry for the address. An `Rc<[T; 1]>` and an `Rc<[T]>` can have the same.
    earlier: usize,
}

impl Memo {
    /// # Safety
    ///
    /// The memo is given the pointers of one term only, and is dropped while the term's type is still valid.
    pub(crate) unsafe fn new() -> Self {
        let (places, open, closed, wrapped, layouts) = Default::default();
        Self { changes: 0, owned: 0, places, open, closed, wrapped, layouts }
    }

    /// Growing from nothing would take a large share of the time on a small term.
    fn reserve(&mut self) {
        const POINTERS: usize = 56;
        #[cfg(feature = "std")]
        self.places.reserve(POINTERS);
        self.closed.reserve(POINTERS);
        self.open.reserve(16);
    }

    #[cold]
    fn number_of(&mut self, layout: &Layout) -> usize {
        if layout == "c" {
            return 0;
        }
        let known = self.layouts.iter().position(|known| known == layout);
        1 + known.unwrap_or_else(|| {
            self.layouts.push(layout.clone());
            self.layouts.len() - 1
        })
    }

    #[inline]
    pub(crate) fn note_change(&mut self) {
        self.changes += 1;
    }

    #[inline]
    pub(crate) fn note_node(&mut self) {
        self.owned += 1;
    }

    pub(crate) fn has_changed(&self) -> bool {
        self.changes > 0
    }
}

impl Drop for Memo {
    /// Parents go before their children. So a chain is freed a link at a time, even if its type has a `Drop` that recurses.
    fn drop(&mut self) {
        self.closed.reverse();
    }
}

/// A pointer, and a function that drops it at any depth.
struct Owner<P, F: Fn(P) = fn(P)>(ManuallyDrop<P>, F);

impl<P, F: Fn(P)> Drop for Owner<P, F> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the field is not used again.
        self.1(unsafe { ManuallyDrop::take(&mut self.0) });
    }
}

pub(super) struct Slot<'a, P> {
    pub(super) pointer: &'a mut P,
    discard: fn(P),
    /// For a pointer that is in a wrapper, or has a tuple in its target.
    unusual: Option<Box<Outside<'a, P>>>,
}

const SHARED: &str = "only a counted pointer is shared";

impl<'a, P: PointerMut> Slot<'a, P> {
    #[inline(always)]
    pub(super) fn new(pointer: &'a mut P, outside: Outside<'a, P>) -> Self {
        let (discard, is_usual) = match outside.discard {
            Discard::Plain(discard) => (discard, outside.places == "c"),
            Discard::Composed(_) => (drop as fn(P), false),
        };
        Self { pointer, discard, unusual: (!is_usual).then(|| Box::new(outside)) }
    }

    #[inline(always)]
    fn layout(&self, memo: &mut Memo) -> usize {
        self.unusual.as_ref().map_or(0, |outside| memo.number_of(&outside.places))
    }

    /// How it is dropped if it is in a wrapper.
    #[inline(always)]
    fn composed(&self) -> Option<&Rc<dyn Fn(P) + 'a>> {
        if let Discard::Composed(discard) = &self.unusual.as_ref()?.discard { Some(discard) } else { None }
    }

    #[inline(always)]
    fn stowed(&self, pointer: P, memo: &mut Memo) -> Stowed {
        if let Some(discard) = self.composed() {
            Self::keep_another(&pointer, discard, memo);
        }
        // SAFETY: it goes into a memo, which does not outlive the type of the term that `P` is a piece of.
        unsafe { Stowed::new(Owner::<P>(ManuallyDrop::new(pointer), self.discard)) }
    }

    #[cold]
    #[inline(never)]
    fn keep_another(pointer: &P, discard: &Rc<dyn Fn(P) + 'a>, memo: &mut Memo) {
        let discard = discard.clone();
        let owner = Owner(ManuallyDrop::new(pointer.another().expect(SHARED)), move |last| discard(last));
        // SAFETY: as in `stowed`. The function borrows nothing.
        memo.wrapped.push(unsafe { Stowed::new(Box::new(owner)) });
    }

    /// # Safety
    ///
    /// It was made from a pointer to this slot's target, with children at the same places.
    unsafe fn unstowed(stowed: &Stowed) -> Option<&P> {
        // SAFETY: the old target is this slot's, and so is valid as a `P`'s. A new one differs from a clone of it only in
        // its children, which are terms of the root type here too, and `clone` cannot depend on lifetimes.
        unsafe { stowed.get::<Owner<P>>() }.map(|owner| &*owner.0)
    }
}

fn address<P: PointerMut>(pointer: &P) -> usize {
    core::ptr::from_ref(&**pointer).addr()
}

impl<P: PointerMut> SharedPointer for Slot<'_, P> {
    fn open(&mut self, memo: &mut Memo) -> bool {
        let own_layout = self.layout(memo);
        let mut place = memo.places.get(&address(self.pointer)).copied().unwrap_or(NOWHERE);
        while let Some(Closed { old, new, layout, earlier }) = memo.closed.get(place) {
            // SAFETY: the address and the layout are the same.
            let unstowed = |stowed| unsafe { Self::unstowed(stowed) };
            if *layout == own_layout && unstowed(old).is_some() {
                if let Some(new) = new.as_ref().and_then(unstowed) {
                    *self.pointer = new.another().expect(SHARED);
                    memo.changes += 1;
                }
                return false;
            }
            place = *earlier;
        }
        if memo.closed.capacity() == 0 {
            memo.reserve();
        }
        let copy = self.pointer.copied().expect(SHARED);
        let old = mem::replace(self.pointer, copy);
        let old = self.stowed(old, memo);
        memo.open.push(Open { old, changes: memo.changes, owned: memo.owned });
        true
    }

    fn close(&mut self, memo: &mut Memo) {
        let Open { old, changes, owned } = memo.open.pop().expect("it was opened");
        let is_small = mem::replace(&mut memo.owned, owned) - owned <= SMALL_COPY;
        // SAFETY: calls nest, so this slot stowed it.
        let original = unsafe { Self::unstowed(&old) }.expect("calls nest");
        let earlier = memo.places.insert(address(original), memo.closed.len()).unwrap_or(NOWHERE);
        let (new, restored) = if memo.changes == changes {
            (None, original.another())
        } else {
            (self.pointer.another().map(|new| self.stowed(new, memo)), None)
        };
        let layout = self.layout(memo);
        memo.closed.push(Closed { old, new, layout, earlier });
        if let Some(original) = restored {
            let copy = mem::replace(self.pointer, original);
            match self.composed() {
                _ if is_small => drop(copy),
                Some(discard) => discard(copy),
                None => (self.discard)(copy),
            }
        }
    }
}
