//! How `Drop` disposes of what it took out when no segment can be had: an `Option<fn(T)>`.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::GenericParam;

use crate::input::model::Field;
use crate::safe::placeholder;
use crate::syntax::tokens::is_plain;
use crate::write::context::Context;
use crate::write::pieces;

pub(super) fn of_node(cx: &Context<'_>) -> TokenStream {
    let root = &cx.model.root;
    if cx.model.knows_children() {
        offer(cx, quote!(__w::dispose::<#root>))
    } else {
        offer(cx, quote!(|__node| __w::drain(|__heap| __heap.child(__node), <Self as __w::Open>::open)))
    }
}

pub(super) fn of_field(cx: &Context<'_>, field: &Field<'_>) -> TokenStream {
    let (root, ty) = (&cx.model.root, &field.ty);
    let (fill, open) = if cx.model.knows_children() {
        (pieces::release(&field.piece, quote!(__field)), quote!(<#root as __w::Release<#root>>::release))
    } else {
        (surrender(field, quote!(__field)), quote!(<Self as __w::Open>::open))
    };
    offer(cx, quote!(|__field: #ty| __w::drain::<#root>(|__heap| { let _ = (#fill,); }, #open)))
}

fn offer(cx: &Context<'_>, dispose: TokenStream) -> TokenStream {
    // A wrapper's `Drop` cannot require that what it wraps derives `WType`.
    if cx.model.has_unknown_root() || !cx.model.is_movable() {
        return quote!(__w::None);
    }
    // The queue also reaches the nodes inside helpers that nobody declared.
    let is_static = cx.model.generics.params.iter().all(|it| matches!(it, GenericParam::Const(_)));
    if is_static {
        quote!(__w::Some(|__value| __w::dispose_in_turn(__value, #dispose)))
    } else {
        quote!(__w::Some(#dispose))
    }
}

fn surrender(field: &Field<'_>, value: TokenStream) -> TokenStream {
    let ty = &field.ty;
    quote!({
        use __w::Opaque as _;
        <__w::FieldOf<#ty, Self>>::surrender(#value, __heap)
    })
}

/// The impls that stand in for the kernel's `release` where `WType` is not derived.
pub(super) fn support(cx: &Context<'_>, span: Span) -> TokenStream {
    if cx.model.knows_children() {
        return quote!();
    }
    let is_seen = cx.model.fields().any(|field| placeholder::mentions_node(cx, &field.ty));
    let needs_std = (!is_seen || !cx.model.is_movable()).then(|| {
        let message = "without wtype-core's feature `std`, `Drop` must know where the children are; enable it, or \
                       derive `WType` and declare the helpers that hold children as its parts";
        let error = syn::Error::new(span, message).into_compile_error();
        quote!(__w::needs_std!(#error);)
    });
    if !cx.model.is_movable() {
        return quote!(#needs_std);
    }
    let opened = cx.moving_out(|_, fields| {
        let fields = fields.iter().filter(|(field, _)| !is_plain(&field.ty));
        let surrendered = fields.map(|(field, value)| surrender(field, quote!(#value)));
        quote!({ #(#surrendered;)* })
    });
    let (own, borrow) = (&cx.model.own, &cx.borrow);
    let (owns, open) = (cx.impl_header(quote!(__w::Owns<#own>), &[]), cx.impl_header(quote!(__w::Open), &[]));
    let signature = quote!(<#borrow>(self, __heap: &mut __w::Heap<#borrow, Self>) where Self: #borrow);
    quote! {
        #needs_std
        #owns { #[inline] fn surrender #signature { __heap.child(self); } }
        #open { #[inline] fn open #signature { #opened } }
    }
}
