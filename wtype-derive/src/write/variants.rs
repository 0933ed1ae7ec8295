//! Patterns, constructors and matches over the variants of the type, its layer or its view.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Fields, Ident};

use super::arms::{Arm, Bound, merged};
use super::context::Context;
use crate::input::model::{Field, Variant};
use crate::syntax::tokens::{generated, generated_at};

/// One of the three types that have the declared variants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Own,
    Layer,
    View,
}

/// Binds each field to `__{prefix}0`, `__{prefix}1` and so on. The underscores keep clear of the user's
/// constants, which hygiene does not.
pub(crate) fn bind<'m>(variant: &'m Variant<'m>, prefix: &str) -> Vec<Bound<'m>> {
    let variable =
        |index: usize, field: &Field<'_>| format_ident!("__{prefix}{index}", span = generated_at(field.span));
    variant.fields.iter().enumerate().map(|(index, field)| (field, variable(index, field))).collect()
}

/// `path` with these values in the fields that `variant` has.
pub(crate) fn with_fields(
    path: TokenStream,
    variant: &Variant<'_>,
    values: impl Iterator<Item = impl ToTokens>,
) -> TokenStream {
    match variant.style {
        Fields::Unit => path,
        Fields::Unnamed(_) => quote!(#path(#(#values),*)),
        Fields::Named(_) => {
            let names =
                variant.fields.iter().filter_map(|field| field.declaration.ident.as_ref()).map(generated);
            quote!(#path { #(#names: #values),* })
        }
    }
}

impl<'m> Context<'m> {
    /// A type with no field at all has nowhere to mention `R`. Its layer and view get a hidden variant that
    /// cannot be built, or a hidden field.
    pub(crate) fn has_marker(&self, form: Form) -> bool {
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
    pub(crate) fn construct(
        &self,
        form: Form,
        variant: &Variant<'_>,
        values: impl IntoIterator<Item = impl ToTokens>,
    ) -> TokenStream {
        let path = self.path(form, variant.name());
        if self.has_marker(form) && !self.model.is_enum() {
            return quote!(#path { __marker: __w::PhantomData });
        }
        with_fields(path, variant, values.into_iter())
    }

    pub(crate) fn pattern(&self, form: Form, variant: &Variant<'_>, fields: &[Bound<'_>]) -> TokenStream {
        self.construct(form, variant, fields.iter().map(|(_, variable)| variable))
    }

    /// The fields of a packed struct cannot be borrowed, so they are copied, as by std's derives.
    fn borrowed_pattern(&self, form: Form, variant: &Variant<'_>, fields: &[Bound<'_>]) -> TokenStream {
        let pattern = self.pattern(form, variant, fields);
        if self.model.is_packed() { quote!(&#pattern) } else { pattern }
    }

    fn borrowing_copies(&self, fields: &[Bound<'_>], body: TokenStream) -> TokenStream {
        let names = fields.iter().map(|(_, name)| quote!(let #name = &#name;));
        if self.model.is_packed() { quote!({ #(#names)* #body }) } else { body }
    }

    /// The pattern that binds nothing.
    pub(crate) fn any(&self, form: Form, variant: &Variant<'_>) -> TokenStream {
        let path = self.path(form, variant.name());
        quote!(#path { .. })
    }

    fn is_partial(&self) -> bool {
        self.batch.variants.len() < self.model.variants.len()
    }

    /// A match on `value`. What the arms leave goes to the next batch, and from the last batch to `rest`.
    fn dispatch(&self, value: TokenStream, arms: &[Arm], rest: Option<TokenStream>) -> TokenStream {
        let (arms, rest) = (merged(arms), self.batch.next.clone().or(rest).into_iter());
        quote!(match #value { #arms #(_ => #rest,)* })
    }

    /// A match on `value` with an arm for each variant.
    pub(crate) fn match_each(
        &self,
        form: Form,
        value: TokenStream,
        mut arm: impl FnMut(&'m Variant<'m>, &[Bound<'m>]) -> TokenStream,
    ) -> TokenStream {
        if self.model.variants.is_empty() {
            return quote!(__w::already_matched());
        }
        let arms = self.batch.variants.iter().map(|variant| {
            let fields = bind(variant, "field");
            let body = self.borrowing_copies(&fields, arm(variant, &fields));
            Arm::new(self.borrowed_pattern(form, variant, &fields), &fields, body)
        });
        let has_marker = self.has_marker(form) && self.model.is_enum();
        let rest = (has_marker || self.is_partial()).then(|| quote!(__w::already_matched()));
        self.dispatch(value, &arms.collect::<Vec<_>>(), rest)
    }

    /// A match on a reference, with an arm for each variant that has children, and `otherwise` for the rest.
    /// Only the fields that hold children are bound.
    pub(crate) fn match_holders(
        &self,
        form: Form,
        value: TokenStream,
        otherwise: TokenStream,
        mut arm: impl FnMut(&[Bound<'m>]) -> TokenStream,
    ) -> TokenStream {
        let holders = self.batch.variants.iter().filter(|variant| variant.has_children());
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
            return self.batch.next.clone().unwrap_or(otherwise);
        }
        let rest = (arms.len() < self.model.variants.len()).then_some(otherwise);
        self.dispatch(value, &arms, rest)
    }

    /// A match on `(self, __other)` with an arm for each variant that both may be.
    pub(crate) fn match_both(
        &self,
        form: Form,
        otherwise: TokenStream,
        mut arm: impl FnMut(&[(Bound<'m>, Ident)]) -> TokenStream,
    ) -> TokenStream {
        if form == Form::Own && self.model.variants.is_empty() {
            return quote!(match *self {});
        }
        let arms = self.batch.variants.iter().map(|variant| {
            let (fields, others) = (bind(variant, "field"), bind(variant, "other"));
            let (pattern, other) = (
                self.borrowed_pattern(form, variant, &fields),
                self.borrowed_pattern(form, variant, &others),
            );
            let pairs: Vec<_> =
                fields.iter().cloned().zip(others.iter().map(|(_, other)| other.clone())).collect();
            let body = self.borrowing_copies(&fields, self.borrowing_copies(&others, arm(&pairs)));
            Arm::new(quote!((#pattern, #other)), &fields, body)
        });
        let may_differ = self.model.variants.len() > 1 || (self.has_marker(form) && self.model.is_enum());
        let rest = may_differ.then_some(otherwise);
        self.dispatch(quote!((self, __other)), &arms.collect::<Vec<_>>(), rest)
    }
}
