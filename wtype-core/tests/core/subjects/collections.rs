//! Children as keys, and in collections that only `like` makes known.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, HashMap, LinkedList};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use fastrand::Rng;
use indexmap::IndexMap;
use wtype_core::WType;

use super::{Id, Subject, some};

#[derive(WType, Clone, Debug, PartialEq, Eq)]
pub(crate) enum Foreign {
    Leaf(Id),
    SortedKeys(Id, BTreeMap<Self, Self>),
    HashedKeys(Id, HashMap<Rc<Self>, u8>),
    IndexedKeys(Id, #[wtype(like = BTreeMap<Self, u8>)] IndexMap<Foreign, u8>),
    Indexed(Id, #[wtype(like = BTreeMap<u64, Self>)] IndexMap<u64, Foreign>),
    Set(Id, #[wtype(like = Vec<Self>)] BTreeSet<Foreign>),
    Linked(Id, #[wtype(like = Vec<Self>)] LinkedList<Foreign>),
    Alias(Id, #[wtype(like = Option<Box<Self>>)] Next),
    Bags(Id, #[wtype(like = Vec<Vec<Self>>)] Bag<Bag<Foreign>>),
}

type Next = Option<Box<Foreign>>;

/// Iterates and collects, but lends nothing mutably and has no `Default`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bag<T>(Vec<T>);

impl<T> FromIterator<T> for Bag<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self(Vec::from_iter(items))
    }
}

impl<T> IntoIterator for Bag<T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl<'a, T> IntoIterator for &'a Bag<T> {
    type Item = &'a T;
    type IntoIter = std::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

// Keys go by their ids alone, so that a chain of them is built in linear time.

impl Ord for Foreign {
    fn cmp(&self, other: &Self) -> Ordering {
        self.id().cmp(&other.id())
    }
}

impl PartialOrd for Foreign {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Foreign {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
    }
}

macro_rules! open_mirror {
    ($mirror:ident, $node:expr) => {{
        use $mirror::*;
        let (id, children) = match $node {
            Leaf(id) => (id, vec![]),
            SortedKeys(id, map) => (id, map.into_iter().flat_map(|(key, value)| [key, value]).collect()),
            HashedKeys(id, map) | IndexedKeys(id, map) => (id, map.into_iter().map(|(key, _)| key).collect()),
            Indexed(id, map) => (id, map.into_iter().map(|(_, value)| value).collect()),
            Set(id, all) | Linked(id, all) => (id, all),
            Alias(id, next) => (id, Vec::from_iter(next)),
            Bags(id, bags) => (id, bags.into_iter().flatten().collect()),
        };
        (id.to_owned(), children)
    }};
}

impl Subject for Foreign {
    fn leaf(id: Id) -> Self {
        Self::Leaf(id)
    }

    fn node(id: Id, rng: &mut Rng, child: &mut dyn FnMut() -> Self) -> Self {
        match rng.u8(..8) {
            0 => Self::SortedKeys(id, some(rng, |_| (child(), child()))),
            1 => Self::HashedKeys(id, some(rng, |rng| (child().into(), rng.u8(..)))),
            2 => Self::IndexedKeys(id, some(rng, |rng| (child(), rng.u8(..)))),
            3 => Self::Indexed(id, some(rng, |rng| (rng.u64(..), child()))),
            4 => Self::Set(id, some(rng, |_| child())),
            5 => Self::Linked(id, some(rng, |_| child())),
            6 => Self::Alias(id, rng.bool().then(|| child().into())),
            _ => Self::Bags(id, some(rng, |rng| some(rng, |_| child()))),
        }
    }

    fn open(&self) -> (Id, Vec<&Self>) {
        match self {
            Self::Leaf(id) => (*id, vec![]),
            Self::SortedKeys(id, map) => (*id, map.iter().flat_map(|(key, value)| [key, value]).collect()),
            Self::HashedKeys(id, map) => (*id, map.keys().map(|key| &**key).collect()),
            Self::IndexedKeys(id, map) => (*id, map.keys().collect()),
            Self::Indexed(id, map) => (*id, map.values().collect()),
            Self::Set(id, all) => (*id, all.iter().collect()),
            Self::Linked(id, all) => (*id, all.iter().collect()),
            Self::Alias(id, next) => (*id, next.as_deref().into_iter().collect()),
            Self::Bags(id, bags) => (*id, bags.into_iter().flatten().collect()),
        }
    }

    fn id_mut(&mut self) -> &mut Id {
        use Foreign::*;
        match self {
            Leaf(id) | SortedKeys(id, _) | HashedKeys(id, _) | IndexedKeys(id, _) | Indexed(id, _) => id,
            Set(id, _) | Linked(id, _) | Alias(id, _) | Bags(id, _) => id,
        }
    }

    fn open_layer<R>(layer: ForeignLayer<R>) -> (Id, Vec<R>) {
        open_mirror!(ForeignLayer, layer)
    }

    fn open_view<R>(view: ForeignView<'_, R>) -> (Id, Vec<R>) {
        open_mirror!(ForeignView, view)
    }
}
