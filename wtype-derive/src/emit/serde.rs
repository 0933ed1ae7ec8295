//! `stack_safe(Serialize, Deserialize)`: impls that call the functions of `#[serde(remote = "Self")]`.

mod bounds;
mod options;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse_quote;

use self::options::Options;
use super::Context;
use crate::attributes::Trait;
use crate::model::Model;
use crate::tokens::unraw;

const DEFAULT_MAX_DEPTH: usize = 100_000;

pub(crate) fn is_serde_remote(model: &Model<'_>) -> bool {
    Options::read(&model.declaration.attrs).has("remote")
}

pub(super) fn all(cx: &Context<'_>) -> TokenStream {
    let wanted =
        cx.model.options.stack_safe.iter().filter(|(name, _)| name.is_serde() && is_serde_remote(cx.model));
    let impls = wanted.map(|&(name, span)| {
        let item = if name == Trait::Serialize { serialize(cx) } else { deserialize(cx) };
        let message = format!(
            "`stack_safe({})` needs wtype-core's feature `serde`; enable it in Cargo.toml",
            name.name()
        );
        let error = syn::Error::new(span, message).into_compile_error();
        quote!(__w::needs_serde!({ #item } else { #error });)
    });
    impls.collect()
}

fn serialize(cx: &Context<'_>) -> TokenStream {
    let serializer = cx.parameter("S");
    let header = cx.impl_header(quote!(__w::serde::Serialize), &bounds::serialize(cx));
    let body = nested(cx, quote!(ser), quote!(Self::serialize(self, __serializer)));
    quote! {
        #header {
            fn serialize<#serializer: __w::serde::Serializer>(
                &self,
                __serializer: #serializer,
            ) -> __w::Result<#serializer::Ok, #serializer::Error> {
                #body
            }
        }
    }
}

fn deserialize(cx: &Context<'_>) -> TokenStream {
    let (own, deserializer) = (&cx.model.own, cx.parameter("D"));
    // The name is serde's, which a user's `#[serde(bound = "…")]` relies on.
    let mut generics = cx.model.generics.clone();
    generics.params.insert(0, parse_quote!('de));
    let header = cx.impl_header_for(
        &generics,
        quote!(__w::serde::Deserialize<'de>),
        quote!(#own),
        &bounds::deserialize(cx),
    );
    let body = nested(cx, quote!(de), quote!(Self::deserialize(__deserializer)));
    quote! {
        #header {
            fn deserialize<#deserializer: __w::serde::Deserializer<'de>>(
                __deserializer: #deserializer,
            ) -> __w::Result<Self, #deserializer::Error> {
                #body
            }
        }
    }
}

/// Each type counts its own depth, so that one type's limit does not depend on what it is inside.
fn nested(cx: &Context<'_>, module: TokenStream, inherent: TokenStream) -> TokenStream {
    let max_depth =
        cx.model.options.max_depth.as_ref().map_or(quote!(#DEFAULT_MAX_DEPTH), |depth| quote!(#depth));
    let name = unraw(cx.model.name());
    quote! {
        use __w::AddThisTraitToDeriveAsWell as _;
        __w::thread_local!(static __DEPTH: __w::Cell<__w::usize> = const { __w::Cell::new(0) });
        __w::nested(&__DEPTH, #max_depth, #name, __w::serde::#module::Error::custom, || #inherent)
    }
}
