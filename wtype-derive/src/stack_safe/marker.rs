//! How the attribute shows in a declaration that a derive is given.

use syn::Attribute;

use crate::tokens::{last_segment, words};

/// The inert attribute that holds the options once `#[stack_safe]` has run.
pub(crate) const MARKER: &str = "__stack_safe";

/// Whether `#[stack_safe(Drop)]` is on the type, whether or not it has run yet.
pub(crate) fn asks_for_drop(attributes: &[Attribute]) -> bool {
    let lists = attributes.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists
        .filter(|list| ["stack_safe", MARKER].iter().any(|name| last_segment(&list.path).ident == name))
        .any(|list| words(&list.tokens).contains("Drop"))
}
