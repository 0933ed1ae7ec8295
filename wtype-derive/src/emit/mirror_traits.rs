//! `Clone`, `Debug` and `PartialEq` for the layer and the view, each on condition that the fields have it.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::context::impl_header;
use super::mirror_types::{generics, mirror, piece_type};
use super::variants::Form;
use super::{Context, bounds, std_traits};
use crate::model::Field;
use crate::tokens::distinct;

pub(super) fn all(cx: &Context<'_>) -> TokenStream {
    [Form::Layer, Form::View].into_iter().map(|form| Mirror::new(cx, form).impls()).collect()
}

struct Mirror<'c> {
    cx: &'c Context<'c>,
    form: Form,
    /// The types of the fields that can be bounded, each once.
    bounded: Vec<TokenStream>,
    /// For each field, by address: its type's place in `bounded`, or its type if it has a linked part.
    fields: HashMap<*const syn::Field, Result<usize, TokenStream>>,
}

impl<'c> Mirror<'c> {
    fn new(cx: &'c Context<'c>, form: Form) -> Self {
        let (mut bounded, mut places, mut fields) = (Vec::new(), HashMap::new(), HashMap::new());
        for field in cx.model.fields() {
            let ty = piece_type(cx, form, &field.piece);
            let entry = if field.piece.has_linked_part() {
                Err(ty)
            } else {
                Ok(*places.entry(ty.to_string()).or_insert_with(|| {
                    bounded.push(ty);
                    bounded.len() - 1
                }))
            };
            fields.insert(std::ptr::from_ref(field.declaration), entry);
        }
        Self { cx, form, bounded, fields }
    }

    fn impls(&self) -> TokenStream {
        let Self { cx, form, .. } = *self;
        let clone =
            std_traits::clone(cx, form, |field, value| self.call("Clone", quote!(cloned(#value)), field));
        let debug =
            std_traits::debug(cx, form, |field, value| self.call("Debug", quote!(debug(#value)), field));
        let eq = std_traits::eq(cx, form, |field, a, b| self.call("PartialEq", quote!(equal(#a, #b)), field));
        let [clone_header, debug_header, eq_header] =
            ["Clone", "Debug", "PartialEq"].map(|name| self.header(name));
        quote! {
            #clone_header {
                fn clone(&self) -> Self {
                    #clone
                }
            }

            #debug_header {
                fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
                    #debug
                }
            }

            #eq_header {
                fn eq(&self, __other: &Self) -> __w::bool {
                    #eq
                }
            }
        }
    }

    fn call(&self, name: &str, call: TokenStream, field: &Field<'_>) -> TokenStream {
        match &self.fields[&std::ptr::from_ref(field.declaration)] {
            Ok(place) => {
                let (numbered, place) = (format_ident!("{name}Field"), Literal::usize_unsuffixed(*place));
                quote!(__w::#numbered::<#place>::#call)
            }
            Err(ty) => quote!(<__w::Probe<#ty>>::#call),
        }
    }

    fn header(&self, name: &str) -> TokenStream {
        let Self { cx, form, .. } = *self;
        let (any, result) = (cx.lifetime("'x"), &cx.result);
        let (numbered, plain) = (format_ident!("{name}Field"), format_ident!("{name}"));
        let places = (0..).map(Literal::usize_unsuffixed);
        let mut bounds: Vec<_> = self
            .bounded
            .iter()
            .zip(places)
            .map(|(ty, place)| quote!(for<#any> #ty: __w::#numbered<#place>))
            .collect();
        // A linked part cannot be bounded, so it gets what std's derives would ask for.
        let linked: Vec<_> = cx.model.fields().filter(|field| field.piece.has_linked_part()).collect();
        if !linked.is_empty() {
            bounds.push(quote!(#result: __w::#plain));
            if (form, name) != (Form::View, "Clone") {
                let payloads = linked.iter().flat_map(|field| field.piece.payloads());
                bounds.extend(distinct(payloads.map(|ty| quote!(for<#any> #ty: __w::#plain))));
                bounds.extend(bounds::on_parameters(cx, &quote!(__w::#plain)));
            }
        }
        let ty = mirror(cx, form, result);
        impl_header(&generics(cx, form), quote!(__w::#plain for #ty), &bounds)
    }
}
