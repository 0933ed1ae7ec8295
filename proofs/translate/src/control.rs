//! Blocks, choices and loops.
//!
//! Each construct is translated together with what follows it, which is written out again in each branch. So
//! `return` just leaves that out.

use syn::{Arm, Expr, ExprForLoop, Macro, Pat, RangeLimits, Result, Stmt};

use crate::functions::Body;
use crate::patterns::{pattern, subject};
use crate::scope::{Scope, Slot, Value};
use crate::syntax::{cases, indent, refuse, text, tuple};

/// Translates what follows, given the value and the scope that it starts with.
pub(crate) type Then<'a, T = Value> = &'a dyn Fn(T, Scope) -> Result<String>;

/// Ends the function, with the last values of its `&mut` parameters and then its result.
pub(crate) fn finish(value: &Value, scope: &Scope, at: &impl quote::ToTokens) -> Result<String> {
    scope.allow_effect(at)?;
    let lent = scope.lent.iter().map(|&slot| scope.read(slot, at));
    Ok(format!("Done {}", tuple(&lent.chain([value.owned(at)?].map(Ok)).collect::<Result<Vec<_>>>()?)))
}

pub(crate) fn choice(test: &str, scope: Scope, yes: Then<'_, ()>, no: Then<'_, ()>) -> Result<String> {
    match test {
        "true" => yes((), scope),
        "false" => no((), scope),
        _ => Ok(cases(
            test,
            &[("true".to_owned(), yes((), scope.clone())?), ("false".to_owned(), no((), scope)?)],
        )),
    }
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
            [Stmt::Macro(last)] if last.semi_token.is_none() => self.macro_call(&last.mac, scope, then),
            [Stmt::Local(local), rest @ ..] => {
                let Some(init) = &local.init else { return refuse(local, "a `let` without a value") };
                let no = |(), scope| match &init.diverge {
                    Some((_, other)) => {
                        self.expr(other, scope, &|_, _| refuse(other, "an `else` that goes on"))
                    }
                    None => unreachable!("only a `let` with an `else` can fail to match"),
                };
                let no = init.diverge.as_ref().map(|_| &no as Then<'_, ()>);
                self.test(&local.pat, &init.expr, scope, &|(), scope| self.block(rest, scope, then), no)
            }
            [other, ..] => refuse(other, "this statement"),
        }
    }

    /// The expressions that steer. `None` for any other.
    pub(crate) fn control(&self, expr: &Expr, scope: &Scope, then: Then<'_>) -> Option<Result<String>> {
        let (outer, scope) = (scope.variables.len(), scope.clone());
        let leave = &|value, scope: Scope| then(value, scope.keep(outer));
        let skip = &|(), scope| leave(Value::unit(), scope);
        Some(match expr {
            Expr::Block(inner) if inner.label.is_none() => self.block(&inner.block.stmts, scope, then),
            Expr::If(it) => {
                let yes = &|(), scope| self.block(&it.then_branch.stmts, scope, leave);
                self.condition(&it.cond, scope, yes, &|(), scope| match &it.else_branch {
                    Some((_, other)) => self.expr(other, scope, then),
                    None => skip((), scope),
                })
            }
            Expr::Match(it) => self.expr(&it.expr, scope, &|value, scope| {
                let arm = |arm: &Arm| {
                    let mut scope = scope.clone();
                    Ok((
                        pattern(&self.types, &arm.pat, &value, &mut scope)?,
                        self.expr(&arm.body, scope, leave)?,
                    ))
                };
                let arms = it.arms.iter().map(arm).collect::<Result<Vec<_>>>()?;
                Ok(cases(&subject(&value, &scope, &it.expr)?, &arms))
            }),
            Expr::Try(it) => self.expr(&it.expr, scope, &|value, mut scope| {
                let none = ("None".to_owned(), finish(&Value::term("None"), &scope, it)?);
                let name = scope.fresh("some");
                Ok(cases(
                    &value.owned(it)?,
                    &[(format!("Some {name}"), then(Value::term(name), scope)?), none],
                ))
            }),
            Expr::Return(exit) => match &exit.expr {
                Some(value) => self.expr(value, scope, &|value, scope| finish(&value, &scope, exit)),
                None => finish(&Value::unit(), &scope, exit),
            },
            Expr::Loop(it) => repeat(expr, scope, &|again, scope| self.block(&it.body.stmts, scope, again)),
            Expr::While(it) => repeat(expr, scope, &|again, scope| {
                self.condition(&it.cond, scope, &|(), scope| self.block(&it.body.stmts, scope, again), skip)
            }),
            Expr::ForLoop(it) => self.count(it, scope, skip),
            Expr::Macro(it) => self.macro_call(&it.mac, scope, then),
            _ => return None,
        })
    }

    fn macro_call(&self, call: &Macro, scope: Scope, then: Then<'_>) -> Result<String> {
        match (text(&call.path).as_str(), call.parse_body::<Expr>()) {
            ("unreachable", _) => scope.allow_effect(call).map(|()| "Fails".to_owned()),
            ("vec", Ok(only)) => self.expr(&only, scope, &|value, scope| {
                then(Value::term(format!("({} :: nil)%list", value.owned(call)?)), scope)
            }),
            _ => refuse(call, "this macro"),
        }
    }

    /// The test of an `if` or a `while`, which may be a `let`.
    pub(crate) fn condition(
        &self,
        test: &Expr,
        scope: Scope,
        yes: Then<'_, ()>,
        no: Then<'_, ()>,
    ) -> Result<String> {
        match test {
            Expr::Let(test) => self.test(&test.pat, &test.expr, scope, yes, Some(no)),
            _ => self.expr(test, scope, &|value, scope| choice(&value.owned(test)?, scope, yes, no)),
        }
    }

    fn test(
        &self,
        pat: &Pat,
        expr: &Expr,
        scope: Scope,
        yes: Then<'_, ()>,
        no: Option<Then<'_, ()>>,
    ) -> Result<String> {
        self.expr(expr, scope, &|value, scope| {
            let (mut inner, subject) = (scope.clone(), subject(&value, &scope, expr)?);
            let mut arms = vec![(pattern(&self.types, pat, &value, &mut inner)?, yes((), inner)?)];
            if let Some(no) = no {
                arms.push(("_".to_owned(), no((), scope)?));
            }
            Ok(cases(&subject, &arms))
        })
    }

    /// `for _ in start..end`.
    fn count(&self, it: &ExprForLoop, scope: Scope, after: Then<'_, ()>) -> Result<String> {
        let Expr::Range(range) = &*it.expr else { return refuse(&it.expr, "a loop over this") };
        let (Some(start), RangeLimits::HalfOpen(_), Some(end)) = (&range.start, range.limits, &range.end)
        else {
            return refuse(range, "a loop over this");
        };
        self.each(&[start, end], scope, &|ends, mut scope| {
            // No variable can have the keyword's name.
            scope.declare(&it.for_token, &ends[0], true)?;
            let counter = scope.variables[scope.variables.len() - 1].slot;
            repeat(it, scope, &|again, scope| {
                let now = scope.read(counter, it)?;
                let turn = &|(), mut scope: Scope| {
                    scope.write(counter, format!("(S {now})"), it)?;
                    match pattern(&self.types, &it.pat, &Value::term(&now), &mut scope)?.as_str() {
                        "_" => self.block(&it.body.stmts, scope, again),
                        _ => refuse(&it.pat, "this pattern"),
                    }
                };
                choice(&format!("(usize_lt {now} {})", ends[1].owned(end)?), scope, turn, after)
            })
        })
    }
}

