//! Statements and expressions, in Rust's order of evaluation.
//!
//! Each is translated together with what follows it, which is written out again in each branch. So `return` just
//! leaves that out. A method gives `None` if one of its loops has not ended within `turns` turns.

use syn::{Arm, BinOp, Expr, ExprAssign, ExprCall, ExprClosure, ExprMethodCall, Lit, Result, Stmt, UnOp};

use crate::patterns::pattern;
use crate::scope::{Scope, Value};
use crate::syntax::{apply, cases, indent, refuse, text, tuple};
use crate::types::Types;

/// Methods of std that change nothing. Rust.v has a function of each name, whose type says what it applies to.
const PURE_METHODS: &[&str] = &[
    "borrow",
    "cloned",
    "cmp",
    "contains",
    "is_ge",
    "is_none_or",
    "is_ok",
    "is_some_and",
    "unwrap_or_default",
];

/// Translates what follows, given the value and the scope that it starts with.
type Then<'a, T = Value> = &'a dyn Fn(T, Scope) -> Result<String>;

/// A method that has been translated, and so can be called on `self`.
pub(crate) struct Method {
    pub(crate) name: String,
    pub(crate) changes_self: bool,
}

pub(crate) struct Body<'a> {
    pub(crate) types: &'a Types<'a>,
    pub(crate) methods: &'a [Method],
}

/// Ends the method. One with `&mut self` also gives the new `*self`.
pub(crate) fn finish(value: Value, scope: Scope) -> Result<String> {
    Ok(match scope.root {
        Some(root) => format!("Some ({root}, {})", value.read()),
        None => format!("Some {}", value.read()),
    })
}

fn read_all(values: &[Value]) -> Vec<String> {
    values.iter().map(Value::read).collect()
}

