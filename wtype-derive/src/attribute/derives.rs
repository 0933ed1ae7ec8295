//! The first step on a type: takes the derives out of its lists, and puts one of our own in their place.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{Attribute, DeriveInput, Meta, Path, Token, parse_quote};

use crate::input::attribute_options::{DERIVES, Options};
use crate::input::derive_options::{Trait, TypeOptions};
use crate::input::marker::{Marker, is_stack_safe};
use crate::safe::serde::is_serde_remote;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::last_segment;

const PROTECTS_NOTHING: &str = "`#[stack_safe]` protects nothing here: no derive of `Clone`, `Debug`, `PartialEq`, \
    `PartialOrd`, `Ord`, `Hash`, `Serialize` or `Deserialize` is left below it; if it stands below the derives, move \
    it above them, and if they are all under a `cfg_attr`, put it under the same one";

pub(super) fn take_over(
    mut declaration: DeriveInput,
    options: &Options,
    written: TokenStream,
    errors: &Errors,
) -> TokenStream {
    let attributes = &mut declaration.attrs;
    if let Some(again) = attributes.iter().find(|attribute| is_stack_safe(attribute)) {
        errors.at(again, "`#[stack_safe]` is already on this type; join the options of the two");
    }
    let of_w_type = TypeOptions::read(attributes, &Errors::default());
    if let (Some(drop), Some(_)) = (&options.drop, of_w_type.wants(Trait::Drop)) {
        errors.at(drop, "`Drop` is also in `#[wtype(stack_safe(...))]`; remove one of them");
    }
    // With `remote`, serde's derives implement no trait.
    let is_remote = is_serde_remote(attributes);
    let is_wanted = |found: Trait| !(options.except.contains(&found) || (is_remote && found.is_serde()));

    let (mut derives, mut w_type, mut last) = (Vec::new(), None, None);
    for (index, attribute) in attributes.iter_mut().enumerate() {
        let Some(paths) = derived_by(attribute) else { continue };
        let (taken, kept): (Vec<_>, Vec<_>) =
            paths.into_iter().partition(|path| trait_of(path).is_some_and(is_wanted));
        w_type = w_type.or_else(|| kept.iter().find(|path| is_w_type(path)).cloned());
        if let (false, Meta::List(list)) = (taken.is_empty(), &mut attribute.meta) {
            list.tokens = quote::quote!(#(#kept),*);
            derives.extend(taken);
            last = Some(index);
        }
    }
    let gets_fields_only = options.fields.is_some() && of_w_type.wants(Trait::Drop).is_some();
    if derives.is_empty() && options.drop.is_none() && !gets_fields_only && errors.count() == 0 {
        errors.push(syn::Error::new(Span::call_site(), PROTECTS_NOTHING));
    }

    // Another attribute macro may stand between two lists, and the later list sees what it did to the type.
    let after = attributes.split_off(last.map_or(attributes.len(), |index| index + 1));
    // A helper attribute must come after the derive that declares it.
    let (serde, before): (Vec<_>, Vec<_>) = attributes.drain(..).partition(|it| it.path().is_ident("serde"));
    let private = match (&options.crate_path, of_w_type.crate_path) {
        (None, Some(path)) => quote::quote!(#path::__private),
        _ => options.private(),
    };
    derives.extend(w_type);
    let ours =
        [parse_quote!(#[derive(#private::StackSafe)]), Marker { derives, options: written }.to_attribute()];
    *attributes = before.into_iter().chain(ours).chain(serde).chain(after).collect();
    declaration.into_token_stream()
}

fn derived_by(attribute: &Attribute) -> Option<Punctuated<Path, Token![,]>> {
    let is_derive = last_segment(attribute.path()).ident == "derive";
    is_derive.then(|| attribute.parse_args_with(Punctuated::parse_terminated).ok())?
}

pub(super) fn is_w_type(path: &Path) -> bool {
    last_segment(path).ident == "WType"
}

/// The trait that `path` derives, unless its path shows that the derive is another crate's.
pub(super) fn trait_of(path: &Path) -> Option<Trait> {
    let names: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
    let (name, modules) = names.split_last()?;
    let found = DERIVES.into_iter().find(|known| known.name() == *name)?;
    let modules: Vec<_> = modules.iter().map(String::as_str).collect();
    let is_ours = match (found, &modules[..]) {
        (_, []) => true,
        (Trait::Serialize | Trait::Deserialize, [.., module]) => ["serde", "serde_derive"].contains(module),
        (_, ["std" | "core" | "alloc", ..] | [.., "std" | "core", _]) => true,
        (Trait::Clone, ["clone"]) | (Trait::Debug, ["fmt"]) | (Trait::Hash, ["hash"]) => true,
        (Trait::PartialEq | Trait::PartialOrd | Trait::Ord, ["cmp"]) => true,
        _ => false,
    };
    is_ours.then_some(found)
}
