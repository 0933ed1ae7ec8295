//! Reads `#[wtype(…)]`.

use proc_macro2::{Span, TokenStream};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, Ident, LitInt, Meta, Path, Token, Type, parenthesized};

use crate::syntax::errors::Errors;

/// A trait that `stack_safe(…)` can implement.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Trait {
    Drop,
    Clone,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
}

impl Trait {
    const ALL: [Self; 10] = {
        use Trait::*;
        [Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize]
    };

    pub(crate) fn name(self) -> String {
        format!("{self:?}")
    }

    pub(crate) fn is_serde(self) -> bool {
        matches!(self, Self::Serialize | Self::Deserialize)
    }
}

/// How `cargo clippy` looks for hidden children, if not in the usual way.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ClippyCheck {
    Off,
    /// Through `Send` as well as `UnwindSafe`.
    Send,
}

#[derive(Default)]
pub(crate) struct TypeOptions {
    pub(crate) stack_safe: Vec<(Trait, Span)>,
    pub(crate) max_depth: Option<LitInt>,
    pub(crate) placeholder: Option<Expr>,
    pub(crate) custom_drop: Option<Ident>,
    pub(crate) parts: Vec<Path>,
    pub(crate) part_of: Option<Path>,
    pub(crate) crate_path: Option<Path>,
    pub(crate) layer: Option<Ident>,
    pub(crate) view: Option<Ident>,
    pub(crate) shape: Option<Ident>,
    /// Further derives for the layer and the view.
    pub(crate) derives: Vec<Path>,
    pub(crate) no_children: Option<Ident>,
    pub(crate) clippy_check: Option<(ClippyCheck, Span)>,
}

#[derive(Default)]
pub(crate) struct FieldOptions {
    pub(crate) like: Option<Type>,
    pub(crate) payload: Option<Ident>,
}

/// Each key with an example of its use.
const TYPE_KEYS: [(&str, &str); 13] = [
    ("stack_safe", "stack_safe(Drop, Clone)"),
    ("max_depth", "max_depth = 1000"),
    ("placeholder", "placeholder = Self::Leaf(0)"),
    ("custom_drop", "custom_drop"),
    ("parts", "parts(Stmt, Arm)"),
    ("part_of", "part_of = Expr"),
    ("crate", "crate = wtype_core"),
    ("layer", "layer = Name"),
    ("view", "view = Name"),
    ("shape", "shape = Name"),
    ("derive", "derive(Eq, Hash)"),
    ("no_children", "no_children"),
    ("clippy_check", "clippy_check = off)]` or `#[wtype(clippy_check = Send"),
];
const FIELD_KEYS: [(&str, &str); 2] = [("like", "like = Vec<Self>"), ("payload", "payload")];

impl TypeOptions {
    pub(crate) fn read(attributes: &[Attribute], errors: &Errors) -> Self {
        let mut options = Self::default();
        for_each_key(attributes, errors, |key, input| match key.to_string().as_str() {
            "stack_safe" => list(input).map(|names| options.add_traits(names, errors)),
            "parts" => list(input).map(|parts| add_paths(&mut options.parts, parts, key, errors)),
            "derive" => list(input).map(|names| add_paths(&mut options.derives, names, key, errors)),
            "max_depth" => {
                let depth: LitInt = value(input)?;
                depth.base10_parse::<usize>()?;
                set(&mut options.max_depth, depth, key, errors)
            }
            "placeholder" => set(&mut options.placeholder, value(input)?, key, errors),
            "custom_drop" => set(&mut options.custom_drop, key.clone(), key, errors),
            "part_of" => set(&mut options.part_of, value(input)?, key, errors),
            "crate" => set(&mut options.crate_path, value(input)?, key, errors),
            "layer" => set(&mut options.layer, value(input)?, key, errors),
            "view" => set(&mut options.view, value(input)?, key, errors),
            "shape" => set(&mut options.shape, value(input)?, key, errors),
            "no_children" => set(&mut options.no_children, key.clone(), key, errors),
            "clippy_check" => {
                let word: Ident = value(input)?;
                let check = match word.to_string().as_str() {
                    "off" => ClippyCheck::Off,
                    "Send" => ClippyCheck::Send,
                    _ => return Err(syn::Error::new(word.span(), "unknown")),
                };
                set(&mut options.clippy_check, (check, word.span()), key, errors)
            }
            _ => misplaced(key, input, "a type", errors),
        });
        options
    }

    /// Where `stack_safe(…)` names this trait, if it does.
    pub(crate) fn wants(&self, wanted: Trait) -> Option<Span> {
        self.stack_safe.iter().find(|(name, _)| *name == wanted).map(|(_, span)| *span)
    }

    fn add_traits(&mut self, names: Vec<Ident>, errors: &Errors) {
        for name in names {
            match Trait::ALL.into_iter().find(|known| name == known.name()) {
                Some(known) if self.wants(known).is_some() => {
                    errors.at(&name, format!("`{name}` is already in `stack_safe`; remove one of them"));
                }
                Some(known) => self.stack_safe.push((known, name.span())),
                None => {
                    let all = Trait::ALL.map(Trait::name).join(", ");
                    let message = format!(
                        "`stack_safe` cannot implement `{name}`; choose from {all}, or implement it by hand and \
                         wrap its body in `wtype_core::stack_safe(|| ...)`"
                    );
                    errors.at(name, message);
                }
            }
        }
    }
}