impl Body<'_> {
    pub(crate) fn block(&self, statements: &[Stmt], scope: Scope, then: Then<'_>) -> Result<String> {
        let outer = scope.variables.len();
        let then = &|value, scope: Scope| then(value, scope.keep(outer));
        match statements {
            [] => then(Value::unit(), scope),
            [Stmt::Expr(last, None)] => self.expr(last, scope, then),
            [Stmt::Expr(first, _), rest @ ..] => {
                self.expr(first, scope, &|_, scope| self.block(rest, scope, then))
            }
            [Stmt::Local(local), rest @ ..] => {
                let Some(init) = &local.init else { return refuse(local, "a `let` without a value") };
                self.expr(&init.expr, scope, &|subject, scope| {
                    let mut inner = scope.clone();
                    let pattern = pattern(self.types, &local.pat, &subject, &mut inner)?;
                    let mut arms = vec![(pattern, self.block(rest, inner, then)?)];
                    if let Some((_, other)) = &init.diverge {
                        let falls_through = &|_, _| refuse(other, "an `else` that goes on");
                        arms.push(("_".to_owned(), self.expr(other, scope, falls_through)?));
                    }
                    Ok(cases(&subject.read(), &arms))
                })
            }
            [other, ..] => refuse(other, "this statement"),
        }
    }

    fn expr(&self, expr: &Expr, scope: Scope, then: Then<'_>) -> Result<String> {
        let outer = scope.variables.len();
        let leave = &|value, scope: Scope| then(value, scope.keep(outer));
        match expr {
            Expr::Paren(inner) => self.expr(&inner.expr, scope, then),
            Expr::Block(inner) => self.block(&inner.block.stmts, scope, then),
            Expr::Path(path) => match self.types.constructor(&text(path)) {
                Some((name, 0)) => then(Value::plain(name), scope),
                _ => then(scope.get(path)?, scope),
            },
            Expr::Lit(literal) => match &literal.lit {
                Lit::Bool(_) => then(Value::plain(text(literal)), scope),
                Lit::Int(number) if number.suffix().is_empty() => {
                    then(Value::plain(format!("{}%nat", number.base10_digits())), scope)
                }
                _ => refuse(literal, "this literal"),
            },
            Expr::Tuple(parts) => self.each(&Vec::from_iter(&parts.elems), scope, &|parts, scope| {
                then(Value::plain(tuple(&read_all(&parts))), scope)
            }),
            Expr::Binary(both) => match both.op {
                BinOp::Add(_) => self.each(&[&both.left, &both.right], scope, &|terms, scope| {
                    then(Value::plain(apply("Nat.add", &read_all(&terms))), scope)
                }),
                BinOp::And(_) => self.branch(
                    &both.left,
                    scope,
                    &|(), scope| self.expr(&both.right, scope, then),
                    &|(), scope| then(Value::plain("false"), scope),
                ),
                _ => refuse(&both.op, "this operator"),
            },
            Expr::If(choice) => {
                let yes = &|(), scope| self.block(&choice.then_branch.stmts, scope, leave);
                self.condition(&choice.cond, scope, yes, &|(), scope| match &choice.else_branch {
                    Some((_, other)) => self.expr(other, scope, then),
                    None => then(Value::unit(), scope),
                })
            }
            Expr::Match(choice) => self.expr(&choice.expr, scope, &|subject, scope| {
                let arm = |arm: &Arm| {
                    let mut scope = scope.clone();
                    Ok((
                        pattern(self.types, &arm.pat, &subject, &mut scope)?,
                        self.expr(&arm.body, scope, leave)?,
                    ))
                };
                Ok(cases(&subject.read(), &choice.arms.iter().map(arm).collect::<Result<Vec<_>>>()?))
            }),
            Expr::Loop(turn) => {
                repeat(expr, scope, &|again, scope| self.block(&turn.body.stmts, scope, again))
            }
            Expr::While(turn) => repeat(expr, scope, &|again, scope| {
                let yes = &|(), scope| self.block(&turn.body.stmts, scope, again);
                self.condition(&turn.cond, scope, yes, &|(), scope| then(Value::unit(), scope))
            }),
            Expr::Return(exit) => {
                scope.allow_effect(exit)?;
                match &exit.expr {
                    Some(value) => self.expr(value, scope, &finish),
                    None => finish(Value::unit(), scope),
                }
            }
            Expr::Assign(assign) => self.assign(assign, scope, then),
            Expr::Call(call) => self.call(call, scope, then),
            Expr::MethodCall(call) if call.turbofish.is_none() => self.method_call(call, scope, then),
            Expr::Closure(closure) => then(self.closure(closure, scope.clone())?, scope),
            _ => refuse(expr, "this expression"),
        }
    }

    /// From left to right.
    fn each(&self, exprs: &[&Expr], scope: Scope, then: Then<'_, Vec<Value>>) -> Result<String> {
        let [earlier @ .., last] = exprs else { return then(Vec::new(), scope) };
        self.each(earlier, scope, &|values, scope| {
            self.expr(last, scope, &|value, scope| then([&values[..], &[value]].concat(), scope))
        })
    }

    fn branch(&self, test: &Expr, scope: Scope, yes: Then<'_, ()>, no: Then<'_, ()>) -> Result<String> {
        self.expr(test, scope, &|test, scope| {
            let arms = [("true".to_owned(), yes((), scope.clone())?), ("false".to_owned(), no((), scope)?)];
            Ok(cases(&test.read(), &arms))
        })
    }

    /// The test of an `if` or a `while`, which may be a `let`.
    fn condition(&self, test: &Expr, scope: Scope, yes: Then<'_, ()>, no: Then<'_, ()>) -> Result<String> {
        let Expr::Let(test) = test else { return self.branch(test, scope, yes, no) };
        self.expr(&test.expr, scope, &|subject, scope| {
            let mut inner = scope.clone();
            let pattern = pattern(self.types, &test.pat, &subject, &mut inner)?;
            Ok(cases(&subject.read(), &[(pattern, yes((), inner)?), ("_".to_owned(), no((), scope)?)]))
        })
    }

    /// Rust evaluates the right side first.
    fn assign(&self, assign: &ExprAssign, scope: Scope, then: Then<'_>) -> Result<String> {
        let (targets, sources) = match (&*assign.left, &*assign.right) {
            (Expr::Tuple(left), Expr::Tuple(right)) => {
                (Vec::from_iter(&left.elems), Vec::from_iter(&right.elems))
            }
            (left, right) => (vec![left], vec![right]),
        };
        self.each(&sources, scope, &|values, mut scope| {
            for (target, value) in targets.iter().zip(values) {
                match target {
                    Expr::Unary(place) if matches!(place.op, UnOp::Deref(_)) => {
                        scope.write(target, &scope.get(&place.expr)?, &value)?;
                    }
                    _ => scope.assign(target, value)?,
                }
            }
            then(Value::unit(), scope)
        })
    }

    fn call(&self, call: &ExprCall, scope: Scope, then: Then<'_>) -> Result<String> {
        let function = text(&call.func);
        self.each(&Vec::from_iter(&call.args), scope, &|arguments, mut scope| {
            let term = match (function.as_str(), &arguments[..], self.types.constructor(&function)) {
                (_, _, Some((name, _))) => apply(&name, &read_all(&arguments)),
                ("Box::new", [content], _) => content.read(),
                ("Box::default", [], _) => "default".to_owned(),
                ("Vec::new", [], _) => "nil".to_owned(),
                ("mem::replace", [place, new], _) => {
                    scope.write(call, place, new)?;
                    place.read()
                }
                _ => return refuse(&call.func, "this function"),
            };
            then(Value::plain(term), scope)
        })
    }

    fn method_call(&self, call: &ExprMethodCall, scope: Scope, then: Then<'_>) -> Result<String> {
        let (name, receiver) = (text(&call.method), &*call.receiver);
        let operands = Vec::from_iter([receiver].into_iter().chain(&call.args));
        self.each(&operands, scope, &|operands, mut scope| {
            let operands = read_all(&operands);
            if text(receiver) == "self" {
                return self.own_call(call, &operands, scope, then);
            }
            match name.as_str() {
                "push" => {
                    scope.assign(receiver, Value::plain(apply("push", &operands)))?;
                    then(Value::unit(), scope)
                }
                "pop" => {
                    scope.assign(receiver, Value::plain(apply("all_but_last", &operands)))?;
                    then(Value::plain(apply("last_item", &operands)), scope)
                }
                pure if PURE_METHODS.contains(&pure) => then(Value::plain(apply(pure, &operands)), scope),
                _ => refuse(&call.method, "this method"),
            }
        })
    }

    fn own_call(
        &self,
        call: &ExprMethodCall,
        operands: &[String],
        mut scope: Scope,
        then: Then<'_>,
    ) -> Result<String> {
        scope.allow_effect(call)?;
        let Some(method) = self.methods.iter().find(|method| call.method == method.name) else {
            return refuse(&call.method, "a call of a method that is not listed before this one");
        };
        let result = scope.fresh(&method.name);
        let mut outcome = result.clone();
        if method.changes_self {
            let changed = scope.fresh("self");
            outcome = tuple(&[changed.clone(), outcome]);
            scope.assign(&call.receiver, Value::plain(changed))?;
        }
        let ended = (format!("Some {outcome}"), then(Value::plain(result), scope)?);
        let function = format!("{} turns", self.types.member(&call.method));
        Ok(cases(&apply(&function, operands), &[ended, ("None".to_owned(), "None".to_owned())]))
    }

    fn closure(&self, closure: &ExprClosure, mut scope: Scope) -> Result<Value> {
        let ([input], None) = (&Vec::from_iter(&closure.inputs)[..], closure.asyncness) else {
            return refuse(closure, "this closure");
        };
        scope.in_closure = true;
        let argument = scope.fresh("argument");
        let pattern = pattern(self.types, input, &Value::plain(&argument), &mut scope)?;
        let body = self.expr(&closure.body, scope, &|value, _| Ok(value.read()))?;
        Ok(Value::plain(format!("(fun {argument} =>\n{})", indent(&cases(&argument, &[(pattern, body)])))))
    }
}

/// A loop, whose state is all the `mut` variables in scope. `turn` is given the way to go round again.
fn repeat(at: &Expr, mut scope: Scope, turn: &dyn Fn(Then<'_>, Scope) -> Result<String>) -> Result<String> {
    scope.allow_effect(at)?;
    let (outer, written) = (scope.variables.len(), scope.written);
    let state = |scope: &Scope| {
        let changing = scope.variables[..outer].iter().filter(|variable| variable.mutable);
        tuple(&Vec::from_iter(changing.map(|variable| variable.value.term.clone())))
    };
    let start = state(&scope);
    for index in (0..outer).filter(|&index| scope.variables[index].mutable).collect::<Vec<_>>() {
        scope.variables[index].value.term = scope.fresh(&scope.variables[index].name);
    }
    let (binders, again) = (state(&scope), scope.fresh("again"));
    let go_round = &|_, end: Scope| match end.written == written {
        true => Ok(format!("{again} {}", state(&end))),
        false => refuse(at, "a loop that goes on after a write"),
    };
    Ok(format!("loop turns {start} (fun {again} '{binders} =>\n{})", indent(&turn(go_round, scope)?)))
}
