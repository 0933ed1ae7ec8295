//! The bounds of the kernel's impls.
//!
//! A bound that may be false has `for<'x>`, which makes it a condition instead of an error. No bound names a
//! linked part, because a cycle of bounds never finishes (E0275).

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::Type;

use super::context::Context;
use super::lifetimes::generalised;
use crate::shape::piece::Piece;
use crate::syntax::tokens::{distinct, is_generic, peel, starts_with_parameter};

/// A generic collection may need bounds to be collected, such as `K: Ord`, that the type does not declare.
pub(crate) fn kernel(cx: &Context<'_>) -> Vec<TokenStream> {
    let generic = |ty: &Type| is_generic(ty, &cx.model.generics);
    let collections = cx.model.pieces().filter_map(|piece| match piece {
        Piece::Sequence { ty: Some(ty), persistent: true, .. } if generic(ty) => {
            Some(quote!(#ty: __w::FromIterator<<#ty as __w::Persistent>::Item>))
        }
        Piece::Sequence { ty: Some(ty), .. } if generic(ty) && !is_vector(ty) => {
            Some(quote!(#ty: __w::FromIterator<<#ty as __w::IntoIterator>::Item>))
        }
        _ => None,
    });
    let parts =
        direct_parts(cx).filter(|(ty, _)| generic(ty)).map(|(ty, child)| quote!(#ty: __w::Kernel<#child>));
    distinct(collections.chain(parts))
}

/// Whatever is behind an `Rc` or `Arc`, or in a `BstMap`, must be `Clone`, here and in the parts.
pub(crate) fn unshare(cx: &Context<'_>) -> Vec<TokenStream> {
    let any = cx.lifetime("'x");
    let cloned = cx.model.pieces().flat_map(|piece| match piece {
        Piece::Pointer { shared: true, target_type: Some(ty), .. } => match peel(ty) {
            Type::Slice(slice) => vec![slice.elem.to_token_stream()],
            _ => vec![ty.to_token_stream()],
        },
        Piece::Pointer { shared: true, target_type: None, target }
        | Piece::Sequence { persistent: true, item: target, .. } => leaves(cx, target),
        _ => Vec::new(),
    });
    let cloned = generalised(cloned.collect())
        .into_iter()
        .map(|(fresh, ty)| quote!(for<#any #(, #fresh)*> #ty: __w::Clone));
    let parts = generalised(direct_parts(cx).map(|(ty, child)| quote!(#ty: __w::Unshare<#child>)).collect());
    let parts = parts.into_iter().map(|(fresh, bound)| quote!(for<#any #(, #fresh)*> #bound));
    distinct(kernel(cx).into_iter().chain(cloned).chain(parts))
}

/// `T: #bound` for each type parameter, and for each `T::Associated` in a field, as std's derives have it.
pub(crate) fn on_parameters(cx: &Context<'_>, bound: &TokenStream) -> Vec<TokenStream> {
    let parameters = cx.model.generics.type_params().map(|parameter| parameter.ident.to_token_stream());
    let associated = cx.model.fields().flat_map(|field| associated_types(cx, &field.declaration.ty));
    distinct(parameters.chain(associated).map(|ty| quote!(#ty: #bound)))
}

fn associated_types(cx: &Context<'_>, ty: &Type) -> Vec<TokenStream> {
    struct Finder<'c>(&'c syn::Generics, Vec<TokenStream>);
    impl syn::visit::Visit<'_> for Finder<'_> {
        fn visit_type_path(&mut self, ty: &syn::TypePath) {
            if ty.qself.is_none() && ty.path.segments.len() > 1 && starts_with_parameter(&ty.path, self.0) {
                self.1.push(ty.to_token_stream());
            }
            syn::visit::visit_type_path(self, ty);
        }

        // These may bind lifetimes, which a bound outside them cannot name.
        fn visit_type_fn_ptr(&mut self, _: &syn::TypeFnPtr) {}
        fn visit_type_trait_object(&mut self, _: &syn::TypeTraitObject) {}
    }
    let mut finder = Finder(&cx.model.generics, Vec::new());
    syn::visit::Visit::visit_type(&mut finder, ty);
    finder.1
}

/// Each part that is not linked, with the type of its children.
fn direct_parts<'m>(cx: &Context<'m>) -> impl Iterator<Item = (&'m Type, TokenStream)> {
    let root = &cx.model.root;
    cx.model.pieces().filter_map(move |piece| match piece {
        Piece::Part(part) if !part.linked => Some((&part.ty, quote!(#root))),
        Piece::Wrapper { wrapper, inner_type, .. } => Some((&wrapper.ty, quote!(#inner_type))),
        _ => None,
    })
}

fn leaves(cx: &Context<'_>, piece: &Piece) -> Vec<TokenStream> {
    let leaves = piece.all().into_iter().filter_map(|piece| match piece {
        Piece::Payload(ty) => Some(ty.to_token_stream()),
        Piece::Child => Some(cx.model.root.to_token_stream()),
        Piece::Part(part) | Piece::Wrapper { wrapper: part, .. } => Some(part.ty.to_token_stream()),
        _ => None,
    });
    leaves.collect()
}

fn is_vector(ty: &Type) -> bool {
    crate::syntax::tokens::plain_path(ty)
        .map(crate::syntax::tokens::last_segment)
        .is_some_and(|it| it.ident == "Vec" || it.ident == "VecDeque")
}
