//! `derive(Visit)`, `derive(VisitMut)` and `#[visitor]`.

// The derives. Each of these uses only the ones before it.
mod options;

mod node;

mod parameters;

pub(crate) mod derive;

// The attribute.
mod block;

mod hooks;

pub(crate) mod visitor;

/// Whether a pass reads or changes the tree.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Access {
    Read,
    Write,
}

/// The attributes of a function that only passes a call on. Inlined in a debug build, it would swell its caller's frame.
fn glue() -> proc_macro2::TokenStream {
    quote::quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
