//! The arms of a match.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use crate::input::model::Field;

/// A field, and the variable that a pattern binds it to.
pub(crate) type Bound<'m> = (&'m Field<'m>, Ident);

pub(crate) struct Arm {
    pattern: TokenStream,
    body: TokenStream,
    /// Equal for two arms if they bind variables of the same types and do the same with them.
    key: String,
}

impl Arm {
    pub(crate) fn new(pattern: TokenStream, fields: &[Bound<'_>], body: TokenStream) -> Self {
        let fields = fields.iter().map(|(field, variable)| {
            let (attributes, ty) = (
                field.declaration.attrs.iter().filter(|it| it.path().is_ident("wtype")),
                &field.declaration.ty,
            );
            quote!(#(#attributes)* #variable: #ty,)
        });
        Self { pattern, key: quote!(#(#fields)* => #body).to_string(), body }
    }
}

/// Joins arms that do the same with `|`. They compile faster, and need no jump table to tell them apart.
pub(crate) fn merged(arms: &[Arm]) -> TokenStream {
    let (mut places, mut groups) = (HashMap::new(), Vec::new());
    for Arm { pattern, body, key } in arms {
        let place = *places.entry(key).or_insert(groups.len());
        if place == groups.len() {
            groups.push((Vec::new(), body));
        }
        groups[place].0.push(pattern);
    }
    groups.iter().map(|(patterns, body)| quote!(#(#patterns)|* => #body,)).collect()
}
