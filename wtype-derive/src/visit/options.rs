//! Reads `#[visit(…)]`, and the options of `#[visitor(…)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Ident, LitStr, Meta, Path, Token, parenthesized, token};

use crate::syntax::errors::Errors;
use crate::syntax::fragments;
use crate::syntax::tokens::distinct;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Type,
    Variant,
    Field,
    Visitor,
}

/// How the contents of a type, a variant or a field are reached.
pub(super) enum Way {
    Skip,
    Iter,
    With(Path),
}

#[derive(Default)]
pub(super) struct Options {
    pub(super) way: Option<Way>,
    /// The type parameters in `skip(…)`.
    pub(super) skipped: Vec<Ident>,
    crate_path: Option<Path>,
}

impl Options {
    pub(super) fn of_attributes(attributes: &[Attribute], place: Place, errors: &Errors) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|it| it.path().is_ident("visit")) {
            match &attribute.meta {
                Meta::List(list) if !list.tokens.is_empty() => {
                    options.read(list.tokens.clone(), place, errors)
                }
                other => {
                    errors.at(other, format!("expected `#[visit(...)]` with {}", place.offers()));
                    options.give_up(place);
                }
            }
        }
        options
    }

    pub(super) fn of_visitor(tokens: TokenStream, errors: &Errors) -> Self {
        let mut options = Self::default();
        options.read(fragments::options(tokens), Place::Visitor, errors);
        options
    }

    /// The module that generated code names.
    pub(super) fn private(&self) -> TokenStream {
        let root = self.crate_path.as_ref().map_or(quote!(::wtype_core), |path| quote!(#path));
        quote!(#root::visit::__private)
    }

    /// A field whose option was not understood must not draw the error for a field without one.
    fn give_up(&mut self, place: Place) {
        if place != Place::Type {
            self.way = Some(Way::Skip);
        }
    }

    fn read(&mut self, tokens: TokenStream, place: Place, errors: &Errors) {
        let list = |input: ParseStream<'_>| {
            while !input.is_empty() {
                self.read_one(input, place)?;
                if !input.is_empty() {
                    input.parse::<Token![,]>()?;
                }
            }
            Ok(())
        };
        if let Err(error) = list.parse2(tokens) {
            errors.push(error);
            self.give_up(place);
        }
    }

    fn read_one(&mut self, input: ParseStream<'_>, place: Place) -> syn::Result<()> {
        let offers = place.offers();
        let key =
            Ident::parse_any(input).map_err(|it| syn::Error::new(it.span(), format!("expected {offers}")))?;
        let refuse = |message: &str| Err(syn::Error::new(key.span(), message));
        let way = match (key.to_string().as_str(), place) {
            ("crate", Place::Type | Place::Visitor) => {
                return match self.crate_path.replace(path(input, &key, "wtype_core")?) {
                    Some(_) => refuse("`crate` is given twice; remove one"),
                    None => Ok(()),
                };
            }
            ("skip", Place::Type) if input.peek(token::Paren) => {
                let names;
                parenthesized!(names in input);
                self.skipped.extend(Punctuated::<Ident, Token![,]>::parse_terminated(&names)?);
                return Ok(());
            }
            ("skip", Place::Type | Place::Variant | Place::Field) => Way::Skip,
            ("iter", Place::Field) => Way::Iter,
            ("with", Place::Field) => Way::With(path(input, &key, "module")?),
            ("iter" | "with", Place::Type | Place::Variant) => {
                return refuse(&format!("`{key}` goes on a field; move it there"));
            }
            ("crate", _) => return refuse("`crate` goes on the type; move it there"),
            _ => return refuse(&format!("unknown option `{key}`; expected {offers}")),
        };
        if !input.is_empty() && !input.peek(Token![,]) && !matches!(way, Way::With(_)) {
            return refuse(&format!("`{key}` takes no value here; write it alone"));
        }
        match self.way.replace(way) {
            Some(_) => refuse("only one of `skip`, `iter` and `with` can apply; remove the others"),
            None => Ok(()),
        }
    }
}

impl Place {
    fn offers(self) -> &'static str {
        match self {
            Self::Type => "`skip`, `skip(Parameter)` or `crate = path`",
            Self::Variant => "`skip`",
            Self::Field => "`skip`, `iter` or `with = module`",
            Self::Visitor => "`crate = path`",
        }
    }
}

/// `= path`.
fn path(input: ParseStream<'_>, key: &Ident, example: &str) -> syn::Result<Path> {
    let expected =
        |span| syn::Error::new(span, format!("expected a path with no quotes, as in `{key} = {example}`"));
    input.parse::<Token![=]>().map_err(|_| expected(key.span()))?;
    let span = if input.is_empty() { key.span() } else { input.span() };
    if input.peek(LitStr) { Err(expected(span)) } else { Path::parse(input).map_err(|_| expected(span)) }
}

/// An `#[allow]` for each `allow` and `expect` among the attributes.
pub(super) fn allowed_lints<'a>(attributes: impl Iterator<Item = &'a Attribute>) -> Vec<Attribute> {
    let lists = attributes.filter_map(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("allow") || list.path.is_ident("expect") => Some(&list.tokens),
        _ => None,
    });
    distinct(lists).into_iter().map(|list| syn::parse_quote!(#[allow(#list)])).collect()
}
