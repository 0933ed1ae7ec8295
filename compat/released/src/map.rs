//! `BstMap`, its entries and its iterators.

use std::fmt::Debug;
use std::hash::Hash;
use std::iter::FusedIterator;
use std::ops::{Bound, RangeFull};

use bst::map::{
    Diff, Entry, ExtractIf, IntoIter, IntoKeys, IntoValues, Iter, IterMut, Keys, OccupiedEntry, Range,
    RangeMut, VacantEntry, Values, ValuesMut,
};
use bst::{Bst, BstMap, Change};

use crate::support::{Auto, Lent, Opaque, all, hash};

implements!([Auto + Clone + Debug + Default + Ord + Hash]: bst::map::BstMap<u8, char>);
implements!([Clone + Default]: BstMap<Opaque, Opaque>, Iter<'_, Opaque, Opaque>, Keys<'_, Opaque, Opaque>);
implements!([Clone + Default]: Values<'_, Opaque, Opaque>, Range<'_, Opaque, Opaque>);
implements!([Auto + Copy + Debug + Eq + Hash]: bst::map::Change<'_, u8, String>);
implements!([Auto + Clone + Debug + FusedIterator]: Diff<'_, u8, u8>);
implements!([Lent + Debug]: Entry<'_, u8, u8>, OccupiedEntry<'_, u8, u8>, VacantEntry<'_, u8, u8>);
implements!([Lent + Debug + FusedIterator]: ExtractIf<'_, u8, u8, RangeFull, fn(&u8, &mut u8) -> bool>);
implements!([Auto + Debug + Default + FusedIterator + DoubleEndedIterator + ExactSizeIterator]:
    Iter<'_, u8, u8>, Keys<'_, u8, u8>, Values<'_, u8, u8>, Range<'_, u8, u8>,
    IntoIter<u8, u8>, IntoKeys<u8, u8>, IntoValues<u8, u8>);
implements!([Lent + Debug + Default + FusedIterator + DoubleEndedIterator + ExactSizeIterator]:
    IterMut<'_, u8, u8>, ValuesMut<'_, u8, u8>, RangeMut<'_, u8, u8>);
covariant!('a: BstMap<&'a u8, &'a u8>, Iter<'a, u8, u8>, Keys<'a, u8, u8>, Values<'a, u8, u8>, Range<'a, u8, u8>);
covariant!('a: Diff<'a, u8, u8>, Change<'a, u8, u8>, IntoIter<&'a u8, u8>);

static EMPTY: BstMap<Opaque, Opaque> = BstMap::new();
const _: () = assert!(EMPTY.is_empty());

fn borrows_end_early(mut map: BstMap<u8, u8>) -> BstMap<u8, u8> {
    let _unused = (map.iter(), map.keys(), map.values(), map.range(1..), map.diff(&map));
    let _unused = map.iter_mut();
    let _unused = map.entry(1);
    map
}

fn squares(count: u32) -> BstMap<u32, u32> {
    (1..=count).map(|n| (n, n * n)).collect()
}

pub fn run() {
    reading();
    writing();
    entries();
    iterators();
    versions();
}

fn reading() {
    // Reading asks nothing of the values, and takes a borrowed key.
    let opaque = BstMap::from([(String::from("b"), Opaque), (String::from("a"), Opaque)]);
    let from_b = opaque.range::<str, _>((Bound::Included("b"), Bound::Unbounded));
    show!("no Clone", opaque.contains_key("a"), opaque.get("c").is_some(), from_b.len(), all(opaque.keys()));

    let map = squares(1000);
    show!("len", map.len(), map.is_empty(), EMPTY.len());
    show!("get", map.get(&30), map.get(&0), map.get_key_value(&7), map[&8], map.contains_key(&1001));
    show!("ends", map.first_key_value(), map.last_key_value());
    show!("by index", map.nth(499), map.nth(1000), map.index_of(&500), map.index_of(&2000));
    show!(
        "traits",
        squares(3),
        squares(3).cmp(&map),
        map == squares(1000),
        hash(&map) == hash(&squares(1000))
    );
    show!("with Bst", BstMap::from(Bst::from([(2, 'b'), (1, 'a')])), Bst::from(squares(3)));
}

fn writing() {
    let mut map = squares(8);
    let before = map.clone();
    *map.get_mut(&2).unwrap() += 100;
    show!("insert", map.insert(3, 0), map.insert(20, 0));
    show!("remove", map.remove(&4), map.remove(&4), map.remove_entry(&5), map.pop_first(), map.pop_last());
    let mut high = map.split_off(&7);
    show!("split_off", map, high);
    high.extend([(6, 66)]);
    high.extend([(&9, &99)]);
    map.append(&mut high);
    show!("append", map, high);
    map.retain(|key, value| {
        *value += 1;
        key != &7
    });
    show!("extract_if", all(map.extract_if(3..9, |key, _| key % 2 == 0)), map);
    map.clear();
    show!("clear", map, "the snapshot", before);
}

fn entries() {
    let mut map = squares(3);
    show!("key", map.entry(9).key());
    *map.entry(1).or_insert(0) += 10;
    *map.entry(4).or_insert_with(|| 40) += 1;
    *map.entry(5).or_insert_with_key(|key| key * 10) += 1;
    *map.entry(2).and_modify(|value| *value = 20).or_default() += 1;
    show!("insert_entry", map.entry(6).insert_entry(60).get());
    for key in [3, 7] {
        match map.entry(key) {
            Entry::Occupied(mut entry) => {
                *entry.get_mut() += 1;
                show!("occupied", entry.key(), entry.get());
                show!("replaced", entry.insert(30));
                *entry.into_mut() += 1;
            }
            Entry::Vacant(entry) => {
                show!("vacant", entry.key());
                *entry.insert(70) += 1;
            }
        }
    }
    if let Entry::Vacant(entry) = map.entry(8) {
        show!("into_key", entry.into_key());
    }
    if let Entry::Vacant(entry) = map.entry(8) {
        show!("vacant insert_entry", entry.insert_entry(80).key());
    }
    show!("entries", map);
    show!("end entries", map.first_entry().unwrap().remove(), map.last_entry().unwrap().remove_entry());
}

fn iterators() {
    let mut map = squares(5);
    map.iter_mut().for_each(|(key, value)| *value += key);
    map.values_mut().rev().take(2).for_each(|value| *value += 100);
    map.range_mut(2..4).for_each(|(_, value)| *value += 1000);
    for (_, value) in &mut map {
        *value += 1;
    }
    show!(
        "borrowed",
        all(&map),
        all(map.iter().rev()),
        all(map.keys()),
        all(map.values()),
        all(map.range(2..=3))
    );
    show!("owned", all(map.clone()), all(map.clone().into_keys().rev()), all(map.into_values()));
    show!("skipping", squares(1000).range(100..900).nth(50), squares(1000).iter().nth_back(50));
}

fn versions() {
    let old = squares(1000);
    let mut new = old.clone();
    new.remove(&10);
    new.insert(500, 0);
    new.insert(2000, 1);
    for change in old.diff(&new) {
        match change {
            Change::Added(key, value) => show!("added", key, value),
            Change::Removed(key, value) => show!("removed", key, value),
            Change::Updated(key, old, new) => show!("updated", key, old, new),
        }
    }
    // The function is called for shared entries too.
    let total = |map: BstMap<u32, u32>| (map.len(), map.values().map(|&n| u64::from(n)).sum::<u64>());
    show!("union_with", total(old.union_with(&new, |key, a, b| key + 2 * a + b)));
    show!("intersection_with", total(old.intersection_with(&new, |key, a, b| key + 2 * a + b)));
    show!("difference", old.difference(&new), new.difference(&old));
}
