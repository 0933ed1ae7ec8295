//! The impls that read a node, build one and take one apart.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Ident, parse_quote};

use super::checks;
use super::mirror_types::mirror;
use crate::input::model::Variant;
use crate::shape::piece::{Part, Piece};
use crate::write::arms::Bound;
use crate::write::bounds;
use crate::write::context::Context;
use crate::write::pieces::{self, Direction, TryMap};
use crate::write::variants::{Form, bind};

pub(super) fn kernel(cx: &Context<'_>) -> TokenStream {
    let Context { result, borrow, model, .. } = cx;
    let (root, visitor, error) = (&model.root, cx.parameter("V"), cx.parameter("E"));
    let (layer, view) = (mirror(cx, Form::Layer, result), mirror(cx, Form::View, result));

    let (each_name, each) = cx.function("each", quote!(self, __shared, __visit));
    let each = each.match_holders(Form::Own, quote!(self), quote!(__w::Continue(())), |fields| {
        let flows = fields.iter().map(|(field, value)| pieces::each(root, &field.piece, quote!(#value)));
        pieces::in_turn(&flows.collect::<Vec<_>>())
    });
    let is_leaf = cx.once(|| is_leaf(cx));
    let map = TryMap { root, from: Form::Own, error: error.clone() };
    let (view_name, viewed) = cx.function("view", quote!(self, __f));
    let viewed = viewed.match_each(Form::Own, quote!(self), |variant, fields| {
        let values = fields.iter().map(|(field, value)| map.unwrapped(&field.piece, quote!(#value)));
        let view = cx.construct(Form::View, variant, values);
        quote!(__w::Ok(#view))
    });
    let (join_name, joined) = cx.function("join", quote!(__layer, __f));
    let joined = joined.match_each(Form::Layer, quote!(__layer), |variant, fields| {
        cx.construct(Form::Own, variant, converted(cx, Direction::Join, fields))
    });

    let has_parts = cx.once(|| {
        let has_parts = model.pieces().any(|piece| piece.part().is_some());
        let is_static = model.generics.const_params().count() == model.generics.params.len();
        quote! {
            const __HAS_PARTS: __w::bool = #has_parts;
            const __IS_STATIC: __w::bool = #is_static;
        }
    });
    let like_checks = cx.once(|| checks::likes_are_collections(cx));
    let warn_if_payload = cx.once(|| checks::warnings::unsearched::warn_if_payload(cx).unwrap_or_default());
    let header = cx.unsafe_impl_header(quote!(__w::Kernel<#root>), &bounds::kernel(cx));
    quote! {
        #header {
            #has_parts

            #[inline]
            fn #each_name<#borrow, #visitor>(&#borrow self, __shared: __w::bool, __visit: &mut #visitor) -> __w::Flow
            where
                #root: #borrow,
                #visitor: __w::Visit<#borrow, #root>,
            {
                #like_checks
                #each
            }

            #is_leaf
            #warn_if_payload

            #[inline]
            fn #view_name<#borrow, #result, #error>(
                &#borrow self,
                __f: &mut impl __w::FnMut(&#borrow #root) -> __w::Result<#result, #error>,
            ) -> __w::Result<#view, #error>
            where
                #root: #borrow,
            {
                #viewed
            }

            #[inline]
            fn #join_name<#result>(__layer: #layer, __f: &mut impl __w::FnMut(#result) -> #root) -> Self {
                #joined
            }
        }
    }
}

fn is_leaf(cx: &Context<'_>) -> TokenStream {
    let model = cx.model;
    let leaves: Vec<_> =
        model.variants.iter().filter(|it| !it.has_children()).map(|it| cx.any(Form::Own, it)).collect();
    let by_parts: Vec<_> = model.variants.iter().filter_map(|variant| leaf_by_parts(cx, variant)).collect();
    let is_leaf = match leaves.len() {
        0 if by_parts.is_empty() => quote!(false),
        count if count == model.variants.len() => quote!(true),
        count => {
            let plain = (count > 0).then(|| quote!(#(#leaves)|* => true,));
            let rest = (count + by_parts.len() < model.variants.len()).then(|| quote!(_ => false,));
            quote!(match self { #plain #(#by_parts)* #rest })
        }
    };
    quote! {
        #[inline]
        fn is_leaf(&self) -> __w::bool {
            #is_leaf
        }
    }
}

/// The arm of `is_leaf` for a variant that holds children only in parts that it contains, as a kind enum's holder does.
fn leaf_by_parts(cx: &Context<'_>, variant: &Variant<'_>) -> Option<TokenStream> {
    let (root, fields) = (&cx.model.root, bind(variant, "field"));
    let holders = fields.iter().filter(|(field, _)| !field.piece.is_payload());
    let tests = holders.map(|(field, value)| match &field.piece {
        Piece::Part(Part { ty, .. }) => Some(quote!(<#ty as __w::Kernel<#root>>::is_leaf(#value))),
        _ => None,
    });
    let tests = tests.collect::<Option<Vec<_>>>().filter(|tests| !tests.is_empty())?;
    let variables =
        fields.iter().map(|(field, value)| if field.piece.is_payload() { quote!(_) } else { quote!(#value) });
    let pattern = cx.construct(Form::Own, variant, variables);
    Some(quote!(#pattern => #(#tests)&&*,))
}

pub(super) fn release(cx: &Context<'_>) -> TokenStream {
    let (borrow, root) = (&cx.borrow, &cx.model.root);
    let (release_name, released) = take_apart(cx, "release", quote!(__heap), |_, fields| {
        let rest = fields.iter().map(|(field, value)| pieces::release(&field.piece, quote!(#value)));
        if fields.is_empty() { quote!({}) } else { quote!({ let _ = (#(#rest,)*); }) }
    });
    let payload_checks = cx.once(|| checks::payloads_hold_no_child(cx));
    let has_drop = cx
        .once(|| {
            quote!(
                const __HAS_DROP: __w::bool = true;
            )
        })
        .filter(|_| cx.model.has_drop());
    let header = cx.impl_header(quote!(__w::Release<#root>), &[]);
    quote! {
        #header {
            #has_drop

            #[inline]
            fn #release_name<#borrow>(self, __heap: &mut __w::Heap<#borrow, #root>)
            where
                Self: #borrow,
                #root: #borrow,
            {
                #payload_checks
                #released
            }
        }
    }
}

pub(super) fn unshare(cx: &Context<'_>) -> TokenStream {
    let Context { result, borrow, model, .. } = cx;
    let (root, visitor, layer) = (&model.root, cx.parameter("V"), mirror(cx, Form::Layer, result));
    let (each_name, each) = cx.function("each_mut", quote!(self, __visit));
    let each = each.match_holders(Form::Own, quote!(self), quote!(__w::Continue(())), |fields| {
        let flows = fields.iter().map(|(field, value)| pieces::each_mut(model, &field.piece, quote!(#value)));
        pieces::in_turn(&flows.collect::<Vec<_>>())
    });
    let (split_name, split) = take_apart(cx, "split", quote!(__f), |variant, fields| {
        cx.construct(Form::Layer, variant, converted(cx, Direction::Split, fields))
    });
    let lends_items =
        |piece: &Piece| matches!(piece, Piece::Sequence { .. } | Piece::Option(_) | Piece::Array(..));
    let fallback = model.pieces().any(lends_items).then(|| {
        quote!(
            use __w::{OrDoubted as _, OrRebuilt as _};
        )
    });

    let header = cx.unsafe_impl_header(quote!(__w::Unshare<#root>), &bounds::unshare(cx));
    quote! {
        #header {
            #[inline]
            fn #each_name<#borrow, #visitor>(&#borrow mut self, __visit: &mut #visitor) -> __w::Flow
            where
                #root: #borrow,
                #visitor: __w::VisitMut<#borrow, #root> + ?__w::Sized,
            {
                #fallback
                #each
            }

            #[inline]
            fn #split_name<#result>(self, __f: &mut impl __w::FnMut(#root) -> #result) -> #layer {
                #split
            }
        }
    }
}

/// The impls with no methods of their own.
pub(super) fn markers(cx: &Context<'_>) -> TokenStream {
    let (own, root) = (&cx.model.own, &cx.model.root);
    let mut bounds = bounds::kernel(cx);
    let public = if cx.model.is_part() {
        bounds.push(quote!(#root: __w::WType));
        cx.impl_header(quote!(__w::Part<#root>), &bounds)
    } else {
        cx.impl_header(quote!(__w::WType), &bounds)
    };
    if cx.model.is_for_any_root() {
        // It is no mistake for a type that does not list it to hold it.
        return quote!(#public {});
    }
    let holds = if cx.model.is_wrapper() {
        let (mut generics, outer) = (cx.model.generics.clone(), cx.parameter("Root"));
        generics.params.push(parse_quote!(#outer));
        cx.impl_header_for(
            &generics,
            quote!(__w::Holds<#outer>),
            quote!(#own),
            &[quote!(#root: __w::Holds<#outer>)],
        )
    } else {
        cx.impl_header(quote!(__w::Holds<#root>), &[])
    };
    quote!(#public {} #holds {})
}

fn converted(cx: &Context<'_>, direction: Direction, fields: &[Bound<'_>]) -> Vec<TokenStream> {
    fields
        .iter()
        .map(|(field, value)| pieces::convert(direction, &cx.model.root, &field.piece, quote!(#value)))
        .collect()
}

/// A function's name, and a match that binds the fields of `self` by value, even if the type implements `Drop` (E0509).
fn take_apart<'m>(
    cx: &Context<'m>,
    name: &str,
    argument: TokenStream,
    arm: impl Fn(&'m Variant<'m>, &[Bound<'m>]) -> TokenStream,
) -> (Ident, TokenStream) {
    if !cx.model.has_drop() {
        let (name, cx) = cx.function(name, quote!(self, #argument));
        let (check, matched) = (checks::has_no_drop(&cx), cx.match_each(Form::Own, quote!(self), arm));
        return (name, quote!(#check #matched));
    }
    let (name, cx) = cx.function(name, quote!(::core::mem::ManuallyDrop::into_inner(__node), #argument));
    (name, cx.moving_out(arm))
}
