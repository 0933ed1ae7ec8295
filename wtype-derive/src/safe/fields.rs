//! `fields = Name`: a type with the same variants and field types, and no `Drop`.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::{Attribute, Fields, Ident, Visibility};

use super::std_traits;
use crate::input::derive_options::Trait;
use crate::input::model::Variant;
use crate::syntax::tokens::{generated, generated_visibility, unraw};
use crate::write::arms::Bound;
use crate::write::bounds;
use crate::write::context::Context;
use crate::write::variants::{Form, bind};

pub(crate) fn definition_and_impls(cx: &Context<'_>) -> Option<(TokenStream, TokenStream)> {
    let (visibility, name) = cx.request.fields.as_ref()?;
    let twin = Twin { cx, name: generated(name) };
    let own = unraw(cx.model.name());
    let doc = format!("The fields of a `{own}`, which a pattern can move out. `From` converts both ways.");
    let is_carried = |it: &Attribute| it.path().is_ident("doc") || it.path().is_ident("non_exhaustive");
    let open = cx.model.declaration.attrs.iter().filter(|it| it.path().is_ident("non_exhaustive"));
    let (allowed, declaration) = (
        &cx.allowed,
        twin.declaration(&generated_visibility(visibility), |it| is_carried(it).then(|| quote!(#it))),
    );

    let (own, ty, generics) = (&cx.model.own, twin.ty(), &cx.model.generics);
    let from_own = cx.impl_header_for(generics, quote!(__w::From<#own>), ty.clone(), &[]);
    let (from_twin, into_own) = (cx.impl_header(quote!(__w::From<#ty>), &[]), twin.to_own(quote!(__fields)));
    // A name that an arm binds to the whole value can still be printed, cloned and compared.
    let kept = [Trait::Debug, Trait::Clone, Trait::PartialEq].into_iter();
    let traits = kept.filter(|&kept| cx.request.wants(kept).is_some()).map(|kept| {
        let name = format_ident!("{}", kept.name());
        let bounds = bounds::on_parameters(cx, &quote!(__w::#name));
        let header = cx.impl_header_for(generics, quote!(__w::#name), ty.clone(), &bounds);
        let items = std_traits::items(cx, kept);
        quote!(#header { #items })
    });
    let into_fields = twin.impl_from_own();
    let impls = quote! {
        #into_fields
        #from_own {
            #[inline]
            fn from(__node: #own) -> Self {
                __w::IntoFields::into_fields(__node)
            }
        }
        #from_twin {
            #[inline]
            fn from(__fields: #ty) -> Self {
                #into_own
            }
        }
        #(#traits)*
    };
    Some((quote!(#[doc = #doc] #allowed #(#open)* #declaration), impls))
}

/// A type that has the variants and fields of the model's.
pub(crate) struct Twin<'c, 'm> {
    pub(crate) cx: &'c Context<'m>,
    pub(crate) name: Ident,
}

impl Twin<'_, '_> {
    pub(crate) fn ty(&self) -> TokenStream {
        let (name, (_, arguments, _)) = (&self.name, self.cx.model.generics.split_for_impl());
        quote!(#name #arguments)
    }

    /// The item, with what `carry` makes of each attribute of a variant or a field.
    pub(crate) fn declaration(
        &self,
        visibility: &Visibility,
        carry: impl Fn(&Attribute) -> Option<TokenStream>,
    ) -> TokenStream {
        let (name, model) = (&self.name, self.cx.model);
        let (generics, where_clause) = (&model.generics, &model.generics.where_clause);
        let carried =
            |attributes: &[Attribute]| attributes.iter().filter_map(&carry).collect::<TokenStream>();
        let fields = |variant: &Variant<'_>| {
            let fields = variant.fields.iter().map(|field| {
                let (syn::Field { attrs, vis, ident, .. }, ty) = (field.declaration, &field.ty);
                let (attributes, name) = (carried(attrs), ident.iter().map(generated));
                quote!(#attributes #vis #(#name:)* #ty)
            });
            match variant.style {
                Fields::Named(_) => quote!({ #(#fields),* }),
                Fields::Unnamed(_) => quote!((#(#fields),*)),
                Fields::Unit => quote!(),
            }
        };
        let variants = model.variants.iter().map(|variant| {
            let head = variant.declaration.map(|it| (carried(&it.attrs), generated(&it.ident)));
            let ((attributes, name), fields) = (head.unzip(), fields(variant));
            quote!(#attributes #name #fields)
        });
        match model.variants.first().map(|variant| variant.style) {
            _ if model.is_enum() => quote!(#visibility enum #name #generics #where_clause { #(#variants),* }),
            Some(Fields::Named(_)) => quote!(#visibility struct #name #generics #where_clause #(#variants)*),
            _ => quote!(#visibility struct #name #generics #(#variants)* #where_clause;),
        }
    }

    /// The impl that takes a node apart into this type.
    pub(crate) fn impl_from_own(&self) -> TokenStream {
        let (cx, ty) = (self.cx, self.ty());
        let arm = |variant: &Variant<'_>, fields: &[Bound<'_>]| self.construct(variant, fields);
        let body = if cx.model.has_drop() {
            cx.moving_out(arm)
        } else {
            cx.match_each(Form::Own, quote!(self), arm)
        };
        let header = cx.impl_header(quote!(__w::IntoFields<#ty>), &[]);
        quote!(#header { #[inline] fn into_fields(self) -> #ty { #body } })
    }

    /// A match that turns `value`, of this type, into `Self`.
    pub(crate) fn to_own(&self, value: TokenStream) -> TokenStream {
        let arms = self.cx.model.variants.iter().map(|variant| {
            let fields = bind(variant, "field");
            let (pattern, own) =
                (self.construct(variant, &fields), self.cx.pattern(Form::Own, variant, &fields));
            quote!(#pattern => #own,)
        });
        quote!(match #value { #(#arms)* })
    }

    fn construct(&self, variant: &Variant<'_>, fields: &[Bound<'_>]) -> TokenStream {
        let (name, variant_name) = (&self.name, variant.name().map(generated).into_iter());
        let values = fields.iter().map(|(_, value)| value.to_token_stream());
        crate::write::variants::with_fields(quote!(#name #(::#variant_name)*), variant, values)
    }
}
