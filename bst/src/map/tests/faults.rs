//! Keys, values and closures that panic, lie or call back.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use fastrand::Rng;

use super::invariants::{check, check_shape};
use crate::BstMap;
use crate::map::pairs::{Pairs, Wanted};

thread_local! {
    /// How many calls of user code succeed before one panics.
    static FUSE: Cell<Option<usize>> = const { Cell::new(None) };
    static LIVE: Cell<usize> = const { Cell::new(0) };
    /// How many drops succeed before one panics.
    static DROPS: Cell<Option<usize>> = const { Cell::new(None) };
    /// Versions that user code edits and drops, one at each call, in the middle of an operation on another.
    static BYSTANDERS: RefCell<Vec<Map>> = const { RefCell::new(Vec::new()) };
    /// If set, it answers every comparison.
    static LIAR: RefCell<Option<Box<dyn FnMut() -> Ordering>>> = const { RefCell::new(None) };
}

struct Blown;

fn burn() {
    let mut bystanders = BYSTANDERS.take();
    if let Some(mut version) = bystanders.pop() {
        version.pop_first();
        version.insert(fragile(77), 0);
    }
    BYSTANDERS.set(bystanders);
    if let Some(left) = FUSE.get() {
        FUSE.set(left.checked_sub(1));
        if left == 0 {
            // Unlike `panic!`, this prints nothing.
            resume_unwind(Box::new(Blown));
        }
    }
}

struct Fragile(u32);

fn fragile(number: u32) -> Fragile {
    LIVE.set(LIVE.get() + 1);
    Fragile(number)
}

impl Drop for Fragile {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - 1);
        if DROPS.replace(DROPS.get().and_then(|left| left.checked_sub(1))) == Some(0) {
            resume_unwind(Box::new(Blown));
        }
    }
}

impl Clone for Fragile {
    fn clone(&self) -> Self {
        burn();
        fragile(self.0)
    }
}

impl Ord for Fragile {
    fn cmp(&self, other: &Self) -> Ordering {
        burn();
        LIAR.with_borrow_mut(|liar| liar.as_mut().map_or(self.0.cmp(&other.0), |lie| lie()))
    }
}

