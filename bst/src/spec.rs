//! Definitions 9, 10, 12 and 13 as the paper writes them, each by the eliminator
//! [`ind_w`](WType::ind_w).
//!
//! They are for reading beside the paper, and for testing [`Bt`]'s methods against. They work at any
//! depth, but visit every node, where [`Bt::insert`] and [`Bt::search`] follow one path.
//!
//! ```
//! use bst::{Bt, spec};
//!
//! // The paper's rank refuses a search tree with two adjacent keys.
//! let tree = spec::insert(2, (), &spec::insert(1, (), &Bt::Empty));
//! assert_eq!(spec::printed_rank(0, &tree, 3), Some(false));
//! assert_eq!(spec::rank(0, &tree, 3), Some(true));
//! ```

mod discrete;
mod function;

use std::cmp::Ordering;

use wtype_core::WType;

pub use self::discrete::Discrete;
use self::function::Function;
use crate::{Bt, BtLayer, BtView};

/// Definition 9: a copy of `t` in which `x` has the value `b`.
///
/// ```
/// use bst::{Bt, spec};
///
/// let tree = Bt::Empty.insert(2, 'b');
/// assert_eq!(spec::insert(1, 'a', &tree), tree.insert(1, 'a'));
/// ```
pub fn insert<K: Ord + Clone, V: Clone>(x: K, b: V, t: &Bt<K, V>) -> Bt<K, V> {
    let cons = |k, v, l, r| Bt::from_layer(BtLayer::Cons(k, v, l, r));
    let into_t = t.ind_w::<Function<(K, V), Bt<K, V>>>(|shape, children, results| match shape {
        // I.1
        BtView::Empty => Function::new(move |(x, b)| cons(x, b, Bt::Empty, Bt::Empty)),
        BtView::Cons(k, v, (), ()) => {
            let (l, r) = (children[0], children[1]);
            let (into_l, into_r) = left_and_right(results);
            Function::new(move |(x, b): (K, V)| match x.cmp(k) {
                // I.2.1
                Ordering::Less => cons(k.clone(), v.clone(), into_l.at((x, b)), r.clone()),
                // I.2.2
                Ordering::Greater => cons(k.clone(), v.clone(), l.clone(), into_r.at((x, b))),
                // I.2.3
                Ordering::Equal => cons(k.clone(), b, l.clone(), r.clone()),
            })
        }
    });
    into_t.at((x, b))
}

/// Definition 10: the value of `x` in `t`, or the default value.
///
/// ```
/// use bst::{Bt, spec};
///
/// let tree = Bt::Empty.insert("fig", 2);
/// assert_eq!(spec::search(&"fig", &tree), 2);
/// assert_eq!(spec::search(&"kiwi", &tree), 0);
/// ```
pub fn search<K: Ord, V: Clone + Default>(x: &K, t: &Bt<K, V>) -> V {
    t.ind_w::<V>(|shape, _, results| match shape {
        // S.1
        BtView::Empty => V::default(),
        BtView::Cons(k, v, (), ()) => {
            let (in_l, in_r) = left_and_right(results);
            match x.cmp(k) {
                // S.2.1
                Ordering::Less => in_l,
                // S.2.2
                Ordering::Greater => in_r,
                // S.2.3
                Ordering::Equal => v.clone(),
            }
        }
    })
}

/// Definition 13 as printed, where the empty tree has a rank if n ≤ m.
///
/// This refuses every tree with two adjacent keys, so Lemma 15 and Proposition 18 fail for it. It is
/// `None` if it comes to need a predecessor or successor that does not exist.
///
/// ```
/// use bst::{Bt, spec};
///
/// let tree = Bt::Empty.insert(1, ());
/// assert_eq!(spec::printed_rank(0, &tree, 2), Some(true));
/// // Lemma 15 claims that this is true as well.
/// assert_eq!(spec::printed_rank(-1, &tree.insert(2, ()), 3), Some(false));
/// ```
pub fn printed_rank<K: Discrete, V>(n: K, t: &Bt<K, V>, m: K) -> Option<bool> {
    rank_from(|n, m| Some(n <= m), n, t, m)
}

/// Definition 13 repaired, where the empty tree has a rank if n ≤ S(m).
///
/// It is `None` if it comes to need a predecessor or successor that does not exist. Otherwise it
/// equals [`t.rank(n..=m)`](Bt::rank), except that it refuses the empty tree if n > S(m).
///
/// ```
/// use bst::{Bt, spec};
///
/// let tree = Bt::Empty.insert(1_u8, ()).insert(2, ());
/// assert_eq!(spec::rank(1, &tree, 2), Some(true));
/// assert_eq!(spec::rank(2, &tree, 2), Some(false));
/// assert_eq!(spec::rank(0, &tree.insert(0, ()), 2), None);
/// ```
pub fn rank<K: Discrete, V>(n: K, t: &Bt<K, V>, m: K) -> Option<bool> {
    // Trying n ≤ m first spares the greatest key a successor.
    rank_from(|n, m| Some(n <= m || n <= m.successor()?), n, t, m)
}

/// Rule R.2, given a rule R.1 for the empty tree.
fn rank_from<K: Discrete, V>(of_empty: fn(K, K) -> Option<bool>, n: K, t: &Bt<K, V>, m: K) -> Option<bool> {
    let of_t = t.ind_w::<Function<(K, K), Option<bool>>>(|shape, _, results| match shape {
        BtView::Empty => Function::new(move |(n, m)| of_empty(n, m)),
        BtView::Cons(k, _, (), ()) => {
            let (of_l, of_r) = left_and_right(results);
            Function::new(move |(n, m)| {
                Some(of_l.at((n, k.predecessor()?))? && of_r.at((k.successor()?, m))?)
            })
        }
    });
    of_t.at((n, m))
}

fn left_and_right<R>(results: impl IntoIterator<Item = R>) -> (R, R) {
    let mut results = results.into_iter();
    let pair = results.next().zip(results.next());
    pair.expect("a `Cons` has two children")
}
