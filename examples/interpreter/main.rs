//! An interpreter and a simplifier for integer expressions of any depth.
//!
//! ```sh
//! echo 'let x = 2 * 3 in if x then (x + 0) * 7 else 1 / 0' | cargo run --example interpreter -- -
//! ```

mod parse;

use std::collections::HashMap;
use std::mem;
use std::process::ExitCode;

use unicode_normalization::UnicodeNormalization;
use wtype_core::{WType, stack_safe};

#[derive(WType)]
#[wtype(stack_safe(Drop))]
enum Expr<'a> {
    Num(i64),
    Var(&'a str),
    /// One of `+ - * /`.
    Op(char, Box<Self>, Box<Self>),
    Let {
        name: &'a str,
        value: Box<Self>,
        body: Box<Self>,
    },
    If {
        nonzero: Box<Self>,
        then: Box<Self>,
        otherwise: Box<Self>,
    },
}

fn main() -> ExitCode {
    wtype_examples::with_text("interpreter [--encoding NAME] FILE", |text, arguments, out| {
        if let [extra, ..] = arguments {
            return Err(format!("unexpected argument `{extra}`").into());
        }
        // A name is the same however its accents were typed.
        let text: String = text.nfc().collect();
        let expr = parse::parse(&text)?;
        let (size, value) = (expr.size(), evaluate(&expr, &mut HashMap::new()));
        let simple = expr.rewrite(simplify);
        writeln!(out, "size {size}, simplified to size {}:", simple.size())?;
        write!(out, "{}", simple.display_tree().max_nodes(20))?;
        Ok(writeln!(out, "value: {}", value?)?)
    })
}

/// A fold would evaluate both branches of an `if`. So this is plain recursion, made safe by one call.
fn evaluate<'a>(expr: &Expr<'a>, scope: &mut HashMap<&'a str, i64>) -> Result<i64, String> {
    stack_safe(|| match expr {
        Expr::Num(n) => Ok(*n),
        Expr::Var(name) => scope.get(name).copied().ok_or_else(|| format!("`{name}` is not defined")),
        Expr::Op(op, a, b) => apply(*op, evaluate(a, scope)?, evaluate(b, scope)?),
        Expr::Let { name, value, body } => {
            let value = evaluate(value, scope)?;
            let shadowed = scope.insert(name, value);
            let result = evaluate(body, scope);
            match shadowed {
                Some(outer) => scope.insert(name, outer),
                None => scope.remove(name),
            };
            result
        }
        Expr::If { nonzero, then, otherwise } => {
            evaluate(if evaluate(nonzero, scope)? != 0 { then } else { otherwise }, scope)
        }
    })
}

fn apply(op: char, a: i64, b: i64) -> Result<i64, String> {
    let result = match op {
        '+' => a.checked_add(b),
        '-' => a.checked_sub(b),
        '*' => a.checked_mul(b),
        _ if b == 0 => return Err(format!("{a} / 0 divides by zero")),
        _ => a.checked_div(b),
    };
    result.ok_or_else(|| format!("{a} {op} {b} overflows"))
}

/// One step at one node, which keeps the value or the error. `rewrite` finds every place where it applies.
fn simplify(expr: &mut Expr<'_>) -> bool {
    let kept = match expr {
        Expr::Op(op, a, b) => match (*op, &**a, &**b) {
            (op, Expr::Num(x), Expr::Num(y)) => match apply(op, *x, *y) {
                Ok(n) => &mut Expr::Num(n),
                Err(_) => return false,
            },
            ('+' | '-', _, Expr::Num(0)) | ('*' | '/', _, Expr::Num(1)) => &mut **a,
            ('+', Expr::Num(0), _) | ('*', Expr::Num(1), _) => &mut **b,
            _ => return false,
        },
        Expr::If { nonzero, then, otherwise } => match **nonzero {
            Expr::Num(0) => otherwise,
            Expr::Num(_) => then,
            _ => return false,
        },
        _ => return false,
    };
    *expr = mem::replace(kept, Expr::Num(0));
    true
}
