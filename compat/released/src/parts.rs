//! `parts`, `part_of`, and each method of `Part`.

use wtype_core::{Children, Layered, Part, Postorder, Preorder, Unshare, WType};

use crate::support::{DEEP, all};

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(parts(Stmt, Spanned))]
enum Expr {
    Num(i64),
    Name(Spanned<String>),
    Paren(Spanned<Box<Expr>>),
    Block(Vec<Stmt>),
}

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = Expr, parts(Arm))]
enum Stmt {
    Print(Expr),
    Loop(Box<Stmt>),
    Match(Vec<Arm>),
}

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = Expr)]
struct Arm {
    guard: Option<Expr>,
    body: Expr,
}

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = T)]
struct Spanned<T> {
    node: T,
    start: usize,
}

#[derive(WType)]
#[wtype(parts(Link))]
struct List<T>(T, Link<T>);

#[derive(WType)]
#[wtype(part_of = List<T>)]
struct Link<T>(Option<Box<List<T>>>);

implements!([Part<Expr> + Unshare<Expr> + Layered]: Stmt, Arm, Vec<Stmt>, Vec<Vec<Arm>>, Spanned<Expr>);

fn program() -> Vec<Stmt> {
    let paren = Expr::Paren(Spanned { node: Box::new(Expr::Num(3)), start: 7 });
    let arm = Arm { guard: Some(Expr::Num(2)), body: paren };
    vec![Stmt::Print(Expr::Num(1)), Stmt::Loop(Box::new(Stmt::Match(vec![arm])))]
}

fn of_stmt(stmt: StmtView<'_, i64>) -> i64 {
    match stmt {
        StmtView::Print(value) => value,
        StmtView::Loop(body) => 10 * of_stmt(*body),
        StmtView::Match(arms) => {
            arms.into_iter().map(|ArmView { guard, body }| guard.unwrap_or(0) + body).sum()
        }
    }
}

fn numbers<P: Part<Expr>>(part: &P) -> [Vec<ExprView<'_, ()>>; 3] {
    let walks: (Children<&Expr>, Preorder<'_, Expr>, Postorder<'_, Expr>) =
        (part.children(), part.preorder(), part.postorder());
    [all(walks.0.map(Expr::pr1)), all(walks.1.map(Expr::pr1)), all(walks.2.map(Expr::pr1))]
}

fn edit<P: Part<Expr> + Unshare<Expr> + Clone + std::fmt::Debug>(mut part: P) {
    let step = |expr: &mut Expr| match expr {
        Expr::Num(4) => Err("four"),
        Expr::Num(n) => Ok(*n += 1),
        _ => Ok(()),
    };
    show!("try_transform", part.clone().try_transform::<&str>(step));
    part.visit_mut(|expr| step(expr).unwrap());
    show!("visit_mut", part, part.clone().try_transform(step).err());
    let result = part.try_visit_mut::<&str>(step);
    show!("try_visit_mut", result, part);
    show!("transform", part.clone().transform(|expr| *expr = Expr::Num(expr.size() as i64)));
    show!("rewrite", part.clone().rewrite(|expr| matches!(expr, Expr::Num(_)) && step(expr).is_ok()));
    Part::dispose(part);
}

pub fn run() {
    let block = Expr::Block(program());
    let value = block.fold::<i64>(|view| match view {
        ExprView::Num(n) => *n,
        ExprView::Name(name) => name.node.len() as i64,
        ExprView::Paren(SpannedView { node, start }) => node + *start as i64,
        ExprView::Block(stmts) => stmts.into_iter().map(of_stmt).sum(),
    });
    show!("root", value, block.size(), block.comp(), block.arity(), block.pr1());
    show!("layer", block.into_layer());
    let arm: ArmShape = ArmLayer { guard: None, body: () };
    let shape: StmtShape = StmtLayer::Loop(Box::new(StmtLayer::Match(vec![arm])));
    show!("sup", shape.arity(), Expr::sup(ExprShape::Block(vec![shape]), |_| Expr::Num(5)));
    show!("wrapper", Expr::from_layer(ExprLayer::Paren(SpannedLayer { node: Expr::Num(1), start: 2 })));
    show!("generic root", List('a', Link(Some(Box::new(List('b', Link(None)))))).size());
    show!("walks of a Vec", numbers(&program()));
    show!("walks of a part", numbers(&program()[1]));
    edit(program());
    edit(program().remove(1));

    let deep = (0..DEEP).fold(Stmt::Print(Expr::Num(1)), |body, _| Stmt::Loop(Box::new(body)));
    show!("deep", all(deep.children()), deep.preorder().count());
    deep.dispose();
}
