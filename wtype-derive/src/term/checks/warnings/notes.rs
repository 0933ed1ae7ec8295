//! What clippy's warnings say.

use syn::{Path, Type};

use crate::input::derive_options::Trait;
use crate::input::marker::asks_for_drop;
use crate::shape::refusals::CELLS;
use crate::syntax::tokens::{last_segment, plain_path, text};
use crate::write::context::Context;

/// For a field in which one of the types called `suspects` holds the root.
pub(super) fn payload(cx: &Context<'_>, suspects: &[String]) -> String {
    format!("{} holds `{}`: {} {}", subject(suspects), text(&cx.model.root), harm(cx), advice(cx, suspects))
}

/// For a field in which one of them may.
pub(super) fn doubt(cx: &Context<'_>, suspects: &[String]) -> String {
    format!(
        "{} may hold `{}`, which the compiler cannot tell past an associated type or a trait object. Past a trait \
         object that is `Send`, it can with `#[wtype(clippy_check = Send)]` on the root. If it holds one, {} {}",
        subject(suspects),
        text(&cx.model.root),
        harm(cx),
        advice(cx, suspects)
    )
}

/// For a payload that is derived, and leads back to the root.
pub(super) fn other_root(cx: &Context<'_>, ty: &Type) -> String {
    let (root, name) =
        (text(&cx.model.root), plain_path(ty).map_or(text(ty), |it| text(&last_segment(it).ident)));
    format!(
        "`{name}` holds `{root}`: {} Add `#[wtype(parts({name}))]` to this type and `#[wtype(part_of = {root})]` to \
         `{name}`, or derive `Visit` for both and use `wtype_core::visit`; if these are not children, mark the field \
         `#[wtype(payload)]`",
        harm(cx)
    )
}

/// For a payload of the type that `every` is asked for.
pub(super) fn unsearched_payload(cx: &Context<'_>, ty: &Type) -> String {
    format!(
        "`every::<{0}>` and `every_mut::<{0}>` skip this field of `{1}`, since they search no payload. {SEARCH_ALL}",
        text(ty),
        cx.model.name()
    )
}

/// For a root without parts, of which `every` is asked for another type.
pub(super) fn unsearched_type(cx: &Context<'_>) -> String {
    format!(
        "`every` or `every_mut` is asked for a type other than `{}`, which has no parts, and so finds nothing. {SEARCH_ALL}",
        cx.model.name()
    )
}

const SEARCH_ALL: &str =
    "Derive `Visit` and `VisitMut`, and use `wtype_core::visit::for_each` or `for_each_mut`";

pub(super) fn wrapper(cx: &Context<'_>, wrapper: &Path) -> String {
    format!(
        "`{}` holds `{}` outside what it wraps: {} Hold those children through its parameter, or use a type with \
         `#[wtype(part_of = {1})]` instead; if they are not children, add `#[wtype(clippy_check = off)]` to this type",
        last_segment(wrapper).ident,
        text(&cx.model.root),
        harm(cx)
    )
}

fn subject(suspects: &[String]) -> String {
    if let [only] = suspects { format!("`{only}`") } else { "this field".to_owned() }
}

fn advice(cx: &Context<'_>, suspects: &[String]) -> String {
    let root = text(&cx.model.root);
    let is_cell =
        |ty: &&String| name(ty).and_then(|it| it.rsplit("::").next()).is_some_and(|it| CELLS.contains(&it));
    if let Some(cell) = suspects.iter().find(is_cell).and_then(|cell| name(cell)) {
        return format!(
            "No traversal can go through a `{cell}`, behind which a cycle can form. Mark the field `#[wtype(payload)]`, and \
             follow it by hand; `#[stack_safe(Drop)]` on `{root}` drops through it at any depth"
        );
    }
    let (outer, inner): (Vec<_>, Vec<_>) = suspects.iter().partition(|it| surrounds_one(it, suspects));
    let helper = only_name(&inner).unwrap_or("Helper");
    let wrapper = only_name(&outer).map_or(String::new(), |name| {
        format!(
            "if `{name}` is a wrapper of yours, list it too, and derive it with `#[wtype(part_of = T)]`; "
        )
    });
    let child = if cx.model.is_part() { &root } else { "Self" };
    format!(
        "For a helper type, add `#[wtype(parts({helper}))]` to this type, and derive `WType` for the helper with \
         `#[wtype(part_of = {root})]`; {wrapper}for an alias or a collection, describe the whole field, as in \
         `#[wtype(like = Vec<{child}>)]` or `#[wtype(like = BTreeMap<Key, {child}>)]`; if these are not children, mark \
         the field `#[wtype(payload)]`"
    )
}

fn surrounds_one(ty: &str, suspects: &[String]) -> bool {
    let arguments = ty.split_once('<').map_or("", |(_, arguments)| arguments);
    let mut words = arguments.split(|it: char| !it.is_alphanumeric() && it != '_' && it != ':');
    words.any(|word| suspects.iter().any(|suspect| name(suspect) == Some(word)))
}

fn only_name<'t>(types: &[&'t String]) -> Option<&'t str> {
    if let [only] = types { name(only) } else { None }
}

fn name(ty: &str) -> Option<&str> {
    ty.split('<').next().filter(|it| !it.is_empty() && !it.contains('!'))
}

fn harm(cx: &Context<'_>) -> &'static str {
    if cx.model.options.wants(Trait::Drop).is_some() || asks_for_drop(&cx.model.declaration.attrs) {
        "traversals skip those children."
    } else {
        "traversals skip those children, and `dispose` can overflow on them."
    }
}
