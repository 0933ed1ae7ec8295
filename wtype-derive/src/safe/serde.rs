//! Stack-safe impls of `Serialize` and `Deserialize`. They call the functions that serde's derives write for
//! `#[serde(remote = …)]`: on the type itself under `#[wtype(stack_safe(…))]`, and on a mirror under the attribute.

mod bounds;
pub(crate) mod depth;
mod mirror;
mod options;

use proc_macro2::TokenStream;
use quote::quote;

use self::depth::Limit;
use self::mirror::Callee;
use self::options::Options;
use crate::input::derive_options::Trait;
use crate::syntax::tokens::unraw;
use crate::write::context::Context;

pub(crate) fn is_serde_remote(attributes: &[syn::Attribute]) -> bool {
    Options::read(attributes).has("remote")
}

pub(crate) fn all(cx: &Context<'_>) -> TokenStream {
    let can_be_called =
        |name| cx.request.derive_of(name).is_some() || is_serde_remote(&cx.model.declaration.attrs);
    let wanted = cx.request.traits.iter().filter(|(name, _)| name.is_serde() && can_be_called(*name));
    let impls = wanted.map(|&(wanted, span)| {
        let item = if wanted == Trait::Serialize { serialize(cx) } else { deserialize(cx) };
        let message = (cx.request.wording.needs_serde)(&wanted.name());
        let error = syn::Error::new(span, message).into_compile_error();
        quote!(__w::needs_serde!({ #item } else { #error });)
    });
    impls.collect()
}

fn serialize(cx: &Context<'_>) -> TokenStream {
    let serializer = cx.parameter("S");
    let header = cx.impl_header(quote!(__w::serde::Serialize), &bounds::serialize(cx));
    let Callee { items, call } =
        mirror::writer(cx).unwrap_or_else(|| inherent(quote!(serialize(self, __serializer))));
    let wrap = may_be_buffered(cx).then(|| quote!(let __serializer = __w::ForVariants(__serializer);));
    let body = limit(cx).writing(call);
    quote! {
        #items
        #header {
            fn serialize<#serializer: __w::serde::Serializer>(
                &self,
                __serializer: #serializer,
            ) -> __w::Result<#serializer::Ok, #serializer::Error> {
                #wrap
                #body
            }
        }
    }
}

/// Whether serde writes a variant of it with several fields, or named ones, and hands the serializer to no other type.
fn may_be_buffered(cx: &Context<'_>) -> bool {
    let container = Options::read(&cx.model.declaration.attrs);
    let variants = || cx.model.variants.iter().filter_map(|variant| variant.declaration);
    !["tag", "untagged", "into"].iter().any(|key| container.has(key))
        && !variants().any(|variant| Options::read(&variant.attrs).has("untagged"))
        && variants()
            .any(|variant| variant.fields.len() > 1 || matches!(variant.fields, syn::Fields::Named(_)))
}

fn deserialize(cx: &Context<'_>) -> TokenStream {
    let (own, deserializer) = (&cx.model.own, cx.parameter("D"));
    let header = cx.impl_header_for(
        &bounds::with_input_lifetime(cx),
        quote!(__w::serde::Deserialize<'de>),
        quote!(#own),
        &bounds::deserialize(cx),
    );
    let Callee { items, call } =
        mirror::reader(cx).unwrap_or_else(|| inherent(quote!(deserialize(__deserializer))));
    let body = limit(cx).reading(call);
    quote! {
        #items
        #header {
            fn deserialize<#deserializer: __w::serde::Deserializer<'de>>(
                __deserializer: #deserializer,
            ) -> __w::Result<Self, #deserializer::Error> {
                #body
            }
        }
    }
}

fn inherent(call: TokenStream) -> Callee {
    Callee { items: quote!(), call: quote!({ use __w::AddThisTraitToDeriveAsWell as _; Self::#call }) }
}

fn limit<'m>(cx: &Context<'m>) -> Limit<'m> {
    Limit {
        name: unraw(cx.model.name()),
        max_depth: cx.request.max_depth.as_ref(),
        buffers: depth::buffers(cx.model.declaration),
    }
}