/// A loop. `turn` is given the way to go round again.
///
/// Its state is each value that can change. One `mut` variable may be a `&mut` that moves about within what a
/// parameter points to. Then the state has what it points to, and a function from that to the whole.
fn repeat(
    at: &impl quote::ToTokens,
    mut scope: Scope,
    turn: &dyn Fn(Then<'_>, Scope) -> Result<String>,
) -> Result<String> {
    scope.allow_effect(at)?;
    let mutable = |borrows| {
        let all = scope.variables.iter().enumerate();
        Vec::from_iter(
            all.filter(|(_, it)| it.mutable && it.borrows == borrows).map(|(index, it)| (index, it.clone())),
        )
    };
    let mut changing: Vec<(Slot, String)> =
        mutable(false).into_iter().map(|(_, it)| (it.slot, it.name)).collect();
    let cursor = match (&mutable(true)[..], &scope.lent[..]) {
        ([], lent) => {
            changing.extend(lent.iter().map(|&slot| (slot, "lent".to_owned())));
            None
        }
        ([(index, _)], &[whole]) => Some((*index, whole)),
        _ => return refuse(at, "a loop with these `&mut`"),
    };
    // A change to any other slot would be lost at the end of the turn.
    let in_state = |part| {
        changing
            .iter()
            .map(|it| it.0)
            .chain(cursor.map(|it| it.1))
            .any(|it| scope.holds(it, part) || scope.is_gone(part))
    };
    if scope.variables.iter().any(|it| it.borrows && !in_state(it.slot)) {
        return refuse(at, "a loop with these `&mut`");
    }
    let state = |scope: &Scope| {
        let mut state = changing.iter().map(|&(slot, _)| scope.read(slot, at)).collect::<Result<Vec<_>>>()?;
        if let Some((index, whole)) = cursor {
            let (part, mut holed) = (scope.variables[index].slot, scope.clone());
            if !scope.holds(whole, part) {
                return refuse(at, "a loop with these `&mut`");
            }
            holed.write(part, "hole".to_owned(), at)?;
            state.extend([scope.read(part, at)?, format!("(fun hole => {})", holed.read(whole, at)?)]);
        }
        Ok(tuple(&state))
    };
    let (start, mut binders) = (state(&scope)?, Vec::new());
    for (slot, name) in &changing {
        let name = scope.fresh(if name == "for" { "count" } else { name });
        scope.write(*slot, name.clone(), at)?;
        binders.push(name);
    }
    if let Some((index, whole)) = cursor {
        let (here, back) = (scope.fresh("here"), scope.fresh("back"));
        let part = scope.store(here.clone());
        scope.open(whole, &back, vec![part], at)?;
        scope.variables[index].slot = part;
        binders.extend([here, back]);
    }
    let again = scope.fresh("again");
    let body = turn(&|_, end| Ok(format!("{again} {}", state(&end)?)), scope)?;
    Ok(format!("loop USIZE_MAX {start} (fun {again} '{} =>\n{})", tuple(&binders), indent(&body)))
}
