//! `stack_safe(…)` for the standard traits: what std's derives write, behind the stack guard.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::{Fields, Ident};

use crate::input::derive_options::Trait;
use crate::input::model::Field;
use crate::syntax::tokens::{generated_at, is_plain, unraw};
use crate::write::bounds;
use crate::write::context::Context;
use crate::write::variants::Form;

pub(crate) fn all(cx: &Context<'_>) -> TokenStream {
    let mut needs_std = None;
    let impls = cx.request.traits.iter().filter_map(|&(wanted, span)| {
        let (name, items) =
            (format_ident!("{}", wanted.name(), span = generated_at(span)), items(cx, wanted)?);
        needs_std.get_or_insert_with(|| {
            let message = (cx.request.wording.needs_std)(&wanted.name());
            let error = syn::Error::new(span, message).into_compile_error();
            quote!(__w::needs_std!(#error);)
        });
        let bound = if cx.model.is_packed() { quote!(__w::#name + __w::Copy) } else { quote!(__w::#name) };
        let header = cx.impl_header(quote!(__w::#name), &bounds::on_parameters(cx, &bound));
        let eq_check = (wanted == Trait::Eq).then(|| fields_are_eq(cx));
        Some(quote!(#header { #items } #eq_check))
    });
    let impls: TokenStream = impls.collect();
    quote!(#needs_std #impls)
}

pub(crate) fn items(cx: &Context<'_>, wanted: Trait) -> Option<TokenStream> {
    let guard = |again: TokenStream| quote!(if __w::is_low() { return __w::grow(move || #again); });
    Some(match wanted {
        Trait::Clone => {
            let room = super::room::to_clone(cx.model.fields().map(|field| &field.ty));
            let body =
                clone(cx, Form::Own, |field, value| at(field, quote!(__w::Clone::clone), quote!(#value)));
            quote!(#[inline] fn clone(&self) -> Self { __w::clone(self, #room, move || #body) })
        }
        Trait::Debug => {
            let body = debug(cx, Form::Own, |_, value| quote_spanned!(value.span()=> &#value));
            quote!(fn fmt(&self, __f: &mut __w::Formatter<'_>) -> __w::FmtResult { __w::debug(__f, |__f| #body) })
        }
        Trait::PartialEq => {
            let guard = guard(quote!(__w::PartialEq::eq(self, __other)));
            let body = eq(cx, Form::Own, |field, a, b| at(field, quote!(__w::PartialEq::eq), quote!(#a, #b)));
            quote!(#[inline] fn eq(&self, __other: &Self) -> __w::bool { #guard #body })
        }
        Trait::Eq => quote!(),
        Trait::PartialOrd => {
            let function = quote!(__w::PartialOrd::partial_cmp);
            let guard = guard(quote!(#function(self, __other)));
            let body = compare(cx, &function, &quote!(__w::Some(__w::Ordering::Equal)));
            quote!(#[inline] fn partial_cmp(&self, __other: &Self) -> __w::Option<__w::Ordering> { #guard #body })
        }
        Trait::Ord => {
            let guard = guard(quote!(__w::Ord::cmp(self, __other)));
            let body = compare(cx, &quote!(__w::Ord::cmp), &quote!(__w::Ordering::Equal));
            quote!(#[inline] fn cmp(&self, __other: &Self) -> __w::Ordering { #guard #body })
        }
        Trait::Hash => {
            let (guard, body, hasher) =
                (guard(quote!(__w::Hash::hash(self, __state))), hash(cx), cx.parameter("H"));
            quote!(#[inline] fn hash<#hasher: __w::Hasher>(&self, __state: &mut #hasher) { #guard #body })
        }
        Trait::Drop | Trait::Serialize | Trait::Deserialize => return None,
    })
}

/// A call whose errors point to the field.
fn at(field: &Field<'_>, function: TokenStream, arguments: TokenStream) -> TokenStream {
    quote_spanned!(generated_at(field.span)=> #function(#arguments))
}

pub(crate) fn clone(
    cx: &Context<'_>,
    form: Form,
    clone: impl Fn(&Field<'_>, &Ident) -> TokenStream,
) -> TokenStream {
    cx.match_each(form, quote!(self), |variant, fields| {
        cx.construct(form, variant, fields.iter().map(|(field, value)| clone(field, value)))
    })
}

pub(crate) fn eq(
    cx: &Context<'_>,
    form: Form,
    eq: impl Fn(&Field<'_>, &Ident, &Ident) -> TokenStream,
) -> TokenStream {
    cx.match_both(form, quote!(false), |fields| {
        let equal = fields.iter().map(|((field, value), other)| eq(field, value, other));
        if fields.is_empty() { quote!(true) } else { quote!(#(#equal)&&*) }
    })
}

/// A layer or a view prints under the name of the user's type, which is the name that a picture needs.
pub(crate) fn debug(
    cx: &Context<'_>,
    form: Form,
    debug: impl Fn(&Field<'_>, &Ident) -> TokenStream,
) -> TokenStream {
    cx.match_each(form, quote!(self), |variant, fields| {
        let name = unraw(variant.name().unwrap_or(cx.model.name()));
        let values = fields.iter().map(|(field, value)| debug(field, value));
        match variant.style {
            _ if fields.is_empty() => quote!(__f.write_str(#name)),
            Fields::Named(_) => {
                let names =
                    fields.iter().filter_map(|(field, _)| field.declaration.ident.as_ref()).map(unraw);
                quote!(__w::debug_struct(__f, #name, &[#((#names, #values)),*]))
            }
            _ => quote!(__w::debug_tuple(__f, #name, &[#(#values),*])),
        }
    })
}

fn compare(cx: &Context<'_>, function: &TokenStream, equal: &TokenStream) -> TokenStream {
    let discriminant = discriminant(cx);
    let by_variant = quote!({
        let __discriminant = #discriminant;
        #function(&__discriminant(self), &__discriminant(__other))
    });
    cx.match_both(Form::Own, by_variant, |fields| {
        let mut orders: Vec<_> =
            fields.iter().map(|((field, a), b)| at(field, function.clone(), quote!(#a, #b))).collect();
        let last = orders.pop().unwrap_or_else(|| equal.clone());
        quote!({
            #(match #orders { #equal => {} __order => return __order })*
            #last
        })
    })
}

/// A closure for the value of the discriminant, which `mem::discriminant` does not order by.
fn discriminant(cx: &Context<'_>) -> TokenStream {
    let integer =
        cx.model.representation().find(|word| is_plain(word)).unwrap_or_else(|| format_ident!("isize"));
    let (mut explicit, mut offset) = (None, 0);
    let arms = cx.model.variants.iter().map(|variant| {
        if let Some(value) = variant.discriminant() {
            (explicit, offset) = (Some(value), 0);
        }
        let (pattern, steps) = (cx.any(Form::Own, variant), Literal::usize_unsuffixed(offset));
        offset += 1;
        match explicit {
            // An `i8` can count up more steps than it can hold.
            Some(value) => quote!(#pattern => ::core::primitive::#integer::wrapping_add(#value, { let __steps: __w::usize = #steps; __steps as _ }),),
            None => quote!(#pattern => #steps,),
        }
    });
    quote!(|__node: &Self| -> ::core::primitive::#integer { match __node { #(#arms)* } })
}

fn hash(cx: &Context<'_>) -> TokenStream {
    let variant =
        (cx.model.variants.len() > 1).then(|| quote!(__w::Hash::hash(&__w::discriminant(self), __state);));
    let fields = cx.match_each(Form::Own, quote!(self), |_, fields| {
        let hashes =
            fields.iter().map(|(field, value)| at(field, quote!(__w::Hash::hash), quote!(#value, __state)));
        quote!({ #(#hashes;)* })
    });
    quote!(#variant #fields)
}

/// `Eq` has no method in which to check this.
fn fields_are_eq(cx: &Context<'_>) -> TokenStream {
    let header = cx.impl_header(quote!(__w::FieldsAreEq), &bounds::on_parameters(cx, &quote!(__w::Eq)));
    let body = cx.match_each(Form::Own, quote!(self), |_, fields| {
        let checks = fields.iter().map(|(field, value)| at(field, quote!(__w::is_eq), quote!(#value)));
        quote!({ #(#checks;)* })
    });
    quote!(#header { #[inline] fn check(&self) { #body } })
}
