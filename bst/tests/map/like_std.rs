//! The corners of the behaviour and the types of `BTreeMap` and `BTreeSet`.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, RandomState};
use std::ops::Bound::{Excluded, Included, Unbounded};
use std::ops::RangeBounds;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use bst::map::{IntoIter, Iter, Range};
use bst::{BstMap, BstSet, set};

use crate::tagged::Tagged;

/// Asserts that a block gives the same `Debug` text when `Map` and `Set` are ours and when they are std's.
macro_rules! assert_like_std {
    ($body:block) => {
        assert_eq!(
            {
                #[allow(unused_imports, reason = "a block may need only one")]
                use {BstMap as Map, BstSet as Set};
                format!("{:?}", $body)
            },
            {
                #[allow(unused_imports, reason = "a block may need only one")]
                use {BTreeMap as Map, BTreeSet as Set};
                format!("{:?}", $body)
            },
        )
    };
}

fn tagged(tag: char) -> impl Iterator<Item = (Tagged, char)> {
    (0..150).map(move |key| (Tagged(key, tag), tag))
}

#[test]
fn of_two_equal_keys_the_same_one_is_kept() {
    assert_like_std!({ Map::from_iter(tagged('a').chain(tagged('b'))) });
    assert_like_std!({
        let mut map = Map::from_iter(tagged('a'));
        map.extend(tagged('b'));
        map.extend(&Map::from_iter(tagged('c').take(5)));
        map.entry(Tagged(9, 'd')).insert_entry('d');
        (*map.entry(Tagged(9, 'e')).key(), map)
    });
    assert_like_std!({ Set::from_iter(tagged('a').chain(tagged('b')).map(|entry| entry.0)) });
}

/// `BTreeMap` in Rust 1.85 keeps the other map's key, and in 1.95 its own.
#[test]
fn append_keeps_our_key_and_takes_their_value() {
    for (shared, ours) in [(false, 100), (true, 100), (true, 3)] {
        let (mut map, mut other) =
            (BstMap::from_iter(tagged('a').take(ours)), BstMap::from_iter(tagged('b')));
        let _snapshot = shared.then(|| map.clone());
        map.append(&mut other);
        let tags = (0..150).map(|index| (if index < ours { 'a' } else { 'b' }, 'b'));
        assert!(map.iter().map(|(key, &value)| (key.1, value)).eq(tags));
    }
}

#[test]
fn an_extraction_ends_when_its_closure_panics() {
    let pick = |key: &u32| if *key == 2 { resume_unwind(Box::new(())) } else { true };
    let mut map = BstMap::from_iter((0..5).map(|key| (key, ())));
    let mut entries = map.extract_if(.., |key, _| pick(key));
    assert!(catch_unwind(AssertUnwindSafe(|| entries.by_ref().count())).is_err());
    assert_eq!((entries.next(), format!("{entries:?}")), (None, "ExtractIf { peek: None, .. }".into()));
    assert!(map.into_keys().eq(2..5));

    let mut set = BstSet::from_iter(0..5);
    let mut items = set.extract_if(.., pick);
    assert!(catch_unwind(AssertUnwindSafe(|| items.by_ref().count())).is_err());
    assert_eq!((items.next(), format!("{items:?}")), (None, "ExtractIf { peek: None, .. }".into()));
    assert!(set.into_iter().eq(2..5));
}

#[test]
#[deny(unused_must_use)]
fn the_same_results_may_be_ignored() {
    assert_like_std!({
        let (mut map, mut set) = (Map::from([(1, 1), (2, 2)]), Set::from([1, 2]));
        map.split_off(&2);
        set.split_off(&2);
        map.clone().into_iter();
        set.clone().into_iter();
        (map, set)
    });
}

#[test]
#[should_panic = "range start is greater than range end in BstSet"]
fn a_set_names_itself_when_a_range_is_reversed() {
    let _ = BstSet::from([1]).range((Included(2), Included(1)));
}

#[test]
fn the_same_ranges_panic() {
    let bounds = [Included(1), Excluded(1), Included(2), Excluded(2), Unbounded];
    for range in bounds.into_iter().flat_map(|start| bounds.map(|end| (start, end))) {
        for len in [0, 4] {
            assert_like_std!({
                let map = || Map::from_iter((0..len).map(|key| (key, ())));
                let shared = catch_unwind(|| map().range(range).count()).ok();
                let mutable = catch_unwind(|| map().range_mut(range).count()).ok();
                (shared, mutable)
            });
        }
    }
}

