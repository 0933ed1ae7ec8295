//! Each pass three times: with `visit`, by hand, and with `derive-visitor`.

use std::convert::Infallible;

use derive_visitor::{Drive, DriveMut, visitor_enter_fn, visitor_enter_fn_mut};
use wtype_core::visit::{self, Visitor, VisitorMut};

use crate::by_hand::{read, write};
use crate::grammar::{Expr, Ident, Query};

type Done = Result<(), Infallible>;

/// A pass over one query, which returns a checksum.
pub(crate) type Pass = fn(&mut Query) -> usize;

pub(crate) const READING: [(&str, &[Pass]); 4] = [
    (
        "`for_each` name",
        &[
            |query| summed(|sum| visit::for_each(query, |ident: &Ident| *sum += ident.text.len())),
            |query| summed(|sum| Ok(()) = read::Pass::query(&mut Names(sum), query)),
            |query| {
                summed(|sum| query.drive(&mut visitor_enter_fn(|ident: &Ident| *sum += ident.text.len())))
            },
        ],
    ),
    (
        "`for_each` expression",
        &[
            |query| summed(|sum| visit::for_each(query, |expr: &Expr| *sum += is_sum(expr))),
            |query| summed(|sum| Ok(()) = read::Pass::query(&mut Sums(sum), query)),
            |query| summed(|sum| query.drive(&mut visitor_enter_fn(|expr: &Expr| *sum += is_sum(expr)))),
        ],
    ),
    (
        "three hooks",
        &[
            |query| Scopes::run(|pass| Visitor::visit(pass, query)),
            |query| Scopes::run(|pass| Ok(()) = read::Pass::query(pass, query)),
            |query| Scopes::run(|pass| query.drive(pass)),
        ],
    ),
    // `derive-visitor` cannot stop.
    (
        "hooks that return `Result`",
        &[
            |query| Check::run(|pass| pass.visit(query)),
            |query| Check::run(|pass| read::Pass::query(pass, query)),
        ],
    ),
];

pub(crate) const CHANGING: [(&str, &[Pass]); 3] = [
    (
        "`for_each_mut` name",
        &[
            |query| summed(|sum| visit::for_each_mut(query, |ident: &mut Ident| number(ident, sum))),
            |query| summed(|sum| Ok(()) = write::Pass::query(&mut Names(sum), query)),
            |query| {
                summed(|sum| {
                    query.drive_mut(&mut visitor_enter_fn_mut(|ident: &mut Ident| number(ident, sum)))
                })
            },
        ],
    ),
    (
        "`for_each_mut` expression",
        &[
            |query| summed(|sum| visit::for_each_mut(query, |expr: &mut Expr| flip(expr, sum))),
            |query| summed(|sum| Ok(()) = write::Pass::query(&mut Sums(sum), query)),
            |query| {
                summed(|sum| query.drive_mut(&mut visitor_enter_fn_mut(|expr: &mut Expr| flip(expr, sum))))
            },
        ],
    ),
    (
        "three mutable hooks",
        &[
            |query| Bind::run(|pass| VisitorMut::visit(pass, query)),
            |query| Bind::run(|pass| Ok(()) = write::Pass::query(pass, query)),
            |query| Bind::run(|pass| query.drive_mut(pass)),
        ],
    ),
];

fn summed(pass: impl FnOnce(&mut usize)) -> usize {
    let mut sum = 0;
    pass(&mut sum);
    sum
}

fn is_sum(expr: &Expr) -> usize {
    usize::from(matches!(expr, Expr::Binary(_, '+', _)))
}

fn number(ident: &mut Ident, next: &mut usize) {
    ident.binding = *next;
    *next += 1;
}

fn flip(expr: &mut Expr, flips: &mut usize) {
    if let Expr::Binary(_, operator, _) = expr {
        *operator = if *operator == '+' { '-' } else { '+' };
        *flips += 1;
    }
}

struct Names<'a>(&'a mut usize);

impl read::Pass for Names<'_> {
    type Error = Infallible;

    fn ident(&mut self, ident: &Ident) -> Done {
        *self.0 += ident.text.len();
        Ok(())
    }
}

