//! A query language of a dozen types, and random queries in it.

use derive_visitor::{Drive, DriveMut};
use fastrand::Rng;
use wtype_core::visit::{Visit, VisitMut};

macro_rules! nodes {
    ($($node:item)*) => { $(#[derive(Visit, VisitMut, Drive, DriveMut)] $node)* };
}

// `derive-visitor` is told to skip the leaves, which is its fastest form. `visit` is told nothing.
nodes! {
    pub(crate) struct Ident {
        #[drive(skip)]
        pub(crate) text: String,
        #[drive(skip)]
        pub(crate) binding: usize,
    }

    pub(crate) struct Path(pub(crate) Vec<Ident>);

    pub(crate) enum Literal {
        Null,
        Number(#[drive(skip)] i64),
        Text(#[drive(skip)] String),
    }

    pub(crate) enum DataType {
        Text(#[drive(skip)] Option<u32>),
        Named(Path),
        Array(Box<DataType>),
    }

    pub(crate) enum Expr {
        Column(Path),
        Literal(Literal),
        Not(Box<Expr>),
        Binary(Box<Expr>, #[drive(skip)] char, Box<Expr>),
        Cast(Box<Expr>, DataType),
        Call(Box<Call>),
        Case(Vec<When>, Option<Box<Expr>>),
        Exists(Box<Query>),
    }

    pub(crate) struct Call {
        pub(crate) name: Path,
        pub(crate) arguments: Vec<Expr>,
        pub(crate) filter: Option<Expr>,
    }

    pub(crate) struct When {
        pub(crate) condition: Expr,
        pub(crate) result: Expr,
    }

    pub(crate) enum Item {
        Star,
        Expr(Expr, Option<Ident>),
    }

    pub(crate) enum Table {
        Named(Path, Option<Ident>),
        Derived(Box<Query>, Ident),
        Join(Box<Join>),
    }

    pub(crate) struct Join {
        pub(crate) left: Table,
        pub(crate) right: Table,
        pub(crate) on: Expr,
    }

    pub(crate) struct Order {
        pub(crate) key: Expr,
        #[drive(skip)]
        pub(crate) descending: bool,
    }

    pub(crate) struct Query {
        pub(crate) items: Vec<Item>,
        pub(crate) from: Table,
        pub(crate) filter: Option<Expr>,
        pub(crate) order: Vec<Order>,
    }
}

pub(crate) fn small(count: usize) -> Vec<Query> {
    let mut source = Source(Rng::with_seed(20));
    (0..count).map(|_| source.query(2)).collect()
}

/// One query, with a filter of a thousand terms in a chain.
pub(crate) fn large() -> Vec<Query> {
    let mut source = Source(Rng::with_seed(20));
    let and = |chain, term| Expr::Binary(Box::new(chain), '&', Box::new(term));
    let filter = (0..1_000).map(|_| source.expr(6)).reduce(and);
    vec![Query { filter, ..source.query(6) }]
}

struct Source(Rng);

impl Source {
    fn some<T>(&mut self, counts: std::ops::Range<usize>, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.0.usize(counts)).map(|_| make(self)).collect()
    }

    fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.0.bool().then(|| make(self))
    }

    fn ident(&mut self) -> Ident {
        Ident { text: "x".repeat(self.0.usize(1..9)), binding: 0 }
    }

    fn path(&mut self) -> Path {
        Path(self.some(1..3, Self::ident))
    }

    fn data_type(&mut self) -> DataType {
        match self.0.u8(..4) {
            0 => DataType::Array(Box::new(self.data_type())),
            1 => DataType::Named(self.path()),
            _ => DataType::Text(Some(20)),
        }
    }

    fn expr(&mut self, depth: u32) -> Expr {
        let below = |source: &mut Self| source.expr(depth - 1);
        let boxed = |source: &mut Self| Box::new(below(source));
        match self.0.u8(..if depth == 0 { 6 } else { 20 }) {
            0..3 => Expr::Column(self.path()),
            3 => Expr::Literal(Literal::Null),
            4 => Expr::Literal(Literal::Number(1)),
            5 => Expr::Literal(Literal::Text("text".to_owned())),
            6 => Expr::Not(boxed(self)),
            7 => Expr::Cast(boxed(self), self.data_type()),
            8 | 9 => {
                let (name, arguments, filter) = (self.path(), self.some(0..3, below), self.maybe(below));
                Expr::Call(Box::new(Call { name, arguments, filter }))
            }
            10 => Expr::Case(
                self.some(1..3, |it| When { condition: below(it), result: below(it) }),
                self.maybe(boxed),
            ),
            11 => Expr::Exists(Box::new(self.query(depth - 1))),
            _ => Expr::Binary(boxed(self), '+', boxed(self)),
        }
    }

    fn table(&mut self, depth: u32) -> Table {
        match self.0.u8(..if depth == 0 { 4 } else { 6 }) {
            0..4 => Table::Named(self.path(), self.maybe(Self::ident)),
            4 => Table::Derived(Box::new(self.query(depth - 1)), self.ident()),
            _ => {
                let (left, right) = (self.table(depth - 1), self.table(depth - 1));
                Table::Join(Box::new(Join { left, right, on: self.expr(depth - 1) }))
            }
        }
    }

    fn query(&mut self, depth: u32) -> Query {
        let item = |source: &mut Self| match source.0.u8(..8) {
            0 => Item::Star,
            _ => Item::Expr(source.expr(depth), source.maybe(Self::ident)),
        };
        Query {
            items: self.some(1..4, item),
            from: self.table(depth),
            filter: self.maybe(|it| it.expr(depth)),
            order: self.some(0..2, |it| Order { key: it.expr(depth), descending: true }),
        }
    }
}
