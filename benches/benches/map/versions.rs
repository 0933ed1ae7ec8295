//! Algebra on two versions that differ in ten entries of a million.
//!
//! imbl's algebra visits every entry, so it gets one turn in a round where ours gets many.

use std::cell::LazyCell;
use std::hint::black_box;

use bst::{BstMap, BstSet};
use imbl::OrdSet;
use wtype_benches::{Table, time};

use crate::random_numbers;
use crate::rivals::Imbl;

const LEN: usize = 1_000_000;
const TURNS: u32 = 100;

pub(crate) fn run() {
    let mut table = Table::new("Versions that differ in ten of a million u64 keys", &["bst", "imbl"]);
    let keys = random_numbers(LEN + 5);

    /// A collection of `$kind`, and a version with five keys more and five others fewer.
    macro_rules! versions {
        ($kind:ty $(, $value:expr)?) => {
            LazyCell::new(|| {
                let mut old = <$kind>::new();
                keys[..LEN].iter().for_each(|&key| _ = old.insert(key $(, $value)?));
                let mut new = old.clone();
                keys[LEN..].iter().for_each(|&key| _ = new.insert(key $(, $value)?));
                keys[..5].iter().for_each(|key| _ = new.remove(key));
                (old, new)
            })
        };
    }

    /// Times `$ours` and `$imbl`, which must each make a collection of `$len` entries.
    macro_rules! row {
        ($name:literal, $versions:ident, $len:expr, |$old:ident, $new:ident| $ours:expr, $imbl:expr) => {
            table.time(
                $name,
                1,
                &mut [
                    &mut || {
                        let ($old, $new) = &*$versions.0;
                        time(|| (0..TURNS).for_each(|_| assert_eq!(black_box($ours).len(), $len))) / TURNS
                    },
                    &mut || {
                        let ($old, $new) = (*$versions.1).clone();
                        time(|| Some($imbl).inspect(|made| assert_eq!(made.len(), $len)))
                    },
                ],
            )
        };
    }

    let maps = (versions!(BstMap<u64, u64>, 0), versions!(Imbl<u64>, 0));
    row!("map difference", maps, 5, |old, new| old.difference(new), old.relative_complement(new));
    row!("map append", maps, LEN + 5, |old, new| appended(old, new), old.union(new));

    let sets = (versions!(BstSet<u64>), versions!(OrdSet<u64>));
    row!("set union", sets, LEN + 5, |old, new| old | new, old.union(new));
    row!("set intersection", sets, LEN - 5, |old, new| old & new, old.intersection(new));
    row!("set difference", sets, 5, |old, new| old - new, old.relative_complement(new));
    row!("set symmetric difference", sets, 10, |old, new| old ^ new, old.symmetric_difference(new));
}

fn appended(old: &BstMap<u64, u64>, new: &BstMap<u64, u64>) -> BstMap<u64, u64> {
    let mut both = old.clone();
    both.append(&mut new.clone());
    both
}
