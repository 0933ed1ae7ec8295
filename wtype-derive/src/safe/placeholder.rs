//! Finds a value with no children, for `Drop` to leave behind.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Ident, Type};

use crate::input::model::Field;
use crate::shape::piece::{Mutation, Piece, literal};
use crate::syntax::tokens::{
    distinct, is_plain, last_segment, peel, plain_path, type_arguments, unraw, words,
};
use crate::write::context::Context;
use crate::write::variants::Form;

/// A value with no child, which can be made if each type in `needs` has a `Default`.
pub(crate) struct Candidate {
    ty: TokenStream,
    /// In terms of the variables of `needs`.
    value: TokenStream,
    needs: Vec<(Ident, TokenStream)>,
}

pub(crate) enum Search {
    Sure(TokenStream),
    /// Only the compiler can tell which of these can be made. The surest is first.
    Open(Vec<Candidate>),
}

impl Candidate {
    pub(crate) fn needed_types(&self) -> TokenStream {
        nested(self.needs.iter().map(|(_, ty)| ty.clone()).collect())
    }
}

/// Tuples have a `Default` up to twelve items, and a deep nest of them overflows the compiler (E0275).
fn nested(items: Vec<TokenStream>) -> TokenStream {
    if items.len() <= 12 {
        return quote!((#(#items,)*));
    }
    nested(items.chunks(12).map(|chunk| quote!((#(#chunk,)*))).collect())
}

/// The placeholder for a whole node, if there may be one.
pub(crate) fn search(cx: &Context<'_>) -> Option<Search> {
    if let Some(chosen) = &cx.request.placeholder {
        return Some(Search::Sure(quote!(#chosen)));
    }
    let candidates = candidates(cx);
    let best = candidates.first().filter(|_| !cx.model.is_unsized())?;
    Some(if best.needs.is_empty() { Search::Sure(best.value.clone()) } else { Search::Open(candidates) })
}

/// An expression for the first of `candidates` that can be made: a `Found`, or else a `NoVariant`.
pub(crate) fn first_of(candidates: &[Candidate]) -> TokenStream {
    let searches = candidates.iter().rev().map(|candidate| {
        let (Candidate { ty, value, needs }, types) = (candidate, candidate.needed_types());
        let names = nested(needs.iter().map(|(name, _)| name.to_token_stream()).collect());
        quote!(let __found = __w::Candidate::<#types, #ty>(|#names| #value).or(__found);)
    });
    quote!({
        use __w::Unfit as _;
        let __found = __w::NoVariant;
        #(#searches)*
        __found
    })
}

/// The placeholder for one field, if there may be one.
pub(crate) fn of_field(cx: &Context<'_>, field: &Field<'_>) -> Option<Candidate> {
    let mut needs = Vec::new();
    let value = empty_field(cx, field, &mut needs)?;
    Some(Candidate { ty: field.ty.to_token_stream(), value, needs })
}

/// Offers a part's placeholder to the types that hold it.
pub(crate) fn minimal(cx: &Context<'_>) -> TokenStream {
    if !cx.model.is_part() {
        return quote!();
    }
    let (bounds, body) = if let Some(chosen) = &cx.request.placeholder {
        (Vec::new(), quote!(#chosen))
    } else if let Some(Candidate { value, needs, .. }) = candidates(cx).first() {
        let (any, names) = (cx.lifetime("'x"), needs.iter().map(|(name, _)| name));
        let bounds = needs.iter().map(|(_, ty)| quote!(for<#any> #ty: __w::Default));
        let types = needs.iter().map(|(_, ty)| ty);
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
fn candidates(cx: &Context<'_>) -> Vec<Candidate> {
    let is_sure = |ty: &TokenStream| {
        is_plain(ty)
            || (cx.request.payloads_may_own_nodes
                && syn::parse2(ty.clone()).is_ok_and(|ty| starts_empty(&ty)))
    };
    let doubts = |candidate: &Candidate| candidate.needs.iter().filter(|(_, ty)| !is_sure(ty)).count();
    let candidates = cx.model.variants.iter().filter_map(|variant| {
        let mut needs = Vec::new();
        let values = variant.fields.iter().map(|field| empty_field(cx, field, &mut needs));
        let value = cx.construct(Form::Own, variant, values.collect::<Option<Vec<_>>>()?);
        Some((Candidate { ty: quote!(Self), value, needs }, variant.fields.len()))
    });
    let mut candidates: Vec<_> = candidates.collect();
    candidates.sort_by_cached_key(|(candidate, fields)| (doubts(candidate), candidate.needs.len(), *fields));
    let mut candidates: Vec<_> = candidates.into_iter().map(|(candidate, _)| candidate).collect();
    // A helper's `Default` may well hold a node, and that is then the type's own `Default`.
    if !cx.model.knows_children() && cx.model.is_enum() {
        let (name, own) = (format_ident!("__default"), cx.model.own.to_token_stream());
        let own_default = Candidate { ty: quote!(Self), value: quote!(#name), needs: vec![(name, own)] };
        candidates.insert(candidates.partition_point(|candidate| doubts(candidate) == 0), own_default);
    }
    candidates
}

fn empty_field(
    cx: &Context<'_>,
    field: &Field<'_>,
    needs: &mut Vec<(Ident, TokenStream)>,
) -> Option<TokenStream> {
    let default_has_child =
        cx.request.payloads_may_own_nodes && field.piece.is_payload() && always_holds_node(cx, field);
    if default_has_child { None } else { empty(&field.piece, needs) }
}

/// Whether every value of the field is seen to own a node.
pub(crate) fn always_holds_node(cx: &Context<'_>, field: &Field<'_>) -> bool {
    fn holds(ty: &Type, node: &Ident, is_indirect: bool) -> bool {
        const AROUND_ONE: [&str; 8] = ["Box", "Rc", "Arc", "Pin", "Cell", "RefCell", "Mutex", "RwLock"];
        match (peel(ty), plain_path(ty)) {
            (Type::Tuple(tuple), _) => tuple.elems.iter().any(|item| holds(item, node, is_indirect)),
            (Type::Array(array), _) => {
                literal(&array.len) != Some(0) && holds(&array.elem, node, is_indirect)
            }
            (_, Some(path)) if AROUND_ONE.iter().any(|name| last_segment(path).ident == name) => {
                type_arguments(path).iter().any(|inner| holds(inner, node, true))
            }
            (_, Some(path)) => is_indirect && last_segment(path).ident == *node,
            _ => false,
        }
    }
    field.piece.always_holds(&|piece| matches!(piece, Piece::Child))
        || holds(&field.ty, cx.model.name(), false)
}

pub(crate) fn mentions_node(cx: &Context<'_>, ty: &Type) -> bool {
    words(ty).contains(&unraw(cx.model.name()))
}

/// Whether `ty` has the name of something whose `Default` holds nothing.
pub(crate) fn starts_empty(ty: &Type) -> bool {
    const ENDINGS: [&str; 8] =
        ["Option", "Vec", "VecDeque", "LinkedList", "Map", "Set", "Weak", "PhantomData"];
    plain_path(ty).map(last_segment).is_some_and(|last| {
        !last.arguments.is_none() && ENDINGS.iter().any(|ending| last.ident.to_string().ends_with(ending))
    })
}

/// Whether `ty` is like the `[Option<Box<Node>>; 256]` of a trie, boxed or not. No array so long has a `Default`.
fn is_array(ty: &Type) -> bool {
    let boxed = plain_path(ty).filter(|path| last_segment(path).ident == "Box").map(type_arguments);
    let array = boxed.and_then(|arguments| arguments.first().copied()).unwrap_or(ty);
    matches!(peel(array), Type::Array(array) if !is_plain(&array.elem) && literal(&array.len).is_none_or(|length| length > 32))
}

/// A value of the piece with no child in it.
fn empty(piece: &Piece, needs: &mut Vec<(Ident, TokenStream)>) -> Option<TokenStream> {
    let mut need = |ty: TokenStream| {
        let name = format_ident!("__default{}", needs.len());
        needs.push((name.clone(), ty));
        name
    };
    Some(match piece {
        Piece::Payload(ty) if is_array(ty) => {
            let name = need(quote!(__w::EachDefault<#ty>));
            quote!(#name.0)
        }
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
