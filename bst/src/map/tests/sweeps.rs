//! Every size and every position up to a few leaves, where blocks split and merge.

use std::collections::{BTreeMap, BTreeSet};

use super::{Boxed, Value, assert_same};
use crate::map::node::Node;
use crate::map::pairs::Wanted;
use crate::{Bst, BstMap, Change};

/// The odd keys from `2 * first + 1`, with full leaves and with half-full ones.
fn odd_maps<V: Value>(first: u32, len: u32) -> ([BstMap<u32, V>; 2], BTreeMap<u32, V>) {
    let entries = || (first..first + len).map(|index| (2 * index + 1, index.into()));
    let mut inserted = BstMap::new();
    inserted.extend(entries());
    ([entries().collect(), inserted], entries().collect())
}

/// The sizes within one of a multiple of a leaf and its branch, and those around the least leaf.
fn boundaries<V>() -> impl Iterator<Item = u32> + Clone {
    let (min, max) = (Node::<u32, V>::MIN as u32, Node::<u32, V>::MAX as u32);
    [1, min, max, 2 * max + 1].into_iter().flat_map(|len| len - 1..=len + 1)
}

fn edit_everywhere<V: Value>(len: u32) {
    let (maps, oracle) = odd_maps::<V>(0, len);
    for key in 0..=2 * len {
        let (mut toggled, mut low) = (oracle.clone(), oracle.clone());
        let old = toggled.remove(&key);
        let new = V::from(7);
        if old.is_none() {
            toggled.insert(key, new.clone());
        }
        let high = low.split_off(&key);
        for map in &maps {
            let mut edited = map.clone();
            assert_eq!(edited.remove(&key), old);
            let change = old.as_ref().map_or(Change::Added(&key, &new), |old| Change::Removed(&key, old));
            if old.is_none() {
                edited.insert(key, new.clone());
            }
            assert_same(&edited, &toggled);
            assert_eq!(Vec::from_iter(map.diff(&edited)), [change]);

            let mut ours = map.clone();
            let mut theirs = ours.split_off(&key);
            assert_same(&ours, &low);
            assert_same(&theirs, &high);
            ours.append(&mut theirs);
            assert_same(&ours, &oracle);

            assert!(map.range(..key).rev().eq(low.iter().rev()) && map.range(key..).eq(&high));
        }
    }
    maps.iter().for_each(|map| assert_same(map, &oracle));
}

#[test]
fn an_edit_a_split_and_a_range_work_at_every_position() {
    (0..=100).for_each(edit_everywhere::<Boxed>);
    boundaries::<u32>().for_each(edit_everywhere::<u32>);
}

#[test]
fn maps_of_any_two_sizes_append_in_either_order() {
    fn sweep<V: Value>() {
        let sizes = boundaries::<V>().chain([600, 1400]);
        for (low, high) in sizes.clone().flat_map(|low| sizes.clone().map(move |high| (low, high))) {
            let (whole, lows, highs) =
                (odd_maps::<V>(0, low + high).1, odd_maps(0, low).0, odd_maps(low, high).0);
            for (first, second) in lows.iter().zip(&highs).chain(highs.iter().zip(&lows)) {
                let mut joined = first.clone();
                joined.append(&mut second.clone());
                assert_same(&joined, &whole);
            }
        }
    }
    sweep::<Boxed>();
    sweep::<u32>();
}

/// The second map is a short or long stretch, thin or dense, at either end of the first or inside one of its leaves.
#[test]
fn the_algebra_works_on_maps_of_any_two_sizes_and_densities() {
    fn sweep<V: Value>() {
        let map = |keys: &BTreeSet<u32>| BstMap::from_iter(keys.iter().map(|&key| (key, V::from(key))));
        let stretch =
            |first: u32, stride: u32, len: u32| BTreeSet::from_iter((0..len).map(|n| first + n * stride));
        for (wide, narrow) in
            [1, 9, 40, 400].into_iter().flat_map(|wide| [1, 33, 700].map(|narrow| (wide, narrow)))
        {
            for (first, stride) in [(0, 1), (999, 1), (1000, 50), (1500, 100), (1000 + 99 * wide, 2)] {
                let (a, b) = (stretch(1000, 100, wide), stretch(first, stride, narrow));
                for (a, b) in [(&a, &b), (&b, &a)] {
                    for (wanted, keys) in [
                        (Wanted::UNION, a | b),
                        (Wanted::INTERSECTION, a & b),
                        (Wanted::DIFFERENCE, a - b),
                        (Wanted::SYMMETRIC_DIFFERENCE, a ^ b),
                    ] {
                        assert_same(&map(a).select(&map(b), wanted), &map(&keys).into());
                    }
                }
            }
        }
    }
    sweep::<Boxed>();
    sweep::<u32>();
}

#[test]
fn building_and_converting_give_a_valid_map_at_every_size() {
    fn sweep<V: Value>(len: u32) {
        let ([collected, inserted], oracle) = odd_maps::<V>(0, len);
        assert_same(&collected, &oracle);
        assert_same(&inserted, &oracle);
        assert_same(&BstMap::from(Bst::from(inserted)), &oracle);
    }
    (0..200).for_each(sweep::<Boxed>);
    (0..400).for_each(sweep::<u32>);
}

#[test]
fn a_map_stays_valid_while_it_drains_from_any_place() {
    fn drain<V: Value>(len: u32) {
        for quarter in 0..=4 {
            let (maps, oracle) = odd_maps::<V>(0, len);
            for mut map in maps {
                let mut oracle = oracle.clone();
                while let Some((&key, _)) = map.nth(map.len().saturating_sub(1) * quarter / 4) {
                    assert_eq!(map.remove(&key), oracle.remove(&key));
                    assert_same(&map, &oracle);
                }
                assert!(oracle.is_empty());
            }
        }
    }
    drain::<Boxed>(300);
    drain::<u32>(600);
}
