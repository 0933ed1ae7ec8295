//! Operators, places and assignments, in Rust's order of evaluation.

use quote::ToTokens;
use syn::{
    BinOp, Expr, ExprAssign, ExprBinary, ExprClosure, ExprField, ExprIndex, ExprPath, ExprStruct, Lit,
};
use syn::{RangeLimits, Result, UnOp};

use crate::control::Then;
use crate::functions::Body;
use crate::patterns::pattern;
use crate::scope::{Scope, Slot, Value};
use crate::syntax::{apply, cases, indent, refuse, text};

/// Runs `action`, which may fail, and goes on with its result.
pub(crate) fn bind(
    action: &str,
    at: &impl ToTokens,
    mut scope: Scope,
    then: Then<'_, String>,
) -> Result<String> {
    scope.allow_effect(at)?;
    let name = scope.fresh("x");
    Ok(format!("let* {name} := {action} in\n{}", then(name.clone(), scope)?))
}

/// Borrows `container[index]`.
pub(crate) fn element(
    container: Slot,
    index: &str,
    at: &impl ToTokens,
    scope: Scope,
    then: Then<'_, Slot>,
) -> Result<String> {
    let whole = scope.read(container, at)?;
    bind(&format!("index {whole} {index}"), at, scope, &|element, mut scope| {
        let slot = scope.store(element);
        scope.open(container, &format!("store {whole} {index}"), vec![slot], at)?;
        then(slot, scope)
    })
}

