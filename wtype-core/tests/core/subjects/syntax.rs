//! Parts: a helper struct, a generic wrapper, and two that recurse through each other. The types have `Drop`.

use std::rc::Rc;

use fastrand::Rng;
use wtype_core::WType;

use super::{Id, Subject, some};

#[derive(WType)]
#[wtype(parts(Binary, Spanned, Stmt), stack_safe(Drop, Clone, Debug, PartialEq))]
pub(crate) enum Expr {
    Var(Id),
    Binary(Id, Binary),
    Shared(Id, Rc<Binary>),
    Args(Id, Vec<Spanned<Self>>),
    Lambda(Id, Spanned<Option<Box<Self>>>),
    Do(Id, Vec<Spanned<Stmt>>),
}

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = Expr)]
pub(crate) struct Binary {
    left: Box<Expr>,
    operator: char,
    right: Box<Expr>,
}

#[derive(WType, Clone, Debug, PartialEq, Eq)]
#[wtype(part_of = T)]
pub(crate) struct Spanned<T> {
    pub(crate) line: u16,
    pub(crate) node: T,
}

#[derive(WType)]
#[wtype(part_of = Expr, parts(Block), stack_safe(Drop, Clone, Debug, PartialEq))]
pub(crate) enum Stmt {
    Pass,
    If { test: Expr, otherwise: Box<Stmt> },
    Repeat(Block, Expr),
}

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = Expr, parts(Stmt))]
pub(crate) struct Block(pub(crate) Vec<Stmt>);

impl Stmt {
    /// Now and then it nests deeper than parts are walked natively.
    pub(crate) fn random(rng: &mut Rng, child: &mut dyn FnMut() -> Expr) -> Self {
        let levels = if rng.u8(..16) == 0 { 9 } else { rng.u8(..2) };
        (0..levels).fold(Self::Pass, |below, _| match rng.u8(..3) {
            0 => Self::Repeat(Block(vec![below, Self::Repeat(Block(vec![]), child())]), child()),
            _ => Self::If { test: child(), otherwise: Box::new(below) },
        })
    }

    pub(crate) fn open(&self) -> Vec<&Expr> {
        match self {
            Self::Pass => vec![],
            Self::If { test, otherwise } => [test].into_iter().chain(otherwise.open()).collect(),
            Self::Repeat(Block(body), until) => body.iter().flat_map(Self::open).chain([until]).collect(),
        }
    }
}

macro_rules! open_mirror {
    ($expr:ident, $stmt:ident, $node:expr) => {{
        fn open_stmt<R>(stmt: $stmt<R>) -> Vec<R> {
            match stmt {
                $stmt::Pass => vec![],
                $stmt::If { test, otherwise } => [test].into_iter().chain(open_stmt(*otherwise)).collect(),
                $stmt::Repeat(body, until) => body.0.into_iter().flat_map(open_stmt).chain([until]).collect(),
            }
        }
        let (id, children) = match $node {
            $expr::Var(id) => (id, vec![]),
            $expr::Binary(id, binary) => (id, vec![binary.left, binary.right]),
            $expr::Shared(id, binary) => (id, vec![binary.left, binary.right]),
            $expr::Args(id, args) => (id, args.into_iter().map(|arg| arg.node).collect()),
            $expr::Lambda(id, body) => (id, Vec::from_iter(body.node)),
            $expr::Do(id, body) => (id, body.into_iter().flat_map(|stmt| open_stmt(stmt.node)).collect()),
        };
        (id.to_owned(), children)
    }};
}

impl Subject for Expr {
    fn leaf(id: Id) -> Self {
        Self::Var(id)
    }

    fn node(id: Id, rng: &mut Rng, child: &mut dyn FnMut() -> Self) -> Self {
        let (line, operator) = (rng.u16(..), rng.alphabetic());
        let mut binary = || Binary { left: child().into(), operator, right: child().into() };
        match rng.u8(..5) {
            0 => Self::Binary(id, binary()),
            1 => Self::Shared(id, binary().into()),
            2 => Self::Args(id, some(rng, |_| Spanned { line, node: child() })),
            3 => Self::Lambda(id, Spanned { line, node: rng.bool().then(|| child().into()) }),
            _ => Self::Do(id, some(rng, |rng| Spanned { line, node: Stmt::random(rng, child) })),
        }
    }

    fn open(&self) -> (Id, Vec<&Self>) {
        match self {
            Self::Var(id) => (*id, vec![]),
            Self::Binary(id, binary) => (*id, vec![&binary.left, &binary.right]),
            Self::Shared(id, binary) => (*id, vec![&binary.left, &binary.right]),
            Self::Args(id, args) => (*id, args.iter().map(|arg| &arg.node).collect()),
            Self::Lambda(id, body) => (*id, body.node.as_deref().into_iter().collect()),
            Self::Do(id, body) => (*id, body.iter().flat_map(|stmt| stmt.node.open()).collect()),
        }
    }

    fn id_mut(&mut self) -> &mut Id {
        use Expr::*;
        let (Var(id) | Binary(id, _) | Shared(id, _) | Args(id, _) | Lambda(id, _) | Do(id, _)) = self;
        id
    }

    fn open_layer<R>(layer: ExprLayer<R>) -> (Id, Vec<R>) {
        open_mirror!(ExprLayer, StmtLayer, layer)
    }

    fn open_view<R>(view: ExprView<'_, R>) -> (Id, Vec<R>) {
        open_mirror!(ExprView, StmtView, view)
    }
}
