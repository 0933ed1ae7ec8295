//! Constant blocks that fail to compile unless `Drop` has something to leave behind.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::advice;
use super::emptying::suspects;
use crate::input::model::Field;
use crate::safe::placeholder::{self, Candidate};
use crate::syntax::tokens::{distinct, generated_at, refilled, text};
use crate::write::context::Context;

/// Requires that one of `candidates` can be made.
pub(super) fn is_found(cx: &Context<'_>, candidates: &[Candidate], span: Span) -> TokenStream {
    assertion(cx, any_can_be_made(cx, candidates), span)
}

/// Requires that one of `candidates` can be made, or else that emptying the fields is enough.
///
/// A field that stays must own nothing, or be beside the point: a type parameter, or any other payload once the
/// recursion has been seen elsewhere.
pub(super) fn is_found_or_emptied(cx: &Context<'_>, candidates: &[Candidate], span: Span) -> TokenStream {
    let own = &cx.model.own;
    let recurses = |field: &Field<'_>| {
        let ty = &field.ty;
        if !field.piece.is_payload() || placeholder::mentions_node(cx, ty) {
            quote!(true)
        } else {
            quote!(<__w::FieldOf<#ty, #own>>::OWNS)
        }
    };
    let is_emptied = |field| any_can_be_made(cx, placeholder::of_field(cx, field).as_slice());
    let is_harmful = |field| {
        let (emptied, recurses, ty) = (is_emptied(field), recurses(field), &field.ty);
        let is_parameter = cx.model.generics.type_params().any(|it| it.ident == text(ty));
        quote!(!#emptied & __w::needs_drop::<#ty>() & (#recurses | !(__is_seen | #is_parameter)))
    };
    let (found, seen) = (any_can_be_made(cx, candidates), any(suspects(cx).map(recurses)));
    let (emptied, harmful) = (any(suspects(cx).map(is_emptied)), any(suspects(cx).map(is_harmful)));
    assertion(cx, quote!({ let __is_seen = #seen; #found | (#emptied & !#harmful) }), span)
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
    let mut after_tick = false;
    let tokens = tokens.into_iter().map(|token| {
        let is_lifetime = std::mem::replace(
            &mut after_tick,
            matches!(&token, TokenTree::Punct(it) if it.as_char() == '\''),
        );
        match token {
            TokenTree::Ident(name)
                if is_lifetime && cx.model.generics.lifetimes().any(|it| it.lifetime.ident == name) =>
            {
                Ident::new("static", name.span()).into()
            }
            TokenTree::Group(group) => refilled(&group, with_static_lifetimes(cx, group.stream())).into(),
            other => other,
        }
    });
    tokens.collect()
}
