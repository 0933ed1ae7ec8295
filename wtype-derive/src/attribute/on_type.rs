//! The second step on a type: the derive that `#[stack_safe]` put there.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Path, Visibility, parse_quote};

use super::derives::{is_w_type, trait_of};
use crate::input::attribute_options::{Declared, Options, Place};
use crate::input::derive_options::Trait;
use crate::input::marker::Marker;
use crate::input::model::{Children, Model};
use crate::input::request::{Request, Wording};
use crate::safe;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{last_segment, text};
use crate::write::context::Context;

const WORDING: Wording = Wording {
    needs_std: |name| {
        format!("a stack-safe `{name}` needs wtype-core's feature `std`; enable it, or add `except({name})`")
    },
    needs_serde: |name| {
        format!(
            "a stack-safe `{name}` needs wtype-core's feature `serde`; enable it in Cargo.toml, or leave this derive \
             as it is with `#[stack_safe(except({name}))]`"
        )
    },
    give_placeholder: |example| format!("write `#[stack_safe(Drop, placeholder = {example})]`"),
};

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let declaration = crate::syntax::fragments::declaration(input.clone())?;
    let missing = || syn::Error::new(Span::call_site(), "this derive is not public; write `#[stack_safe]`");
    let marker = Marker::find(&declaration.attrs).ok_or_else(missing)??;
    // The first step has reported the mistakes in the options, and `WType` reports its own.
    let reported = Errors::default();
    let options = Options::read(marker.options, Place::Type, &reported);
    let read = |children| Model::new(&declaration, input.clone(), children, &reported);
    let is_w_type = marker.derives.iter().any(is_w_type) || has_w_type_options(&declaration);
    let model = match is_w_type.then(|| read(Children::Found)).transpose()? {
        Some(model) if reported.count() == 0 => model,
        _ => read(Children::Unknown)?,
    };
    let request = request(&model, options, marker.derives)?;
    let cx = &Context::new(&model, &request);
    let (types, conversions) = safe::fields::definition_and_impls(cx).unwrap_or_default();
    Ok(cx.assemble(types, &[keep_imports_used(&request), conversions, safe::impls(cx)]))
}

fn request(model: &Model<'_>, options: Options, derives: Vec<Path>) -> syn::Result<Request> {
    let fields =
        options.fields.map(|Declared(written, name)| (visibility(written, &model.declaration.vis), name));
    if let Some((_, name)) = &fields {
        if name == model.name() {
            return Err(syn::Error::new(name.span(), format!("the name `{name}` is taken; choose another")));
        }
        if !model.is_movable() {
            let message = "the fields of a packed or unsized struct cannot be moved out; remove `fields`";
            return Err(syn::Error::new(name.span(), message));
        }
    }
    let derives: Vec<_> = derives.into_iter().filter_map(|path| Some((trait_of(&path)?, path))).collect();
    let taken = derives.iter().map(|(name, path)| (*name, last_segment(path).ident.span()));
    Ok(Request {
        traits: taken.chain(options.drop.map(|drop| (Trait::Drop, drop.span()))).collect(),
        derives,
        max_depth: options.max_depth,
        placeholder: options.placeholder.or_else(|| model.options.placeholder.clone()),
        crate_path: options.crate_path.or_else(|| model.options.crate_path.clone()),
        fields,
        payloads_may_own_nodes: true,
        wording: WORDING,
    })
}

/// A `WType` above the attribute is out of sight, but its options are not.
fn has_w_type_options(declaration: &DeriveInput) -> bool {
    let fields: Vec<_> = match &declaration.data {
        Data::Enum(data) => data.variants.iter().flat_map(|variant| &variant.fields).collect(),
        Data::Struct(data) => data.fields.iter().collect(),
        Data::Union(_) => Vec::new(),
    };
    let on_fields = fields.into_iter().flat_map(|field| &field.attrs);
    declaration.attrs.iter().chain(on_fields).any(|attribute| attribute.path().is_ident("wtype"))
}

/// `pub(crate)` by default, or less for a type that is less visible, since its fields' types may be too.
fn visibility(written: Visibility, of_type: &Visibility) -> Visibility {
    match written {
        Visibility::Inherited if text(of_type) == "pub" => parse_quote!(pub(crate)),
        Visibility::Inherited => of_type.clone(),
        written => written,
    }
}

/// `use std::fmt::Debug` may have been there for the derive alone, so the derive is still named somewhere.
fn keep_imports_used(request: &Request) -> TokenStream {
    let written: Vec<_> =
        request.derives.iter().filter(|(name, _)| !name.is_serde()).map(|(_, path)| path).collect();
    if written.is_empty() {
        return quote!();
    }
    let supertraits = [Trait::PartialEq, Trait::Eq, Trait::PartialOrd].into_iter();
    let missing = supertraits.filter(|name| request.derive_of(*name).is_none());
    let missing = missing.map(|name| format_ident!("{}", name.name()));
    quote! {
        #[derive(#(#written,)* #(::core::cmp::#missing,)*)]
        struct __Imports;
    }
}
