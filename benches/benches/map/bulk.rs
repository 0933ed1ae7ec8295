//! Order statistics and work on whole maps, beside the nearest that imbl offers.

use std::cell::LazyCell;
use std::hint::black_box;

use bst::BstMap;
use wtype_benches::{Table, time};

use crate::random_numbers;
use crate::rivals::{Imbl, Map};

const LEN: usize = 1_000_000;

/// The same entries in both kinds of map.
type Pair = (BstMap<u64, u64>, Imbl<u64>);

fn pair(keys: &[u64]) -> Pair {
    (Map::filled(keys.iter().copied()), Map::filled(keys.iter().copied()))
}

pub(crate) fn run() {
    let mut table = Table::new("Bulk work on a million u64 keys", &["BstMap", "imbl"]);
    let numbers = LazyCell::new(|| random_numbers(2 * LEN));
    let whole = LazyCell::new(|| pair(&numbers[..LEN]));

    // imbl visits the entries for the first three, so it gets one turn in a round where BstMap gets many.
    let turns = 1000;
    if table.wants("nth") {
        let (ours, imbl) = &*whole;
        let indices = || numbers[..turns].iter().map(|&number| number as usize % LEN);
        table.time(
            "nth",
            1,
            &mut [
                &mut || {
                    time(|| indices().map(|index| ours.nth(index).unwrap().1).sum::<u64>()) / turns as u32
                },
                &mut || time(|| imbl.iter().nth(LEN / 2)),
            ],
        );
    }
    if table.wants("split_off") {
        let (ours, imbl) = &*whole;
        let split = |key| drop(black_box(ours.clone().split_off(key)));
        table.time(
            "split_off",
            1,
            &mut [&mut || time(|| numbers[..turns].iter().for_each(split)) / turns as u32, &mut || {
                time(|| imbl.split(&(u64::MAX / 2)))
            }],
        );
    }
    if table.wants("append of disjoint ranges") {
        let (low, high): (Vec<_>, Vec<_>) = numbers[..LEN].iter().partition(|&&key| key < u64::MAX / 2);
        let (low, high) = (pair(&low), pair(&high));
        let append = |_| low.0.clone().append(black_box(&mut high.0.clone()));
        table.time(
            "append of disjoint ranges",
            1,
            &mut [&mut || time(|| (0..turns).for_each(append)) / turns as u32, &mut || {
                time(|| low.1.clone().union(high.1.clone()))
            }],
        );
    }
    for (len, row) in [(1000, "union with a thousand"), (LEN, "union with a million")] {
        if table.wants(row) {
            let ((ours, imbl), other) = (&*whole, pair(&numbers[LEN..LEN + len]));
            table.time(
                row,
                1,
                &mut [&mut || time(|| ours.union_with(&other.0, |_, value, _| *value)), &mut || {
                    time(|| imbl.clone().union(other.1.clone()))
                }],
            );
        }
    }
    if table.wants("diff after 100 insertions") {
        let (old, mut new) = (&*whole, whole.clone());
        for &key in &numbers[LEN..LEN + 100] {
            new.0.put(key, 0);
            new.1.put(key, 0);
        }
        table.time(
            "diff after 100 insertions",
            1,
            &mut [&mut || time(|| assert_eq!(old.0.diff(&new.0).count(), 100)), &mut || {
                time(|| assert_eq!(old.1.diff(&new.1).count(), 100))
            }],
        );
    }
}
