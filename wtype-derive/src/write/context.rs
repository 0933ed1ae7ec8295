//! The names that every emitter shares.

use std::borrow::Cow;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::punctuated::Punctuated;
use syn::{Generics, Ident, Lifetime, Meta, Token, parse_quote};

use super::batches::Batch;
use crate::input::model::{ANY_ROOT, Model};
use crate::input::request::Request;
use crate::syntax::tokens::{deprecated_names, distinct, generated, with_generated, words};

#[derive(Clone)]
pub(crate) struct Context<'m> {
    pub(crate) model: &'m Model<'m>,
    pub(crate) request: &'m Request,
    /// The path of wtype-core's private module, which impls know as `__w`.
    pub(crate) private: TokenStream,
    /// The lints that the declaration allows, since its tokens are repeated.
    pub(crate) allowed: TokenStream,
    pub(crate) layer: Ident,
    pub(crate) view: Ident,
    pub(crate) shape: Ident,
    /// The parameter that stands for a child, usually `R`.
    pub(crate) result: Ident,
    /// The lifetime of a view, usually `'a`.
    pub(crate) borrow: Lifetime,
    /// The variants that a match covers.
    pub(crate) batch: Batch<'m>,
}

impl<'m> Context<'m> {
    pub(crate) fn new(model: &'m Model<'m>, request: &'m Request) -> Self {
        let options = &model.options;
        let name = |chosen: &Option<Ident>, suffix| {
            generated(&chosen.clone().unwrap_or_else(|| format_ident!("{}{suffix}", model.name())))
        };
        Self {
            model,
            request,
            private: request
                .crate_path
                .as_ref()
                .map_or(quote!(::wtype_core::__private), |path| quote!(#path::__private)),
            allowed: allowed_lints(model),
            layer: name(&options.layer, "Layer"),
            view: name(&options.view, "View"),
            shape: name(&options.shape, "Shape"),
            result: Ident::new(&fresh(model, "R"), Span::call_site()),
            borrow: Lifetime::new(&fresh(model, "'a"), Span::call_site()),
            batch: Batch::of_all(&model.variants),
        }
    }

    /// Puts `impls` in a block of their own, where the private module is `__w`.
    pub(crate) fn assemble(&self, types: TokenStream, impls: &[TokenStream]) -> TokenStream {
        let Self { private, allowed, .. } = self;
        self.without_deprecations(quote! {
            #types

            #allowed
            const _: () = {
                use #private as __w;
                use __w::{OrUnknown as _, Otherwise as _};

                #(#impls)*
            };
        })
    }

    /// A derive's own tokens may name what is deprecated. An `allow` would be an error under the user's `forbid`.
    pub(crate) fn without_deprecations(&self, code: TokenStream) -> TokenStream {
        with_generated(code, &deprecated_names(self.model.declaration))
    }

    /// A name for a type parameter that hides nothing that the declaration names.
    pub(crate) fn parameter(&self, name: &str) -> Ident {
        Ident::new(&fresh(self.model, name), Span::call_site())
    }

    pub(crate) fn lifetime(&self, name: &str) -> Lifetime {
        Lifetime::new(&fresh(self.model, name), Span::call_site())
    }

    /// `impl<…> #implemented for Own<…> where …`.
    pub(crate) fn impl_header(&self, implemented: TokenStream, bounds: &[TokenStream]) -> TokenStream {
        let own = &self.model.own;
        let mut generics = Cow::Borrowed(&self.model.generics);
        if self.model.is_for_any_root() && words(&implemented).contains(ANY_ROOT) {
            let root = &self.model.root;
            generics.to_mut().params.push(parse_quote!(#root));
        }
        self.impl_header_for(&generics, implemented, quote!(#own), bounds)
    }

    /// [`impl_header`](Self::impl_header) for a trait that is `unsafe`, since only the derive may implement it.
    pub(crate) fn unsafe_impl_header(&self, implemented: TokenStream, bounds: &[TokenStream]) -> TokenStream {
        let mut header: Vec<_> = self.impl_header(implemented, bounds).into_iter().collect();
        if self.batch.is_first() {
            // After the two tokens of `#[automatically_derived]`.
            header.splice(2..2, quote!(unsafe));
        }
        header.into_iter().collect()
    }

    /// `impl<…> #implemented for #ty where …`, with the bounds of `generics` and then `bounds`.
    pub(crate) fn impl_header_for(
        &self,
        generics: &Generics,
        implemented: TokenStream,
        ty: TokenStream,
        bounds: &[TokenStream],
    ) -> TokenStream {
        let (parameters, _, _) = generics.split_for_impl();
        let declared = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let (derived, implemented) =
            (self.once(|| quote!(#[automatically_derived])), self.once(|| quote!(#implemented for)));
        quote!(#derived impl #parameters #implemented #ty where #(#declared,)* #(#bounds,)*)
    }
}

fn fresh(model: &Model<'_>, name: &str) -> String {
    let numbered = (1..).map(|number| format!("{name}{number}"));
    std::iter::once(name.to_owned())
        .chain(numbered)
        .find(|name| !model.words.contains(name))
        .expect("numbers do not run out")
}

fn allowed_lints(model: &Model<'_>) -> TokenStream {
    let variants =
        model.variants.iter().filter_map(|variant| variant.declaration).flat_map(|variant| &variant.attrs);
    let fields = model.fields().flat_map(|field| &field.declaration.attrs);
    let lints =
        distinct(model.declaration.attrs.iter().chain(variants).chain(fields).flat_map(lints_allowed_by));
    if lints.is_empty() { quote!() } else { quote!(#[allow(#(#lints),*)]) }
}

/// Nothing is allowed unasked, because an `allow` is an error under the user's `forbid`.
fn lints_allowed_by(attribute: &syn::Attribute) -> Vec<TokenStream> {
    let path = attribute.path();
    if !path.is_ident("allow") && !path.is_ident("expect") {
        return Vec::new();
    }
    let lints =
        attribute.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated).unwrap_or_default();
    lints.iter().filter_map(|lint| lint.require_path_only().ok()).map(|lint| quote!(#lint)).collect()
}