impl Body<'_> {
    pub(crate) fn expr(&self, expr: &Expr, scope: Scope, then: Then<'_>) -> Result<String> {
        if let Some(coq) = self.control(expr, &scope, then) {
            return coq;
        }
        let term = &|term, scope| then(Value::Term(term), scope);
        match expr {
            Expr::Paren(inner) => self.expr(&inner.expr, scope, then),
            Expr::Path(path) if path.qself.is_none() => self.name(path, scope, then),
            Expr::Lit(literal) => match &literal.lit {
                Lit::Bool(_) => term(text(literal), scope),
                Lit::Int(number) if number.suffix().is_empty() => {
                    term(number.base10_digits().to_owned(), scope)
                }
                _ => refuse(literal, "this literal"),
            },
            Expr::Tuple(it) if it.elems.is_empty() => then(Value::unit(), scope),
            Expr::Tuple(it) => self.pair(expr, &Vec::from_iter(&it.elems), scope, then),
            Expr::Array(it) => self.pair(expr, &Vec::from_iter(&it.elems), scope, then),
            Expr::Struct(it) => self.literal(it, scope, term),
            Expr::Reference(it) if it.mutability.is_some() => {
                self.place(&it.expr, scope, &|slot, scope| then(Value::Mut(slot), scope))
            }
            Expr::Reference(it) => self.shared(&it.expr, scope, term),
            Expr::Unary(it) => match it.op {
                UnOp::Deref(_) => self.shared(&it.expr, scope, term),
                UnOp::Not(_) => self.shared(&it.expr, scope, &|it, scope| term(apply("negb", &[it]), scope)),
                _ => refuse(&it.op, "this operator"),
            },
            Expr::Field(it) => self.shared(&it.base, scope, &|base, scope| {
                let getter = match text(&it.member).as_str() {
                    "0" => "fst".to_owned(),
                    "1" => "snd".to_owned(),
                    field if self.types.struct_with(field).is_some() => format!("its_{field}"),
                    _ => return refuse(it, "this field"),
                };
                term(apply(&getter, &[base]), scope)
            }),
            Expr::Index(it) => self.index(it, scope, term),
            Expr::Binary(it) => self.binary(it, scope, then),
            Expr::Assign(it) => self.assign(it, scope, then),
            Expr::Call(call) => self.call(call, scope, then),
            Expr::MethodCall(call) if call.turbofish.is_none() => self.method_call(call, scope, then),
            Expr::Closure(closure) => term(self.closure(closure, scope.clone())?, scope),
            _ => refuse(expr, "this expression"),
        }
    }

    pub(crate) fn shared(&self, expr: &Expr, scope: Scope, then: Then<'_, String>) -> Result<String> {
        self.expr(expr, scope, &|value, scope| then(scope.shared(&value, expr)?, scope))
    }

    /// From left to right.
    pub(crate) fn each(&self, exprs: &[&Expr], scope: Scope, then: Then<'_, Vec<Value>>) -> Result<String> {
        let [earlier @ .., last] = exprs else { return then(Vec::new(), scope) };
        self.each(earlier, scope, &|values, scope| {
            self.expr(last, scope, &|value, scope| then([&values[..], &[value]].concat(), scope))
        })
    }

    fn name(&self, path: &ExprPath, mut scope: Scope, then: Then<'_>) -> Result<String> {
        match (scope.variable(path).cloned(), self.types.constructor(&path.path)) {
            (Some(variable), _) if variable.borrows => then(Value::Mut(variable.slot), scope),
            (Some(variable), _) => then(Value::Term(scope.read(variable.slot, path)?), scope),
            (None, Some((constructor, 0))) => then(Value::Term(constructor), scope),
            _ => self.constant(&path.path, scope, then),
        }
    }

    fn pair(&self, at: &Expr, parts: &[&Expr], scope: Scope, then: Then<'_>) -> Result<String> {
        self.each(parts, scope, &|parts, scope| match &parts[..] {
            [Value::Term(first), Value::Term(second)] => {
                then(Value::Term(format!("({first}, {second})")), scope)
            }
            [first, second] => then(Value::Pair(Box::new([first.clone(), second.clone()])), scope),
            _ => refuse(at, "anything but a pair"),
        })
    }

    fn literal(&self, it: &ExprStruct, scope: Scope, then: Then<'_, String>) -> Result<String> {
        let written = Vec::from_iter(it.fields.iter().map(|field| text(&field.member)));
        let known = self.types.data(&text(&it.path)).and_then(|data| data.as_struct());
        let Some((constructor, _)) = known.filter(|(_, fields)| *fields == written) else {
            return refuse(it, "a struct without all its fields in order");
        };
        self.each(&Vec::from_iter(it.fields.iter().map(|field| &field.expr)), scope, &|values, scope| {
            then(
                apply(&constructor, &values.iter().map(|value| value.owned(it)).collect::<Result<Vec<_>>>()?),
                scope,
            )
        })
    }

    fn index(&self, it: &ExprIndex, scope: Scope, then: Then<'_, String>) -> Result<String> {
        let (function, operands) = match &*it.index {
            Expr::Range(range) => match (&range.start, range.limits, &range.end) {
                (Some(start), RangeLimits::HalfOpen(_), Some(end)) => ("slice", vec![&*it.expr, start, end]),
                _ => return refuse(range, "this range"),
            },
            index => ("index", vec![&*it.expr, index]),
        };
        self.each(&operands, scope, &|operands, scope| {
            let operands =
                operands.iter().map(|value| scope.shared(value, it)).collect::<Result<Vec<_>>>()?;
            bind(&apply(function, &operands), it, scope, then)
        })
    }

    fn binary(&self, it: &ExprBinary, scope: Scope, then: Then<'_>) -> Result<String> {
        let right = &|(), scope| self.expr(&it.right, scope, then);
        match it.op {
            BinOp::And(_) => {
                self.condition(&it.left, scope, right, &|(), scope| then(Value::term("false"), scope))
            }
            BinOp::Or(_) => {
                self.condition(&it.left, scope, &|(), scope| then(Value::term("true"), scope), right)
            }
            // For integers, Rust evaluates the right side first.
            BinOp::AddAssign(_) | BinOp::SubAssign(_) => self.expr(&it.right, scope, &|change, scope| {
                self.place(&it.left, scope, &|slot, scope| {
                    let operands = [Value::Term(scope.read(slot, it)?), change.clone()];
                    self.library(&text(&it.op)[..1], &[], &operands, it, scope, &|sum, mut scope| {
                        scope.write(slot, sum.owned(it)?, it)?;
                        then(Value::unit(), scope)
                    })
                })
            }),
            _ => self.each(&[&it.left, &it.right], scope, &|operands, scope| {
                self.library(&text(&it.op), &[], &operands, &it.op, scope, then)
            }),
        }
    }

    /// The slot of what `expr` names, or of what it points to if it is a `&mut`.
    pub(crate) fn place(&self, expr: &Expr, mut scope: Scope, then: Then<'_, Slot>) -> Result<String> {
        if let Some(variable) = scope.variable(expr).cloned() {
            return then(variable.slot, scope);
        }
        match expr {
            Expr::Paren(inner) => self.place(&inner.expr, scope, then),
            Expr::Unary(it) if matches!(it.op, UnOp::Deref(_)) => self.place(&it.expr, scope, then),
            Expr::Field(it) => self.place(&it.base, scope, &|base, scope| self.field(base, it, scope, then)),
            Expr::Index(it) => self.place(&it.expr, scope, &|container, scope| {
                self.shared(&it.index, scope, &|index, scope| element(container, &index, it, scope, then))
            }),
            _ => self.expr(expr, scope, &|value, mut scope| match value {
                Value::Mut(slot) => then(slot, scope),
                temporary => then(scope.store(temporary.owned(expr)?), scope),
            }),
        }
    }

    fn field(&self, base: Slot, it: &ExprField, mut scope: Scope, then: Then<'_, Slot>) -> Result<String> {
        let name = text(&it.member);
        let Some((constructor, fields)) = self.types.struct_with(&name) else {
            return refuse(it, "this field");
        };
        let index = fields.iter().take_while(|field| **field != name).count();
        if let Some(parts) = scope.parts(base, &constructor) {
            return then(parts[index], scope);
        }
        let whole = scope.read(base, it)?;
        let hint = |field: &'_ String| if constructor == "pair" { "part".to_owned() } else { field.clone() };
        let names = Vec::from_iter(fields.iter().map(|field| scope.fresh(&hint(field))));
        let parts = Vec::from_iter(names.iter().map(|name| scope.store(name.clone())));
        let part = parts[index];
        scope.open(base, &constructor, parts, it)?;
        Ok(cases(&whole, &[(apply(&constructor, &names), then(part, scope)?)]))
    }

    /// Rust evaluates the right side first.
    fn assign(&self, it: &ExprAssign, scope: Scope, then: Then<'_>) -> Result<String> {
        let (targets, sources) = match (&*it.left, &*it.right) {
            (Expr::Tuple(left), Expr::Tuple(right)) => {
                (Vec::from_iter(&left.elems), Vec::from_iter(&right.elems))
            }
            (left, right) => (vec![left], vec![right]),
        };
        self.each(&sources, scope, &|values, scope| self.assign_each(&targets, &values, scope, then))
    }

    fn assign_each(
        &self,
        targets: &[&Expr],
        values: &[Value],
        mut scope: Scope,
        then: Then<'_>,
    ) -> Result<String> {
        let ([target, targets @ ..], [value, values @ ..]) = (targets, values) else {
            return then(Value::unit(), scope);
        };
        scope.allow_effect(target)?;
        match (target, scope.variable(target)) {
            (Expr::Infer(_), _) => {}
            (_, Some(variable)) if variable.borrows => variable.slot = value.slot(target)?,
            (Expr::Field(_) | Expr::Index(_) | Expr::Unary(_), _) | (_, Some(_)) => {
                return self.place(target, scope, &|slot, mut scope| {
                    scope.write(slot, value.owned(target)?, target)?;
                    self.assign_each(targets, values, scope, then)
                });
            }
            _ => return refuse(target, "an assignment to this"),
        }
        self.assign_each(targets, values, scope, then)
    }

    fn closure(&self, closure: &ExprClosure, mut scope: Scope) -> Result<String> {
        let ([input], None) = (&Vec::from_iter(&closure.inputs)[..], closure.asyncness) else {
            return refuse(closure, "this closure");
        };
        scope.in_closure = true;
        let argument = scope.fresh("argument");
        let pattern = pattern(&self.types, input, &Value::term(&argument), &mut scope)?;
        let body = self.expr(&closure.body, scope, &|value, _| value.owned(closure))?;
        Ok(format!("(fun {argument} =>\n{})", indent(&cases(&argument, &[(pattern, body)]))))
    }
}
