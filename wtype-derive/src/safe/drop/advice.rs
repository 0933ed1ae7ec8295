//! The message that asks for a placeholder.

use syn::Fields;

use crate::input::model::{Field, Variant};
use crate::safe::placeholder;
use crate::shape::piece::Piece;
use crate::syntax::tokens::{is_plain, last_segment, plain_path, text};
use crate::write::context::Context;

pub(super) fn needs_placeholder(cx: &Context<'_>) -> String {
    let (model, name) = (cx.model, cx.model.name());
    let is_finite =
        |variant: &&Variant<'_>| !variant.fields.iter().any(|it| placeholder::always_holds_node(cx, it));
    let doubts = |variant: &Variant<'_>| {
        let types = variant.fields.iter().map(|field| &field.ty);
        types.filter(|ty| placeholder::mentions_node(cx, ty) && !placeholder::starts_empty(ty)).count()
    };
    let smallest = model.variants.iter().filter(is_finite).min_by_key(|it| (doubts(it), it.fields.len()));
    let example = smallest.or(model.variants.first()).map_or(String::new(), |variant| example(cx, variant));
    let attribute = (cx.request.wording.give_placeholder)(&example);
    let mut message = format!(
        "a stack-safe `Drop` needs a placeholder: no `{name}` can be made from `Default` fields, and a field that may \
         hold children cannot be emptied; {attribute}, with a value that has no children"
    );
    if model.is_enum() {
        message += ", or add a variant with no fields";
    }
    if model.is_part() || !cx.model.knows_children() {
        message += "; if another type of the same cycle can take `Drop`, that one is enough";
    }
    message
}

fn example(cx: &Context<'_>, variant: &Variant<'_>) -> String {
    let own = cx.model.name();
    let path = variant.name().map_or(own.to_string(), |name| format!("{own}::{name}"));
    let fields = variant.fields.iter().map(|field| match &field.declaration.ident {
        Some(name) => format!("{name}: {}", value(field)),
        None => value(field),
    });
    let fields = fields.collect::<Vec<_>>().join(", ");
    match variant.style {
        Fields::Named(_) => format!("{path} {{ {fields} }}"),
        Fields::Unnamed(_) => format!("{path}({fields})"),
        Fields::Unit => path,
    }
}

fn value(field: &Field<'_>) -> String {
    let ty = &field.ty;
    if plain_path(ty).is_some_and(|path| last_segment(path).ident == "Option") {
        "None".to_owned()
    } else if is_plain(ty) || placeholder::starts_empty(ty) || matches!(field.piece, Piece::Sequence { .. }) {
        "Default::default()".to_owned()
    } else {
        format!("/* {} */", text(ty))
    }
}
