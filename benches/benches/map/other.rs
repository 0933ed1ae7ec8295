//! Everyday work beyond the basic five, beside the two peers that have the same methods.

use std::collections::BTreeMap;
use std::hint::black_box;

use bst::BstMap;
use wtype_benches::{Table, time};

use crate::random_numbers;
use crate::rivals::{Imbl, Map};

const LEN: usize = 100_000;

pub(crate) fn run() {
    let mut table = Table::new("Other work on 100,000 u64 keys", &["BstMap", "imbl", "BTreeMap"]);
    let keys = random_numbers(LEN);

    /// Times `$work` on a map of each kind that holds `keys`.
    macro_rules! row {
        ($name:literal, |$map:ident| $work:expr) => {
            table.time($name, LEN, &mut [
                &mut row!(BstMap<u64, u64>, |$map| $work),
                &mut row!(Imbl<u64>, |$map| $work),
                &mut row!(BTreeMap<u64, u64>, |$map| $work),
            ])
        };
        ($kind:ty, |$map:ident| $work:expr) => {
            || {
                let $map = &mut <$kind>::filled(keys.iter().copied());
                time(|| $work)
            }
        };
    }

    row!("get_mut", |map| keys.iter().for_each(|key| *map.get_mut(key).unwrap() += 1));
    row!("entry, occupied", |map| keys.iter().for_each(|&key| *map.entry(key).or_insert(0) += 1));
    row!("entry, vacant", |map| keys.iter().for_each(|&key| *map.entry(!key).or_insert(0) += 1));
    row!("first ten of a range", |map| {
        keys.iter().for_each(|&key| map.range(key..).take(10).for_each(|entry| _ = black_box(entry)))
    });
    row!("previous key", |map| keys.iter().for_each(|&key| _ = black_box(map.range(..key).next_back())));
    row!("drain from the front", |map| (0..LEN).for_each(|_| _ = black_box(map.pop_first())));
    row!("collect", |map| *map = keys.iter().map(|&key| (key, 0_u64)).collect());
}

trait PopFirst {
    fn pop_first(&mut self) -> Option<u64>;
}

impl PopFirst for Imbl<u64> {
    fn pop_first(&mut self) -> Option<u64> {
        let &(key, _) = self.get_min()?;
        self.remove(&key)
    }
}
