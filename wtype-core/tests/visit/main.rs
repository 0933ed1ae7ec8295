//! Visitors, through their public API alone.

#![forbid(unsafe_code)]

mod containers;
mod declarations;
mod depth;
mod grammar;
mod hooks;
mod oracle;

use wtype_core::visit::{self, Visit};

/// A copy of each `T` in `start`.
fn all<'src, T: Visit<'src> + Clone>(start: &impl Visit<'src>) -> Vec<T> {
    let mut found = Vec::new();
    visit::for_each(start, |node: &T| found.push(node.clone()));
    found
}
