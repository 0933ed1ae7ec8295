//! Small collections and pointers. They know nothing of terms or of the stack.

pub(crate) mod address_map;
pub(crate) mod erased;
pub(crate) mod few;
pub(crate) mod pointer;
pub(crate) mod short_stack;
