//! `like`: aliases and collections that the derive does not know.

use std::collections::{BTreeSet, HashSet};
use std::hash::Hash;
use std::sync::Arc;

use indexmap::IndexMap;
use smallvec::{SmallVec, smallvec};
use wtype_core::WType;

use crate::assert_nodes;

#[test]
fn an_alias_is_spelled_out() {
    type Ref = Arc<Node>;
    type Row = Vec<Option<Ref>>;
    #[derive(WType, Clone)]
    enum Node {
        Leaf,
        One(#[wtype(like = Arc<Self>)] Ref),
        Rows(#[wtype(like = Vec<Vec<Option<Arc<Node>>>>)] Vec<Row>),
    }
    assert_nodes(Node::Rows(vec![vec![None, Some(Arc::new(Node::One(Arc::new(Node::Leaf))))]]), 3);
}

#[test]
fn a_shared_alias_asks_for_clone_only_to_take_a_child_out() {
    type Ref<T> = Arc<List<T>>;
    #[derive(WType, Clone)]
    struct List<T>(T, #[wtype(like = Option<Arc<Self>>)] Option<Ref<T>>);
    struct Opaque;
    assert_eq!(List(Opaque, None).size(), 1);
    assert_nodes(List(1, Some(Arc::new(List(2, None)))), 2);
}

#[test]
fn a_foreign_collection_keeps_its_order() {
    #[derive(WType, Clone, Debug, PartialEq, Eq)]
    enum Doc<K: Hash + Eq> {
        Null,
        Few(#[wtype(like = Vec<Box<Self>>)] SmallVec<[Box<Doc<K>>; 2]>),
        Table(#[wtype(like = BTreeMap<K, Self>)] IndexMap<K, Doc<K>>),
        Maybe(#[wtype(like = Option<Vec<(K, Self)>>)] Option<IndexMap<K, Doc<K>>>),
    }
    let inner = Doc::Maybe(Some([('m', Doc::Few(smallvec![Box::new(Doc::Null)]))].into()));
    let doc = assert_nodes(Doc::Table([('z', inner), ('a', Doc::Null)].into()), 5);
    assert_eq!(doc.pr1(), DocView::Table(vec![(&'z', ()), (&'a', ())]));
}

#[test]
fn a_set_is_collected_again_after_its_items_change() {
    #[derive(WType, Debug, PartialEq, Eq, PartialOrd, Ord)]
    enum Set {
        Atom(i32),
        Of(#[wtype(like = Vec<Self>)] BTreeSet<Set>),
    }
    let of = |atoms: [i32; 2]| Set::Of(atoms.map(Set::Atom).into());
    let negated = assert_nodes(of([1, 2]), 3).transform(|set| {
        if let Set::Atom(n) = set {
            *n = -*n;
        }
    });
    assert_eq!(negated, of([-2, -1]));
}

#[test]
fn a_newtype_need_only_iterate_and_collect() {
    struct Items(Vec<Value>);
    impl IntoIterator for Items {
        type Item = Value;
        type IntoIter = std::vec::IntoIter<Value>;
        fn into_iter(self) -> Self::IntoIter {
            self.0.into_iter()
        }
    }
    impl<'a> IntoIterator for &'a Items {
        type Item = &'a Value;
        type IntoIter = std::slice::Iter<'a, Value>;
        fn into_iter(self) -> Self::IntoIter {
            self.0.iter()
        }
    }
    impl FromIterator<Value> for Items {
        fn from_iter<I: IntoIterator<Item = Value>>(items: I) -> Self {
            Self(Vec::from_iter(items))
        }
    }
    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    struct Value(#[wtype(like = Vec<Self>)] Items);
    assert_nodes(Value(Items(vec![Value(Items(vec![]))])), 2);
}

#[test]
fn a_collection_that_iterates_mutably_is_changed_in_place() {
    #[derive(WType)]
    struct Table(#[wtype(like = BTreeMap<u8, Self>)] IndexMap<u8, Table>, HashSet<u8>);
    let mut table = Table(IndexMap::with_capacity(100), HashSet::new());
    table.visit_mut(|_| {});
    assert!(table.0.capacity() >= 100);
}
