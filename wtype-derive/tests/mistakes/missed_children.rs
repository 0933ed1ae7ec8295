use std::collections::HashMap;

use wtype_core::WType;

type List = Vec<Expr>;

#[derive(WType)]
enum Expr {
    Leaf,
    Direct(Binary),
    Contained(HashMap<String, Option<Arm>>),
    Foreign(indexmap::IndexMap<String, Case>),
    Alias(List),
    OptedOut(#[wtype(payload)] Binary),
}

#[derive(WType)]
#[wtype(part_of = Expr)]
struct Binary(Box<Expr>, Box<Expr>);

#[derive(WType)]
#[wtype(part_of = Expr)]
struct Arm(Binary);

#[derive(WType)]
#[wtype(part_of = Expr)]
struct Case(Box<Expr>);

fn main() {}
