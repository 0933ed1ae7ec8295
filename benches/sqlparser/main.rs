//! `visit` on sqlparser's syntax tree, beside the visitor that sqlparser derives for itself. Figures are for one statement.

mod inputs;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::env;
use std::ops::ControlFlow::{self, Continue};

use derived::ast as ours;
use published::ast::{self as theirs, Visit as _};
use wtype_benches::{Work, contest};
use wtype_core::visit::{self, Visitor, visitor};

const DIALECTS: [&str; 8] =
    ["generic", "postgresql", "mysql", "mssql", "snowflake", "bigquery", "clickhouse", "duckdb"];

#[derive(Default)]
struct Trees {
    ours: Vec<ours::Statement>,
    theirs: Vec<theirs::Statement>,
}

impl Trees {
    /// Adds the text in the first dialect that accepts it.
    fn add(&mut self, text: &str) {
        let parse = |name| {
            let ours =
                derived::parser::Parser::parse_sql(&*derived::dialect::dialect_from_str(name)?, text).ok()?;
            Some((
                ours,
                published::parser::Parser::parse_sql(&*published::dialect::dialect_from_str(name)?, text)
                    .ok()?,
            ))
        };
        if let Some((ours, theirs)) = DIALECTS.into_iter().find_map(parse) {
            self.ours.extend(ours);
            self.theirs.extend(theirs);
        }
    }

    /// Returns the numbers of expressions and identifiers.
    fn check(&mut self) -> (usize, usize) {
        let (mut expressions, mut identifiers) = (0, 0);
        for (ours, theirs) in self.ours.iter_mut().zip(&mut self.theirs) {
            let (mut found, mut expected) = (Vec::new(), Vec::new());
            visit::for_each(ours, |expr: &ours::Expr| found.push(expr.to_string()));
            expressions += found.len();
            visit::for_each_mut(ours, |expr: &mut ours::Expr| found.push(expr.to_string()));
            let mut expect = |expr: &theirs::Expr| {
                expected.push(expr.to_string());
                Continue::<()>(())
            };
            _ = theirs::visit_expressions(theirs, &mut expect);
            _ = theirs::visit_expressions_mut(theirs, |expr| expect(expr));
            assert_eq!(found, expected, "{ours}");

            let mut count = 0;
            visit::for_each(ours, |_: &ours::Ident| count += 1);
            assert_eq!(count, format!("{theirs:?}").matches("Ident { value").count(), "{ours}");
            identifiers += count;
        }
        (expressions, identifiers)
    }
}

#[derive(Default)]
struct Depths {
    depth: usize,
    sum: usize,
}

#[visitor]
impl Depths {
    fn query(&mut self, query: &ours::Query) {
        self.depth += 1;
        self.walk(query);
        self.depth -= 1;
    }

    fn expr(&mut self, expr: &ours::Expr) {
        self.sum += self.depth;
        self.walk(expr);
    }
}

impl theirs::Visitor for Depths {
    type Break = std::convert::Infallible;

    fn pre_visit_query(&mut self, _: &theirs::Query) -> ControlFlow<Self::Break> {
        self.depth += 1;
        Continue(())
    }

    fn post_visit_query(&mut self, _: &theirs::Query) -> ControlFlow<Self::Break> {
        self.depth -= 1;
        Continue(())
    }

    fn pre_visit_expr(&mut self, _: &theirs::Expr) -> ControlFlow<Self::Break> {
        self.sum += self.depth;
        Continue(())
    }
}

type Pass = fn(&mut Trees, &mut Depths);

fn count(state: &mut Depths) -> ControlFlow<std::convert::Infallible> {
    state.sum += 1;
    Continue(())
}

const PASSES: [(&str, [Pass; 2]); 3] = [
    (
        "`for_each`",
        [
            |trees, state| visit::for_each(&trees.ours, |_: &ours::Expr| state.sum += 1),
            |trees, state| _ = theirs::visit_expressions(&trees.theirs, |_| count(state)),
        ],
    ),
    (
        "`for_each_mut`",
        [
            |trees, state| visit::for_each_mut(&mut trees.ours, |_: &mut ours::Expr| state.sum += 1),
            |trees, state| _ = theirs::visit_expressions_mut(&mut trees.theirs, |_| count(state)),
        ],
    ),
    ("two hooks", [|trees, state| state.visit(&trees.ours), |trees, state| _ = trees.theirs.visit(state)]),
];

fn main() {
    let mut texts = BTreeSet::new();
    inputs::candidates(env::var("SQLPARSER_SOURCE").expect("start this with ./run").as_ref(), &mut texts);
    let (mut small, mut large) = (Trees::default(), Trees::default());
    texts.iter().for_each(|text| small.add(text));
    let (statements, (expressions, identifiers)) = (small.ours.len(), small.check());

    let terms: Vec<_> = (0..100)
        .map(|n| format!("(t.a{n} + f(b, {n}) > (SELECT max(c) FROM u WHERE d IN (1, 2)))"))
        .collect();
    large.add(&format!("SELECT {} FROM t WHERE {}", terms.join(", "), terms.join(" OR ")));

    let workloads = [("its own examples", RefCell::new(small)), ("one large query", RefCell::new(large))];
    let mut rows = Vec::new();
    for (workload, trees) in &workloads {
        for (name, rivals) in PASSES {
            let work = |pass: Pass| -> Work<'_> {
                Box::new(move || {
                    let mut state = Depths::default();
                    pass(&mut trees.borrow_mut(), &mut state);
                    state.sum
                })
            };
            rows.push((format!("{workload}: {name}"), trees.borrow().ours.len(), rivals.map(work).into()));
        }
    }
    contest(&["visit", "sqlparser"], rows);
    println!(
        "\nThe passes agree on {statements} statements, with {expressions} expressions and {identifiers} identifiers."
    );
}
