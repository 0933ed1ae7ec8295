//! `derive(…)` for the layer and the view.
//!
//! The traits that make a key are written here. std's derives would ask the same of what a wrapper wraps, which
//! neither of its mirrors holds. Any other derive is passed on to the definitions.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Ident, Path};

use super::mirror_types::{generics, mirror};
use crate::input::model::Field;
use crate::shape::piece::Piece;
use crate::syntax::tokens::{generated_at, last_segment, unraw, words};
use crate::write::bounds;
use crate::write::context::Context;
use crate::write::variants::Form;

/// What a mirror has without being asked, wherever its fields do.
const ALWAYS: [&str; 3] = ["Clone", "Debug", "PartialEq"];
const WRITTEN: [&str; 4] = ["Eq", "Hash", "PartialOrd", "Ord"];

fn std_name(path: &Path) -> Option<&'static str> {
    let is_std = path.segments.len() == 1 || ["std", "core"].iter().any(|it| path.segments[0].ident == it);
    ALWAYS.into_iter().chain(WRITTEN).find(|name| is_std && last_segment(path).ident == name)
}

/// The attribute for the definitions.
pub(super) fn passed_on(cx: &Context<'_>) -> TokenStream {
    let others: Vec<_> = cx.model.options.derives.iter().filter(|path| std_name(path).is_none()).collect();
    if others.is_empty() { quote!() } else { quote!(#[derive(#(#others),*)]) }
}

pub(super) fn all(cx: &Context<'_>) -> TokenStream {
    let wanted = cx.model.options.derives.iter().filter_map(|path| Some((std_name(path)?, path.span())));
    let wanted = wanted.filter(|(name, _)| WRITTEN.contains(name));
    let names = wanted.map(|(name, span)| format_ident!("{name}", span = generated_at(span)));
    names.flat_map(|name| [Form::Layer, Form::View].map(|form| implementation(cx, form, &name))).collect()
}

fn implementation(cx: &Context<'_>, form: Form, name: &Ident) -> TokenStream {
    let header = |implemented: TokenStream| {
        let ty = mirror(cx, form, &cx.result);
        cx.impl_header_for(&generics(cx, form), implemented, ty, &parameter_bounds(cx, &quote!(__w::#name)))
    };
    let on_each_field = |function: TokenStream, rest: TokenStream| {
        cx.match_each(form, quote!(self), |_, fields| {
            let calls = fields.iter().map(|(field, value)| at(field, &function, quote!(#value #rest)));
            quote!({ #(#calls;)* })
        })
    };
    let own_header = header(quote!(__w::#name));
    if name == "Eq" {
        let (check_header, checks) =
            (header(quote!(__w::FieldsAreEq)), on_each_field(quote!(__w::is_eq), quote!()));
        quote!(#own_header {} #check_header { fn check(&self) { #checks } })
    } else if name == "Hash" {
        let (hasher, fields) = (cx.parameter("H"), on_each_field(quote!(__w::Hash::hash), quote!(, __state)));
        let variant = cx.model.is_enum().then(|| quote!(__w::Hash::hash(&__w::discriminant(self), __state);));
        quote!(#own_header { fn hash<#hasher: __w::Hasher>(&self, __state: &mut #hasher) { #variant #fields } })
    } else if name == "Ord" {
        let body = compare(cx, form, &quote!(__w::Ord::cmp), &quote!(__w::Ordering::Equal));
        quote!(#own_header { fn cmp(&self, __other: &Self) -> __w::Ordering { #body } })
    } else {
        let body = compare(
            cx,
            form,
            &quote!(__w::PartialOrd::partial_cmp),
            &quote!(__w::Some(__w::Ordering::Equal)),
        );
        quote!(#own_header { fn partial_cmp(&self, __other: &Self) -> __w::Option<__w::Ordering> { #body } })
    }
}

/// std's bounds, less the one on what a simple wrapper wraps.
fn parameter_bounds(cx: &Context<'_>, bound: &TokenStream) -> Vec<TokenStream> {
    let (model, result) = (cx.model, &cx.result);
    let root = &model.root;
    let needs_root = !model.is_wrapper()
        || model.pieces().any(|piece| match piece {
            Piece::Payload(ty) => words(quote!(#ty)).contains(&unraw(&last_segment(root).ident)),
            other => matches!(other, Piece::Part(_) | Piece::Wrapper { .. }),
        });
    let on_root = quote!(#root: #bound).to_string();
    let parameters = bounds::on_parameters(cx, bound).into_iter();
    parameters.filter(|it| needs_root || it.to_string() != on_root).chain([quote!(#result: #bound)]).collect()
}

/// A call whose errors point to the field.
fn at(field: &Field<'_>, function: &TokenStream, arguments: TokenStream) -> TokenStream {
    quote_spanned!(generated_at(field.span)=> #function(#arguments))
}

/// Variants compare in the order of their declaration, and then field by field.
fn compare(cx: &Context<'_>, form: Form, function: &TokenStream, equal: &TokenStream) -> TokenStream {
    let mut places = (0..).map(Literal::usize_unsuffixed);
    let place = cx.match_each(form, quote!(__node), |_, _| {
        let place = places.next();
        quote!(#place)
    });
    let by_variant = quote!({
        let __place = |__node: &Self| -> __w::usize { #place };
        #function(&__place(self), &__place(__other))
    });
    cx.match_both(form, by_variant, |fields| {
        let orders = fields.iter().map(|((field, a), b)| at(field, function, quote!(#a, #b)));
        quote!({
            #(match #orders { #equal => {} __order => return __order })*
            #equal
        })
    })
}
