//! Finds a value with no children, for `Drop` to leave behind.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::Ident;

use super::Context;
use super::variants::Form;
use crate::model::{Model, Variant};
use crate::piece::{Mutation, Piece, literal};
use crate::tokens::{distinct, generated_at, is_plain};

/// A variant with no child, if each type in `needs` has a `Default`.
struct Candidate<'m> {
    variant: &'m Variant<'m>,
    /// Its fields, in terms of the variables of `needs`.
    values: Vec<TokenStream>,
    needs: Vec<(Ident, TokenStream)>,
}

pub(crate) fn may_have_placeholder(model: &Model<'_>) -> bool {
    model.options.placeholder.is_some() || !candidates(model).is_empty()
}

/// The placeholder. If no candidate's payloads turn out to have defaults, it is an error at `span`.
pub(super) fn expression(cx: &Context<'_>, span: Span) -> Option<TokenStream> {
    if let Some(chosen) = &cx.model.options.placeholder {
        return Some(quote!(#chosen));
    }
    let candidates = candidates(cx.model);
    let best = candidates.first()?;
    if best.needs.is_empty() {
        return Some(cx.construct(Form::Own, best.variant, &best.values));
    }
    let searches = candidates.iter().rev().map(|Candidate { variant, values, needs }| {
        let nest = |(names, types), (name, ty): &(Ident, TokenStream)| {
            (quote!((#name, #names)), quote!((#ty, #types)))
        };
        let (names, types) = needs.iter().fold((quote!(()), quote!(())), nest);
        let value = cx.construct(Form::Own, variant, values);
        quote!(let __found = __w::Candidate::<#types, Self>(|#names| #value).or(__found);)
    });
    let made = quote_spanned!(generated_at(span)=> __w::Outcome::<Self>::make(__found));
    Some(quote!({
        use __w::Unfit as _;
        let __found = __w::NoVariant;
        #(#searches)*
        #made
    }))
}

/// Offers a part's placeholder to the types that hold it.
pub(super) fn minimal(cx: &Context<'_>) -> TokenStream {
    if !cx.model.is_part() {
        return quote!();
    }
    let (bounds, body) = if let Some(chosen) = &cx.model.options.placeholder {
        (Vec::new(), quote!(#chosen))
    } else if let Some(Candidate { variant, values, needs }) = candidates(cx.model).first() {
        let (any, names) = (cx.lifetime("'x"), needs.iter().map(|(name, _)| name));
        let bounds = needs.iter().map(|(_, ty)| quote!(for<#any> #ty: __w::Default));
        let (types, value) = (needs.iter().map(|(_, ty)| ty), cx.construct(Form::Own, variant, values));
        (distinct(bounds), quote!(#(let #names = <#types as __w::Default>::default();)* #value))
    } else {
        return quote!();
    };
    let header = cx.impl_header(quote!(__w::Minimal), &bounds);
    quote! {
        #header {
            #[inline]
            fn minimal() -> Self {
                #body
            }
        }
    }
}

/// The surest first.
fn candidates<'m>(model: &'m Model<'m>) -> Vec<Candidate<'m>> {
    let candidates = model.variants.iter().filter_map(|variant| {
        let mut needs = Vec::new();
        let values =
            variant.fields.iter().map(|field| empty(&field.piece, &mut needs)).collect::<Option<_>>()?;
        Some(Candidate { variant, values, needs })
    });
    let mut candidates: Vec<_> = candidates.collect();
    candidates.sort_by_cached_key(|Candidate { needs, values, .. }| {
        (needs.iter().filter(|(_, ty)| !is_plain(ty)).count(), needs.len(), values.len())
    });
    candidates
}

/// A value of the piece with no child in it.
fn empty(piece: &Piece, needs: &mut Vec<(Ident, TokenStream)>) -> Option<TokenStream> {
    let mut need = |ty: TokenStream| {
        let name = format_ident!("__default{}", needs.len());
        needs.push((name.clone(), ty));
        name
    };
    Some(match piece {
        Piece::Payload(ty) => {
            let name = need(quote!(#ty));
            quote!(#name)
        }
        Piece::Part(part) if !part.linked => {
            let ty = &part.ty;
            let name = need(quote!(__w::MinimalPart<#ty>));
            quote!(#name.0)
        }
        Piece::Child | Piece::Part(_) | Piece::Wrapper { .. } => return None,
        Piece::Pointer { target, .. } => {
            let target = empty(target, needs)?;
            quote!(__w::Pointer::new(#target))
        }
        Piece::Sequence { mutation: Mutation::Unknown, .. } => quote!(__w::collect_nothing()),
        Piece::Sequence { .. } => quote!(__w::Default::default()),
        Piece::Option(_) => quote!(__w::None),
        Piece::Array(_, length) if literal(length) == Some(0) => quote!([]),
        Piece::Array(item, _) => {
            let mut item_needs = Vec::new();
            let item = empty(item, &mut item_needs).filter(|_| item_needs.is_empty())?;
            quote!(__w::array_from_fn(|_| #item))
        }
        Piece::Tuple(items) => {
            let items = items.iter().map(|item| empty(item, needs)).collect::<Option<Vec<_>>>()?;
            quote!((#(#items,)*))
        }
    })
}