/// Rust 1.85 has no `BTreeMap::extract_if`, so what later releases give is spelled out.
#[test]
fn extract_if_takes_any_range_and_shows_what_comes_next() {
    let map = || BstMap::from_iter((0..4).map(|key| (key, ())));
    let bounds = [Included(1), Excluded(1), Included(2), Excluded(2), Unbounded];
    for range in bounds.into_iter().flat_map(|start| bounds.map(|end| (start, end))) {
        let inside = (0..4).filter(|key| range.contains(key));
        assert!(map().extract_if(range, |_, _| true).map(|entry| entry.0).eq(inside));
    }
    assert_eq!(format!("{:?}", map().extract_if(.., |_, _| true)), "ExtractIf { peek: Some((0, ())), .. }");
    assert_eq!(map().extract_if(.., |_, _| true).size_hint(), (0, Some(4)));
}

#[test]
#[should_panic = "no entry found for key"]
fn indexing_by_an_absent_key_panics() {
    let _ = BstMap::from([(1, 1)])[&2];
}

#[test]
fn iterators_and_entries_print_what_is_left() {
    macro_rules! half_used {
        ($($items:expr),+) => {[$({
            let mut items = $items;
            items.nth(3);
            items.nth_back(130);
            format!("{items:?}")
        }),+]};
    }
    assert_like_std!({
        let mut map = Map::from_iter((0..300).map(|key| (key, -key)));
        (
            half_used!(map.iter(), map.keys(), map.values(), map.range(5..200)),
            half_used!(map.iter_mut(), map.values_mut(), map.range_mut(5..200)),
            half_used!(map.clone().into_iter(), map.clone().into_keys(), map.clone().into_values()),
            [7, 700].map(|key| format!("{:?}", map.entry(key))),
        )
    });
}

#[test]
fn iterators_know_how_much_is_left() {
    assert_like_std!({
        let map = Map::from_iter((0..300).map(|key| (key, ())));
        let mut items = map.iter();
        Vec::from_iter((0..310).map(|turn| {
            if turn % 3 == 0 {
                items.next_back()
            } else {
                items.next()
            };
            items.size_hint()
        }))
    });
    let (old, new) = (BstMap::from([(1, 1)]), BstMap::from([(2, 2), (3, 3), (4, 4)]));
    assert_eq!(old.diff(&new).size_hint(), (2, Some(4)));
    assert_eq!(format!("{:?}", old.diff(&BstMap::new())), "[Removed(1, 1)]");
}

#[test]
fn hashes_and_comparisons_depend_on_the_entries_alone() {
    let hasher = RandomState::new();
    assert_like_std!({
        let mut map = Map::new();
        map.extend((0..500).rev().map(|key| (key, key)));
        (hasher.hash_one(&map), map == Map::from_iter(map.clone()))
    });
    assert_like_std!({ hasher.hash_one(Set::from_iter(0..500)) });
    assert_like_std!({
        let map = Map::from([(1, f64::NAN)]);
        (map == map.clone(), map.partial_cmp(&map.clone()))
    });
}

#[test]
fn keys_are_found_by_their_borrowed_form() {
    assert_like_std!({
        let mut map = Map::from_iter((0..200).map(|number| (number.to_string(), number)));
        *map.get_mut("42").unwrap() += 1;
        let sum: i32 = map.range::<str, _>((Included("3"), Excluded("5"))).map(|entry| entry.1).sum();
        (sum, map["42"], map.get("x").copied(), map.remove("7"), map.split_off("55"), map)
    });
}

#[test]
fn entries_may_have_no_size_or_a_large_one() {
    assert_like_std!({
        let mut map = Map::new();
        (map.insert((), ()), map.insert((), ()), map.len(), map.remove(&()), map)
    });
    assert_like_std!({
        let mut map = Map::new();
        map.extend((0..3000).map(|key| (key, [key; 512])));
        let mut high = map.split_off(&1234);
        high.pop_first();
        map.append(&mut high);
        map.values().map(|value| value[511]).sum::<u64>()
    });
}

#[test]
fn building_and_reading_ask_for_no_clone() {
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Unique(u8);

    let map: BstMap<_, _> = (0..200).map(|key| (Unique(key), Unique(key))).collect();
    let set = BstSet::from(BTreeSet::from([Unique(1)]));
    assert!(set.clone() == set && set.union(&set).clone().eq([&Unique(1)]));
    let snapshot = map.clone();
    assert_eq!(snapshot[&Unique(7)], Unique(7));
    assert_eq!((map.range(Unique(50)..).clone().count(), map.diff(&snapshot).count()), (150, 0));
}

#[test]
fn maps_and_iterators_are_covariant() {
    type Long = &'static str;
    type Views<'a, T> = (
        BstMap<T, T>,
        Iter<'a, T, T>,
        Range<'a, T, T>,
        IntoIter<T, T>,
        BstSet<T>,
        set::Iter<'a, T>,
        set::IntoIter<T>,
    );
    fn shorten<'a>(views: Views<'a, Long>) -> Views<'a, &'a str> {
        views
    }
    assert_eq!(shorten(Default::default()).1.len(), 0);
}
