//! Seeded random expressions of 5 to 120 nodes, with strings, helper structs, vectors and subqueries.

use derive_visitor::{Drive, DriveMut};
use fastrand::Rng;
use uniplate::Uniplate;
use wtype_core::WType;

#[derive(WType, Clone, PartialEq, Eq, Drive, DriveMut, Uniplate)]
#[wtype(parts(Ident, Call, When, Select))]
// Without this, uniplate passes over the filter of a `Select`.
#[biplate(to = Option<Expr>)]
pub(crate) enum Expr {
    Column(Ident),
    Number(#[drive(skip)] i64),
    Text(#[drive(skip)] String),
    Not(Box<Expr>),
    Binary(Box<Expr>, #[drive(skip)] i32, Box<Expr>),
    Call(Call),
    InList(Box<Expr>, Vec<Expr>),
    Case(Vec<When>, Box<Expr>),
    Subquery(Box<Select>),
}

#[derive(WType, Clone, PartialEq, Eq, Drive, DriveMut, Uniplate)]
#[wtype(part_of = Expr, no_children)]
#[biplate(to = Expr)]
pub(crate) struct Ident(#[drive(skip)] pub(crate) String);

#[derive(WType, Clone, PartialEq, Eq, Drive, DriveMut, Uniplate)]
#[wtype(part_of = Expr, parts(Ident))]
#[biplate(to = Expr)]
pub(crate) struct Call {
    pub(crate) name: Ident,
    pub(crate) arguments: Vec<Expr>,
}

#[derive(WType, Clone, PartialEq, Eq, Drive, DriveMut, Uniplate)]
#[wtype(part_of = Expr)]
#[biplate(to = Expr)]
pub(crate) struct When {
    pub(crate) condition: Expr,
    pub(crate) result: Expr,
}

#[derive(WType, Clone, PartialEq, Eq, Drive, DriveMut, Uniplate)]
#[wtype(part_of = Expr, parts(Item, Source))]
#[biplate(to = Expr)]
pub(crate) struct Select {
    pub(crate) items: Vec<Item>,
    pub(crate) from: Source,
    pub(crate) filter: Option<Expr>,
}

#[derive(WType, Clone, PartialEq, Eq, Drive, DriveMut, Uniplate)]
#[wtype(part_of = Expr, parts(Ident))]
#[biplate(to = Expr)]
pub(crate) struct Item {
    pub(crate) value: Expr,
    pub(crate) alias: Option<Ident>,
}

#[derive(WType, Clone, PartialEq, Eq, Drive, DriveMut, Uniplate)]
#[wtype(part_of = Expr, parts(Ident, Select))]
#[biplate(to = Expr)]
pub(crate) enum Source {
    Table(Ident),
    Nested(Box<Select>),
}

pub(crate) struct Workload {
    pub(crate) terms: Vec<Expr>,
    /// How often a round goes through the terms.
    pub(crate) repeats: usize,
}

impl Workload {
    pub(crate) fn new(terms: usize, repeats: usize) -> Self {
        let mut rng = Rng::with_seed(1);
        // Small terms are the more common.
        let size = |rng: &mut Rng| rng.usize(5..=120).min(rng.usize(5..=120));
        Self { terms: (0..terms).map(|_| expr(size(&mut rng), &mut rng)).collect(), repeats }
    }

    pub(crate) fn nodes_per_round(&self) -> usize {
        self.repeats * self.terms.iter().map(Expr::size).sum::<usize>()
    }
}

pub(crate) fn name(rng: &mut Rng) -> String {
    (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect()
}

/// Terms that have `nodes` nodes in all.
fn several(count: usize, nodes: usize, rng: &mut Rng) -> Vec<Expr> {
    let mut sizes = vec![1; count];
    (count..nodes).for_each(|_| sizes[rng.usize(..count).min(rng.usize(..count))] += 1);
    sizes.into_iter().map(|size| expr(size, rng)).collect()
}

fn expr(nodes: usize, rng: &mut Rng) -> Expr {
    let below = nodes - 1;
    let mut width = |least: usize, most: usize| rng.usize(least..=most).min(below);
    let (arguments, listed, branches) = (width(1, 4), width(2, 6), width(3, 6));
    match (below, rng.u8(..20)) {
        (0, ..11) => Expr::Column(Ident(name(rng))),
        (0, ..17) => Expr::Number(rng.i64(0..100)),
        (0, _) => Expr::Text(name(rng)),
        (1, ..8) | (_, 0) => Expr::Not(Box::new(expr(below, rng))),
        (1, _) | (_, ..5) => {
            Expr::Call(Call { name: Ident(name(rng)), arguments: several(arguments, below, rng) })
        }
        (_, 5) => {
            let mut list = several(listed, below, rng);
            Expr::InList(Box::new(list.remove(0)), list)
        }
        (3.., 6 | 7) => {
            let arms = (branches - 1) / 2;
            let mut all = several(2 * arms + 1, below, rng).into_iter();
            let mut arm = |_| Some(When { condition: all.next()?, result: all.next()? });
            Expr::Case((0..arms).filter_map(&mut arm).collect(), Box::new(all.next().expect("one is left")))
        }
        (4.., 8) => Expr::Subquery(select(below, rng)),
        _ => {
            let left = rng.usize(1..below);
            Expr::Binary(Box::new(expr(left, rng)), rng.i32(0..8), Box::new(expr(below - left, rng)))
        }
    }
}

fn select(nodes: usize, rng: &mut Rng) -> Box<Select> {
    let nested = if nodes > 8 && rng.u8(..3) == 0 { nodes / 2 } else { 0 };
    let from = if nested > 0 { Source::Nested(select(nested, rng)) } else { Source::Table(Ident(name(rng))) };
    let mut values = several(rng.usize(2..=4), nodes - nested, rng);
    let filter = values.pop();
    let item = |value| Item { value, alias: rng.bool().then(|| Ident(name(rng))) };
    Box::new(Select { items: values.into_iter().map(item).collect(), from, filter })
}
