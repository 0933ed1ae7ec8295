//! The heap that a map from `u64` to `u64` holds.

use std::collections::BTreeMap;

use bst::BstMap;
use wtype_benches::{Table, usage};

use crate::rivals::{Chunkmap, Imbl, Map, Rpds};
use crate::{RIVALS, random_numbers};

const LEN: usize = 100_000;
const HISTORIES: [&str; 5] =
    ["random insertions", "sorted insertions", "collected", "half removed", "nine tenths removed"];

fn bytes_per_entry<M: Map<u64> + FromIterator<(u64, u64)>>(history: &str) -> f64 {
    let mut keys = random_numbers(LEN);
    let removed = match history {
        "half removed" => LEN / 2,
        "nine tenths removed" => LEN / 10 * 9,
        _ => 0,
    };
    if history == "sorted insertions" {
        keys.sort_unstable();
    }
    let (_map, used) = usage(|| {
        let mut map = match history {
            "collected" => keys.iter().map(|&key| (key, 0)).collect(),
            _ => M::filled(keys.iter().copied()),
        };
        keys[..removed].iter().for_each(|key| map.take(key));
        map
    });
    used.live as f64 / (LEN - removed) as f64
}

/// What each of a thousand versions adds, when each has one key more than the last.
fn bytes_per_version<M: Map<u64>>() -> f64 {
    let keys = random_numbers(LEN + 1000);
    let (old, new) = keys.split_at(LEN);
    let (mut map, mut versions) = (M::filled(old.iter().copied()), Vec::with_capacity(new.len()));
    let ((), used) = usage(|| {
        for &key in new {
            versions.push(map.clone());
            map.put(key, 0);
        }
    });
    used.live as f64 / new.len() as f64
}

pub(crate) fn run() {
    let mut table = Table::new("Memory with 100,000 u64 keys", &RIVALS);
    for history in HISTORIES {
        let row = format!("an entry, {history}");
        if table.wants(&row) {
            let rivals = [
                bytes_per_entry::<BstMap<_, _>>,
                bytes_per_entry::<Imbl<_>>,
                bytes_per_entry::<Rpds<_>>,
                bytes_per_entry::<Chunkmap<_>>,
                bytes_per_entry::<BTreeMap<_, _>>,
            ];
            table.figures(&row, "B", &rivals.map(|bytes| bytes(history)));
        }
    }
    if table.wants("a kept version") {
        let rivals = [
            bytes_per_version::<BstMap<_, _>>,
            bytes_per_version::<Imbl<_>>,
            bytes_per_version::<Rpds<_>>,
            bytes_per_version::<Chunkmap<_>>,
        ];
        table.figures("a kept version", "B", &rivals.map(|bytes| bytes()));
    }
    assert_eq!(usage(BstMap::<u64, u64>::new).1.allocations, 0, "an empty map allocates");
}
