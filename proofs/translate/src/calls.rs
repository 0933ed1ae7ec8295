//! Calls. One that is given a `&mut` returns the new value of what it points to, which is written back.

use quote::ToTokens;
use syn::{Expr, ExprCall, ExprMethodCall, Lit, Path, Result};

use crate::control::Then;
use crate::expressions::{bind, element};
use crate::functions::{Body, Callee, Passing, passing};
use crate::items::Code;
use crate::library::{Effect, meaning};
use crate::scope::{Scope, Value};
use crate::syntax::{apply, refuse, text, tuple};
use crate::types::parameters;

impl<'a> Body<'a> {
    /// The type or module that has the item at `path`, and the item's name.
    fn resolve(&self, path: &Path) -> Result<(String, String)> {
        let names = Vec::from_iter(path.segments.iter().map(|segment| text(&segment.ident)));
        match &names[..] {
            _ if path.leading_colon.is_some() => refuse(path, "this name"),
            [name] => Ok((self.types.module.home(name).to_owned(), name.clone())),
            [owner, name] if owner == "Self" => Ok((self.types.owner.clone(), name.clone())),
            // A name that is imported from a file that was not read.
            [owner, _]
                if self.types.data(owner).is_none()
                    && self.types.module.home(owner) != self.types.module.name =>
            {
                refuse(path, "this name")
            }
            [owner, name] => Ok((owner.clone(), name.clone())),
            _ => refuse(path, "this name"),
        }
    }

    pub(crate) fn constant(&self, path: &Path, scope: Scope, then: Then<'_>) -> Result<String> {
        let (owner, name) = self.resolve(path)?;
        let Some(callee) = self.program.find(Some(&owner), &name) else { return refuse(path, "this name") };
        match callee.routine.code {
            Code::Constant(literal @ Expr::Lit(_)) => self.expr(literal, scope, then),
            Code::Constant(_) => {
                let types = match self.types.bound.iter().find(|bound| path.segments[0].ident == bound.0) {
                    Some((_, own)) => own.clone(),
                    None => apply(&owner, &self.types.arguments(&path.segments[0])?),
                };
                let action = format!("{} (of {types})", self.program.require(callee, path)?);
                bind(&action, path, scope, &|value, scope| then(Value::Term(value), scope))
            }
            Code::Function(..) => refuse(path, "a function as a value"),
        }
    }

    pub(crate) fn call(&self, call: &ExprCall, mut scope: Scope, then: Then<'_>) -> Result<String> {
        let path = match &*call.func {
            Expr::Path(it) if it.qself.is_none() && scope.variable(it).is_none() => &it.path,
            other => return refuse(other, "this function"),
        };
        let (owner, name) = self.resolve(path)?;
        let types = self.types.arguments(&path.segments[path.segments.len() - 1])?;
        if path.segments.len() > 1 && !path.segments[0].arguments.is_none() {
            return refuse(path, "this function");
        }
        self.each(&Vec::from_iter(&call.args), scope, &|arguments, mut scope| {
            if let Some((constructor, _)) = self.types.constructor(path) {
                let fields = arguments.iter().map(|value| value.owned(call)).collect::<Result<Vec<_>>>()?;
                return then(Value::Term(apply(&constructor, &fields)), scope);
            }
            if let Some(callee) = self.program.find(Some(&owner), &name) {
                return self.own(callee, &types, &arguments, call, scope, then);
            }
            let name = if name == "size_of" { name.clone() } else { format!("{owner}::{name}") };
            match (name.as_str(), &arguments[..]) {
                ("Arc::make_mut" | "hint::unshare", [link]) => then(Value::Mut(link.slot(call)?), scope),
                ("hint::unshare_child", [children, side]) => {
                    let then = &|slot, scope| then(Value::Mut(slot), scope);
                    element(children.slot(call)?, &side.owned(call)?, call, scope, then)
                }
                ("mem::swap", [first, second]) => {
                    let (first, second) = (first.slot(call)?, second.slot(call)?);
                    let (old_first, old_second) = (scope.read(first, call)?, scope.read(second, call)?);
                    scope.write(first, old_second, call)?;
                    scope.write(second, old_first, call)?;
                    then(Value::unit(), scope)
                }
                _ => self.library(&name, &types, &arguments, path, scope, then),
            }
        })
    }

