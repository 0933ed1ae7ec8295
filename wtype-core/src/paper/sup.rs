//! The constructor of Definition 1, and its inverse.

use alloc::vec::Vec;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};

use crate::drop::dispose::Held;
use crate::folds::machine::next_result;
use crate::node::chains::{Links, Waiting};
use crate::node::kernel::{Kernel, Unshare, map_with};
use crate::node::split::split;

/// [`try_sup`](crate::WType::try_sup) was given too few or too many children. This hands back all that it was given.
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType, Debug, PartialEq)]
/// enum Tree { Leaf, Fork(Box<Tree>, Box<Tree>) }
///
/// let error = Tree::try_sup(TreeShape::Fork((), ()), [Tree::Leaf]).unwrap_err();
/// assert_eq!(error.to_string(), "the shape has arity 2, but the number of children is 1");
/// assert_eq!(error.children, [Tree::Leaf]);
/// ```
pub struct ArityError<T: Kernel<T>> {
    /// The shape, unchanged.
    pub shape: T::Layer<()>,
    /// The children, in order.
    pub children: Vec<T>,
}

impl<T: Kernel<T>> Display for ArityError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (arity, children) = (arity::<T>(&self.shape), self.children.len());
        write!(f, "the shape has arity {arity}, but the number of children is {children}")
    }
}

// Counts only, so that `unwrap` asks nothing of the payloads and prints no huge term.
impl<T: Kernel<T>> Debug for ArityError<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("ArityError")
            .field("arity", &arity::<T>(&self.shape))
            .field("children", &self.children.len())
            .finish_non_exhaustive()
    }
}

impl<T: Kernel<T>> Error for ArityError<T> {}

impl<T: Kernel<T, Layer<()>: Clone> + Clone> Clone for ArityError<T> {
    fn clone(&self) -> Self {
        Self { shape: self.shape.clone(), children: self.children.clone() }
    }
}

impl<T: Kernel<T, Layer<()>: PartialEq> + PartialEq> PartialEq for ArityError<T> {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.children == other.children
    }
}

pub(crate) fn arity<T: Kernel<T>>(shape: &T::Layer<()>) -> usize {
    T::weigh_layer(shape, &|()| 1, &Links::default())
}

pub(crate) fn sup<T: Kernel<T>>(shape: T::Layer<()>, mut child: impl FnMut(usize) -> T) -> T {
    if T::__HAS_LINKS {
        // If `child` panics, no half of a long shape is dropped.
        let (positions, shape) = (0..arity::<T>(&shape), Waiting::<T>::new(shape));
        let mut children = positions.map(child).map(Held::new).collect::<Vec<Held<T>>>().into_iter();
        return shape.finish(|shape| T::join(shape, &mut |()| next_result(&mut children).into_inner()));
    }
    let mut positions = 0..;
    let children = map_with::<T, _, _>(shape, |()| Held::new(child(next_result(&mut positions))));
    T::join(children, &mut Held::into_inner)
}

pub(crate) fn try_sup<T: Kernel<T>>(
    shape: T::Layer<()>,
    children: impl IntoIterator<Item = T>,
) -> Result<T, ArityError<T>> {
    let children: Vec<Held<T>> = children.into_iter().map(Held::new).collect();
    let fits = children.len() == arity::<T>(&shape);
    let mut children = children.into_iter().map(Held::into_inner);
    if fits {
        Ok(T::join(shape, &mut |()| next_result(&mut children)))
    } else {
        Err(ArityError { shape, children: children.collect() })
    }
}

pub(crate) fn unsup<T: Unshare>(term: T) -> (T::Layer<()>, Vec<T>) {
    let mut children = Vec::new();
    let shape = split(Held::new(term), |child| children.push(Held::new(child)));
    (shape, children.into_iter().map(Held::into_inner).collect())
}

/// The term whose shapes these are, in preorder.
pub(crate) fn from_preorder<T: Kernel<T>>(shapes: impl DoubleEndedIterator<Item = T::Layer<()>>) -> T {
    let mut built: Vec<Held<T>> = Vec::new();
    let pop = |built: &mut Vec<Held<T>>| built.pop().expect("the shapes make one term").into_inner();
    for shape in shapes.rev() {
        let term = T::join(shape, &mut |()| pop(&mut built));
        built.push(Held::new(term));
    }
    pop(&mut built)
}
