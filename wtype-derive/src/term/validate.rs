//! The mistakes that concern a whole type.

use syn::{GenericParam, Path};

use crate::input::derive_options::{self, ClippyCheck, Trait};
use crate::input::marker::asks_for_drop;
use crate::input::model::Model;
use crate::shape::piece::Piece;
use crate::syntax::errors::Errors;
use crate::syntax::tokens::{last_segment, unraw};

pub(crate) fn validate(model: &Model<'_>, errors: &Errors) {
    can_be_emitted(model, errors);
    has_a_minimal_term(model, errors);
    options_agree(model, errors);
    serde_is_remote(model, errors);
    for parameter in &model.declaration.generics.params {
        let attributes = match parameter {
            GenericParam::Lifetime(parameter) => &parameter.attrs,
            GenericParam::Type(parameter) => &parameter.attrs,
            GenericParam::Const(parameter) => &parameter.attrs,
        };
        derive_options::refuse(attributes, "a generic parameter", errors);
    }
}

/// The mistakes after which no code can be written.
fn can_be_emitted(model: &Model<'_>, errors: &Errors) {
    let before = errors.count();
    let options = &model.options;
    if let Some(packed) = model.representation().find(|word| word == "packed") {
        let message = "the fields of a packed struct cannot be borrowed; remove `packed`, or move the packed \
                       fields into a payload struct of their own";
        errors.at(packed, message);
    }
    let is_itself = |root: &&Path| {
        root.is_ident("Self") || (root.segments.len() == 1 && last_segment(root).ident == *model.name())
    };
    if let Some(root) = options.part_of.as_ref().filter(is_itself) {
        errors.at(root, "a type cannot be a part of itself; name the root type, or remove `part_of`");
    }
    let mut taken = vec![unraw(model.name())];
    for name in [&options.layer, &options.view, &options.shape].into_iter().flatten() {
        if taken.contains(&unraw(name)) {
            errors.at(name, format!("the name `{name}` is taken; choose another"));
        }
        taken.push(unraw(name));
    }
    if errors.count() > before {
        errors.give_up();
    }
}

fn has_a_minimal_term(model: &Model<'_>, errors: &Errors) {
    let is_itself = |piece: &Piece| match piece {
        Piece::Child => !model.is_part(),
        Piece::Part(part) => part.is_self,
        _ => false,
    };
    let recurses = |variant: &crate::input::model::Variant<'_>| {
        variant.fields.iter().any(|it| it.piece.always_holds(&is_itself))
    };
    let name = model.name();
    if !model.variants.is_empty() && model.variants.iter().all(recurses) {
        let message = format!(
            "`{name}` has no minimal term: each one holds another, so none can be built; add a variant with no \
             `{name}` in it, or hold that in an `Option` or a `Vec`"
        );
        errors.at(name, message);
    }
}

fn options_agree(model: &Model<'_>, errors: &Errors) {
    let options = &model.options;
    let has_serde = options.stack_safe.iter().any(|(name, _)| name.is_serde());
    if let (Some(depth), false) = (&options.max_depth, has_serde) {
        errors.at(
            depth,
            "`max_depth` limits serde only; add `stack_safe(Serialize, Deserialize)`, or remove it",
        );
    }
    if let (Some(placeholder), false, None) = (
        &options.placeholder,
        model.is_part() || asks_for_drop(&model.declaration.attrs),
        options.wants(Trait::Drop),
    ) {
        errors.at(placeholder, "`placeholder` is for `Drop` only; add `stack_safe(Drop)`, or remove it");
    }
    if let Some(key) =
        options.no_children.as_ref().filter(|_| model.variants.iter().any(|it| it.has_children()))
    {
        errors.at(key, format!("`{}` does hold children; remove `no_children`", model.name()));
    }
    if let (Some((ClippyCheck::Send, span)), true) = (options.clippy_check, model.is_part()) {
        errors.push(syn::Error::new(
            span,
            "`clippy_check = Send` covers a root and all its parts; move it to the root",
        ));
    }
    if let (Some(custom), Some(_)) = (&options.custom_drop, options.wants(Trait::Drop)) {
        errors.at(
            custom,
            "a type has one `Drop`; remove `custom_drop` and your impl, or remove `Drop` from `stack_safe`",
        );
    }
}

fn serde_is_remote(model: &Model<'_>, errors: &Errors) {
    let first = model.options.stack_safe.iter().find(|(name, _)| name.is_serde());
    if let Some((name, span)) =
        first.filter(|_| !crate::safe::serde::is_serde_remote(&model.declaration.attrs))
    {
        let name = name.name();
        let message = format!(
            "`stack_safe({name})` wraps serde's own code; add `#[derive({name})]` and `#[serde(remote = \"Self\")]` \
             to this type"
        );
        errors.push(syn::Error::new(*span, message));
    }
}