    /// A method of `self` is looked for in `Self`. Any other is the library's, or else the first of its name.
    pub(crate) fn method_call(&self, call: &ExprMethodCall, scope: Scope, then: Then<'_>) -> Result<String> {
        let (name, dotted) = (text(&call.method), format!(".{}", call.method));
        let on_self = text(&call.receiver) == "self";
        let known = meaning(&dotted).filter(|_| !on_self);
        let own = self.program.find(on_self.then_some(&self.types.owner), &name).filter(|_| known.is_none());
        let changes = match (known, own) {
            (Some((_, effect)), _) => effect == Effect::Changes,
            (None, Some(callee)) => passing(callee.routine).first() == Some(&Passing::Mut),
            (None, None) => return refuse(&call.method, "this method"),
        };
        // The message of `expect` has no effect but on a panic.
        let is_message = |expr: &&Expr| {
            name == "expect"
                && matches!(expr, Expr::Path(_) | Expr::Lit(syn::ExprLit { lit: Lit::Str(_), .. }))
        };
        let go_on = |receiver: Value, scope| {
            self.each(
                &Vec::from_iter(call.args.iter().filter(|expr| !is_message(expr))),
                scope,
                &|rest, scope| {
                    let arguments = [std::slice::from_ref(&receiver), &rest[..]].concat();
                    match own {
                        Some(callee) => self.own(callee, &[], &arguments, call, scope, then),
                        None => self.library(&dotted, &[], &arguments, &call.method, scope, then),
                    }
                },
            )
        };
        if changes {
            self.place(&call.receiver, scope, &|slot, scope| go_on(Value::Mut(slot), scope))
        } else {
            self.shared(&call.receiver, scope, &|term, scope| go_on(Value::Term(term), scope))
        }
    }

    pub(crate) fn library(
        &self,
        name: &str,
        types: &[String],
        arguments: &[Value],
        at: &impl ToTokens,
        scope: Scope,
        then: Then<'_>,
    ) -> Result<String> {
        let Some((function, effect)) = meaning(name) else { return refuse(at, "this operator or function") };
        let mut modes = vec![Passing::Owned; arguments.len()];
        match (effect, &mut modes[..]) {
            (Effect::Changes, [first, ..]) => *first = Passing::Mut,
            (_, [_, other]) if name == ".cmp" => *other = Passing::Shared,
            _ => {}
        }
        let function = [&[function.to_owned()], types].concat().join(" ");
        if effect == Effect::None {
            let term = apply(&function, &terms(arguments, &modes, at, &scope)?);
            return then(Value::Term(if types.is_empty() { term } else { format!("({term})") }), scope);
        }
        invoke(&function, arguments, &modes, at, scope, then)
    }

    fn own(
        &self,
        callee: Callee<'a>,
        types: &[String],
        arguments: &[Value],
        at: &impl ToTokens,
        scope: Scope,
        then: Then<'_>,
    ) -> Result<String> {
        let Code::Function(signature, _) = callee.routine.code else { return refuse(at, "this function") };
        let mut function = self.program.require(callee, at)?;
        for (parameter, ty) in parameters(&signature.generics)?.iter().zip(types) {
            function += &format!(" ({parameter} := {ty})");
        }
        invoke(&function, arguments, &passing(callee.routine), at, scope, then)
    }
}

fn terms(arguments: &[Value], modes: &[Passing], at: &impl ToTokens, scope: &Scope) -> Result<Vec<String>> {
    let term = |(value, mode): (&Value, &Passing)| match mode {
        Passing::Owned => value.owned(at),
        Passing::Shared => scope.shared(value, at),
        Passing::Mut => scope.read(value.slot(at)?, at),
    };
    arguments.iter().zip(modes).map(term).collect()
}

fn invoke(
    function: &str,
    arguments: &[Value],
    modes: &[Passing],
    at: &impl ToTokens,
    mut scope: Scope,
    then: Then<'_>,
) -> Result<String> {
    scope.allow_effect(at)?;
    let action = [vec![function.to_owned()], terms(arguments, modes, at, &scope)?].concat().join(" ");
    let mut outcome = Vec::new();
    for (value, _) in arguments.iter().zip(modes).filter(|(_, mode)| **mode == Passing::Mut) {
        let name = scope.fresh("new");
        scope.write(value.slot(at)?, name.clone(), at)?;
        outcome.push(name);
    }
    let result = scope.fresh("x");
    outcome.push(result.clone());
    let binder = if outcome.len() == 1 { result.clone() } else { format!("'{}", tuple(&outcome)) };
    Ok(format!("let* {binder} := {action} in\n{}", then(Value::Term(result), scope)?))
}
