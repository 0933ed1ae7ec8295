//! Functions as the results of an induction.

use wtype_core::stack_safe;

/// A function that may hold the functions of a node's children. They nest as deep as the tree, so
/// both calling and dropping one go through the stack guard.
pub(super) struct Function<'a, A, R>(Option<Box<dyn FnOnce(A) -> R + 'a>>);

impl<'a, A, R> Function<'a, A, R> {
    pub(super) fn new(body: impl FnOnce(A) -> R + 'a) -> Self {
        Self(Some(Box::new(body)))
    }

    pub(super) fn at(mut self, argument: A) -> R {
        let body = self.0.take().expect("only `at` and `drop` take the body");
        stack_safe(|| body(argument))
    }
}

impl<A, R> Drop for Function<'_, A, R> {
    fn drop(&mut self) {
        stack_safe(|| self.0 = None);
    }
}
