//! Warnings about children that traversals would miss. `checks/warnings.rs` in wtype-core has the mechanism.

mod clippy;
mod doubts;
mod notes;
pub(in crate::term) mod other_roots;
mod statements;
pub(in crate::term) mod unsearched;

use proc_macro2::TokenStream;
use quote::quote;

use self::statements::{as_type, warn_unless_send};
use super::suspects::Suspects;
use crate::syntax::tokens::{distinct, text};
use crate::write::context::Context;

pub(in crate::term) fn all(cx: &Context<'_>) -> TokenStream {
    let asks_of_root = !cx.model.is_for_any_root();
    let (always, under_clippy) = (in_every_build(cx), asks_of_root.then(|| clippy::check(cx)).flatten());
    // Clippy's own check finds these too.
    let outside_clippy = asks_of_root.then(|| other_roots::check(cx)).flatten();
    if always.is_none() && under_clippy.is_none() && outside_clippy.is_none() {
        return quote!();
    }
    let Context { private, allowed, .. } = cx;
    let only_clippy = (always.is_none() && outside_clippy.is_none()).then(|| quote!(#[cfg(clippy)]));
    let outside_clippy = outside_clippy.map(|check| quote!(#[cfg(not(clippy))] const _: () = { #check };));
    let under_clippy = under_clippy.map(|check| quote!(#[cfg(clippy)] const _: () = { #check };));
    quote! {
        #only_clippy
        #allowed
        const _: () = {
            use #private as __w;
            use __w::{OrUnknown as _, Otherwise as _};

            #always
            #outside_clippy
            #under_clippy
        };
    }
}

fn in_every_build(cx: &Context<'_>) -> Option<TokenStream> {
    let warnings: Vec<_> = no_child_found(cx).into_iter().chain(capitals_hold_no_child(cx)).collect();
    let (own, (parameters, _, where_clause)) = (&cx.model.own, cx.model.generics.split_for_impl());
    // Setting `warnings` keeps these from failing a build under `deny(warnings)`.
    (!warnings.is_empty()).then(|| {
        quote! {
            #[warn(warnings, deprecated_in_future)]
            fn __check #parameters (_: __w::PhantomData<#own>) #where_clause {
                #(#warnings)*
            }
        }
    })
}

fn no_child_found(cx: &Context<'_>) -> Option<TokenStream> {
    let model = cx.model;
    let is_said_of_each_field = model.fields().any(|field| !field.is_checked)
        && model.fields().all(|field| Suspects::in_payloads(cx, field).is_empty());
    if model.variants.iter().any(|it| it.has_children())
        || model.options.no_children.is_some()
        || is_said_of_each_field
    {
        return None;
    }
    let (name, root) = (model.name(), text(model.options.part_of.as_ref().unwrap_or(&model.root)));
    let note = format!(
        "no child was found in `{name}`, so traversals stop at it. If a helper type holds the children, add \
         `#[wtype(parts(Helper))]` here and derive `WType` for it with `#[wtype(part_of = {root})]`; if an alias or a \
         collection does, add `#[wtype(like = ...)]` to that field; `cargo clippy` shows which. If there are none, add \
         `#[wtype(no_children)]`"
    );
    Some(warn_unless_send(quote!(__w::PhantomData::<*const ()>), name.span(), &note))
}

/// What is an error for `Vec<Cte>` is a warning for `Vec<CTE>`, so that no program stops building for it.
fn capitals_hold_no_child(cx: &Context<'_>) -> Vec<TokenStream> {
    let root = &cx.model.root;
    let fields = cx.model.fields().filter(|_| !cx.model.is_for_any_root());
    let names = fields.flat_map(|field| distinct(Suspects::in_payloads(cx, field).capitals));
    let warnings = names.map(|name| {
        let note = format!(
            "`{name}` holds children of `{}`, and every traversal misses them. If it is a part, add \
             `#[wtype(parts({name}))]` to this type; if it is an alias, write the field's type without it in \
             `#[wtype(like = ...)]`; if these are not children, mark the field `#[wtype(payload)]`",
            text(root)
        );
        warn_unless_send(as_type(name, |ty| quote!(<__w::Probe<#ty, #root>>::CONTENTS)), name.span(), &note)
    });
    warnings.collect()
}
