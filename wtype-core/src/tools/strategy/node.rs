//! A shape that was drawn.

use proptest::strategy::ValueTree;

use crate::node::kernel::Kernel;
use crate::paper::sup;

/// One node of a term that is kept as a list, in preorder.
pub(super) struct Node<T: Kernel<T>, V> {
    pub(super) shape: T::Layer<()>,
    pub(super) arity: usize,
    /// Where simpler shapes come from, until it has no more.
    pub(super) source: Option<V>,
}

impl<T: Kernel<T, Layer<()>: Clone>, V: ValueTree<Value = T::Layer<()>>> Node<T, V> {
    pub(super) fn new(source: V) -> Self {
        let shape = source.current();
        Self { arity: sup::arity::<T>(&shape), shape, source: Some(source) }
    }

    /// A copy whose shape does not shrink.
    pub(super) fn fixed(&self) -> Self {
        Self { shape: self.shape.clone(), arity: self.arity, source: None }
    }
}
