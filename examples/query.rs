//! A query whose expressions hide in helper structs and in subqueries: lists its columns, and renames one.
//!
//! ```sh
//! cargo run --example query
//! ```

use std::collections::BTreeSet;

use wtype_core::{Part, WType};

#[derive(WType)]
#[wtype(parts(When, Select))]
enum Expr {
    Column(String),
    Number(i64),
    Binary(Box<Expr>, &'static str, Box<Expr>),
    Case { arms: Vec<When>, otherwise: Box<Expr> },
    Subquery(Box<Select>),
}

#[derive(WType)]
#[wtype(part_of = Expr)]
struct When {
    condition: Expr,
    result: Expr,
}

#[derive(WType)]
#[wtype(part_of = Expr, parts(Source))]
struct Select {
    items: Vec<Expr>,
    from: Source,
    filter: Option<Expr>,
}

#[derive(WType)]
#[wtype(part_of = Expr, parts(Select))]
enum Source {
    Table(&'static str),
    Nested(Box<Select>),
}

fn main() {
    let mut query = sample();
    println!("columns: {:?}", columns(&query));

    query.visit_mut(|expr| match expr {
        Expr::Column(name) if name == "price" => *name = "cost".into(),
        _ => {}
    });
    println!("with price renamed to cost: {:?}", columns(&query));
    println!("{}", sql(&Expr::Subquery(Box::new(query))));
}

fn columns(query: &Select) -> BTreeSet<&String> {
    query
        .preorder()
        .filter_map(|expr| if let Expr::Column(name) = expr { Some(name) } else { None })
        .collect()
}

/// The helper types have views too, with a result in place of each expression.
fn sql(expr: &Expr) -> String {
    expr.fold::<String>(|view| match view {
        ExprView::Column(name) => name.clone(),
        ExprView::Number(n) => n.to_string(),
        ExprView::Binary(left, operator, right) => format!("({left} {operator} {right})"),
        ExprView::Case { arms, otherwise } => {
            let arms = arms.iter().map(|arm| format!("WHEN {} THEN {} ", arm.condition, arm.result));
            format!("CASE {}ELSE {otherwise} END", String::from_iter(arms))
        }
        ExprView::Subquery(select) => select_sql(*select),
    })
}

fn select_sql(SelectView { items, from, filter }: SelectView<'_, String>) -> String {
    let from = match from {
        SourceView::Table(name) => name.to_string(),
        SourceView::Nested(select) => select_sql(*select),
    };
    let filter = filter.map_or(String::new(), |filter| format!(" WHERE {filter}"));
    format!("(SELECT {} FROM {from}{filter})", items.join(", "))
}

fn sample() -> Select {
    let column = |name: &str| Expr::Column(name.into());
    let above = |name, limit| Expr::Binary(Box::new(column(name)), ">", Box::new(limit));
    let select = |items, table| Box::new(Select { items, from: Source::Table(table), filter: None });

    let arms = vec![When { condition: above("stock", Expr::Number(0)), result: column("price") }];
    Select {
        items: vec![column("name"), Expr::Case { arms, otherwise: Box::new(Expr::Number(0)) }],
        from: Source::Nested(select(["name", "price", "stock"].map(column).into(), "products")),
        filter: Some(above("price", Expr::Subquery(select(vec![column("minimum")], "limits")))),
    }
}
