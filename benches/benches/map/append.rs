//! `append` of two maps whose keys interleave and which share nothing, where `BTreeMap` only moves entries.

use std::collections::BTreeMap;
use std::time::Duration;

use bst::BstMap;
use wtype_benches::{Table, time};

use crate::rivals::Key;
use crate::{SIZES, random_numbers, repeats};

/// Fills pairs of maps of `len` entries each by insertion, and times the appending of each pair.
fn round<K: Key, V: Key, M>(numbers: &[u64], len: usize, append: fn(&mut M, &mut M)) -> Duration
where
    M: Default + Extend<(K, V)>,
{
    let filled = |numbers: &[u64]| {
        let mut map = M::default();
        map.extend(numbers.iter().map(|&number| (K::from_number(number), V::from_number(number))));
        map
    };
    let mut pairs =
        Vec::from_iter(numbers.chunks(2 * len).map(|both| [&both[..len], &both[len..]].map(filled)));
    time(|| pairs.iter_mut().for_each(|[ours, theirs]| append(ours, theirs)))
}

fn rows<K: Key, V: Key>(table: &mut Table) {
    for (len, size) in SIZES {
        let numbers = random_numbers(2 * len * repeats(len));
        table.time(
            &format!("{} to {}, {size} each", K::NAME, V::NAME),
            numbers.len(),
            &mut [&mut || round(&numbers, len, BstMap::<K, V>::append), &mut || {
                round(&numbers, len, BTreeMap::<K, V>::append)
            }],
        );
    }
}

pub(crate) fn run() {
    let mut table = Table::new("Append of interleaved maps, for each entry", &["BstMap", "BTreeMap"]);
    rows::<u64, u64>(&mut table);
    rows::<String, u64>(&mut table);
    rows::<u64, String>(&mut table);
    rows::<String, String>(&mut table);
}
