//! Passes that only read. All the rivals in a row compute the same number.

use std::collections::VecDeque;
use std::hint::black_box;

use derive_visitor::{Drive, visitor_enter_fn, visitor_fn};

use wtype_benches::{Rival, Table, time};
use wtype_core::{Event, Traverse, WType};

use crate::plain::{self, Visitor, weight};
use crate::queries::{Expr, ExprView, Ident, SelectView, SourceView, Workload};

type Pass = fn(&Expr) -> i64;

/// wtype, plain recursion, and then the peers that have such a pass.
const ROWS: &[(&str, &[Pass])] = &[
    ("`preorder`, `count`", &[|expr| expr.preorder().count() as i64, plain_count]),
    (
        "`preorder`, `fold`",
        &[|expr| expr.preorder().map(weight).sum(), plain::total, visitor_total, uniplate_total],
    ),
    (
        "`preorder`, `for_each`",
        &[|expr| sum(|add| expr.preorder().for_each(|it| *add += weight(it))), plain_down],
    ),
    ("`preorder`, `for` loop", &[|expr| looped(expr.preorder()), plain::total]),
    ("`postorder`, `count`", &[|expr| expr.postorder().count() as i64, plain_count]),
    ("`postorder`, `fold`", &[|expr| expr.postorder().map(weight).sum(), plain::total]),
    (
        "`postorder`, `for_each`",
        &[|expr| sum(|add| expr.postorder().for_each(|it| *add += weight(it))), plain_up],
    ),
    ("`postorder`, `for` loop", &[|expr| looped(expr.postorder()), plain::total]),
    ("`every`, `fold`", &[|expr| expr.every::<Ident>().map(letters).sum(), plain_letters, visitor_letters]),
    ("`every`, `for` loop", &[looped_letters, plain_letters, visitor_letters]),
    ("`children`, `sum`", &[by_children, plain::total]),
    ("`children`, `for` loop", &[by_children_in_a_loop, plain::total]),
    ("`ind_w`", &[ind_w, plain::total]),
    ("`fold`", &[fold, plain::total, visitor_total, uniplate_fold]),
    ("`walk`", &[walk, plain_walk, visitor_walk]),
    ("`walk_any`", &[walk_any, plain_letters, visitor_letters]),
];

pub(crate) fn table(title: &str, workload: &Workload) {
    let rivals = ["wtype", "plain recursion", "derive-visitor", "uniplate"];
    let mut table = Table::new(&format!("Reading {title}"), &rivals);
    let run = |pass: Pass| workload.terms.iter().map(|expr| pass(black_box(expr))).sum::<i64>();
    for &(row, passes) in ROWS {
        if table.wants(row) {
            passes.iter().for_each(|&pass| assert_eq!(run(pass), run(passes[0]), "{row}"));
            let round = |&pass| move || time(|| (0..workload.repeats).map(|_| run(pass)).sum::<i64>());
            let mut rounds: Vec<_> = passes.iter().map(round).collect();
            let mut rivals: Vec<_> = rounds.iter_mut().map(|round| round as Rival<'_>).collect();
            table.time(row, workload.nodes_per_round(), &mut rivals);
        }
    }
}

#[inline(always)]
fn sum(pass: impl FnOnce(&mut i64)) -> i64 {
    let mut total = 0;
    pass(&mut total);
    total
}

#[inline(always)]
fn looped<'a>(subterms: impl Iterator<Item = &'a Expr>) -> i64 {
    let mut total = 0;
    for expr in subterms {
        total += weight(expr);
    }
    total
}

fn plain_count(expr: &Expr) -> i64 {
    sum(|count| plain::read(expr, |_| *count += 1, |_| {}))
}

fn plain_down(expr: &Expr) -> i64 {
    sum(|total| plain::read(expr, |it| *total += weight(it), |_| {}))
}

fn plain_up(expr: &Expr) -> i64 {
    sum(|total| plain::read(expr, |_| {}, |it| *total += weight(it)))
}

