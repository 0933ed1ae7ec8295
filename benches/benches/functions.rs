//! Functions under `#[stack_safe]`, beside the same functions unguarded and under `#[recursive]`.

use std::fmt::Write;
use std::hint::black_box;

use wtype_benches::{Table, time};

enum Expr {
    Num(i64),
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
}

/// Declares the same functions in a module for each guard.
macro_rules! under {
    ($($module:ident $(#[$guard:meta])?,)*) => {$(
        mod $module {
            use super::*;

            $(#[$guard])?
            pub(super) fn evaluate(expr: &Expr) -> i64 {
                match expr {
                    Expr::Num(n) => *n,
                    Expr::Add(a, b) => evaluate(a).wrapping_add(evaluate(b)),
                    Expr::Sub(a, b) => evaluate(a).wrapping_sub(evaluate(b)),
                }
            }

            $(#[$guard])?
            pub(super) fn print(expr: &Expr, text: &mut String) {
                let (a, sign, b) = match expr {
                    Expr::Num(n) => return write!(text, "{n}").expect("a string takes any text"),
                    Expr::Add(a, b) => (a, '+', b),
                    Expr::Sub(a, b) => (a, '-', b),
                };
                text.push('(');
                print(a, text);
                text.push(sign);
                print(b, text);
                text.push(')');
            }

            /// Evaluates what `print` wrote, by recursive descent.
            $(#[$guard])?
            pub(super) fn parse(text: &mut std::slice::Iter<'_, u8>) -> Option<i64> {
                let first = *text.next()?;
                if first != b'(' {
                    return first.is_ascii_digit().then(|| i64::from(first - b'0'));
                }
                let (a, sign, b) = (parse(text)?, *text.next()?, parse(text)?);
                (*text.next()? == b')').then(|| if sign == b'+' { a.wrapping_add(b) } else { a.wrapping_sub(b) })
            }
        }
    )*};
}

under! {
    guarded #[wtype_core::stack_safe],
    plain,
    peer #[recursive::recursive],
}

fn random(nodes: usize, rng: &mut fastrand::Rng) -> Expr {
    if nodes < 3 {
        return Expr::Num(rng.i64(0..10));
    }
    let left = rng.usize(..nodes / 2) * 2 + 1;
    let (a, b) = (Box::new(random(left, rng)), Box::new(random(nodes - 1 - left, rng)));
    if rng.bool() { Expr::Add(a, b) } else { Expr::Sub(a, b) }
}

fn main() {
    let mut table = Table::new("Guarded functions", &["stack_safe", "plain recursion", "recursive"]);
    for (size, nodes) in [("31 nodes", 31), ("1,001 nodes", 1_001), ("100,001 nodes", 100_001)] {
        let (expr, repeats) = (random(nodes, &mut fastrand::Rng::with_seed(1)), 200_000 / nodes);
        let mut printed = String::new();
        plain::print(&expr, &mut printed);
        assert_eq!(guarded::parse(&mut printed.as_bytes().iter()), Some(peer::evaluate(&expr)));

        macro_rules! row {
            ($name:literal, $function:ident, $call:expr) => {
                let round = |function| time(|| (0..repeats).for_each(|_| _ = black_box($call(function))));
                table.time(
                    &format!("{}, {size}", $name),
                    repeats * nodes,
                    &mut [&mut || round(guarded::$function), &mut || round(plain::$function), &mut || {
                        round(peer::$function)
                    }],
                );
            };
        }
        row!("Evaluate", evaluate, |evaluate: fn(&Expr) -> i64| evaluate(black_box(&expr)));
        row!("Parse", parse, |parse: fn(&mut std::slice::Iter<'_, u8>) -> Option<i64>| {
            parse(&mut black_box(&printed).as_bytes().iter())
        });
        row!("Print", print, |print: fn(&Expr, &mut String)| {
            let mut text = String::with_capacity(printed.len());
            print(black_box(&expr), &mut text);
            text
        });
    }
}
