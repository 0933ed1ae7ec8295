//! The walks that change a term.

use core::any::Any;
use core::fmt::{self, Debug, Formatter};
use core::marker::PhantomData;
use core::ptr::NonNull;

use super::cursor::Cursor;
use super::loans::AnyNode;
use super::origin::Origin;
use super::path::Event;
use crate::node::contents::Within;
use crate::node::kernel::{Layered, Unshare};
use crate::node::lend::Role;
use crate::support::erased::{as_any, as_any_mut};

/// Enters and leaves each subterm, and lends it: see [`Traverse::walk_mut`](crate::Traverse::walk_mut).
///
/// `S` is the type that the walk began at. It is no `Iterator`, because each event borrows from the walk.
///
/// ```
/// use wtype_core::{Event, Traverse, WType};
///
/// #[derive(WType, Debug, PartialEq)]
/// struct Rose(usize, Vec<Rose>);
///
/// let mut rose = Rose(7, vec![Rose(7, vec![])]);
/// let mut walk = rose.walk_mut();
/// while let Some(event) = walk.next() {
///     if let Event::Enter(_) = event {
///         let above: usize = walk.ancestors().map(|rose| rose.0).sum();
///         walk.current().unwrap().0 += above;
///     }
/// }
/// drop(walk);
/// assert_eq!(rose, Rose(7, vec![Rose(14, vec![])]));
/// ```
#[must_use = "a walk does nothing until `next` is called"]
pub struct WalkMut<'a, T: Unshare, S = T> {
    cursor: Cursor<'a, T, NonNull<T>>,
    origin: PhantomData<&'a mut S>,
}

// SAFETY: it holds exclusive borrows of what is in the origin, and items that came out of its collections. An item is a
// term, a tuple of terms and of payloads that a layer names, or a type that `__Loose` names.
unsafe impl<T, S> Send for WalkMut<'_, T, S>
where
    T: Unshare<Layer<()>: Send, __Loose: Send> + Send,
    S: Layered<Layer<()>: Send, __Loose: Send> + Send,
{
}

impl<'a, T: Unshare, S> WalkMut<'a, T, S> {
    #[inline(always)]
    pub(crate) fn new<At>(origin: &'a mut S) -> Self
    where
        S: Origin<T, At> + Unshare<T>,
    {
        // SAFETY: it stops at terms alone.
        Self { cursor: unsafe { Cursor::new(origin) }, origin: PhantomData }
    }

    /// The next event. After an [`Event::Enter`] the walk goes into the children that the node has by then.
    #[inline(always)]
    #[expect(clippy::should_implement_trait, reason = "the item borrows from the walk")]
    pub fn next(&mut self) -> Option<Event<&mut T>> {
        // SAFETY: the borrow ends before the cursor is used again.
        self.cursor.next().map(|event| event.map(|mut term| unsafe { term.as_mut() }))
    }

    /// The node of the last event again, or `None` before the first and after the last.
    #[inline]
    pub fn current(&mut self) -> Option<&mut T> {
        // SAFETY: the borrow ends before the cursor is used again.
        self.cursor.current().map(|mut term| unsafe { term.as_mut() })
    }

    /// After an [`Event::Enter`], makes that node's [`Event::Leave`] come next. Otherwise it does nothing.
    #[inline]
    pub fn skip_children(&mut self) {
        self.cursor.skip_children();
    }

    /// The number of nodes above this one: 0 at the top.
    #[inline]
    #[must_use]
    pub fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// Which child of its parent this node is, counting from 0, or `None` at the top.
    #[inline]
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        self.cursor.position()
    }

