//! Statements that do nothing, but fail to compile on a mistake that only the compiler can see.

mod suspects;
pub(super) mod warnings;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use self::suspects::Suspects;
use crate::shape::piece::{Mutation, Piece};
use crate::syntax::tokens::{distinct, generated_at};
use crate::write::context::Context;

/// Catches a part that `parts` does not list, and an alias of something that holds children.
pub(super) fn payloads_hold_no_child(cx: &Context<'_>) -> TokenStream {
    let root = &cx.model.root;
    let suspects = cx.model.fields().flat_map(|field| Suspects::in_payloads(cx, field).types);
    let checks = distinct(suspects).into_iter().map(|ty| {
        quote_spanned!(generated_at(ty.span())=> __w::is_payload::<#ty, #root, _>(<__w::Probe<#ty, #root>>::CONTENTS);)
    });
    checks.collect()
}

/// Comes before the errors of the code that iterates, which do not say what `like` needs.
pub(super) fn likes_are_collections(cx: &Context<'_>) -> TokenStream {
    let likes = cx.model.fields().filter_map(|field| match &field.piece {
        Piece::Sequence { ty: Some(ty), mutation: Mutation::Unknown, .. } => Some(ty),
        _ => None,
    });
    distinct(likes)
        .iter()
        .map(|ty| quote_spanned!(generated_at(ty.span())=> __w::is_collection::<#ty>();))
        .collect()
}

/// Takes the place of E0509, which does not say what to do.
pub(super) fn has_no_drop(cx: &Context<'_>) -> TokenStream {
    let answer = quote_spanned!(generated_at(cx.model.name().span())=> __w::has_no_drop::<Self, _>(<__w::Probe<Self>>::DROP));
    quote!(#answer;)
}
