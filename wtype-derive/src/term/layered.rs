//! The impl of `Layered`: what can be done with a layer alone.

use proc_macro2::TokenStream;
use quote::quote;

use super::mirror_types::mirror;
use crate::shape::piece::Piece;
use crate::syntax::tokens::distinct;
use crate::write::by_value;
use crate::write::context::Context;
use crate::write::pieces::{self, TryMap};
use crate::write::variants::Form;

pub(super) fn layered(cx: &Context<'_>) -> TokenStream {
    let Context { result, borrow, model, .. } = cx;
    let [from, to, error] = ["A", "B", "E"].map(|name| cx.parameter(name));
    let (layer, view) = (mirror(cx, Form::Layer, result), mirror(cx, Form::View, result));
    let (layer_from, layer_to) = (mirror(cx, Form::Layer, &from), mirror(cx, Form::Layer, &to));

    let map = TryMap { root: &model.root, from: Form::Layer, error: error.clone() };
    let (map_name, mapped) = cx.function("map_layer", quote!(__layer, __f));
    let mapped = mapped.match_each(Form::Layer, quote!(__layer), |variant, fields| {
        let values = fields.iter().map(|(field, value)| map.unwrapped(&field.piece, quote!(#value)));
        let layer = cx.construct(Form::Layer, variant, values);
        quote!(__w::Ok(#layer))
    });
    let weigh = |name, form| {
        let (name, cx) = cx.function(name, quote!(__node, __weight, __links));
        let weight = cx.match_holders(form, quote!(__node), quote!(0), |fields| {
            let weights =
                fields.iter().map(|(field, value)| pieces::weigh(form, &field.piece, quote!(#value)));
            pieces::added(&weights.collect::<Vec<_>>())
        });
        (name, weight)
    };
    let (weigh_layer, layer_weight) = weigh("weigh_layer", Form::Layer);
    let (weigh_view, view_weight) = weigh("weigh_view", Form::View);
    let (definition, loose) = if cx.batch.is_first() { loose(cx) } else { Default::default() };
    let types = cx.once(|| {
        let links = has_links(cx).map(|answer| quote!(const __HAS_LINKS: __w::bool = #answer;));
        quote! {
            type Layer<#result> = #layer;
            type View<#borrow, #result> = #view where Self: #borrow;
            #loose
            #links
        }
    });

    let header = cx.impl_header(quote!(__w::Layered), &[]);
    quote! {
        #definition
        #header {
            #types

            #[inline]
            fn #map_name<#from, #to, #error>(
                __layer: #layer_from,
                __f: &mut impl __w::FnMut(#from) -> __w::Result<#to, #error>,
            ) -> __w::Result<#layer_to, #error> {
                #mapped
            }

            fn #weigh_layer<#result>(
                __node: &#layer,
                __weight: &impl __w::Fn(&#result) -> __w::usize,
                __links: &__w::Links,
            ) -> __w::usize {
                #layer_weight
            }

            fn #weigh_view<#borrow, #result>(
                __node: &#view,
                __weight: &impl __w::Fn(&#result) -> __w::usize,
                __links: &__w::Links,
            ) -> __w::usize
            where
                Self: #borrow,
            {
                #view_weight
            }
        }
    }
}

/// Asks only the parts that are not linked, among which there is no cycle.
fn has_links(cx: &Context<'_>) -> Option<TokenStream> {
    let parts: Vec<_> = cx.model.pieces().filter_map(Piece::part).collect();
    if parts.iter().any(|part| part.linked) {
        return Some(quote!(true));
    }
    let types = distinct(parts.iter().map(|part| &part.ty));
    (!types.is_empty()).then(|| quote!(__w::any(&[#(<#types as __w::Layered>::__HAS_LINKS),*])))
}

/// The type behind `Layered::__Loose`, and that item. It is a struct, so that a cycle of parts is no cycle of projections.
fn loose(cx: &Context<'_>) -> (TokenStream, TokenStream) {
    let types = distinct(by_value::loose(cx.model));
    if types.is_empty() {
        return (
            quote!(),
            quote!(
                type __Loose = ();
            ),
        );
    }
    let (own, (parameters, arguments, where_clause)) = (&cx.model.own, cx.model.generics.split_for_impl());
    let fields = quote!(__w::PhantomData<#own>, #(__w::PhantomData<#types>,)*);
    (
        quote!(pub struct __Loose #parameters (#fields) #where_clause;),
        quote!(type __Loose = __Loose #arguments;),
    )
}
