//! A small query optimiser: it folds constants, merges filters and limits, and keeps a common table shared.
//!
//! ```sh
//! cargo run --example query
//! ```

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::{mem, ptr};

use wtype_core::{Event, Traverse, WType};

#[derive(WType, Clone)]
enum Plan {
    Scan(&'static str),
    Filter(Expr, Rc<Plan>),
    Limit(u64, Rc<Plan>),
    Union(Vec<Rc<Plan>>),
}

#[derive(WType, Clone)]
#[wtype(parts(Column, When))]
enum Expr {
    Column(Column),
    Number(i64),
    Bool(bool),
    Binary(Box<Expr>, &'static str, Box<Expr>),
    Case(Vec<When>, Box<Expr>),
}

/// It is a part, though it holds no expression, so that `every` finds it.
#[derive(WType, Clone)]
#[wtype(part_of = Expr, no_children)]
struct Column(&'static str);

#[derive(WType, Clone)]
#[wtype(part_of = Expr)]
struct When {
    condition: Expr,
    result: Expr,
}

fn main() {
    let plan = sample();
    let optimised = plan.clone().rewrite_shared(optimise);
    for (title, plan) in [("before", &plan), ("after", &optimised)] {
        println!("{title}, reading {:?}:", columns(plan));
        explain(plan);
    }
}

/// One rule of the optimiser. It says whether it changed the plan.
fn optimise(plan: &mut Plan) -> bool {
    *plan = match plan {
        Plan::Filter(Expr::Bool(true), input) => Plan::clone(input),
        Plan::Filter(test, input) => match &**input {
            Plan::Filter(first, input) => {
                Plan::Filter(binary(first.clone(), "AND", test.clone()), input.clone())
            }
            _ => return simplify(test),
        },
        Plan::Limit(rows, input) => match &**input {
            Plan::Limit(first, input) => Plan::Limit(*first.min(rows), input.clone()),
            _ => return false,
        },
        _ => return false,
    };
    true
}

/// Folds constants from the bottom up, and says whether there were any.
fn simplify(test: &mut Expr) -> bool {
    let (mut changed, mut walk) = (false, test.walk_mut());
    while let Some(event) = walk.next() {
        if let Event::Leave(expr) = event {
            changed |= folded(expr).map(|simpler| *expr = simpler).is_some();
        }
    }
    changed
}

fn folded(expr: &mut Expr) -> Option<Expr> {
    let take = |expr: &mut Expr| mem::replace(expr, Expr::Number(0));
    match expr {
        Expr::Binary(left, operator, right) => match (&mut **left, *operator, &mut **right) {
            (Expr::Number(a), "*", Expr::Number(b)) => a.checked_mul(*b).map(Expr::Number),
            (Expr::Number(a), ">", Expr::Number(b)) => Some(Expr::Bool(a > b)),
            (Expr::Bool(true), "AND", other) | (other, "AND", Expr::Bool(true)) => Some(take(other)),
            _ => None,
        },
        Expr::Case(arms, otherwise) => {
            match arms.iter_mut().find(|arm| !matches!(arm.condition, Expr::Bool(false))) {
                Some(When { condition: Expr::Bool(true), result }) => Some(take(result)),
                Some(_) => None,
                None => Some(take(otherwise)),
            }
        }
        _ => None,
    }
}

fn columns(plan: &Plan) -> BTreeSet<&'static str> {
    let mut names = BTreeSet::new();
    plan.fold_shared::<()>(|view| {
        if let PlanView::Filter(test, ()) = view {
            names.extend(test.every::<Column>().map(|column| column.0));
        }
    });
    names
}

/// Prints a line for each node. A plan that was printed before is named by its line.
fn explain(plan: &Plan) {
    let (mut walk, mut lines, mut line) = (plan.walk(), HashMap::new(), 0);
    while let Some(event) = walk.next() {
        let Event::Enter(plan) = event else { continue };
        line += 1;
        let first = *lines.entry(ptr::from_ref(plan)).or_insert(line);
        let text = match plan {
            _ if first < line => {
                walk.skip_children();
                format!("as line {first}")
            }
            Plan::Scan(table) => format!("Scan {table}"),
            Plan::Filter(test, _) => format!("Filter {}", sql(test)),
            Plan::Limit(rows, _) => format!("Limit {rows}"),
            Plan::Union(_) => "Union".to_owned(),
        };
        println!("{line:2} {}{text}", "  ".repeat(walk.depth()));
    }
}

/// The helper types have views too, with a result in place of each expression.
fn sql(expr: &Expr) -> String {
    expr.fold::<String>(|view| match view {
        ExprView::Column(ColumnView(name)) => name.to_string(),
        ExprView::Number(n) => n.to_string(),
        ExprView::Bool(value) => value.to_string(),
        ExprView::Binary(left, operator, right) => format!("({left} {operator} {right})"),
        ExprView::Case(arms, otherwise) => {
            let arms = arms.iter().map(|arm| format!("WHEN {} THEN {} ", arm.condition, arm.result));
            format!("CASE {}ELSE {otherwise} END", String::from_iter(arms))
        }
    })
}

fn binary(left: Expr, operator: &'static str, right: Expr) -> Expr {
    Expr::Binary(Box::new(left), operator, Box::new(right))
}

fn sample() -> Plan {
    let (column, number) = (|name| Expr::Column(Column(name)), Expr::Number);
    let filter = |test, input| Rc::new(Plan::Filter(test, input));

    let arm = When { condition: binary(number(1), ">", number(2)), result: column("old_price") };
    let price = Expr::Case(vec![arm], Box::new(column("price")));
    let in_stock = filter(binary(column("stock"), ">", number(0)), Rc::new(Plan::Scan("products")));
    let dear = filter(binary(price, ">", binary(number(10), "*", number(100))), in_stock);

    let first_few = Rc::new(Plan::Limit(5, Rc::new(Plan::Limit(20, dear.clone()))));
    let archive = filter(binary(number(2), ">", number(1)), Rc::new(Plan::Scan("archive")));
    Plan::Union(vec![first_few, dear, archive])
}
