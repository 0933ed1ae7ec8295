//! Visitors, through their public API alone.

#![forbid(unsafe_code)]

mod containers;
mod declarations;
mod depth;
mod grammar;
mod hooks;
mod oracle;
mod unsafe_code;

#[path = "../core/hostile.rs"]
#[allow(dead_code)]
mod hostile;
#[path = "../core/ledger.rs"]
#[allow(dead_code)]
mod ledger;

use wtype_core::visit::{self, Visit};

/// A copy of each `T` in `start`.
fn all<'src, T: Visit<'src> + Clone>(start: &impl Visit<'src>) -> Vec<T> {
    let mut found = Vec::new();
    visit::for_each(start, |node: &T| found.push(node.clone()));
    found
}
