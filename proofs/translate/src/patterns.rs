//! Patterns. In both languages, the first that matches is taken.

use syn::{Pat, PatIdent, Result};

use crate::scope::{Scope, Value};
use crate::syntax::{apply, refuse, text, tuple};
use crate::types::Types;

/// The Coq pattern for `subject.read()`. Its variables are added to the scope.
pub(crate) fn pattern(types: &Types<'_>, pat: &Pat, subject: &Value, scope: &mut Scope) -> Result<String> {
    if let Some(variable) = variable(pat) {
        scope.declare(&variable.ident, subject.clone(), variable.mutability.is_some());
        return Ok("_".to_owned());
    }
    match pat {
        Pat::Type(typed) => {
            let subject = Value::plain(format!("({} : {})", subject.read(), types.translate(&typed.ty)?));
            pattern(types, &typed.pat, &subject, scope)
        }
        Pat::TupleStruct(_) if subject.is_place => places(types, pat, subject, scope),
        _ => values(types, pat, scope),
    }
}

/// A name in upper case is a constructor or a constant.
fn variable(pat: &Pat) -> Option<&PatIdent> {
    let Pat::Ident(name) = pat else { return None };
    let plain = name.by_ref.is_none() && name.subpat.is_none();
    (plain && !text(&name.ident).starts_with(char::is_uppercase)).then_some(name)
}

/// The constructor's Coq name and a pattern for each field, with `None` for those under a final `..`.
fn constructor<'p>(types: &Types<'_>, pat: &'p Pat) -> Result<(String, Vec<Option<&'p Pat>>)> {
    let (path, mut fields) = match pat {
        Pat::TupleStruct(pat) if pat.qself.is_none() => (text(&pat.path), Vec::from_iter(&pat.elems)),
        _ => (text(pat), Vec::new()),
    };
    let Some((name, arity)) = types.constructor(&path) else { return refuse(pat, "this pattern") };
    if let Some(Pat::Rest(_)) = fields.last() {
        fields.pop();
    }
    let written = |index: usize| fields.get(index).copied().filter(|field| !matches!(field, Pat::Wild(_)));
    Ok((name, (0..arity).map(written).collect()))
}

fn values(types: &Types<'_>, pat: &Pat, scope: &mut Scope) -> Result<String> {
    if let Some(variable) = variable(pat) {
        let binder = scope.fresh(&text(&variable.ident));
        scope.declare(&variable.ident, Value::plain(&binder), variable.mutability.is_some());
        return Ok(binder);
    }
    let mut part = |part: Option<&Pat>| part.map_or(Ok("_".to_owned()), |part| values(types, part, scope));
    match pat {
        Pat::Wild(_) => part(None),
        Pat::Tuple(parts) => Ok(tuple(&parts.elems.iter().map(Some).map(part).collect::<Result<Vec<_>>>()?)),
        _ => {
            let (name, fields) = constructor(types, pat)?;
            Ok(apply(&name, &fields.into_iter().map(part).collect::<Result<Vec<_>>>()?))
        }
    }
}

/// Each field of a place is a place, whose write builds the constructor again around the new field.
fn places(types: &Types<'_>, pat: &Pat, whole: &Value, scope: &mut Scope) -> Result<String> {
    let (name, fields) = constructor(types, pat)?;
    let variables = fields.into_iter().map(|field| {
        field.map(|field| match variable(field) {
            Some(variable) if variable.mutability.is_none() => Ok(&variable.ident),
            _ => refuse(field, "anything but a name under a `&mut`"),
        })
    });
    let variables = variables.map(Option::transpose).collect::<Result<Vec<_>>>()?;
    let binders =
        Vec::from_iter(variables.iter().map(|name| scope.fresh(&name.map_or("field".into(), text))));
    for (index, variable) in variables.iter().enumerate() {
        let Some(variable) = variable else { continue };
        let mut rebuilt = binders.clone();
        rebuilt[index] = "new".to_owned();
        let term =
            format!("(part {} {} (fun new => {}))", whole.term, binders[index], apply(&name, &rebuilt));
        scope.declare(variable, Value { term, is_place: true }, false);
    }
    Ok(apply(&name, &binders))
}