fn add_paths(paths: &mut Vec<Path>, more: Vec<Path>, key: &Ident, errors: &Errors) {
    for path in more {
        let name = crate::syntax::tokens::text(&path);
        if paths.iter().any(|earlier| crate::syntax::tokens::text(earlier) == name) {
            errors.at(path, format!("`{name}` is already in `{key}`; remove one of them"));
        } else {
            paths.push(path);
        }
    }
}

impl FieldOptions {
    pub(crate) fn read(attributes: &[Attribute], errors: &Errors) -> Self {
        let mut options = Self::default();
        for_each_key(attributes, errors, |key, input| match key.to_string().as_str() {
            "like" => set(&mut options.like, value(input)?, key, errors),
            "payload" => set(&mut options.payload, key.clone(), key, errors),
            _ => misplaced(key, input, "a field", errors),
        });
        if let (Some(_), Some(payload)) = (&options.like, &options.payload) {
            errors.at(
                payload,
                "`like` says that this field holds children and `payload` that it does not; remove one",
            );
        }
        options
    }
}

/// Refuses every `#[wtype]` in a place that takes none, such as "a variant".
pub(crate) fn refuse(attributes: &[Attribute], place: &str, errors: &Errors) {
    for_each_key(attributes, errors, |key, input| misplaced(key, input, place, errors));
}

/// Calls `read` after each key. A mistake after one key does not hide those after the next.
fn for_each_key(
    attributes: &[Attribute],
    errors: &Errors,
    mut read: impl FnMut(&Ident, ParseStream<'_>) -> syn::Result<()>,
) {
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("wtype")) {
        let Meta::List(list) = &attribute.meta else {
            errors.at(attribute, "options go in parentheses, as in `#[wtype(stack_safe(Drop))]`");
            continue;
        };
        let parsed = list.parse_args_with(|input: ParseStream<'_>| {
            while !input.is_empty() {
                if let Err(error) = read_one(input, &mut read) {
                    errors.push(error);
                    skip_to_comma(input)?;
                }
                input.parse::<Option<Token![,]>>()?;
            }
            Ok(())
        });
        parsed.unwrap_or_else(|error| errors.push(error));
    }
}

fn read_one(
    input: ParseStream<'_>,
    read: &mut impl FnMut(&Ident, ParseStream<'_>) -> syn::Result<()>,
) -> syn::Result<()> {
    let key = Ident::parse_any(input).map_err(|error| {
        syn::Error::new(error.span(), "expected the name of an option, such as `stack_safe`")
    })?;
    let bare = input.is_empty() || input.peek(Token![,]);
    let ended = |()| if input.is_empty() || input.peek(Token![,]) { Ok(()) } else { Err(input.error("")) };
    read(&key, input).and_then(ended).map_err(|error| {
        let example = TYPE_KEYS.iter().chain(&FIELD_KEYS).find(|(name, _)| key == name).map_or("", |it| it.1);
        let span = if bare { key.span() } else { error.span() };
        syn::Error::new(span, format!("malformed `{key}`; write it like `#[wtype({example})]`"))
    })
}

fn skip_to_comma(input: ParseStream<'_>) -> syn::Result<()> {
    let mut angles = 0_usize;
    while !input.is_empty() && (angles > 0 || !input.peek(Token![,])) {
        angles =
            (angles + usize::from(input.peek(Token![<]))).saturating_sub(usize::from(input.peek(Token![>])));
        input.parse::<proc_macro2::TokenTree>()?;
    }
    Ok(())
}

fn misplaced(key: &Ident, input: ParseStream<'_>, place: &str, errors: &Errors) -> syn::Result<()> {
    let is_in = |keys: &[(&str, &str)]| keys.iter().any(|(name, _)| key == name);
    let names = |keys: &[(&str, &str)]| {
        keys.iter().map(|(name, _)| format!("`{name}`")).collect::<Vec<_>>().join(", ")
    };
    let message = if is_in(&TYPE_KEYS) {
        format!("`{key}` does not apply to {place}; move it to the type")
    } else if is_in(&FIELD_KEYS) {
        format!(
            "`{key}` does not apply to {place}; put it just before the field, as in `List(#[wtype(...)] Items)`"
        )
    } else {
        format!(
            "unknown option `{key}`; a type takes {}, and a field {}",
            names(&TYPE_KEYS),
            names(&FIELD_KEYS)
        )
    };
    errors.at(key, message);
    skip_to_comma(input)
}

pub(crate) fn set<T>(slot: &mut Option<T>, value: T, key: &Ident, errors: &Errors) -> syn::Result<()> {
    if slot.is_some() {
        errors.at(key, format!("`{key}` is given twice; remove one of them"));
    }
    slot.get_or_insert(value);
    Ok(())
}

pub(crate) fn value<T: Parse>(input: ParseStream<'_>) -> syn::Result<T> {
    input.parse::<Token![=]>()?;
    input.parse()
}

pub(crate) fn list<T: Parse>(input: ParseStream<'_>) -> syn::Result<Vec<T>> {
    let content;
    let parentheses = parenthesized!(content in input);
    // Parsed apart, or a mistake would be reported again as a leftover token.
    let tokens: TokenStream = content.parse()?;
    let items = syn::parse::Parser::parse2(Punctuated::<T, Token![,]>::parse_terminated, tokens)?;
    if items.is_empty() {
        return Err(syn::Error::new(parentheses.span.join(), "empty"));
    }
    Ok(items.into_iter().collect())
}
