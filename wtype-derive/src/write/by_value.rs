//! Names the types that a field gives up as it is taken apart by value.
//!
//! A collection chooses the type of its items, whatever the declaration or `like` seems to say. So each is named by a
//! projection from the field's own type.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::PathArguments;

use super::context::Context;
use crate::input::model::Model;
use crate::shape::piece::{Mutation, Part, Piece};
use crate::syntax::tokens::{last_segment, text};

/// wtype-core names the elements of tuples up to this length.
const LONGEST_TUPLE: usize = 16;

/// Each piece of each field, with its type. A type that cannot be named is a pointer, which is not `Send`.
pub(crate) fn types<'m>(model: &'m Model<'_>) -> Vec<(&'m Piece, TokenStream)> {
    let mut all: Vec<_> =
        model.fields().map(|field| (&field.piece, Some(field.ty.to_token_stream()))).collect();
    let mut index = 0;
    while let Some((piece, ty)) = all.get(index).cloned() {
        let project = |of: &dyn Fn(&TokenStream) -> TokenStream| ty.as_ref().map(of);
        match piece {
            Piece::Payload(_) | Piece::Child | Piece::Part(_) => {}
            Piece::Wrapper { inner_type, inner, .. } => all.push((inner, Some(quote!(#inner_type)))),
            Piece::Pointer { target, .. } => {
                all.push((target, project(&|ty| quote!(<#ty as __w::Pointer>::Owned))))
            }
            Piece::Sequence { persistent: true, item, .. } => {
                all.push((item, project(&|ty| quote!(<#ty as __w::Persistent>::Item))));
            }
            Piece::Sequence { item, .. } | Piece::Option(item) | Piece::Array(item, _) => {
                all.push((item, project(&|ty| quote!(<#ty as __w::IntoIterator>::Item))));
            }
            Piece::Tuple(items) => all.extend(items.iter().enumerate().map(|(place, item)| {
                let element = project(&|ty| quote!(<#ty as __w::Element<#place>>::Is));
                (item, element.filter(|_| items.len() <= LONGEST_TUPLE))
            })),
        }
        index += 1;
    }
    all.into_iter().map(|(piece, ty)| (piece, ty.unwrap_or_else(|| quote!(*const ())))).collect()
}

/// The `Site` of a collection that may be emptied to lend its children.
pub(crate) fn site(model: &Model<'_>, collection: &Piece) -> TokenStream {
    let types = types(model).into_iter().enumerate();
    let mut found = types.filter(|(_, (piece, _))| std::ptr::eq(*piece, collection));
    let (index, (_, ty)) = found.next().expect("the piece is the model's");
    let root = if is_fixed_by_root(model) { model.root.to_token_stream() } else { quote!(()) };
    quote!(__w::Site::of::<Self, #root, #ty>(#index))
}

/// Whether each parameter is the root, or is by itself an argument of the root.
fn is_fixed_by_root(model: &Model<'_>) -> bool {
    let mut fixed = vec![text(&model.root)];
    if let PathArguments::AngleBracketed(list) = &last_segment(&model.root).arguments {
        fixed.extend(list.args.iter().map(text));
    }
    let lifetimes = model.generics.lifetimes().map(|it| text(&it.lifetime));
    lifetimes.chain(model.generics.type_params().map(|it| text(&it.ident))).all(|name| fixed.contains(&name))
}

/// Has the compiler confirm what [`site`] claims of a generic part, since the root's name may be an alias.
pub(crate) fn proof_of_sites(cx: &Context<'_>) -> Option<TokenStream> {
    let model = cx.model;
    let is_claimed = is_fixed_by_root(model) && model.pieces().any(may_be_emptied);
    (is_claimed && model.is_part() && !model.has_unknown_root()).then(|| {
        // Constants are no lifetimes, so the root need not fix them.
        let (own, root, constants) = (&model.own, &model.root, model.generics.const_params());
        let names = model.generics.const_params().map(|it| &it.ident);
        let constants = constants.map(|syn::ConstParam { ident, ty, .. }| quote!(const #ident: #ty));
        let header =
            cx.impl_header_for(&model.generics, quote!(__w::Fixes<__Local<#(#names),*>>), quote!(#root), &[]);
        quote!(struct __Local<#(#constants),*>; #header { type Part = #own; })
    })
}

/// What a walk may hold besides terms and payloads, and must therefore be `Send` for the walk to be.
pub(crate) fn loose(model: &Model<'_>) -> Vec<TokenStream> {
    let types = types(model);
    let type_of =
        |wanted: &Piece| types.iter().find(|(it, _)| std::ptr::eq(*it, wanted)).map(|(_, ty)| ty.clone());
    let named = types.iter().flat_map(|(piece, _)| match piece {
        Piece::Part(Part { ty, .. }) => vec![quote!(<#ty as __w::Layered>::__Loose)],
        Piece::Wrapper { wrapper: Part { ty, .. }, inner_type, .. } => {
            vec![quote!(<#ty as __w::Layered>::__Loose), quote!(#inner_type)]
        }
        Piece::Sequence { item, .. } | Piece::Option(item) | Piece::Array(item, _) => {
            let is_named = item.all().into_iter().any(|inner| match inner {
                Piece::Payload(_) | Piece::Child | Piece::Tuple(_) => false,
                Piece::Part(_) | Piece::Wrapper { .. } => true,
                _ => may_be_emptied(piece) || may_be_emptied(inner),
            });
            is_named.then(|| type_of(item)).flatten().into_iter().collect()
        }
        _ => Vec::new(),
    });
    named.collect()
}

fn may_be_emptied(piece: &Piece) -> bool {
    matches!(piece, Piece::Sequence { mutation: Mutation::Rebuilt | Mutation::Unknown, .. })
}
