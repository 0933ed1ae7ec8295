//! Reads as much of `#[serde(…)]` as decides the bounds. Mistakes in it are serde's to report.

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Lit, LitStr, Meta, Token, WherePredicate};

pub(super) struct Options(Vec<Meta>);

impl Options {
    pub(super) fn read(attributes: &[Attribute]) -> Self {
        let serde = attributes.iter().filter(|attribute| attribute.path().is_ident("serde"));
        Self(serde.flat_map(|attribute| inside(&attribute.meta)).collect())
    }

    fn find(&self, key: &str) -> Option<&Meta> {
        self.0.iter().find(|meta| meta.path().is_ident(key))
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.find(key).is_some()
    }

    /// Whether `key` is there with no value.
    pub(super) fn has_flag(&self, key: &str) -> bool {
        matches!(self.find(key), Some(Meta::Path(_)))
    }

    pub(super) fn string(&self, key: &str) -> Option<LitStr> {
        match self.find(key)? {
            Meta::NameValue(syn::MetaNameValue {
                value: Expr::Lit(syn::ExprLit { lit: Lit::Str(text), .. }),
                ..
            }) => Some(text.clone()),
            _ => None,
        }
    }

    /// `key = "…"`, or `key(serialize = "…")` if `direction` is `"serialize"`.
    pub(super) fn directed(&self, key: &str, direction: &str) -> Option<LitStr> {
        let lists = self.0.iter().filter(|meta| meta.path().is_ident(key)).flat_map(inside);
        self.string(key).or_else(|| Self(lists.collect()).string(direction))
    }

    pub(super) fn bound(&self, direction: &str) -> Option<Vec<WherePredicate>> {
        let text = self.directed("bound", direction)?;
        Some(
            text.parse_with(Punctuated::<WherePredicate, Token![,]>::parse_terminated)
                .ok()?
                .into_iter()
                .collect(),
        )
    }
}

pub(super) fn inside(meta: &Meta) -> Punctuated<Meta, Token![,]> {
    meta.require_list()
        .and_then(|list| list.parse_args_with(Punctuated::parse_terminated))
        .unwrap_or_default()
}
