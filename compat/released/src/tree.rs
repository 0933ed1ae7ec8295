//! `Bt`, `Bst` and `spec`.

use std::error::Error;
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::FusedIterator;

use bst::spec::{self, Discrete};
use bst::{Bst, Bt, BtLayer, BtShape, BtView, IntoIter, Iter, OrderError};
use wtype_core::{Unshare, WType};

use crate::support::{Auto, DEEP, Opaque, all, hash};

implements!([Auto + Clone + Debug + Default + Ord + Hash]: Bt<u8, char>, Bst<u8, char>);
implements!([WType + Unshare + Default]: Bt<Opaque, Opaque>);
implements!([Auto + Clone + Debug + PartialEq]: BtShape<u8, char>, BtLayer<u8, char, u8>, BtView<'_, u8, char, u8>);
implements!([Auto + Clone + Eq + Error]: OrderError<u8, char>);
implements!([Auto + Clone + Debug + FusedIterator + DoubleEndedIterator + ExactSizeIterator]:
    Iter<'_, Opaque, Opaque>, IntoIter<u8, char>);
implements!([Discrete]: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
covariant!('a: Bt<&'a u8, &'a u8>, Bst<&'a u8, &'a u8>, Iter<'a, u8, u8>, IntoIter<&'a u8, u8>);

const EMPTY: Bst<Opaque, Opaque> = Bst::new();

const fn is_vacant(tree: &Bst<Opaque, Opaque>) -> bool {
    tree.is_empty() && tree.len() == 0
}

fn borrows_end_early(tree: Bst<u8, u8>) -> Bst<u8, u8> {
    let _unused = tree.iter();
    tree
}

/// A user's key, so `Discrete` can gain no required method.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Floor(i8);

impl Discrete for Floor {
    fn predecessor(&self) -> Option<Self> {
        self.0.predecessor().map(Self)
    }

    fn successor(&self) -> Option<Self> {
        self.0.successor().map(Self)
    }
}

pub fn run() {
    let tree = Bt::Empty.insert(5, 'e').insert(2, 'b').insert(6, 'f').insert(2, 'B');
    show!("Bt", tree, tree.size(), tree.pr1(), tree > Bt::default());
    show!("search", tree.search(&2), tree.search(&3), tree.search_or_default(&3));
    show!("borrowed key", Bt::Empty.insert(String::from("k"), Opaque).search("k").is_some());
    show!("rank", tree.rank(..), tree.rank(2..=6), tree.rank(2..6));
    show!("pictures", tree.display_tree().to_string(), tree.display_dot().to_string());
    let keys = tree.fold::<usize>(|view| match view {
        BtView::Empty => 0,
        BtView::Cons(_, _, left, right) => left + 1 + right,
    });
    let top = match tree.clone().into_layer() {
        BtLayer::Empty => None,
        BtLayer::Cons(key, value, _, _) => Some((key, value)),
    };
    show!("generated", keys, top, Bt::sup(BtShape::Cons(1, 'a', (), ()), |_| Bt::Empty));

    show!("spec", spec::insert(3, 'c', &tree), spec::search(&6, &tree), spec::search(&7, &tree));
    show!("spec's ranks", spec::rank(2, &tree, 6), spec::rank(3, &tree, 6), spec::printed_rank(0, &tree, 9));
    show!("Discrete", 0_u8.predecessor(), 0_u8.successor(), i8::MAX.successor());
    show!("own key", spec::rank(Floor(0), &Bt::Empty.insert(Floor(1), ()), Floor(2)));

    let mut ordered = Bst::try_from(tree.clone()).unwrap().insert(9, 'i');
    ordered.extend([(1, 'a'), (3, 'c'), (4, 'd')]);
    show!("Bst", ordered, ordered.len(), ordered.is_empty(), ordered.bounds(), is_vacant(&EMPTY));
    show!("Deref", ordered.search(&4), ordered.comp(), AsRef::<Bt<_, _>>::as_ref(&ordered).size());
    show!("iterators", all(ordered.iter().rev()), all(&ordered), all(ordered.clone()), ordered.iter().len());
    show!("back to Bt", Bt::from(ordered.clone()) == ordered.clone().into_tree());
    show!(
        "collected",
        Bst::from([(2, 'x'), (1, 'y'), (2, 'z')]),
        Bst::from_iter((0..100).map(|n| (n, n))).comp()
    );

    let disordered = Bt::Cons(4, 'd', Box::new(tree), Box::default());
    let error: OrderError<i32, char> = Bst::try_from(disordered.clone()).unwrap_err();
    show!(
        "OrderError",
        error.to_string(),
        error.key(),
        error.ancestor(),
        error.clone().into_tree() == disordered
    );

    let chain = (0..DEEP).fold(Bt::Empty, |left, key| Bt::Cons(key, (), Box::new(left), Box::default()));
    let chain = Bst::try_from(chain).unwrap();
    let copy = chain.clone();
    show!("deep", chain == copy, hash(&chain) == hash(&copy), chain.search(&0), copy.into_iter().count());
}
