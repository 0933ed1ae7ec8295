//! The private copies of a type that serde's derives run on under `#[stack_safe]`, one for each direction.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Attribute, Fields, LitStr, Meta, Visibility};

use super::bounds;
use super::options::{Options, inside};
use crate::input::derive_options::Trait;
use crate::safe::fields::Twin;
use crate::syntax::tokens::{last_segment, refilled, unraw, without_self, words};
use crate::write::context::Context;

/// serde's own code for one node.
pub(super) struct Callee {
    pub(super) items: TokenStream,
    pub(super) call: TokenStream,
}

pub(super) fn writer(cx: &Context<'_>) -> Option<Callee> {
    let twin = Twin { cx, name: format_ident!("__Writer") };
    let (items, ty) = (mirror(&twin, Trait::Serialize, remote(cx), &[])?, twin.ty());
    Some(Callee { items, call: quote!(<#ty>::serialize(self, __serializer)) })
}

pub(super) fn reader(cx: &Context<'_>) -> Option<Callee> {
    let twin = Twin { cx, name: format_ident!("__Reader") };
    let (ty, container) = (twin.ty(), Options::read(&cx.model.declaration.attrs));
    let call = quote!(<#ty>::deserialize(__deserializer));
    let is_converted = ["transparent", "from", "try_from"].iter().any(|key| container.has(key));
    if !container.has("default") || is_converted || cx.model.is_enum() {
        return Some(Callee { items: mirror(&twin, Trait::Deserialize, remote(cx), &[])?, call });
    }
    with_default(&twin, &container, call)
}

/// With `#[serde(default)]`, serde moves fields out of a default value, which `Drop` forbids (E0509), and asks for
/// the `Default` of the type that it is derived on. So it reads the mirror itself.
fn with_default(twin: &Twin<'_, '_>, container: &Options, call: TokenStream) -> Option<Callee> {
    let (cx, ty, own) = (twin.cx, twin.ty(), &twin.cx.model.own);
    let kind = if let Fields::Named(_) = cx.model.variants[0].style { "struct" } else { "tuple struct" };
    let expecting = format!("{kind} {}", cx.model.name());
    let expecting = (!container.has("expecting")).then(|| quote!(expecting = #expecting,));
    let (generics, bounds) = (bounds::with_input_lifetime(cx), bounds::deserialize(cx));
    let bound = quote!(#(#bounds,)*).to_string();
    // serde declares a variable with the hygiene of this string, and uses it with that of the derive.
    let function =
        LitStr::new("__default_fields", last_segment(cx.request.derive_of(Trait::Deserialize)?).ident.span());
    let options = quote!(remote = "Self", default = #function, #expecting bound = #bound);
    let mirror = mirror(twin, Trait::Deserialize, options, &["default", "bound"])?;

    let default = match container.string("default") {
        Some(path) => spelled(cx, &path).parse().ok()?,
        None => quote!(<#own as __w::Default>::default),
    };
    let (parameters, _, _) = generics.split_for_impl();
    let declared = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let (into_fields, into_own) = (twin.impl_from_own(), twin.to_own(quote!(__fields)));
    let items = quote! {
        #mirror
        #into_fields
        fn __default_fields #parameters () -> #ty where #(#declared,)* #(#bounds,)* {
            <#own as __w::IntoFields<#ty>>::into_fields(#default())
        }
    };
    Some(Callee { items, call: quote!(__w::Result::map(#call, |__fields| #into_own)) })
}

fn remote(cx: &Context<'_>) -> TokenStream {
    let name = cx.model.name().to_string();
    quote!(remote = #name)
}

/// The mirror, with `options` in the place of the container's options named in `replaced`.
///
/// It is never `non_exhaustive`, for which serde would ask for `Debug`.
fn mirror(
    twin: &Twin<'_, '_>,
    derived: Trait,
    options: TokenStream,
    replaced: &[&str],
) -> Option<TokenStream> {
    let (cx, attributes) = (twin.cx, &twin.cx.model.declaration.attrs);
    let derive = cx.request.derive_of(derived)?;
    let is_serde = |attribute: &Attribute| attribute.path().is_ident("serde");

    let (direction, name) = (format_ident!("{}", derived.name().to_lowercase()), unraw(cx.model.name()));
    let is_renamed = Options::read(attributes).directed("rename", &direction.to_string()).is_some();
    let rename = (!is_renamed).then(|| quote!(#[serde(rename(#direction = #name))]));
    let container = attributes.iter().filter(|attribute| is_serde(attribute)).map(|attribute| {
        if replaced.is_empty() {
            return with_self_spelled(cx, quote!(#attribute));
        }
        let is_kept = |option: &Meta| !replaced.iter().any(|key| option.path().is_ident(key));
        let kept = inside(&attribute.meta).into_iter().filter(is_kept);
        with_self_spelled(cx, quote!(#[serde(#(#kept),*)]))
    });
    let packed = (cx.model.is_packed() && derived == Trait::Serialize).then(|| quote!(#[repr(C, packed)]));
    let declaration = twin
        .declaration(&Visibility::Inherited, |it| is_serde(it).then(|| with_self_spelled(cx, quote!(#it))));
    Some(quote!(#[derive(#derive)] #[serde(#options)] #rename #(#container)* #packed #declaration))
}

/// `tokens` with `Self` spelled out in each string that serde reads as code.
fn with_self_spelled(cx: &Context<'_>, tokens: TokenStream) -> TokenStream {
    fn walk(cx: &Context<'_>, tokens: TokenStream, in_bound: bool) -> TokenStream {
        const CODE: [&str; 9] = [
            "bound",
            "default",
            "from",
            "into",
            "try_from",
            "with",
            "serialize_with",
            "deserialize_with",
            "skip_serializing_if",
        ];
        let mut key = String::new();
        let tokens = tokens.into_iter().map(|token| match token {
            TokenTree::Ident(name) => {
                key = name.to_string();
                name.into()
            }
            TokenTree::Group(group) => refilled(&group, walk(cx, group.stream(), key == "bound")).into(),
            TokenTree::Literal(literal) if in_bound || CODE.contains(&&*key) => {
                match syn::Lit::new(literal.clone()) {
                    syn::Lit::Str(code) => TokenTree::Literal(spelled(cx, &code).token()),
                    _ => literal.into(),
                }
            }
            other => other,
        });
        tokens.collect()
    }
    walk(cx, tokens, false)
}

fn spelled(cx: &Context<'_>, code: &LitStr) -> LitStr {
    match code.parse::<TokenStream>() {
        Ok(tokens) if words(&tokens).contains("Self") => {
            LitStr::new(&without_self(&tokens, cx.model.name(), &cx.model.generics).to_string(), code.span())
        }
        _ => code.clone(),
    }
}
