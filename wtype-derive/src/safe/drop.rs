//! A stack-safe `Drop`. When the stack is low it swaps the node for a placeholder, or else empties its fields, and
//! drops what it took out on another segment.

mod advice;
mod check;
mod emptying;
mod on_heap;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::placeholder::{self, Search};
use crate::input::derive_options::Trait;
use crate::input::model::Field;
use crate::shape::piece::Piece;
use crate::syntax::tokens::{generated_at, is_plain};
use crate::write::context::Context;
use crate::write::variants::Form;

pub(crate) fn stack_safe_drop(cx: &Context<'_>) -> TokenStream {
    let Some(span) = cx.request.wants(Trait::Drop) else { return quote!() };
    if cx.model.variants.is_empty() && cx.request.placeholder.is_none() {
        return quote!();
    }
    let dispose = on_heap::of_node(cx);
    let swap = |placeholder: TokenStream| quote!(__w::drop_deep(self, || #placeholder, #dispose););
    let moved = if cx.model.is_unsized() { quote!(()) } else { quote!(Self) };
    let if_too_deep = quote!(__w::if_too_deep::<#moved>);
    let has_parameters = cx.model.generics.params.len() > cx.model.generics.lifetimes().count();
    let (body, check) = match (placeholder::search(cx), emptying::statement(cx)) {
        (Some(Search::Sure(placeholder)), _) => (swap(placeholder), None),
        (Some(Search::Open(candidates)), None) => {
            let (search, swap) = (placeholder::first_of(&candidates), swap(quote!(__found.make())));
            let (demand, check) = match has_parameters {
                true => (Some(demand_found(cx, span)), None),
                false => (None, Some(check::is_found(cx, &candidates, span))),
            };
            (quote!(#if_too_deep(move || { let __found = #search; #demand #swap });), check)
        }
        (Some(Search::Open(candidates)), Some(empty)) => {
            let (search, swap) = (placeholder::first_of(&candidates), swap(quote!(__found.make())));
            let body = quote!(let __found = #search; if __found.is_found() { #swap } else { #empty });
            (
                quote!(#if_too_deep(move || { #body });),
                Some(check::is_found_or_emptied(cx, &candidates, span)),
            )
        }
        (None, Some(empty)) => {
            (quote!(#if_too_deep(move || #empty);), Some(check::is_found_or_emptied(cx, &[], span)))
        }
        (None, None) => return syn::Error::new(span, advice::needs_placeholder(cx)).into_compile_error(),
    };
    // The compiler evaluates a constant in a function only once it builds the function.
    let (outside, inside) = match check {
        Some(check) if !has_parameters => {
            let check = check::with_static_lifetimes(cx, check);
            (quote!(const _: () = #check;), quote!())
        }
        Some(check) => (quote!(), quote!(const #check;)),
        None => (quote!(), quote!()),
    };
    let (header, skip, support) =
        (cx.impl_header(quote!(__w::Drop), &[]), skip_plain(cx), on_heap::support(cx, span));
    quote! {
        #header {
            #[inline]
            fn drop(&mut self) {
                #inside
                #skip
                #body
            }
        }
        #outside
        #support
    }
}

/// Numbers and strings cannot lead back to the type, so their variants need no check of the stack.
fn skip_plain(cx: &Context<'_>) -> Option<TokenStream> {
    let holds_plain = |field: &Field<'_>| matches!(&field.piece, Piece::Payload(ty) if is_plain(ty));
    let plain = cx.model.variants.iter().filter(|variant| variant.fields.iter().all(holds_plain));
    let plain: Vec<_> = plain.map(|variant| cx.any(Form::Own, variant)).collect();
    (1..cx.model.variants.len()).contains(&plain.len()).then(|| quote!(if let #(#plain)|* = self { return; }))
}

/// Fails to compile if the search found nothing, in a type whose constants would be evaluated too late.
///
/// The error's text is fixed, so a warning beside it has the example.
fn demand_found(cx: &Context<'_>, span: Span) -> TokenStream {
    let (advice, method) = (advice::needs_placeholder(cx), Ident::new("has_placeholder", span));
    let demand = quote_spanned!(generated_at(span)=> __w::demand_placeholder::<Self, _>(&__found););
    quote! {
        trait Drop {
            #[deprecated = #advice]
            fn has_placeholder(&self) {}
        }
        impl Drop for __w::NoVariant {}
        __found.#method();
        #demand
    }
}
