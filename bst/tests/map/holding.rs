//! Types that derive `WType` and hold their children in a `BstMap` or a `BstSet`.

use std::rc::Rc;

use bst::{BstMap, BstSet};
use wtype_core::WType;

#[derive(WType, Clone, Debug, PartialEq)]
enum Doc<K, T> {
    Leaf(T),
    Table(BstMap<K, Doc<K, T>>),
}

fn leaves<K: Ord, T: Clone>(doc: &Doc<K, T>) -> Vec<T> {
    doc.preorder().filter_map(|it| if let Doc::Leaf(leaf) = it { Some(leaf.clone()) } else { None }).collect()
}

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn values_are_children_in_order_of_key_and_other_versions_see_no_change() {
    let inner = Doc::Table((0..100).rev().map(|n| (n, Doc::Leaf(n))).collect());
    let doc = Doc::Table([(2, Doc::Leaf(100)), (1, inner)].into());
    let doubled = doc.clone().transform(|it| {
        if let Doc::Leaf(n) = it {
            *n *= 2;
        }
    });
    assert_eq!(leaves(&doc), Vec::from_iter(0..=100));
    assert_eq!(leaves(&doubled), Vec::from_iter((0..=200).step_by(2)));
    assert_eq!(doc.clone().into_fold(Doc::from_layer), doc);
}

#[test]
fn reading_building_and_disposing_need_no_clone() {
    struct Token;
    on_a_small_stack(|| {
        let table = |below, _| Doc::from_layer(DocLayer::Table(vec![(0, below)]));
        let deep = (0..100_000).fold(Doc::Leaf(Token), table);
        assert_eq!(deep.size(), 100_001);
        deep.dispose();
    });
}

#[test]
fn disposing_of_a_version_frees_only_what_it_alone_holds() {
    let token = Rc::new(());
    let mut table: BstMap<_, _> = (0..1000).map(|n| (n, Doc::Leaf(Rc::clone(&token)))).collect();
    let kept = Doc::Table(table.clone());
    table.insert(1000, Doc::Leaf(Rc::clone(&token)));
    Doc::Table(table).dispose();
    assert_eq!((Rc::strong_count(&token), kept.size()), (1001, 1001));
    kept.dispose();
    assert_eq!(Rc::strong_count(&token), 1);
}

#[test]
fn what_versions_share_is_measured_and_dropped_once() {
    let twice = |below: Doc<u8, ()>, _| Doc::Table([(0, below.clone()), (1, below)].into());
    let doc = (0..200).fold(Doc::Leaf(()), twice);
    assert_eq!(doc.comp(), 200);
    doc.dispose();
}

#[test]
fn children_may_be_keys_and_items_and_be_described_with_like() {
    type Table = BstMap<u8, Term>;

    #[derive(WType)]
    #[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord))]
    enum Term {
        Atom(u8),
        Set(BstSet<Term>),
        Keys(Option<BstMap<Box<Term>, u8>>),
        Aliased(#[wtype(like = BstMap<u8, Self>)] Table),
        Described(#[wtype(like = BTreeMap<u8, Self>)] BstMap<u8, Term>),
        Listed(#[wtype(like = Vec<Self>)] BstSet<Term>),
    }

    let term = |a, b| {
        let pair = Term::Listed([Term::Atom(a), Term::Atom(b)].into());
        let tables = Term::Aliased([(0, Term::Described([(0, pair)].into()))].into());
        Term::Set([Term::Keys(Some([(Box::new(tables), 0)].into()))].into())
    };
    let flipped = term(1, 2).transform(|it| {
        if let Term::Atom(n) = it {
            *n = 9 - *n;
        }
    });
    assert_eq!((flipped.size(), flipped), (7, term(7, 8)));
    on_a_small_stack(|| drop((0..100_000).fold(Term::Atom(0), |below, _| Term::Set([below].into()))));
}
