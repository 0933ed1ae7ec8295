//! Statements that do nothing, but fail to compile on a mistake that only the compiler can see.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::Context;
use crate::piece::{Mutation, Piece};
use crate::tokens::{distinct, generated_at, is_plain, last_segment, peel, plain_path, type_arguments};

/// Catches a part that `parts` does not list, and an alias of something that holds children.
pub(super) fn payloads_hold_no_child(cx: &Context<'_>) -> TokenStream {
    let root = &cx.model.root;
    let mut suspects = Vec::new();
    for payload in cx.model.fields().filter(|field| field.is_checked).flat_map(|field| field.piece.payloads())
    {
        collect_suspects(cx, payload, &mut suspects);
    }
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

/// The named types in `ty`. A container that the compiler would see through is left out, so that one mistake
/// is one error, and it is at the part's name.
fn collect_suspects<'t>(cx: &Context<'_>, ty: &'t Type, suspects: &mut Vec<&'t Type>) {
    let inside: Vec<&Type> = match (peel(ty), plain_path(ty)) {
        (Type::Tuple(tuple), _) => tuple.elems.iter().collect(),
        (Type::Array(array), _) => vec![&array.elem],
        (Type::Slice(slice), _) => vec![&slice.elem],
        (Type::Reference(reference), _) => vec![&reference.elem],
        (Type::Path(_) | Type::Macro(_), None) => return suspects.push(ty),
        (_, Some(path)) => {
            let name = &last_segment(path).ident;
            if !is_plain(name) && !SEEN_THROUGH.iter().any(|container| name == container) {
                suspects.push(ty);
            }
            type_arguments(path).into_iter().filter(|argument| !may_be_constant(cx, argument)).collect()
        }
        _ => Vec::new(),
    };
    inside.into_iter().for_each(|ty| collect_suspects(cx, ty, suspects));
}

const SEEN_THROUGH: [&str; 11] = [
    "Box",
    "Rc",
    "Arc",
    "Option",
    "Vec",
    "VecDeque",
    "LinkedList",
    "BTreeMap",
    "BTreeSet",
    "HashMap",
    "HashSet",
];

/// The `N` of `ArrayVec<u8, N>` parses as a type, and only its spelling tells that it is none.
fn may_be_constant(cx: &Context<'_>, argument: &Type) -> bool {
    plain_path(argument).and_then(syn::Path::get_ident).is_some_and(|name| {
        !name.to_string().contains(char::is_lowercase)
            || cx.model.generics.const_params().any(|it| it.ident == *name)
    })
}
