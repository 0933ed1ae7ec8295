//! How the attribute shows in a declaration that a derive is given.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Path, Token, bracketed, parse_quote};

use crate::syntax::tokens::{last_segment, words};

/// The inert attribute that `#[stack_safe]` leaves for its derive: `#[__stack_safe([derives] options)]`.
pub(crate) struct Marker {
    /// The derives that were taken out, as they were written, and `WType` if that is derived.
    pub(crate) derives: Vec<Path>,
    pub(crate) options: TokenStream,
}

impl Marker {
    pub(crate) fn find(attributes: &[Attribute]) -> Option<syn::Result<Self>> {
        attributes
            .iter()
            .find(|attribute| attribute.path().is_ident("__stack_safe"))
            .map(Attribute::parse_args)
    }

    pub(crate) fn to_attribute(&self) -> Attribute {
        let Self { derives, options } = self;
        let derives = quote!([#(#derives),*]);
        parse_quote!(#[__stack_safe(#derives #options)])
    }
}

impl Parse for Marker {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let derives;
        bracketed!(derives in input);
        let derives = Punctuated::<Path, Token![,]>::parse_terminated(&derives)?;
        Ok(Self { derives: derives.into_iter().collect(), options: input.parse()? })
    }
}

/// Whether this is `#[stack_safe]`, before or after it has run.
pub(crate) fn is_stack_safe(attribute: &Attribute) -> bool {
    let name = &last_segment(attribute.path()).ident;
    name == "stack_safe" || name == "__stack_safe"
}

/// Whether `#[stack_safe(Drop)]` is on the type.
pub(crate) fn asks_for_drop(attributes: &[Attribute]) -> bool {
    let ours = attributes.iter().filter(|attribute| is_stack_safe(attribute));
    ours.filter_map(|attribute| attribute.meta.require_list().ok())
        .any(|list| words(&list.tokens).contains("Drop"))
}