fn visitor_total(expr: &Expr) -> i64 {
    sum(|total| expr.drive(&mut visitor_enter_fn(|it: &Expr| *total += weight(it))))
}

fn uniplate_total(expr: &Expr) -> i64 {
    uniplate::Uniplate::universe(expr).iter().map(weight).sum()
}

fn letters(name: &Ident) -> i64 {
    name.0.len() as i64
}

fn looped_letters(expr: &Expr) -> i64 {
    let mut total = 0;
    for name in expr.every::<Ident>() {
        total += letters(name);
    }
    total
}

fn plain_letters(expr: &Expr) -> i64 {
    sum(|total| {
        Visitor { enter: |_: &Expr| {}, leave: |_: &Expr| {}, name: |it: &Ident| *total += letters(it) }
            .read(expr)
    })
}

fn visitor_letters(expr: &Expr) -> i64 {
    sum(|total| expr.drive(&mut visitor_enter_fn(|it: &Ident| *total += letters(it))))
}

fn by_children(expr: &Expr) -> i64 {
    weight(expr) + expr.children().map(by_children).sum::<i64>()
}

fn by_children_in_a_loop(expr: &Expr) -> i64 {
    let mut total = weight(expr);
    for child in expr.children() {
        total += by_children_in_a_loop(child);
    }
    total
}

fn ind_w(expr: &Expr) -> i64 {
    expr.ind_w::<i64>(|shape, _, results| match shape {
        ExprView::Number(n) => *n,
        _ => 1 + results.iter().sum::<i64>(),
    })
}

fn fold(expr: &Expr) -> i64 {
    fn in_select(SelectView { items, from, filter }: SelectView<'_, i64>) -> i64 {
        let from = if let SourceView::Nested(inner) = from { in_select(*inner) } else { 0 };
        items.iter().map(|item| item.value).sum::<i64>() + from + filter.unwrap_or(0)
    }
    expr.fold::<i64>(|view| match view {
        ExprView::Number(n) => *n,
        ExprView::Column(_) | ExprView::Text(_) => 1,
        ExprView::Not(inner) => 1 + inner,
        ExprView::Binary(left, _, right) => 1 + left + right,
        ExprView::Call(call) => 1 + call.arguments.iter().sum::<i64>(),
        ExprView::InList(value, list) => 1 + value + list.iter().sum::<i64>(),
        ExprView::Case(arms, otherwise) => {
            1 + arms.iter().map(|arm| arm.condition + arm.result).sum::<i64>() + otherwise
        }
        ExprView::Subquery(select) => 1 + in_select(*select),
    })
}

fn uniplate_fold(expr: &Expr) -> i64 {
    uniplate::Uniplate::cata(expr, &|node, below: VecDeque<i64>| weight(&node) + below.iter().sum::<i64>())
}

fn walk(expr: &Expr) -> i64 {
    let (mut entered, mut left) = (0, 0);
    for event in expr.walk() {
        match event {
            Event::Enter(it) => entered += weight(it),
            Event::Leave(_) => left += 1,
        }
    }
    entered * left
}

fn plain_walk(expr: &Expr) -> i64 {
    let (mut entered, mut left) = (0, 0);
    plain::read(expr, |it| entered += weight(it), |_| left += 1);
    entered * left
}

fn visitor_walk(expr: &Expr) -> i64 {
    let (mut entered, mut left) = (0, 0);
    expr.drive(&mut visitor_fn(|it: &Expr, event| match event {
        derive_visitor::Event::Enter => entered += weight(it),
        derive_visitor::Event::Exit => left += 1,
    }));
    entered * left
}

fn walk_any(expr: &Expr) -> i64 {
    let entered =
        expr.walk_any().filter_map(|event| if let Event::Enter(node) = event { Some(node) } else { None });
    entered.filter_map(|node| node.downcast_ref()).map(letters).sum()
}
