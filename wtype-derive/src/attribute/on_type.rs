//! The second step on a type: the derive that `#[stack_safe]` put there.

use proc_macro2::{Span, TokenStream};
use syn::{DeriveInput, Visibility, parse_quote};

use super::derives::{is_w_type, trait_of};
use crate::input::attribute_options::{Declared, Options, Place};
use crate::input::derive_options::Trait;
use crate::input::marker::Marker;
use crate::input::model::Model;
use crate::shape::piece::Piece;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{last_segment, text};
use crate::term;
use crate::write::context::Attribute;

pub(crate) fn expand(input: TokenStream) -> syn::Result<TokenStream> {
    let declaration: DeriveInput = syn::parse2(input.clone())?;
    let missing = || syn::Error::new(Span::call_site(), "this derive is not public; write `#[stack_safe]`");
    let marker = Marker::find(&declaration.attrs).ok_or_else(missing)??;
    // The first step has reported the mistakes in the options, and `WType` reports its own.
    let reported = Errors::default();
    let options = Options::read(marker.options, Place::Type, &reported);
    let mut model = Model::new(&declaration, input, &reported)?;

    let is_declared =
        (marker.derives.iter().any(is_w_type) || has_w_type_options(&model)) && reported.count() == 0;
    if !is_declared {
        for field in model.variants.iter_mut().flat_map(|variant| &mut variant.fields) {
            field.piece = Piece::payload(&field.ty);
        }
    }
    let derives: Vec<_> =
        marker.derives.into_iter().filter_map(|path| Some((trait_of(&path)?, path))).collect();
    let taken = derives.iter().map(|(name, path)| (*name, last_segment(path).ident.span()));
    let drop = options.drop.iter().map(|drop| (Trait::Drop, drop.span()));
    let of_w_type = &mut model.options;
    if let Some(span) = of_w_type.wants(Trait::Drop) {
        of_w_type.custom_drop = Some(syn::Ident::new("Drop", span));
    }
    of_w_type.stack_safe = taken.chain(drop).collect();
    of_w_type.max_depth = options.max_depth;
    of_w_type.placeholder = options.placeholder.or(of_w_type.placeholder.take());
    of_w_type.crate_path = options.crate_path.or(of_w_type.crate_path.take());

    let fields = options.fields.map(|Declared(written, name)| (visibility(written, &declaration.vis), name));
    if let Some((_, name)) = &fields {
        if name == model.name() {
            return Err(syn::Error::new(name.span(), format!("the name `{name}` is taken; choose another")));
        }
        if !model.is_movable() {
            let message = "the fields of a packed or unsized struct cannot be moved out; remove `fields`";
            return Err(syn::Error::new(name.span(), message));
        }
    }
    Ok(term::emit_for_attribute(&model, &Attribute { derives, fields, is_declared }))
}

/// A `WType` above the attribute is out of sight, but its options are not.
fn has_w_type_options(model: &Model<'_>) -> bool {
    let on_fields = model.fields().flat_map(|field| &field.declaration.attrs);
    model.declaration.attrs.iter().chain(on_fields).any(|attribute| attribute.path().is_ident("wtype"))
}

/// `pub(crate)` by default, or less for a type that is less visible, since its fields' types may be too.
fn visibility(written: Visibility, of_type: &Visibility) -> Visibility {
    match written {
        Visibility::Inherited if text(of_type) == "pub" => parse_quote!(pub(crate)),
        Visibility::Inherited => of_type.clone(),
        written => written,
    }
}
