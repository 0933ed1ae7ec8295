//! The bounds that serde puts on its own functions, which the impls that call them must repeat.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::visit::{self, Visit};
use syn::{Generics, Lifetime, Type, parse_quote};

use super::options::Options;
use crate::syntax::tokens::{
    distinct, last_segment, peel, plain_path, starts_with_parameter, type_arguments, words,
};
use crate::write::context::Context;

/// The type's parameters after `'de`. The name is serde's, which a user's `#[serde(bound = "…")]` relies on.
pub(super) fn with_input_lifetime(cx: &Context<'_>) -> Generics {
    let mut generics = cx.model.generics.clone();
    generics.params.insert(0, parse_quote!('de));
    generics
}

pub(super) fn serialize(cx: &Context<'_>) -> Vec<TokenStream> {
    distinct(bounds(cx, "serialize", "skip_serializing", &quote!(__w::serde::Serialize)))
}

pub(super) fn deserialize(cx: &Context<'_>) -> Vec<TokenStream> {
    let mut bounds = bounds(cx, "deserialize", "skip_deserializing", &quote!(__w::serde::Deserialize<'de>));
    let container = Options::read(&cx.model.declaration.attrs);
    let inferred = container.bound("deserialize").is_none();
    if inferred && container.has_flag("default") {
        let own = &cx.model.own;
        bounds.push(quote!(#own: __w::Default));
    }
    for field in cx.model.fields() {
        let (options, ty) = (Options::read(&field.declaration.attrs), &field.ty);
        let skipped = options.has("skip") || options.has("skip_deserializing");
        let defaulted =
            options.has_flag("default") || (skipped && !options.has("default") && !container.has("default"));
        if inferred && defaulted {
            bounds.extend(parameters_in(cx, ty).iter().map(|parameter| quote!(#parameter: __w::Default)));
        }
    }
    bounds.extend(borrowed_lifetimes(cx).iter().map(|lifetime| quote!('de: #lifetime)));
    distinct(bounds)
}

fn bounds(cx: &Context<'_>, direction: &str, skip: &str, bound: &TokenStream) -> Vec<TokenStream> {
    let container = Options::read(&cx.model.declaration.attrs).bound(direction);
    let mut written = container.clone().unwrap_or_default();
    let mut inferred = Vec::new();
    let with = format!("{direction}_with");
    let mut needs_inference = |options: Options| {
        let own_bound = options.bound(direction);
        let opts_out =
            own_bound.is_some() || ["skip", skip, "with", &with].iter().any(|key| options.has(key));
        written.extend(own_bound.into_iter().flatten());
        !opts_out
    };
    for variant in &cx.model.variants {
        let variant_needs = needs_inference(Options::read(variant.declaration.map_or(&[], |it| &it.attrs)));
        for field in &variant.fields {
            if needs_inference(Options::read(&field.declaration.attrs))
                && variant_needs
                && container.is_none()
            {
                inferred.extend(parameters_in(cx, &field.ty));
            }
        }
    }
    written
        .iter()
        .map(ToTokens::to_token_stream)
        .chain(inferred.iter().map(|ty| quote!(#ty: #bound)))
        .collect()
}

/// Each type parameter and each `T::Associated` in `ty`, outside `PhantomData`.
fn parameters_in(cx: &Context<'_>, ty: &Type) -> Vec<TokenStream> {
    struct Finder<'c>(&'c Generics, Vec<TokenStream>);
    impl Visit<'_> for Finder<'_> {
        fn visit_path(&mut self, path: &syn::Path) {
            if starts_with_parameter(path, self.0) {
                self.1.push(path.to_token_stream());
            }
            if last_segment(path).ident != "PhantomData" {
                visit::visit_path(self, path);
            }
        }
    }
    let mut finder = Finder(&cx.model.generics, Vec::new());
    finder.visit_type(ty);
    finder.1
}

fn borrowed_lifetimes(cx: &Context<'_>) -> Vec<Lifetime> {
    let mut borrowed = std::collections::HashSet::new();
    for variant in &cx.model.variants {
        let on_variant = Options::read(variant.declaration.map_or(&[], |it| &it.attrs));
        for field in &variant.fields {
            let on_field = Options::read(&field.declaration.attrs);
            let options = if on_field.has("borrow") { &on_field } else { &on_variant };
            if on_field.has("skip") || on_field.has("skip_deserializing") {
                continue;
            }
            if let Some(listed) = options.string("borrow") {
                borrowed.extend(listed.value().split('+').map(|lifetime| lifetime.trim().to_owned()));
            } else if options.has("borrow") || borrows_implicitly(&field.ty) {
                borrowed.extend(words(&field.ty));
            }
        }
    }
    let declared = cx.model.generics.lifetimes().map(|it| it.lifetime.clone());
    declared
        .chain([parse_quote!('static)])
        .filter(|lifetime| borrowed.contains(&lifetime.to_string()))
        .collect()
}

/// serde borrows `&str` and `&[u8]`, and an `Option` of either, without being asked.
fn borrows_implicitly(ty: &Type) -> bool {
    let in_option = plain_path(ty).filter(|path| last_segment(path).ident == "Option").map(type_arguments);
    let ty = in_option.and_then(|arguments| arguments.first().copied()).unwrap_or(ty);
    matches!(peel(ty), Type::Reference(reference) if ["str", "[u8]"].contains(&&*crate::syntax::tokens::text(&reference.elem)))
}
