//! `BstSet` beside `imbl::OrdSet` and `BTreeSet`, on sets that share nothing.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::hint::black_box;
use std::time::Duration;

use bst::BstSet;
use imbl::OrdSet;
use wtype_benches::{Table, time};

use crate::rivals::Key;
use crate::{ROUND, SIZES, random_numbers, repeats};

/// Two sets that have half of their items in common, and a third with the items of the first.
struct Operands<S> {
    a: S,
    b: S,
    twin: S,
}

/// imbl's `extend` and std's insert the items one by one, as ours does.
fn filled<K, S: Default + Extend<K>>(items: impl IntoIterator<Item = K>) -> S {
    let mut set = S::default();
    set.extend(items);
    set
}

/// Operands for each stretch of `items`. A round goes through all of them, or the processor would learn the
/// order of a small set's items.
fn operands<K: Key, S: Default + Extend<K>>(items: &[K], len: usize) -> Vec<Operands<S>> {
    let operands = |items: &[K]| {
        let [a, b, twin] = [0, len / 2, 0].map(|start| filled(items[start..start + len].iter().cloned()));
        Operands { a, b, twin }
    };
    items.chunks(len + len / 2).map(operands).collect()
}

pub(crate) fn run<K: Key>() {
    let mut table = Table::new(&format!("Sets of random {} items", K::NAME), &["BstSet", "imbl", "BTreeSet"]);
    for (len, size) in SIZES {
        let total = len * repeats(len);
        let items = LazyCell::new(|| {
            Vec::from_iter(random_numbers(total + total / 2).into_iter().map(K::from_number))
        });
        let probes = LazyCell::new(|| {
            let mut random = fastrand::Rng::with_seed(2);
            Vec::from_iter((0..ROUND).map(|_| items[random.usize(..len)].clone()))
        });
        let ours = LazyCell::new(|| operands::<K, BstSet<K>>(&items, len));
        let imbl = LazyCell::new(|| operands::<K, OrdSet<K>>(&items, len));
        let std = LazyCell::new(|| operands::<K, BTreeSet<K>>(&items, len));

        /// Times a row. `$round` gets the operands of one kind, and `$imbl` is imbl's spelling of it.
        macro_rules! row {
            ($name:literal, $operations:expr, |$all:ident| $round:expr) => {
                row!($name, $operations, |$all| $round, $round)
            };
            ($name:literal, $operations:expr, |$all:ident| $round:expr, $imbl:expr) => {
                table.time(
                    &format!("{}, {size}", $name),
                    $operations,
                    &mut [
                        &mut || {
                            let $all = &*ours;
                            $round
                        },
                        &mut || {
                            let $all = &*imbl;
                            $imbl
                        },
                        &mut || {
                            let $all = &*std;
                            $round
                        },
                    ],
                )
            };
        }

        /// Times an operation that makes a set. imbl's consumes its operands, so it gets snapshots.
        macro_rules! algebra {
            ($name:literal, $operator:tt, $method:ident) => {
                row!(
                    $name,
                    total,
                    |all| time(|| Vec::from_iter(all.iter().map(|sets| &sets.a $operator &sets.b))),
                    time(|| Vec::from_iter(all.iter().map(|sets| sets.a.clone().$method(sets.b.clone()))))
                )
            };
        }

        table.time(
            &format!("insert, {size}"),
            total,
            &mut [
                &mut || insert::<K, BstSet<K>>(&items[..total], len),
                &mut || insert::<K, OrdSet<K>>(&items[..total], len),
                &mut || insert::<K, BTreeSet<K>>(&items[..total], len),
            ],
        );
        row!("contains", ROUND, |all| {
            let probes = &*probes;
            time(|| assert!(probes.iter().all(|item| all[0].a.contains(item))))
        });
        row!("iterate", total, |all| time(|| {
            for sets in all {
                for item in &sets.a {
                    black_box(item);
                }
            }
        }));
        algebra!("union", |, union);
        algebra!("intersection", &, intersection);
        algebra!("difference", -, relative_complement);
        algebra!("symmetric difference", ^, symmetric_difference);
        row!("is_subset", total, |all| time(|| assert!(all.iter().all(|sets| sets.a.is_subset(&sets.twin)))));
        row!("==", total, |all| time(|| assert!(all.iter().all(|sets| sets.a == sets.twin))));
    }
}

fn insert<K: Key, S: Default + Extend<K>>(items: &[K], len: usize) -> Duration {
    let batches = Vec::from_iter(items.chunks(len).map(<[K]>::to_vec));
    time(|| Vec::from_iter(batches.into_iter().map(filled::<K, S>)))
}
