//! The work that every map does: get, insert, remove, iterate, and snapshot then insert.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::Duration;

use bst::BstMap;
use wtype_benches::{Table, time};

use crate::rivals::{Chunkmap, Imbl, Key, Map, Rpds};
use crate::{RIVALS, ROUND, SIZES, random_numbers, repeats};

const SNAPSHOTS: usize = 2_000;

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Get,
    GetInLoop,
    GetInChain,
    Insert,
    Remove,
    Iterate,
    Snapshot,
}

/// The keys of one row.
struct Input<K> {
    /// The keys of a map, in the order of their insertion.
    present: Vec<K>,
    /// The same keys in the order of their removal.
    leaving: Vec<K>,
    /// Keys to look up. A random order never repeats, or the processor would learn it for a small map.
    probes: Vec<K>,
    /// Keys to add after a snapshot. Sorted ones come after all the others.
    absent: Vec<K>,
}

impl<K: Key> Input<K> {
    fn new(len: usize, sorted: bool) -> Self {
        let mut random = fastrand::Rng::with_seed(2);
        let mut numbers = random_numbers(len + SNAPSHOTS);
        if sorted {
            numbers.sort_unstable();
        }
        let (present, absent) = numbers.split_at(len);
        let mut leaving = present.to_vec();
        if !sorted {
            random.shuffle(&mut leaving);
        }
        let probe = |turn| present[if sorted { turn % len } else { random.usize(..len) }];
        let probes: Vec<_> = (0..ROUND).map(probe).collect();
        let [present, leaving, probes, absent] = [present, &leaving, &probes, absent]
            .map(|numbers| numbers.iter().copied().map(K::from_number).collect());
        Self { present, leaving, probes, absent }
    }

    fn repeats(&self) -> usize {
        repeats(self.present.len())
    }

    fn operations(&self, work: Work) -> usize {
        match work {
            Work::Get | Work::GetInLoop | Work::GetInChain => ROUND,
            Work::Snapshot => SNAPSHOTS,
            Work::Insert | Work::Remove => self.present.len(),
            Work::Iterate => self.present.len() * self.repeats(),
        }
    }

    fn rival<M: Map<K>>(&self) -> impl FnMut(Work) -> Duration {
        let full = LazyCell::new(|| M::filled(self.present.iter().cloned()));
        move |work| match work {
            Work::Get => {
                let map = &*full;
                time(|| self.probes.iter().map(|key| map.look_up(key).unwrap()).sum::<u64>())
            }
            Work::GetInLoop => {
                let map = &*full;
                time(|| get_in_loop(map, &self.probes))
            }
            Work::GetInChain => {
                let map = &*full;
                time(|| get_in_chain(map, &self.probes))
            }
            Work::Insert => {
                let keys = self.present.clone();
                time(|| M::filled(keys))
            }
            Work::Remove => {
                let mut map = M::filled(self.present.iter().cloned());
                time(|| self.leaving.iter().for_each(|key| map.take(key)))
            }
            Work::Iterate => {
                let map = &*full;
                time(|| (0..self.repeats()).map(|_| sum_by_next(black_box(map).each_value())).sum::<u64>())
            }
            Work::Snapshot => {
                let (mut map, keys) = (full.clone(), self.absent.clone());
                time(|| {
                    for key in keys {
                        let _snapshot = black_box(map.clone());
                        map.put(key, 0);
                    }
                    map
                })
            }
        }
    }
}

/// Look-ups that the processor may overlap, in a function of their own. It allots registers otherwise than an
/// inlined `sum` does, and a search that waits on a register from the last look-up is slow only here.
#[inline(never)]
fn get_in_loop<K: Key>(map: &impl Map<K>, keys: &[K]) -> u64 {
    let mut sum = 0;
    for key in keys {
        sum += map.look_up(key).unwrap_or(0);
    }
    sum
}

/// Look-ups that each wait for the last one's value.
#[inline(never)]
fn get_in_chain<K: Key>(map: &impl Map<K>, keys: &[K]) -> u64 {
    let (zero, mut value) = (black_box(0), 0);
    for turn in 0..keys.len() {
        value = map.look_up(&keys[turn + (value & zero) as usize]).unwrap_or(0);
    }
    value
}

/// A `for` loop, which gains nothing from an iterator's own `fold`.
fn sum_by_next(values: impl Iterator<Item = u64>) -> u64 {
    let mut sum = 0;
    for value in values {
        sum += value;
    }
    sum
}

pub(crate) fn run<K: Key>(sorted: bool) {
    let order = if sorted { "sorted" } else { "random" };
    let mut table = Table::new(&format!("{} keys in {order} order", K::NAME), &RIVALS);
    for (len, size) in SIZES {
        let input = LazyCell::new(|| Input::<K>::new(len, sorted));
        let rows = [
            (Work::Get, "get"),
            (Work::GetInLoop, "get in a loop"),
            (Work::GetInChain, "get in a chain"),
            (Work::Iterate, "iterate"),
            (Work::Snapshot, "snapshot then add"),
            (Work::Insert, "insert"),
            (Work::Remove, "remove"),
        ]
        .map(|(work, name)| (work, format!("{name}, {size}")));
        if !rows.iter().any(|(_, row)| table.wants(row)) {
            continue;
        }
        let mut ours = input.rival::<BstMap<K, u64>>();
        let mut imbl = input.rival::<Imbl<K>>();
        let mut rpds = input.rival::<Rpds<K>>();
        let mut chunkmap = input.rival::<Chunkmap<K>>();
        let mut std = input.rival::<BTreeMap<K, u64>>();
        for (work, row) in rows {
            let rivals: &mut [wtype_benches::Rival<'_>] = &mut [
                &mut || ours(work),
                &mut || imbl(work),
                &mut || rpds(work),
                &mut || chunkmap(work),
                &mut || std(work),
            ];
            // A snapshot of a `BTreeMap` is a full copy, which would take hours here.
            let count = rivals.len() - usize::from(work == Work::Snapshot);
            table.time(&row, input.operations(work), &mut rivals[..count]);
        }
    }
}
