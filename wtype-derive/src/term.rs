//! Writes the code for a model.

mod checks;
mod kernel;
mod layered;
mod mirror_derives;
mod mirror_traits;
mod mirror_types;
pub(crate) mod validate;

use proc_macro2::TokenStream;
use quote::quote;

use crate::input::derive_options::Trait;
use crate::input::model::Model;
use crate::safe::{drop, fields, placeholder, serde, std_traits};
use crate::syntax::tokens::{deprecated_names, with_generated};
use crate::write::context::{Attribute, Context};

/// The warnings about children that traversals would miss.
pub(crate) fn warnings(model: &Model<'_>) -> TokenStream {
    with_generated(checks::warnings::all(&Context::new(model, None)), &deprecated_names(model.declaration))
}

pub(crate) fn emit(model: &Model<'_>) -> TokenStream {
    let cx = &Context::new(model, None);
    let types = mirror_types::definitions(cx, &mirror_derives::passed_on(cx));
    let impls = [
        mirror_types::arities(cx),
        mirror_types::in_use(cx),
        cx.in_batches(layered::layered),
        cx.in_batches(kernel::kernel),
        cx.in_batches(kernel::release),
        cx.in_batches(kernel::unshare),
        kernel::markers(cx),
        placeholder::minimal(cx),
        mirror_traits::all(cx),
        mirror_derives::all(cx),
        drop::stack_safe_drop(cx),
        std_traits::all(cx),
        serde::all(cx),
    ];
    assemble(cx, types, &impls)
}

/// Writes the code for `#[stack_safe]` on a type.
pub(crate) fn emit_for_attribute(model: &Model<'_>, attribute: &Attribute) -> TokenStream {
    let cx = &Context::new(model, Some(attribute));
    let (definition, conversions) = fields::definition_and_impls(cx).unzip();
    let impls = [
        keep_imports_used(attribute),
        conversions.unwrap_or_default(),
        drop::stack_safe_drop(cx),
        std_traits::all(cx),
        serde::all(cx),
    ];
    assemble(cx, definition.unwrap_or_default(), &impls)
}

fn assemble(cx: &Context<'_>, types: TokenStream, impls: &[TokenStream]) -> TokenStream {
    let Context { private, allowed, .. } = cx;
    let code = quote! {
        #types

        #allowed
        const _: () = {
            use #private as __w;
            use __w::Otherwise as _;

            #(#impls)*
        };
    };
    // A derive's own tokens may name what is deprecated. An `allow` would be an error under the user's `forbid`.
    with_generated(code, &deprecated_names(cx.model.declaration))
}

/// `use std::fmt::Debug` may have been there for the derive alone, so the derive is still named somewhere.
fn keep_imports_used(attribute: &Attribute) -> TokenStream {
    let written: Vec<_> =
        attribute.derives.iter().filter(|(name, _)| !name.is_serde()).map(|(_, path)| path).collect();
    if written.is_empty() {
        return quote!();
    }
    let supertraits = [Trait::PartialEq, Trait::Eq, Trait::PartialOrd].into_iter();
    let missing = supertraits.filter(|name| attribute.path_of(*name).is_none());
    let missing = missing.map(|name| quote::format_ident!("{}", name.name()));
    quote! {
        #[derive(#(#written,)* #(::core::cmp::#missing,)*)]
        struct __Imports;
    }
}
