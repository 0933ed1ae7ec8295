//! Patterns. One that takes a `&mut` apart opens its slot, and binds a `&mut` to each part.

use syn::{Pat, Result};

use crate::scope::{Scope, Value};
use crate::syntax::{apply, refuse, text};
use crate::types::Types;

/// The term that Coq is to match.
pub(crate) fn subject(value: &Value, scope: &Scope, at: &impl quote::ToTokens) -> Result<String> {
    match value {
        Value::Pair(both) => {
            Ok(format!("({}, {})", subject(&both[0], scope, at)?, subject(&both[1], scope, at)?))
        }
        _ => scope.shared(value, at),
    }
}

/// Declares the pattern's variables, and returns it as Coq. It is `_` if there is nothing to match.
pub(crate) fn pattern(types: &Types<'_>, pat: &Pat, value: &Value, scope: &mut Scope) -> Result<String> {
    let (constructor, mut parts, arity) = match pat {
        Pat::Wild(_) => return Ok("_".to_owned()),
        Pat::Lit(it) if text(it).bytes().all(|byte| byte.is_ascii_digit()) => return Ok(text(it)),
        Pat::Type(typed) => {
            return types.translate(&typed.ty).and_then(|_| pattern(types, &typed.pat, value, scope));
        }
        Pat::Ident(it) if text(it) == "None" => return Ok("None".to_owned()),
        Pat::Ident(it)
            if it.by_ref.is_none()
                && it.subpat.is_none()
                && text(&it.ident).starts_with(char::is_lowercase) =>
        {
            return scope.declare(&it.ident, value, it.mutability.is_some()).map(|()| "_".to_owned());
        }
        Pat::Tuple(it) => ("pair".to_owned(), Vec::from_iter(&it.elems), 2),
        Pat::Slice(it) => ("pair".to_owned(), Vec::from_iter(&it.elems), 2),
        Pat::Path(it) if it.qself.is_none() => match types.constructor(&it.path) {
            Some((name, 0)) => return Ok(name),
            _ => return refuse(pat, "this pattern"),
        },
        Pat::TupleStruct(it) if it.qself.is_none() => match types.constructor(&it.path) {
            Some((name, arity)) => (name, Vec::from_iter(&it.elems), arity),
            None => return refuse(pat, "this pattern"),
        },
        _ => return refuse(pat, "this pattern"),
    };
    if matches!(parts.last(), Some(Pat::Rest(_))) && constructor != "pair" {
        parts.pop();
    } else if parts.len() != arity {
        return refuse(pat, "this pattern");
    }
    if let Value::Pair(both) = value {
        let parts = parts.iter().zip(both.iter()).map(|(part, value)| pattern(types, part, value, scope));
        let all_bind = parts.collect::<Result<Vec<_>>>()?.iter().all(|part| part == "_");
        return if all_bind {
            Ok("_".to_owned())
        } else {
            refuse(pat, "this pattern for a pair with a `&mut`")
        };
    }
    let (mut fields, mut slots) = (Vec::new(), Vec::new());
    for index in 0..arity {
        let part = parts.get(index);
        let name = scope.fresh(&match part {
            Some(Pat::Ident(it)) => text(&it.ident),
            _ => "part".to_owned(),
        });
        let mut field = Value::term(&name);
        if let Value::Mut(_) = value {
            if matches!(part, Some(Pat::Ident(it)) if it.mutability.is_some()) {
                return refuse(pat, "a `mut` binding under a `&mut`");
            }
            slots.push(scope.store(name.clone()));
            field = Value::Mut(slots[index]);
        }
        let inner = part.map_or(Ok("_".to_owned()), |part| pattern(types, part, &field, scope))?;
        fields.push(if inner == "_" { name } else { format!("({inner} as {name})") });
    }
    if let Value::Mut(slot) = value {
        scope.open(*slot, &constructor, slots, pat)?;
    }
    Ok(if constructor == "pair" { format!("({})", fields.join(", ")) } else { apply(&constructor, &fields) })
}
