//! Reads the options of `#[stack_safe(…)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Expr, Ident, LitInt, Path, Token, Visibility};

use super::derive_options::{Trait, list, set, value};
use crate::syntax::errors::Errors;

/// What the attribute is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Type,
    Function,
    Impl,
}

/// The derives that the attribute takes over.
pub(crate) const DERIVES: [Trait; 8] = {
    use Trait::*;
    [Clone, Debug, PartialEq, PartialOrd, Ord, Hash, Serialize, Deserialize]
};

/// Each key, an example of its use, and where it applies.
const KEYS: [(&str, &str, &[Place]); 7] = [
    ("Drop", "Drop", &[Place::Type]),
    ("fields", "fields = Name", &[Place::Type]),
    ("except", "except(PartialEq)", &[Place::Type]),
    ("placeholder", "placeholder = Self::Leaf(0)", &[Place::Type]),
    ("max_depth", "max_depth = 1000", &[Place::Type, Place::Impl]),
    ("room", "room = 1 << 20", &[Place::Function, Place::Impl]),
    ("crate", "crate = wtype_core", &[Place::Type, Place::Function, Place::Impl]),
];

#[derive(Default)]
pub(crate) struct Options {
    pub(crate) drop: Option<Ident>,
    pub(crate) fields: Option<Declared>,
    pub(crate) except: Vec<Trait>,
    pub(crate) placeholder: Option<Expr>,
    pub(crate) max_depth: Option<LitInt>,
    pub(crate) room: Option<Expr>,
    pub(crate) crate_path: Option<Path>,
}

/// The value of `fields`.
pub(crate) struct Declared(pub(crate) Visibility, pub(crate) Ident);

impl Parse for Declared {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self(input.parse()?, input.parse()?))
    }
}

impl Options {
    pub(crate) fn read(tokens: TokenStream, place: Place, errors: &Errors) -> Self {
        let mut options = Self::default();
        let read_all = |input: ParseStream<'_>| {
            while !input.is_empty() {
                options.read_one(input, place, errors)?;
            }
            Ok(())
        };
        read_all.parse2(tokens).unwrap_or_else(|error| errors.push(error));
        if let (Some(placeholder), None) = (&options.placeholder, &options.drop) {
            errors
                .at(placeholder, "`placeholder` is for `Drop` only; add `Drop` to the options, or remove it");
        }
        options
    }

    /// The path of wtype-core's private module.
    pub(crate) fn private(&self) -> TokenStream {
        self.crate_path.as_ref().map_or(quote!(::wtype_core::__private), |path| quote!(#path::__private))
    }

    fn read_one(&mut self, input: ParseStream<'_>, place: Place, errors: &Errors) -> syn::Result<()> {
        let key = Ident::parse_any(input).map_err(|error| {
            syn::Error::new(error.span(), format!("expected an option: {}", keys_of(place)))
        })?;
        let Some(&(name, example, places)) = KEYS.iter().find(|(name, ..)| key == name) else {
            return Err(syn::Error::new(key.span(), unknown(&key, place)));
        };
        if !places.contains(&place) {
            errors.at(&key, misplaced(name));
        }
        let is_bare = input.is_empty() || input.peek(Token![,]);
        let read = self.read_value(&key, input, errors);
        read.and_then(|()| if input.is_empty() { Ok(()) } else { input.parse::<Token![,]>().map(drop) })
            .map_err(|error| {
                let span = if is_bare { key.span() } else { error.span() };
                syn::Error::new(span, format!("malformed `{key}`; write it like `#[stack_safe({example})]`"))
            })
    }

    fn read_value(&mut self, key: &Ident, input: ParseStream<'_>, errors: &Errors) -> syn::Result<()> {
        match key.to_string().as_str() {
            "Drop" => set(&mut self.drop, key.clone(), key, errors),
            "fields" => set(&mut self.fields, value(input)?, key, errors),
            "except" => list(input).map(|names| self.add_exceptions(names, errors)),
            "placeholder" => set(&mut self.placeholder, value(input)?, key, errors),
            "max_depth" => {
                let depth: LitInt = value(input)?;
                depth.base10_parse::<usize>()?;
                set(&mut self.max_depth, depth, key, errors)
            }
            "room" => set(&mut self.room, value(input)?, key, errors),
            _ => set(&mut self.crate_path, value(input)?, key, errors),
        }
    }

    fn add_exceptions(&mut self, names: Vec<Ident>, errors: &Errors) {
        for name in names {
            match DERIVES.into_iter().find(|known| name == known.name()) {
                Some(known) => self.except.push(known),
                None => {
                    let all = DERIVES.map(Trait::name).join(", ");
                    errors.at(
                        &name,
                        format!("`{name}` is left as it is anyway; remove it, or choose from {all}"),
                    );
                }
            }
        }
    }
}

fn keys_of(place: Place) -> String {
    let keys = KEYS.iter().filter(|(.., places)| places.contains(&place));
    keys.map(|(name, ..)| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

fn unknown(key: &Ident, place: Place) -> String {
    if place == Place::Type && (key == "Eq" || DERIVES.iter().any(|known| key == &known.name())) {
        format!(
            "`#[stack_safe]` takes over the derives below it; remove `{key}` here, and write `#[derive({key})]` there"
        )
    } else {
        format!("unknown option `{key}`; choose from {}", keys_of(place))
    }
}

fn misplaced(key: &str) -> String {
    match key {
        "room" => "`room` is for a function or an `impl` block; move it to one, or remove it".to_owned(),
        "max_depth" => {
            "`max_depth` is for a type, or an impl of one of serde's traits; move it to one".to_owned()
        }
        _ => format!("`{key}` is for an enum or a struct; move it to the type"),
    }
}
