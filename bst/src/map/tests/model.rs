//! Random histories of every operation, beside `BTreeMap`.

use std::collections::{BTreeMap, BTreeSet, btree_map};
use std::fmt::Debug;
use std::ops::{Bound, RangeBounds};

use fastrand::Rng;

use super::{Boxed, Value, assert_same};
use crate::map::Entry;
use crate::map::pairs::Wanted;
use crate::{BstMap, Change};

#[derive(Clone)]
struct Version<V> {
    map: BstMap<u32, V>,
    oracle: BTreeMap<u32, V>,
}

/// Evaluates one expression on the map and on the oracle, and asserts that the results are equal.
macro_rules! both {
    ($version:expr, |$map:ident| $body:expr) => {{
        let Version { map, oracle } = &mut *$version;
        assert_eq!(
            {
                let $map = map;
                $body
            },
            {
                let $map = oracle;
                $body
            },
            "{}",
            stringify!($body)
        );
    }};
}

/// What an iterator gives under a random mix of calls on both ends.
fn exercise<I: DoubleEndedIterator<Item: Debug + Ord>>(mut items: I, seed: u64) -> Vec<String> {
    let mut random = Rng::with_seed(seed);
    let mut seen = Vec::new();
    for _ in 0..random.usize(..24) {
        let jump = random.usize(..200) >> random.usize(..6);
        seen.push(match random.u8(..6) {
            0 | 1 => items.next(),
            2 | 3 => items.next_back(),
            4 => items.nth(jump),
            _ => items.nth_back(jump),
        });
    }
    let mut count = None;
    match random.u8(..7) {
        5 => seen.push(items.min()),
        6 => seen.push(items.max()),
        0 => items.for_each(|item| seen.push(Some(item))),
        1 => seen.extend(items.rev().map(Some)),
        2 => seen.extend(items.map(Some).collect::<Vec<_>>()),
        3 => seen.push(items.last()),
        _ => count = Some(items.count()),
    }
    vec![format!("{seen:?}"), format!("{count:?}")]
}

fn bounds(random: &mut Rng, universe: u32) -> (Bound<u32>, Bound<u32>) {
    let start = random.u32(..universe);
    let end = start + 1 + (random.u32(..universe) >> random.u32(..8));
    let mut bound =
        |key| [Bound::Included(key), Bound::Excluded(key), Bound::Unbounded][random.usize(..5) / 2];
    (bound(start), bound(end))
}

fn read<V: Value>(version: &mut Version<V>, random: &mut Rng, universe: u32) {
    let (key, range, seed) = (random.u32(..universe), bounds(random, universe), random.u64(..));
    both!(version, |map| (
        map.len(),
        map.is_empty(),
        map.get(&key),
        map.get_key_value(&key),
        map.contains_key(&key)
    ));
    both!(version, |map| (map.first_key_value(), map.last_key_value()));
    both!(version, |map| exercise(map.range(range), seed));
    match random.u8(..12) {
        0 => both!(version, |map| exercise(map.iter(), seed)),
        1 => both!(version, |map| exercise(map.keys(), seed)),
        2 => both!(version, |map| exercise(map.values(), seed)),
        3 => both!(version, |map| exercise(map.clone().into_iter(), seed)),
        4 => both!(version, |map| exercise(map.clone().into_keys(), seed)),
        5 => both!(version, |map| exercise(map.clone().into_values(), seed)),
        _ => {}
    }
    let Version { map, oracle } = version;
    let below = oracle.range(..key).count();
    assert_eq!(map.index_of(&key), if oracle.contains_key(&key) { Ok(below) } else { Err(below) });
    assert_eq!(map.nth(below), oracle.range(key..).next());
    assert_eq!(map.range(range).len(), oracle.range(range).count());
}