    /// The nodes above this one, the nearest first, with the changes made so far.
    ///
    /// The walk must then find its way down again from the farthest one that was yielded, which takes time in
    /// proportion to their children. Below a very wide node, keep a stack of your own instead.
    ///
    /// In an ancestor, a collection that cannot be changed in place, such as a map with children as keys, is empty.
    ///
    /// Below a collection that is not std's, each call goes down again from the node that holds it, whichever ancestors are
    /// asked for.
    ///
    /// # Panics
    ///
    /// If such a collection does not show by reference the child that it lent. The next step panics if the walk is also
    /// inside a set or a map of children that is declared in a part with a parameter that its root lacks, or in a wrapper
    /// around anything but a child, in a generic term, and the way down passes such a collection or a pointer that was
    /// cloned. Nothing then shows that the items go back to a collection with their lifetimes.
    pub fn ancestors(&self) -> impl DoubleEndedIterator<Item = &T> + ExactSizeIterator + Clone {
        self.cursor.ancestors().map(|node| match node {
            Within::Wrapped(term, _) => term,
            Within::Node(_) => unreachable!("it stops at terms alone"),
        })
    }
}

impl<T: Unshare, S> Debug for WalkMut<'_, T, S> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("WalkMut").field("depth", &self.depth()).finish_non_exhaustive()
    }
}

/// Enters and leaves each subterm and each part, and lends it: see
/// [`Traverse::walk_any_mut`](crate::Traverse::walk_any_mut).
///
/// Its methods are those of [`WalkMut`], with a part counted as a node.
#[must_use = "a walk does nothing until `next` is called"]
pub struct WalkAnyMut<'a, T: Unshare> {
    /// Its origin is `'static`, and so is the type of each field in that.
    cursor: Cursor<'a, T, AnyNode<'a, T>>,
}

/// # Safety
///
/// The node may be borrowed exclusively for `'n`, and its type is `'static`.
unsafe fn lent<'n, T: 'n>(node: AnyNode<'n, T>) -> &'n mut dyn Any {
    // SAFETY: the caller allows both.
    unsafe {
        as_any_mut(match node {
            AnyNode::Term(mut term) => term.as_mut(),
            AnyNode::Part(mut part) => match part.as_mut().role() {
                Role::Part(part) => part,
                Role::Items(_) | Role::Pointer(_) => unreachable!("a walk stops only at parts"),
            },
        })
    }
}

impl<'a, T: Unshare> WalkAnyMut<'a, T> {
    pub(crate) fn new<At>(origin: &'a mut (impl Origin<T, At> + Unshare<T> + 'static)) -> Self {
        // SAFETY: the origin is `'static`.
        Self { cursor: unsafe { Cursor::new(origin) } }
    }

    /// The next event. After an [`Event::Enter`] the walk goes into what the node holds by then.
    #[expect(clippy::should_implement_trait, reason = "the item borrows from the walk")]
    pub fn next(&mut self) -> Option<Event<&mut dyn Any>> {
        // SAFETY: the borrow ends before the cursor is used again.
        self.cursor.next().map(|event| event.map(|node| unsafe { lent(node) }))
    }

    /// The node of the last event again, or `None` before the first and after the last.
    pub fn current(&mut self) -> Option<&mut dyn Any> {
        // SAFETY: the borrow ends before the cursor is used again.
        self.cursor.current().map(|node| unsafe { lent(node) })
    }

    /// After an [`Event::Enter`], makes that node's [`Event::Leave`] come next. Otherwise it does nothing.
    pub fn skip_children(&mut self) {
        self.cursor.skip_children();
    }

    /// The number of terms and parts above this one: 0 at the top.
    #[must_use]
    pub fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// Which of the terms and parts directly in its parent this is, counting from 0, or `None` at the top.
    #[must_use]
    pub fn position(&self) -> Option<usize> {
        self.cursor.position()
    }

    /// The terms and parts above this one, the nearest first, with the cost and the limits of
    /// [`WalkMut::ancestors`].
    pub fn ancestors(&self) -> impl DoubleEndedIterator<Item = &dyn Any> + ExactSizeIterator + Clone {
        // SAFETY: the origin is `'static`, and so is the type of each field in it.
        self.cursor.ancestors().map(|node| unsafe {
            as_any(match node {
                Within::Wrapped(term, _) => term,
                Within::Node(part) => part,
            })
        })
    }
}

impl<T: Unshare> Debug for WalkAnyMut<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("WalkAnyMut").field("depth", &self.depth()).finish_non_exhaustive()
    }
}
