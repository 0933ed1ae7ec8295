//! Warns in every build of a payload that leads back to the root through other derived types. `checks/reach.rs` in
//! wtype-core has the mechanism.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Ident, Type, parse_quote};

use super::notes;
use super::statements::as_type;
use crate::input::model::Field;
use crate::shape::piece::Piece;
use crate::syntax::tokens::{distinct, unraw};
use crate::term::checks::suspects::{in_capitals, owned_types};
use crate::write::context::Context;

/// The impls through which the searches of other types pass.
pub(in crate::term) fn reaches(cx: &Context<'_>) -> TokenStream {
    let (model, search) = (cx.model, cx.parameter("S"));
    let leads_back = |ty: TokenStream| quote!(<__w::Ask<#ty, #search>>::LEADS_BACK);
    let answers = model.pieces().flat_map(|piece| match piece {
        Piece::Payload(ty) => owned_types(cx, ty).into_iter().map(|ty| about(cx, ty, leads_back)).collect(),
        Piece::Child if model.is_part() => vec![leads_back(model.root.to_token_stream())],
        _ => piece.part().iter().map(|part| leads_back(part.ty.to_token_stream())).collect(),
    });
    let (answers, own, name) = (distinct(answers), &model.own, format!("::{}", unraw(model.name())));
    let mut generics = model.generics.clone();
    generics.params.push(parse_quote!(#search: __w::Search));
    let identified = cx.impl_header(quote!(__w::Identified), &[]);
    let reaches = cx.impl_header_for(&generics, quote!(__w::Reaches<#search>), quote!(#own), &[]);
    quote! {
        #identified {
            const IDENTITY: __w::u64 = __w::identity(::core::concat!(::core::module_path!(), #name));
        }
        #reaches {
            const FOUND: __w::bool = __w::any(&[
                <Self as __w::Identified>::IDENTITY == #search::SOUGHT,
                #(#answers,)*
            ]);
        }
    }
}

/// A constant can choose a warning only if it has no parameter, so each type parameter is tried as `u8`.
pub(super) fn check(cx: &Context<'_>) -> Option<TokenStream> {
    let model = cx.model;
    let payloads = |field: &'_ Field<'_>| -> Vec<Type> {
        distinct(field.piece.payloads().flat_map(|ty| owned_types(cx, ty))).into_iter().cloned().collect()
    };
    let asked: Vec<_> = (model.fields().filter(|field| field.is_checked))
        .flat_map(|field| payloads(field).into_iter().map(move |ty| (field.span, ty)))
        .collect();
    if asked.is_empty() || model.is_wrapper() || model.generics.const_params().next().is_some() {
        return None;
    }
    let (root, parameters) = (&model.root, model.generics.type_params().map(|it| &it.ident));
    let tried =
        model.generics.type_params().map(|_| quote!(__w::PhantomData<__w::u8>,)).collect::<TokenStream>();
    let header = cx.impl_header_for(
        &model.generics,
        quote!(__w::Payloads<(#(__w::PhantomData<#parameters>,)*)>),
        quote!(__Payloads),
        &outlive_all(cx),
    );
    // A part that is not listed is reported already.
    let answers = asked.iter().map(|(_, ty)| {
        about(cx, ty, |ty| quote!(<__w::Ask<#ty, __w::SearchFor<#root>>>::LEADS_BACK & !<__w::Probe<#ty, #root>>::HOLDS))
    });
    let warnings = asked.iter().enumerate().map(|(place, (span, ty))| {
        // The compiler reports no deprecation at a span that a derive has made.
        let (note, method) = (notes::other_root(cx, ty), Ident::new("finds_every_child", *span));
        quote!({
            trait WType {
                #[deprecated(note = #note)]
                fn finds_every_child(&self) {}
            }
            impl WType for __w::Answer<true> {}
            __w::Answer::<{ __w::answer_at(<__w::AskEach<__Payloads, (#tried)>>::LEAD_BACK, #place) }>.#method();
        })
    });
    // The lint is `deprecated`, which needs no level of ours: one would be an error under the user's `forbid`.
    Some(quote! {
        struct __Payloads;
        #header {
            const LEAD_BACK: &'static [__w::bool] = &[#(#answers),*];
        }
        #[warn(warnings)]
        fn __other_roots() { #(#warnings)* }
    })
}

/// An expression about `ty`, which may be the `N` of another crate's `Vec<u8, N>`.
fn about(cx: &Context<'_>, ty: &Type, expression: impl FnOnce(TokenStream) -> TokenStream) -> TokenStream {
    match in_capitals(cx, ty) {
        Some(name) => as_type(name, expression),
        None => expression(ty.to_token_stream()),
    }
}

/// These stand in for the bounds that the fields imply, as `&'a T` does `T: 'a`.
fn outlive_all(cx: &Context<'_>) -> Vec<TokenStream> {
    let lifetimes = cx.model.generics.lifetimes().map(|it| it.lifetime.to_token_stream());
    let types = cx.model.generics.type_params().map(|it| it.ident.to_token_stream());
    lifetimes.chain(types).map(|parameter| quote!(#parameter: 'static)).collect()
}