impl PartialOrd for Fragile {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Fragile {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Fragile {}

type Map = BstMap<Fragile, u32>;

fn map_of(keys: impl IntoIterator<Item = u32>) -> Map {
    let mut map = Map::new();
    map.extend(keys.into_iter().map(|key| (fragile(key), key)));
    map
}

fn contents(map: &Map) -> BTreeMap<u32, u32> {
    assert_eq!(check(map), Ok(()));
    map.iter().map(|(key, &value)| (key.0, value)).collect()
}

/// Runs `operation` on versions of `originals`, with a panic in its first call of user code, then in its
/// second, and so on until it gets through. Each panic must leave all four maps as they were. Returns the
/// versions from the run that got through.
fn survive_every_panic(originals: [&Map; 2], operation: impl Fn(&mut Map, &mut Map)) -> [Map; 2] {
    let (before, live) = (originals.map(contents), LIVE.get());
    for fuse in 0.. {
        let [mut map, mut other] = originals.map(Map::clone);
        FUSE.set(Some(fuse));
        let outcome = catch_unwind(AssertUnwindSafe(|| operation(&mut map, &mut other)));
        FUSE.set(None);
        let Err(payload) = outcome else {
            assert!(fuse > 0, "the operation calls no user code");
            assert_eq!(originals.map(contents), before);
            return [map, other];
        };
        assert!(payload.is::<Blown>(), "the map itself panicked");
        assert_eq!([&map, &other].map(contents), before, "after {fuse} calls");
        drop((map, other));
        assert_eq!(LIVE.get(), live, "a key leaked after {fuse} calls");
    }
    unreachable!()
}

fn shuffled(len: u32, seed: u64) -> Vec<u32> {
    let mut keys = Vec::from_iter(0..len);
    Rng::with_seed(seed).shuffle(&mut keys);
    keys
}

#[test]
fn a_panic_in_any_insertion_or_removal_changes_nothing() {
    let (none, mut map) = (Map::new(), map_of([1000]));
    for key in shuffled(130, 1) {
        [map, _] = survive_every_panic([&map, &none], |map, _| _ = map.insert(fragile(key), key));
    }
    assert_eq!(map.len(), 131);
    for key in shuffled(130, 2) {
        [map, _] = survive_every_panic([&map, &none], |map, _| _ = map.remove(&fragile(key)));
    }
    assert_eq!(map.len(), 1);
}

/// A removal may rotate at any level, and must have done all its cloning by then. Every rarer case needs
/// a tall tree, so this fails only the last clone, which is the one that would come too late.
#[test]
fn a_removal_clones_nothing_once_it_has_begun() {
    for seed in 0..6 {
        let mut map = map_of(shuffled(1500, seed));
        for key in if seed % 2 == 0 { shuffled(1500, seed + 10) } else { (0..1500).collect() } {
            let mut trial = map.clone();
            FUSE.set(Some(usize::MAX));
            trial.remove(&fragile(key));
            let calls = usize::MAX - FUSE.take().unwrap();

            let mut failed = map.clone();
            FUSE.set(Some(calls - 1));
            assert!(catch_unwind(AssertUnwindSafe(|| failed.remove(&fragile(key)))).is_err());
            assert!(failed.iter().count() == map.len() && failed.diff(&map).next().is_none(), "at key {key}");
            map = trial;
        }
    }
}

fn judge(key: &Fragile, _: &mut u32) -> bool {
    burn();
    key.0 % 3 == 0
}

fn merge(_: &Fragile, ours: &u32, _: &u32) -> u32 {
    burn();
    *ours
}

/// Each does one thing to a map, given a second map and a key.
const OPERATIONS: [fn(&mut Map, &mut Map, u32); 22] = [
    |map, _, key| _ = map.insert(fragile(key), key),
    |map, _, key| _ = map.remove(&fragile(key)),
    |map, _, key| _ = map.get_mut(&fragile(key)),
    |map, _, key| {
        map.entry(fragile(key)).or_insert_with_key(|key| merge(key, &key.0, &0));
    },
    |map, _, _| _ = map.pop_first(),
    |map, _, _| _ = map.pop_last(),
    |map, other, key| *other = map.split_off(&fragile(key)),
    |map, other, _| map.append(other),
    |map, _, _| map.retain(judge),
    |map, _, key| _ = map.extract_if(fragile(key).., judge).next(),
    |map, _, _| map.iter_mut().for_each(drop),
    |map, _, _| map.clone().into_iter().rev().for_each(drop),
    |map, other, _| *map = map.union_with(other, merge),
    |map, other, _| *map = map.intersection_with(other, merge),
    |map, other, _| *map = map.difference(other),
    |map, other, _| *map = map.select(other, Wanted::SYMMETRIC_DIFFERENCE),
    |map, other, _| _ = Pairs::new(map, other).next(Wanted::INTERSECTION),
    |map, other, _| _ = Pairs::new(map, other).next(Wanted::DIFFERENCE),
    |map, _, _| *map = map.filter(|key, _| judge(key, &mut 0)),
    |map, _, _| *map = map.map_values(|key, value| merge(key, value, value)),
    |map, other, _| *map = map.merge(other, |key, ours, theirs| Some(merge(key, ours.or(theirs)?, &0))),
    |map, other, _| _ = map.diff(other).count(),
];

#[test]
fn a_panic_in_any_other_operation_changes_nothing() {
    let map = map_of(shuffled(90, 3).into_iter().map(|key| 2 * key));
    for (other, key) in [(map_of(150..200), 41), (map_of(200..203), 6), (map_of(200..260), 100)] {
        for operation in OPERATIONS {
            survive_every_panic([&map, &other], |map, other| operation(map, other, key));
        }
    }
}

#[test]
fn a_panic_in_appending_maps_that_share_nothing_changes_nothing() {
    let maps = || [2, 3].map(|stride| map_of((0..60).map(|index| stride * index)));
    let before = maps().each_ref().map(contents);
    for fuse in 0.. {
        let [mut map, mut other] = maps();
        FUSE.set(Some(fuse));
        let outcome = catch_unwind(AssertUnwindSafe(|| map.append(&mut other)));
        FUSE.set(None);
        if outcome.is_ok() {
            assert!(fuse > 60 && map.len() == 100 && other.is_empty());
            break;
        }
        assert_eq!([&map, &other].map(contents), before, "after {fuse} calls");
    }
    assert_eq!(LIVE.get(), 0);
}

#[test]
fn an_inconsistent_order_breaks_no_shape_and_every_call_ends() {
    let orders = [Ordering::Less, Ordering::Greater, Ordering::Equal];
    for seed in 0..12 {
        let mut maps = [map_of(0..300), map_of(200..400)];
        let (mut random, mut lies) = (Rng::with_seed(seed), Rng::with_seed(!seed));
        LIAR.set(Some(match orders.get(seed as usize) {
            Some(&order) => Box::new(move || order),
            None => Box::new(move || orders[lies.usize(..21) / 10]),
        }));
        for _ in 0..150 {
            let [map, other] = &mut maps;
            if map.len() < 50 || map.len() > 2000 {
                *map = map_of(0..200);
            }
            // A call that did not end would burn this down.
            FUSE.set(Some(1_000_000));
            OPERATIONS[random.usize(..OPERATIONS.len())](map, other, 0);
            assert!(map.range(fragile(0)..).count() <= map.len());
            FUSE.set(None);
            assert_eq!([&*map, other].map(check_shape), [Ok(()), Ok(())]);
            maps.swap(0, random.usize(..2));
        }
        LIAR.set(None);
    }
    assert_eq!(LIVE.get(), 0);
}

#[test]
fn a_panic_in_any_drop_leaves_valid_maps_and_drops_each_key_once() {
    for (operation, shared) in
        OPERATIONS.into_iter().flat_map(|operation| [(operation, false), (operation, true)])
    {
        for drops in (0..).map(|step| step * step) {
            let [mut map, mut other] = [map_of(0..70), map_of(60..100)];
            let version = shared.then(|| map.clone());
            DROPS.set(Some(drops));
            let outcome = catch_unwind(AssertUnwindSafe(|| operation(&mut map, &mut other, 16)));
            DROPS.set(None);
            assert_eq!([&map, &other].map(check), [Ok(()), Ok(())]);
            assert!(version.is_none_or(|version| contents(&version).into_keys().eq(0..70)));
            drop((map, other));
            assert_eq!(LIVE.get(), 0, "after {drops} drops");
            match outcome {
                Ok(()) => break,
                Err(payload) => assert!(payload.is::<Blown>(), "the map itself panicked"),
            }
        }
    }
}

/// The last bystander to go leaves nodes unshared that were shared when the operation began.
#[test]
fn user_code_that_edits_and_drops_other_versions_changes_no_result() {
    for operation in OPERATIONS {
        let results = [0, 1, 2, 5, 9, 40].map(|bystanders| {
            let [mut map, mut other] = [map_of(0..200), map_of(150..260)];
            BYSTANDERS.set(vec![map.clone(); bystanders]);
            operation(&mut map, &mut other, 16);
            BYSTANDERS.take();
            [&map, &other].map(contents)
        });
        assert!(results.iter().all(|result| *result == results[0]));
    }
    assert_eq!(LIVE.get(), 0);
}

#[test]
fn a_forgotten_iterator_leaves_the_map_whole() {
    fn abandon(mut iterator: impl Iterator) {
        iterator.nth(40);
        mem::forget(iterator);
    }
    let mut map = map_of(0..200);
    let _version = map.clone();
    abandon(map.iter_mut());
    abandon(map.range_mut(fragile(9)..).rev());
    abandon(map.clone().into_iter());
    assert!(contents(&map).into_keys().eq(0..200));
    abandon(map.extract_if(.., |_, _| true));
    assert!(contents(&map).into_keys().eq(41..200));
}
