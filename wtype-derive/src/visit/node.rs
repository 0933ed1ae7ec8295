//! A declaration, reduced to the fields that are visited.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Fields, Member, Path, Type};

use super::options::{Options, Place, Way, allowed_lints};
use crate::syntax::errors::Errors;
use crate::syntax::tokens::generated;

pub(super) struct Node<'d> {
    pub(super) declaration: &'d DeriveInput,
    pub(super) options: Options,
    /// A struct is an enum of one variant.
    pub(super) variants: Vec<Variant<'d>>,
}

pub(super) struct Variant<'d> {
    pub(super) path: TokenStream,
    pub(super) fields: Vec<Field<'d>>,
}

pub(super) struct Field<'d> {
    pub(super) member: Member,
    pub(super) ty: &'d Type,
    pub(super) route: Route,
    attributes: [&'d [Attribute]; 2],
}

pub(super) enum Route {
    Direct,
    Iter,
    With(Path),
}

impl<'d> Node<'d> {
    pub(super) fn new(declaration: &'d DeriveInput, errors: &Errors) -> Self {
        let options = Options::of_attributes(&declaration.attrs, Place::Type, errors);
        for name in &options.skipped {
            if !declaration.generics.type_params().any(|parameter| parameter.ident == *name) {
                errors.at(
                    name,
                    "`skip(...)` lists type parameters; to skip a field, put `#[visit(skip)]` on it",
                );
            }
        }
        let mut variants = match &declaration.data {
            Data::Struct(data) => vec![Variant::new(quote!(Self), &[], &data.fields, errors)],
            Data::Enum(data) => (data.variants.iter())
                .map(|variant| {
                    let name = generated(&variant.ident);
                    Variant::new(quote!(Self::#name), &variant.attrs, &variant.fields, errors)
                })
                .collect(),
            Data::Union(data) => {
                if options.way.is_none() {
                    let message = "a union does not know which field it holds; put `#[visit(skip)]` on it, and visit its \
                                   contents by `#[visit(with = module)]` from a type that does know";
                    errors.at(data.union_token, message);
                }
                Vec::new()
            }
        };
        if options.way.is_some() {
            variants.clear();
        }
        Self { declaration, options, variants }
    }

    pub(super) fn fields(&self) -> impl Iterator<Item = &Field<'d>> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// The lints that the user allowed where the types of the fields are written, since the impls repeat those types.
    pub(super) fn allowed_lints(&self) -> Vec<Attribute> {
        let of_fields = self.fields().flat_map(|field| field.attributes).flatten();
        allowed_lints(self.declaration.attrs.iter().chain(of_fields))
    }
}

impl<'d> Variant<'d> {
    fn new(path: TokenStream, attributes: &'d [Attribute], fields: &'d Fields, errors: &Errors) -> Self {
        let is_skipped = Options::of_attributes(attributes, Place::Variant, errors).way.is_some();
        let visited = fields.iter().zip(fields.members()).filter_map(|(field, member)| {
            let route = match Options::of_attributes(&field.attrs, Place::Field, errors).way {
                Some(Way::Skip) => return None,
                Some(Way::Iter) => Route::Iter,
                Some(Way::With(module)) => Route::With(module),
                None => Route::Direct,
            };
            let member = match member {
                Member::Named(name) => Member::Named(generated(&name)),
                Member::Unnamed(index) => Member::from(index.index as usize),
            };
            (!is_skipped).then_some(Field {
                member,
                ty: &field.ty,
                route,
                attributes: [attributes, &field.attrs],
            })
        });
        Self { path, fields: visited.collect() }
    }
}
