//! Passes that change a term in place. All the rivals in a row make the same change, to the same terms in turn.

use std::cell::RefCell;
use std::hint::black_box;
use std::mem;

use derive_visitor::{DriveMut, visitor_enter_fn_mut};
use uniplate::Uniplate;
use wtype_benches::{Rival, Table, time};
use wtype_core::{Event, Traverse, WType};

use crate::plain::{self, Visitor};
use crate::queries::{Expr, Ident, Workload};

type Pass = fn(&mut Expr);

/// wtype, plain recursion, and then the peers that have such a pass.
const ROWS: &[(&str, &[Pass])] = &[
    ("`visit_mut`", &[|expr| expr.visit_mut(flip), plain_flip, visitor_flip]),
    ("`for_each_child_mut`", &[by_children, plain_flip]),
    ("`walk_mut`", &[walk_mut, plain_flip, visitor_flip]),
    ("`every_mut`", &[|expr| expr.every_mut::<Ident>(recase), plain_recase, visitor_recase]),
    ("`walk_any_mut`", &[walk_any_mut, plain_recase, visitor_recase]),
    ("`rewrite` that changes nothing", &[rewrite, plain_rewrite]),
    // uniplate builds every term anew, so this is last: it leaves them scattered in memory.
    ("`transform`", &[transform, |expr| plain::change(expr, |_| {}, flip), visitor_flip, uniplate_flip]),
];

pub(crate) fn table(title: &str, workload: &Workload) {
    let rivals = ["wtype", "plain recursion", "derive-visitor", "uniplate"];
    let mut table = Table::new(&format!("Changing {title}"), &rivals);
    let terms = &RefCell::new(workload.terms.clone());
    let run = |pass: Pass, terms: &mut [Expr]| terms.iter_mut().for_each(|expr| pass(black_box(expr)));
    let changed_by = |pass| {
        let mut terms = workload.terms.clone();
        run(pass, &mut terms);
        terms
    };
    for &(row, passes) in ROWS {
        if table.wants(row) {
            assert!(passes.iter().all(|&pass| changed_by(pass) == changed_by(passes[0])), "{row}");
            let round = |&pass| {
                move || time(|| (0..workload.repeats).for_each(|_| run(pass, &mut terms.borrow_mut())))
            };
            let mut rounds: Vec<_> = passes.iter().map(round).collect();
            let mut rivals: Vec<_> = rounds.iter_mut().map(|round| round as Rival<'_>).collect();
            table.time(row, workload.nodes_per_round(), &mut rivals);
        }
    }
}

#[inline(always)]
fn flip(expr: &mut Expr) {
    if let Expr::Number(n) = expr {
        *n ^= 1;
    }
}

fn plain_flip(expr: &mut Expr) {
    plain::change(expr, flip, |_| {});
}

fn visitor_flip(expr: &mut Expr) {
    expr.drive_mut(&mut visitor_enter_fn_mut(flip));
}

fn uniplate_flip(expr: &mut Expr) {
    *expr = Uniplate::transform(&*expr, &|mut node| {
        flip(&mut node);
        node
    });
}

fn by_children(expr: &mut Expr) {
    flip(expr);
    expr.for_each_child_mut(by_children);
}

fn walk_mut(expr: &mut Expr) {
    let mut walk = expr.walk_mut();
    while let Some(event) = walk.next() {
        if let Event::Enter(expr) = event {
            flip(expr);
        }
    }
}

fn transform(expr: &mut Expr) {
    *expr = WType::transform(mem::replace(expr, Expr::Number(0)), flip);
}

#[inline(always)]
fn recase(name: &mut Ident) {
    if let Some(initial) = name.0.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
}

fn plain_recase(expr: &mut Expr) {
    Visitor { enter: |_: &mut Expr| {}, leave: |_: &mut Expr| {}, name: recase }.change(expr);
}

fn visitor_recase(expr: &mut Expr) {
    expr.drive_mut(&mut visitor_enter_fn_mut(recase));
}

fn walk_any_mut(expr: &mut Expr) {
    let mut walk = expr.walk_any_mut();
    while let Some(event) = walk.next() {
        if let Event::Enter(node) = event {
            node.downcast_mut().into_iter().for_each(recase);
        }
    }
}

/// No number is negative.
#[inline(always)]
fn rule(expr: &mut Expr) -> bool {
    let Expr::Number(n @ ..0) = expr else { return false };
    *n = 0;
    true
}

fn rewrite(expr: &mut Expr) {
    *expr = WType::rewrite(mem::replace(expr, Expr::Number(0)), rule);
}

fn plain_rewrite(expr: &mut Expr) {
    let mut changed = true;
    while mem::take(&mut changed) {
        plain::change(expr, |_| {}, |expr| changed |= rule(expr));
    }
}
