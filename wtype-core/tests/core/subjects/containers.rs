//! Every container that the derive knows, alone and nested. Its standard traits are std's derives.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::rc::Rc;
use std::sync::Arc;

use fastrand::Rng;
use wtype_core::WType;

use super::{Id, Subject, some};

#[derive(WType, Clone, Debug, PartialEq)]
pub(crate) enum Std {
    Leaf(Id),
    Pointers(Id, Box<Self>, Rc<Self>, Arc<Std>),
    Triomphe(Id, triomphe::Arc<Self>),
    Vector(Id, Vec<Self>),
    Deque(Id, VecDeque<Self>),
    BoxedSlice(Id, Box<[Self]>),
    RcSlice(Id, Rc<[Self]>),
    ArcSlice(Id, Arc<[Self]>),
    Optional(Id, Option<Box<Self>>),
    Arrays(Id, [Box<Self>; 2], [Box<Self>; 0], Rc<[Self; 1]>),
    Tuple(Id, Box<(Self, char, (Self,))>),
    Sorted(Id, BTreeMap<u64, Self>),
    Hashed(Id, HashMap<u64, Self>),
    Nested(Id, Vec<Option<(u8, Row)>>, Arc<Vec<Box<Rc<Self>>>>),
    Named { last: Box<Self>, id: Id, first: Vec<Option<(u8, Vec<Self>)>> },
}

/// Payload beside children.
type Row = Vec<u8>;

macro_rules! open_mirror {
    ($mirror:ident, $node:expr) => {{
        use $mirror::*;
        let (id, children) = match $node {
            Leaf(id) => (id, vec![]),
            Pointers(id, a, b, c) | Arrays(id, [a, b], [], [c]) => (id, vec![a, b, c]),
            Triomphe(id, a) => (id, vec![a]),
            Vector(id, all) | Deque(id, all) | BoxedSlice(id, all) => (id, all),
            RcSlice(id, all) | ArcSlice(id, all) | Nested(id, _, all) => (id, all),
            Optional(id, a) => (id, Vec::from_iter(a)),
            Tuple(id, (a, _, (b,))) => (id, vec![a, b]),
            Sorted(id, map) | Hashed(id, map) => (id, map.into_iter().map(|(_, value)| value).collect()),
            Named { last, id, first } => {
                (id, [last].into_iter().chain(first.into_iter().flatten().flat_map(|row| row.1)).collect())
            }
        };
        (id.to_owned(), children)
    }};
}

impl Subject for Std {
    fn leaf(id: Id) -> Self {
        Self::Leaf(id)
    }

    fn node(id: Id, rng: &mut Rng, child: &mut dyn FnMut() -> Self) -> Self {
        match rng.u8(..14) {
            0 => Self::Pointers(id, child().into(), child().into(), child().into()),
            1 => Self::Triomphe(id, child().into()),
            2 => Self::Vector(id, some(rng, |_| child())),
            3 => {
                // In two pieces, as a ring buffer that has wrapped.
                let mut deque: VecDeque<_> = some(rng, |_| child());
                deque.push_front(child());
                Self::Deque(id, deque)
            }
            4 => Self::BoxedSlice(id, some(rng, |_| child())),
            5 => Self::RcSlice(id, some(rng, |_| child())),
            6 => Self::ArcSlice(id, some(rng, |_| child())),
            7 => Self::Optional(id, rng.bool().then(|| child().into())),
            8 => Self::Arrays(id, [child().into(), child().into()], [], [child()].into()),
            9 => Self::Tuple(id, Box::new((child(), rng.alphabetic(), (child(),)))),
            10 => Self::Sorted(id, some(rng, |rng| (rng.u64(..), child()))),
            11 => Self::Hashed(id, some(rng, |rng| (rng.u64(..), child()))),
            12 => {
                let rows = some(rng, |rng| Some((rng.u8(..), vec![rng.u8(..)])));
                Self::Nested(id, rows, some::<_, Vec<_>>(rng, |_| Box::new(Rc::new(child()))).into())
            }
            _ => {
                let first = some(rng, |rng| rng.bool().then(|| (rng.u8(..), some(rng, |_| child()))));
                Self::Named { first, id, last: child().into() }
            }
        }
    }

    fn open(&self) -> (Id, Vec<&Self>) {
        match self {
            Self::Leaf(id) => (*id, vec![]),
            Self::Pointers(id, a, b, c) => (*id, vec![a, b, c]),
            Self::Triomphe(id, a) => (*id, vec![a]),
            Self::Vector(id, all) => (*id, all.iter().collect()),
            Self::Deque(id, all) => (*id, all.iter().collect()),
            Self::BoxedSlice(id, all) => (*id, all.iter().collect()),
            Self::RcSlice(id, all) => (*id, all.iter().collect()),
            Self::ArcSlice(id, all) => (*id, all.iter().collect()),
            Self::Optional(id, a) => (*id, a.as_deref().into_iter().collect()),
            Self::Arrays(id, [a, b], [], c) => (*id, vec![a, b, &c[0]]),
            Self::Tuple(id, tuple) => (*id, vec![&tuple.0, &tuple.2.0]),
            Self::Sorted(id, map) => (*id, map.values().collect()),
            Self::Hashed(id, map) => (*id, map.values().collect()),
            Self::Nested(id, _, all) => (*id, all.iter().map(|child| &***child).collect()),
            Self::Named { last, id, first } => {
                (*id, [&**last].into_iter().chain(first.iter().flatten().flat_map(|row| &row.1)).collect())
            }
        }
    }

    fn id_mut(&mut self) -> &mut Id {
        use Std::*;
        match self {
            Leaf(id) | Pointers(id, ..) | Triomphe(id, _) | Vector(id, _) | Deque(id, _) => id,
            BoxedSlice(id, _) | RcSlice(id, _) | ArcSlice(id, _) | Optional(id, _) | Arrays(id, ..) => id,
            Tuple(id, _) | Sorted(id, _) | Hashed(id, _) | Nested(id, ..) | Named { id, .. } => id,
        }
    }

    fn open_layer<R>(layer: StdLayer<R>) -> (Id, Vec<R>) {
        open_mirror!(StdLayer, layer)
    }

    fn open_view<R>(view: StdView<'_, R>) -> (Id, Vec<R>) {
        open_mirror!(StdView, view)
    }
}
