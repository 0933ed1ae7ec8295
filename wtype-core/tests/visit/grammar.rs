//! A small language, random programs in it, and the plain recursion that passes are held against.

use std::collections::BTreeMap;
use std::rc::Rc;

use fastrand::Rng;
use wtype_core::visit::{Visit, VisitMut};

#[derive(Visit, VisitMut, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Name(pub(crate) u32);

pub(crate) type Block = Vec<Stmt>;

#[derive(Visit, VisitMut, Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Number(i64),
    Variable(Name),
    Binary(Box<Expr>, &'static str, Box<Expr>),
    Function(Rc<Function>),
    Record(BTreeMap<Name, Expr>),
}

#[derive(Visit, VisitMut, Clone, Debug, PartialEq)]
pub(crate) struct Function {
    pub(crate) parameter: Name,
    pub(crate) body: Block,
}

#[derive(Visit, VisitMut, Clone, Debug, PartialEq)]
pub(crate) enum Stmt {
    Pass,
    Let(Name, Expr),
    If { arms: Vec<(Expr, Block)>, otherwise: Option<Box<Stmt>> },
}

pub(crate) fn variable(name: u32) -> Expr {
    Expr::Variable(Name(name))
}

pub(crate) fn add(left: Expr, right: Expr) -> Expr {
    Expr::Binary(Box::new(left), "+", Box::new(right))
}

pub(crate) fn function(parameter: u32, body: Block) -> Expr {
    Expr::Function(Rc::new(Function { parameter: Name(parameter), body }))
}

pub(crate) fn random_block(rng: &mut Rng, depth: u32) -> Block {
    (0..rng.usize(1..4)).map(|_| random_stmt(rng, depth)).collect()
}

fn random_stmt(rng: &mut Rng, depth: u32) -> Stmt {
    match rng.u8(..if depth == 0 { 3 } else { 4 }) {
        0 => Stmt::Pass,
        1 | 2 => Stmt::Let(Name(rng.u32(..50)), random_expr(rng, depth)),
        _ => Stmt::If {
            arms: (0..rng.u8(..3))
                .map(|_| (random_expr(rng, depth - 1), random_block(rng, depth - 1)))
                .collect(),
            otherwise: rng.bool().then(|| Box::new(random_stmt(rng, depth - 1))),
        },
    }
}

fn random_expr(rng: &mut Rng, depth: u32) -> Expr {
    match rng.u8(..if depth == 0 { 2 } else { 5 }) {
        0 => Expr::Number(rng.i64(..)),
        1 => variable(rng.u32(..50)),
        2 => add(random_expr(rng, depth - 1), random_expr(rng, depth - 1)),
        3 => function(rng.u32(..50), random_block(rng, depth - 1)),
        _ => Expr::Record(
            (0..rng.u8(..4)).map(|_| (Name(rng.u32(..50)), random_expr(rng, depth - 1))).collect(),
        ),
    }
}

/// A copy with `rename` applied to each name, in the order written.
pub(crate) fn renamed(block: &[Stmt], rename: &mut dyn FnMut(&Name) -> Name) -> Block {
    block.iter().map(|stmt| renamed_stmt(stmt, rename)).collect()
}

fn renamed_stmt(stmt: &Stmt, rename: &mut dyn FnMut(&Name) -> Name) -> Stmt {
    match stmt {
        Stmt::Pass => Stmt::Pass,
        Stmt::Let(name, value) => Stmt::Let(rename(name), renamed_expr(value, rename)),
        Stmt::If { arms, otherwise } => Stmt::If {
            arms: arms
                .iter()
                .map(|(test, body)| (renamed_expr(test, rename), renamed(body, rename)))
                .collect(),
            otherwise: otherwise.as_ref().map(|stmt| Box::new(renamed_stmt(stmt, rename))),
        },
    }
}

fn renamed_expr(expr: &Expr, rename: &mut dyn FnMut(&Name) -> Name) -> Expr {
    match expr {
        Expr::Number(number) => Expr::Number(*number),
        Expr::Variable(name) => Expr::Variable(rename(name)),
        Expr::Binary(left, _, right) => add(renamed_expr(left, rename), renamed_expr(right, rename)),
        Expr::Function(inner) => function(rename(&inner.parameter).0, renamed(&inner.body, rename)),
        Expr::Record(fields) => {
            let mut record = BTreeMap::new();
            for (name, value) in fields {
                record.insert(rename(name), renamed_expr(value, rename));
            }
            Expr::Record(record)
        }
    }
}