fn edit<V: Value>(version: &mut Version<V>, random: &mut Rng, key: u32, growing: bool) {
    let value = V::from(random.u32(..4));
    let set = |old: &mut V| std::mem::replace(old, value.clone());
    match (growing, random.u8(..10)) {
        (_, 0) => both!(version, |map| map.get_mut(&key).map(set)),
        (true, 1) => both!(version, |map| set(map.entry(key).or_insert(V::from(9)))),
        (true, 2) => both!(version, |map| map
            .entry(key)
            .and_modify(|old| drop(set(old)))
            .or_insert_with_key(|&key| key.into())),
        (true, 3) => both!(version, |map| map.entry(key).insert_entry(value.clone()).get().clone()),
        (true, _) => both!(version, |map| map.insert(key, value.clone())),
        (false, 1) => both!(version, |map| map.pop_first()),
        (false, 2) => both!(version, |map| map.pop_last()),
        (false, 3) => both!(version, |map| map.remove_entry(&key)),
        (false, 4) => both!(version, |map| map.first_entry().map(|mut entry| entry.insert(value.clone()))),
        (false, 5) => both!(version, |map| map.last_entry().map(|entry| (*entry.key(), entry.remove()))),
        (false, 6) => match (version.map.entry(key), version.oracle.entry(key)) {
            (Entry::Occupied(ours), btree_map::Entry::Occupied(std)) => {
                assert_eq!(ours.remove_entry(), std.remove_entry())
            }
            (Entry::Vacant(ours), btree_map::Entry::Vacant(std)) => {
                assert_eq!(ours.into_key(), std.into_key())
            }
            entries => panic!("{entries:?} disagree"),
        },
        (false, _) => both!(version, |map| map.remove(&key)),
    }
}

fn edit_many<V: Value>(version: &mut Version<V>, random: &mut Rng, universe: u32) {
    let (key, range, seed) = (random.u32(..universe), bounds(random, universe), random.u64(..));
    let (divisor, count) = (random.u32(1..12), random.usize(..60));
    let set = |old: &mut V| std::mem::replace(old, key.into());
    let pick = |key: &u32, value: &mut V| {
        set(value);
        key % divisor == 0
    };
    match random.u8(..10) {
        8 => {
            let keep = |key: &u32| !range.contains(key) || key % divisor != 0;
            let mut seen = Vec::new();
            version.map = version.map.filter(|key, _| {
                seen.push(*key);
                keep(key)
            });
            assert!(seen.iter().eq(version.oracle.keys()));
            version.oracle.retain(|key, _| keep(key));
        }
        9 => {
            // The leaves are of another size for one of these.
            let entries = || version.oracle.keys().copied().zip(0..);
            let mut numbers = 0..;
            let plain = version.map.map_values(|_, _| numbers.next().unwrap());
            assert_same(&plain, &entries().collect());
            let boxed = plain.map_values(|_, &number| Boxed::from(number));
            assert_same(&boxed, &entries().map(|(key, number)| (key, number.into())).collect());
        }
        0 => both!(version, |map| exercise(map.iter_mut(), seed)),
        1 => both!(version, |map| map.values_mut().rev().take(count).map(set).collect::<Vec<_>>()),
        2 => both!(version, |map| map
            .range_mut(range)
            .map(|(key, value)| (*key, set(value)))
            .collect::<Vec<_>>()),
        3 => both!(version, |map| exercise(map.range_mut(range), seed)),
        4 => both!(version, |map| map.retain(|key, value| !pick(key, value))),
        5 => {
            // Rust 1.85 has no `BTreeMap::extract_if`.
            let Version { map, oracle } = version;
            let picked = oracle.range_mut(range).filter_map(|(key, value)| pick(key, value).then_some(*key));
            let keys = Vec::from_iter(picked.take(count));
            assert!(
                map.extract_if(range, pick)
                    .take(count)
                    .eq(keys.iter().flat_map(|key| oracle.remove_entry(key)))
            );
        }
        6 => both!(version, |map| map.extend((key..).take(count).map(|key| (key, key.into())))),
        _ => {
            let mut high =
                Version { map: version.map.split_off(&key), oracle: version.oracle.split_off(&key) };
            assert_same(&version.map, &version.oracle);
            assert_same(&high.map, &high.oracle);
            if random.bool() {
                std::mem::swap(version, &mut high);
            }
            version.map.append(&mut high.map);
            version.oracle.append(&mut high.oracle);
            assert_same(&high.map, &high.oracle);
        }
    }
}

