//! What makes a type safe at any depth: std's traits, `Drop` and serde. Both macros ask for it.

mod drop;
pub(crate) mod fields;
pub(crate) mod placeholder;
mod room;
pub(crate) mod serde;
pub(crate) mod std_traits;

use proc_macro2::TokenStream;

use crate::write::context::Context;

/// An impl of each trait that the request names.
pub(crate) fn impls(cx: &Context<'_>) -> TokenStream {
    [drop::stack_safe_drop(cx), std_traits::all(cx), serde::all(cx)].into_iter().collect()
}
