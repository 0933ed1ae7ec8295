//! `stack_safe(Serialize, Deserialize)`: impls that call the functions of `#[serde(remote = "Self")]`.

mod bounds;
mod depth;
mod options;

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse_quote;

use self::depth::Limit;
use self::options::Options;
use super::Context;
use crate::attributes::Trait;
use crate::model::Model;
use crate::tokens::unraw;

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
    let body = limit(cx).writing(quote!(Self::serialize(self, __serializer)));
    quote! {
        #header {
            fn serialize<#serializer: __w::serde::Serializer>(
                &self,
                __serializer: #serializer,
            ) -> __w::Result<#serializer::Ok, #serializer::Error> {
                use __w::AddThisTraitToDeriveAsWell as _;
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
    let body = limit(cx).reading(quote!(Self::deserialize(__deserializer)));
    quote! {
        #header {
            fn deserialize<#deserializer: __w::serde::Deserializer<'de>>(
                __deserializer: #deserializer,
            ) -> __w::Result<Self, #deserializer::Error> {
                use __w::AddThisTraitToDeriveAsWell as _;
                #body
            }
        }
    }
}

fn limit<'m>(cx: &Context<'m>) -> Limit<'m> {
    Limit { name: unraw(cx.model.name()), max_depth: cx.model.options.max_depth.as_ref() }
}