impl write::Pass for Names<'_> {
    type Error = Infallible;

    fn ident(&mut self, ident: &mut Ident) -> Done {
        number(ident, self.0);
        Ok(())
    }
}

struct Sums<'a>(&'a mut usize);

impl read::Pass for Sums<'_> {
    type Error = Infallible;

    fn expr(&mut self, expr: &Expr) -> Done {
        *self.0 += is_sum(expr);
        read::walk_expr(self, expr)
    }
}

impl write::Pass for Sums<'_> {
    type Error = Infallible;

    fn expr(&mut self, expr: &mut Expr) -> Done {
        write::walk_expr(self, expr)?;
        flip(expr, self.0);
        Ok(())
    }
}

/// Writes a pass that follows the depth of subqueries, in all three ways.
macro_rules! scoped {
    ($Pass:ident, $Derive:ident, $hand:ident, [$($mutability:tt)?], |$ident:ident, $depth:ident| $on_ident:expr) => {
        #[derive(Default, derive_visitor::$Derive)]
        #[visitor(Query, Expr(enter), Ident(enter))]
        struct $Pass {
            depth: usize,
            sum: usize,
        }

        impl $Pass {
            fn run(pass: impl FnOnce(&mut Self)) -> usize {
                let mut state = Self::default();
                pass(&mut state);
                state.sum
            }

            fn enter_query(&mut self, _: &Query) {
                self.depth += 1;
            }

            fn exit_query(&mut self, _: &Query) {
                self.depth -= 1;
            }

            fn enter_expr(&mut self, expr: &Expr) {
                self.sum += is_sum(expr);
            }

            fn enter_ident(&mut self, $ident: &$($mutability)? Ident) {
                let $depth = self.depth;
                self.sum += $on_ident;
            }
        }

        #[visit::visitor]
        impl $Pass {
            fn on_query(&mut self, query: &$($mutability)? Query) {
                self.enter_query(query);
                self.walk(query);
                self.exit_query(query);
            }

            fn on_expr(&mut self, expr: &$($mutability)? Expr) {
                self.enter_expr(expr);
                self.walk(expr);
            }

            fn on_ident(&mut self, ident: &$($mutability)? Ident) {
                self.enter_ident(ident);
            }
        }

        impl $hand::Pass for $Pass {
            type Error = Infallible;

            fn query(&mut self, query: &$($mutability)? Query) -> Done {
                self.enter_query(query);
                $hand::walk_query(self, query)?;
                self.exit_query(query);
                Ok(())
            }

            fn expr(&mut self, expr: &$($mutability)? Expr) -> Done {
                self.enter_expr(expr);
                $hand::walk_expr(self, expr)
            }

            fn ident(&mut self, ident: &$($mutability)? Ident) -> Done {
                self.enter_ident(ident);
                Ok(())
            }
        }
    };
}

scoped!(Scopes, Visitor, read, [], |ident, depth| ident.text.len() * depth);
scoped!(Bind, VisitorMut, write, [mut], |ident, depth| {
    ident.binding = depth;
    depth
});

struct Check {
    expressions: usize,
    longest: usize,
}

impl Check {
    fn run(pass: impl FnOnce(&mut Self) -> Result<(), String>) -> usize {
        let mut state = Self { expressions: 0, longest: std::hint::black_box(63) };
        pass(&mut state).expect("no name is too long");
        state.expressions
    }

    fn check(&self, ident: &Ident) -> Result<(), String> {
        if ident.text.len() > self.longest { Err(ident.text.clone()) } else { Ok(()) }
    }
}

#[visit::visitor]
impl Check {
    fn on_expr(&mut self, expr: &Expr) -> Result<(), String> {
        self.expressions += 1;
        self.walk(expr)
    }

    fn on_ident(&mut self, ident: &Ident) -> Result<(), String> {
        self.check(ident)
    }
}

impl read::Pass for Check {
    type Error = String;

    fn expr(&mut self, expr: &Expr) -> Result<(), String> {
        self.expressions += 1;
        read::walk_expr(self, expr)
    }

    fn ident(&mut self, ident: &Ident) -> Result<(), String> {
        self.check(ident)
    }
}
