//! What generated code asks the compiler, in order to refuse or to warn of a child that would be missed.

pub(crate) mod probe;
pub(crate) mod reach;
pub(crate) mod warnings;
