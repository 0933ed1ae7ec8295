//! `Clone`, `Debug` and `PartialEq` for the layer and the view, each on condition that the fields have it.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::mirror_types::{generics, mirror, piece_type};
use crate::input::model::Field;
use crate::safe::std_traits;
use crate::syntax::tokens::distinct;
use crate::write::bounds;
use crate::write::context::Context;
use crate::write::variants::Form;

pub(super) fn all(cx: &Context<'_>) -> TokenStream {
    let mirrors = [Form::Layer, Form::View].map(|form| Mirror::new(cx, form));
    mirrors.iter().map(|mirror| cx.in_batches(|cx| mirror.impls(cx))).collect()
}

struct Mirror {
    form: Form,
    /// The types of the fields that can be bounded, each once.
    bounded: Vec<TokenStream>,
    /// For each field, by address: its type's place in `bounded`, or its type if it has a linked part.
    fields: HashMap<*const syn::Field, Result<usize, TokenStream>>,
}

impl Mirror {
    fn new(cx: &Context<'_>, form: Form) -> Self {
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
        Self { form, bounded, fields }
    }

    fn impls(&self, cx: &Context<'_>) -> TokenStream {
        let form = self.form;
        let (clone_name, clone) = cx.function("clone", quote!(self));
        let clone =
            std_traits::clone(&clone, form, |field, value| self.call("Clone", quote!(cloned(#value)), field));
        let (fmt_name, debug) = cx.function("fmt", quote!(self, __f));
        let debug =
            std_traits::debug(&debug, form, |field, value| self.call("Debug", quote!(debug(#value)), field));
        let (eq_name, eq) = cx.function("eq", quote!(self, __other));
        let eq =
            std_traits::eq(&eq, form, |field, a, b| self.call("PartialEq", quote!(equal(#a, #b)), field));
        let [clone_header, debug_header, eq_header] =
            ["Clone", "Debug", "PartialEq"].map(|name| self.header(cx, name));
        quote! {
            #clone_header {
                fn #clone_name(&self) -> Self {
                    #clone
                }
            }

            #debug_header {
                fn #fmt_name(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult {
                    #debug
                }
            }

            #eq_header {
                fn #eq_name(&self, __other: &Self) -> __w::bool {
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

    fn header(&self, cx: &Context<'_>, name: &str) -> TokenStream {
        let form = self.form;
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
        cx.impl_header_for(&generics(cx, form), quote!(__w::#plain), ty, &bounds)
    }
}
