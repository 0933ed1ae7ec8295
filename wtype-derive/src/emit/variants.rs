//! Patterns, constructors and matches over the variants of the type, its layer or its view.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Fields, Ident};

use super::Context;
use crate::model::{Field, Variant};
use crate::tokens::generated_at;

/// One of the three types that have the declared variants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Own,
    Layer,
    View,
}

/// A field, and the variable that a pattern binds it to.
pub(super) type Bound<'m> = (&'m Field<'m>, Ident);

/// Binds each field to `__{prefix}0`, `__{prefix}1` and so on. The underscores keep clear of the user's
/// constants, which hygiene does not.
pub(super) fn bind<'m>(variant: &'m Variant<'m>, prefix: &str) -> Vec<Bound<'m>> {
    let variable =
        |index: usize, field: &Field<'_>| format_ident!("__{prefix}{index}", span = generated_at(field.span));
    variant.fields.iter().enumerate().map(|(index, field)| (field, variable(index, field))).collect()
}

impl<'m> Context<'m> {
    /// A type with no field at all has nowhere to mention `R`. Its layer and view get a hidden variant that
    /// cannot be built, or a hidden field.
    pub(super) fn has_marker(&self, form: Form) -> bool {
        form != Form::Own && self.model.fields().next().is_none()
    }

    fn path(&self, form: Form, variant: Option<&Ident>) -> TokenStream {
        let ty = match form {
            Form::Own => quote!(Self),
            Form::Layer => self.layer.to_token_stream(),
            Form::View => self.view.to_token_stream(),
        };
        let variant = variant.map(generated).into_iter();
        quote!(#ty #(::#variant)*)
    }

    /// The variant with these values in its fields, as an expression or a pattern.
    pub(super) fn construct(
        &self,
        form: Form,
        variant: &Variant<'_>,
        values: impl IntoIterator<Item = impl ToTokens>,
    ) -> TokenStream {
        let (path, values) = (self.path(form, variant.name()), values.into_iter());
        match variant.style {
            _ if self.has_marker(form) && !self.model.is_enum() => {
                quote!(#path { __marker: __w::PhantomData })
            }
            Fields::Unit => path,
            Fields::Unnamed(_) => quote!(#path(#(#values),*)),
            Fields::Named(_) => {
                let names =
                    variant.fields.iter().filter_map(|field| field.declaration.ident.as_ref()).map(generated);
                quote!(#path { #(#names: #values),* })
            }
        }
    }

    pub(super) fn pattern(&self, form: Form, variant: &Variant<'_>, fields: &[Bound<'_>]) -> TokenStream {
        self.construct(form, variant, fields.iter().map(|(_, variable)| variable))
    }

    /// The pattern that binds nothing.
    pub(super) fn any(&self, form: Form, variant: &Variant<'_>) -> TokenStream {
        let path = self.path(form, variant.name());
        quote!(#path { .. })
    }

    /// A match on `value` with an arm for each variant. `value` is a reference if `by_reference`.
    pub(super) fn match_each(
        &self,
        form: Form,
        (value, by_reference): (TokenStream, bool),
        mut arm: impl FnMut(&'m Variant<'m>, &[Bound<'m>]) -> TokenStream,
    ) -> TokenStream {
        let deref = by_reference.then(|| quote!(*));
        if form == Form::Own && self.model.variants.is_empty() {
            return quote!(match #deref #value {});
        }
        let arms = self.model.variants.iter().map(|variant| {
            let fields = bind(variant, "field");
            Arm::new(self.pattern(form, variant, &fields), &fields, arm(variant, &fields))
        });
        let arms = merged(arms);
        let marker = (self.has_marker(form) && self.model.is_enum()).then(|| {
            let path = self.path(form, None);
            quote!(#path::__Marker(__never, _) => match #deref __never {},)
        });
        quote!(match #value { #arms #marker })
    }

    /// A match on a reference, with an arm for each variant that has children, and `otherwise` for the rest.
    /// Only the fields that hold children are bound.
    pub(super) fn match_holders(
        &self,
        form: Form,
        value: TokenStream,
        otherwise: TokenStream,
        mut arm: impl FnMut(&[Bound<'m>]) -> TokenStream,
    ) -> TokenStream {
        let holders = self.model.variants.iter().filter(|variant| variant.has_children());
        let arms: Vec<_> = holders
            .map(|variant| {
                let mut fields = bind(variant, "field");
                let variable =
                    |(field, it): &Bound<'_>| if field.piece.is_payload() { quote!(_) } else { quote!(#it) };
                let pattern = self.construct(form, variant, fields.iter().map(variable));
                fields.retain(|(field, _)| !field.piece.is_payload());
                Arm::new(pattern, &fields, arm(&fields))
            })
            .collect();
        if arms.is_empty() {
            return otherwise;
        }
        let rest = (arms.len() < self.model.variants.len()).then(|| quote!(_ => #otherwise,));
        let arms = merged(arms);
        quote!(match #value { #arms #rest })
    }

    /// A match on `(self, __other)` with an arm for each variant that both may be.
    pub(super) fn match_both(
        &self,
        form: Form,
        otherwise: TokenStream,
        mut arm: impl FnMut(&[(Bound<'m>, Ident)]) -> TokenStream,
    ) -> TokenStream {
        if form == Form::Own && self.model.variants.is_empty() {
            return quote!(match *self {});
        }
        let arms = self.model.variants.iter().map(|variant| {
            let (fields, others) = (bind(variant, "field"), bind(variant, "other"));
            let (pattern, other) =
                (self.pattern(form, variant, &fields), self.pattern(form, variant, &others));
            let pairs: Vec<_> =
                fields.iter().cloned().zip(others.into_iter().map(|(_, other)| other)).collect();
            Arm::new(quote!((#pattern, #other)), &fields, arm(&pairs))
        });
        let arms = merged(arms);
        let may_differ = self.model.variants.len() > 1 || (self.has_marker(form) && self.model.is_enum());
        let rest = may_differ.then(|| quote!(_ => #otherwise,));
        quote!(match (self, __other) { #arms #rest })
    }
}

struct Arm {
    pattern: TokenStream,
    body: TokenStream,
    /// Equal for two arms if they bind variables of the same types and do the same with them.
    key: String,
}

impl Arm {
    fn new(pattern: TokenStream, fields: &[Bound<'_>], body: TokenStream) -> Self {
        let fields = fields.iter().map(|(field, variable)| {
            let (attributes, ty) = (
                field.declaration.attrs.iter().filter(|it| it.path().is_ident("wtype")),
                &field.declaration.ty,
            );
            quote!(#(#attributes)* #variable: #ty,)
        });
        Self { pattern, key: quote!(#(#fields)* => #body).to_string(), body }
    }
}

/// Joins arms that do the same with `|`. They compile faster, and need no jump table to tell them apart.
fn merged(arms: impl IntoIterator<Item = Arm>) -> TokenStream {
    let (mut places, mut groups) = (HashMap::new(), Vec::new());
    for Arm { pattern, body, key } in arms {
        let place = *places.entry(key).or_insert(groups.len());
        if place == groups.len() {
            groups.push((Vec::new(), body));
        }
        groups[place].0.push(pattern);
    }
    groups.iter().map(|(patterns, body)| quote!(#(#patterns)|* => #body,)).collect()
}

/// The user's name, as a token on which their lints do not fire again.
pub(super) fn generated(name: &Ident) -> Ident {
    let mut name = name.clone();
    name.set_span(generated_at(name.span()));
    name
}
