//! Constant blocks that fail to compile unless `Drop` has something to leave behind.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::advice;
use super::emptying::suspects;
use crate::safe::placeholder::{self, Candidate};
use crate::syntax::tokens::{distinct, generated_at, text};
use crate::write::context::Context;
use crate::write::lifetimes::map_lifetimes;

/// Requires that one of `candidates` can be made.
pub(super) fn is_found(cx: &Context<'_>, candidates: &[Candidate], span: Span) -> TokenStream {
    assertion(cx, any_can_be_made(cx, candidates), span)
}

/// Requires that one of `candidates` can be made, or else that emptying the fields is enough.
pub(super) fn is_found_or_emptied(cx: &Context<'_>, candidates: &[Candidate], span: Span) -> TokenStream {
    let own = &cx.model.own;
    let facts = distinct(suspects(cx).map(|field| {
        let ty = &field.ty;
        let is_seen = !field.piece.is_payload() || placeholder::mentions_node(cx, ty);
        let recurses = if is_seen { quote!(true) } else { quote!(<__w::FieldOf<#ty, #own>>::OWNS) };
        let is_emptied = any_can_be_made(cx, placeholder::of_field(cx, field).as_slice());
        let is_parameter = cx.model.generics.type_params().any(|it| it.ident == text(ty));
        quote!(__w::FieldFacts {
            is_emptied: #is_emptied,
            needs_drop: __w::needs_drop::<#ty>(),
            recurses: #recurses,
            is_parameter: #is_parameter,
        })
    }));
    let found = any_can_be_made(cx, candidates);
    assertion(cx, quote!(#found | __w::emptying_is_enough(&[#(#facts),*])), span)
}

fn any_can_be_made(cx: &Context<'_>, candidates: &[Candidate]) -> TokenStream {
    let own = &cx.model.own;
    any(candidates
        .iter()
        .map(Candidate::needed_types)
        .map(|needs| quote!(<__w::FieldOf<#needs, #own>>::HAS_DEFAULT)))
}

/// A list, because a chain of hundreds of operators is deep.
fn any(conditions: impl Iterator<Item = TokenStream>) -> TokenStream {
    let conditions = distinct(conditions);
    quote!(__w::any(&[#(#conditions),*]))
}

fn assertion(cx: &Context<'_>, condition: TokenStream, span: Span) -> TokenStream {
    let message = advice::needs_placeholder(cx);
    let assert = quote_spanned!(generated_at(span)=> ::core::assert!(__is_safe, "{}", #message););
    quote!({
        use __w::Opaque as _;
        let __is_safe = #condition;
        #assert
    })
}

/// `tokens` with `'static` for each of the type's lifetimes, so that they can stand outside an impl.
pub(super) fn with_static_lifetimes(cx: &Context<'_>, tokens: TokenStream) -> TokenStream {
    let is_declared = |name: &Ident| cx.model.generics.lifetimes().any(|it| it.lifetime.ident == *name);
    map_lifetimes(tokens, &mut |name| {
        if is_declared(&name) { Ident::new("static", name.span()) } else { name }
    })
}