fn compare<V: Value>(old: &Version<V>, new: &Version<V>) {
    let keys: BTreeSet<_> = old.oracle.keys().chain(new.oracle.keys()).collect();
    let pairs = || keys.iter().map(|&key| (key, old.oracle.get(key), new.oracle.get(key)));
    let changes = pairs().filter_map(|pair| match pair {
        (key, None, Some(new)) => Some(Change::Added(key, new)),
        (key, Some(old), None) => Some(Change::Removed(key, old)),
        (key, Some(old), Some(new)) if old != new => Some(Change::Updated(key, old, new)),
        _ => None,
    });
    assert_eq!(Vec::from_iter(old.map.diff(&new.map)), Vec::from_iter(changes));
    assert_eq!(
        (old.map == new.map, old.map.cmp(&new.map)),
        (old.oracle == new.oracle, old.oracle.cmp(&new.oracle))
    );
    assert_eq!(old.map.partial_cmp(&new.map), old.oracle.partial_cmp(&new.oracle));

    let merge =
        |key: &u32, x: &V, y: &V| V::from(key + (2 * x.clone().into() + y.clone().into()) as u32 % 1000);
    let expected = |only_old: bool, shared: bool, only_new: bool| {
        let value = |key, x: Option<&V>, y: Option<&V>| match (x, y) {
            (Some(x), Some(y)) => shared.then(|| merge(key, x, y)),
            _ => x.filter(|_| only_old).or(y.filter(|_| only_new)).cloned(),
        };
        pairs().filter_map(|(key, x, y)| Some((*key, value(key, x, y)?))).collect()
    };
    let mut merged = Vec::new();
    let union = old.map.union_with(&new.map, |key, x, y| {
        merged.push(*key);
        merge(key, x, y)
    });
    assert_same(&union, &expected(true, true, true));
    assert!(merged.iter().eq(expected(false, true, false).keys()), "merges come once each, in order");
    assert_same(&old.map.intersection_with(&new.map, merge), &expected(false, true, false));
    assert_same(&old.map.difference(&new.map), &expected(true, false, false));

    assert_same(&old.map.select(&new.map, Wanted::SYMMETRIC_DIFFERENCE), &expected(true, false, true));

    let mut rows = Vec::new();
    let outer = old.map.merge(&new.map, |key, x, y| {
        rows.push((*key, x.cloned(), y.cloned()));
        x.xor(y).cloned()
    });
    assert_same(&outer, &expected(true, false, true));
    assert!(rows.iter().map(|(key, x, y)| (key, x.as_ref(), y.as_ref())).eq(pairs()));

    // Maps that share nothing are appended in another way.
    let unshared = |version: &Version<V>| Version { map: version.oracle.clone().into(), ..version.clone() };
    for (mut joined, mut emptied) in [(old.clone(), new.clone()), (unshared(old), unshared(new))] {
        joined.map.append(&mut emptied.map);
        joined.oracle.append(&mut emptied.oracle);
        assert_same(&joined.map, &joined.oracle);
        assert_same(&emptied.map, &emptied.oracle);
    }
}

fn history<V: Value>(seed: u64, universe: u32) {
    let random = &mut Rng::with_seed(seed);
    let mut version = Version::<V> { map: BstMap::new(), oracle: BTreeMap::new() };
    let mut kept = vec![version.clone()];
    for turn in 0..120 {
        let growing = random.u8(..4) < if turn < 70 { 3 } else { 1 };
        // A run up, a run down, or keys all over.
        let (first, stride) =
            (random.u32(..universe), [1, universe - 1, random.u32(..universe)][random.usize(..3)]);
        for step in 0..random.u32(..=universe / 4) >> random.u32(..4) {
            edit(&mut version, random, (first + step * stride) % universe, growing);
        }
        assert_same(&version.map, &version.oracle);
        read(&mut version, random, universe);
        match random.u8(..12) {
            0..4 => edit_many(&mut version, random, universe),
            4 => compare(kept.last().unwrap(), &version),
            5 => compare(&version, &kept[random.usize(..kept.len())]),
            6 if random.bool() => version = kept[random.usize(..kept.len())].clone(),
            _ => {}
        }
        assert_same(&version.map, &version.oracle);
        if random.u8(..3) == 0 {
            kept.push(version.clone());
        }
    }
    both!(&mut version, |map| map.clear());
    for Version { map, oracle } in kept.into_iter().chain([version]) {
        assert_same(&map, &oracle);
        assert!(map.into_iter().eq(oracle));
    }
}

#[test]
fn every_operation_agrees_with_btree_map_and_old_versions_never_change() {
    for seed in 0..6 {
        for universe in [12, 150, 1500] {
            history::<Boxed>(seed, universe);
            history::<u32>(seed, 3 * universe);
        }
    }
}
