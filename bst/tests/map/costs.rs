//! The promised costs, counted in comparisons and clones.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use bst::{Bst, BstMap, BstSet};

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
    static CLONES: Cell<usize> = const { Cell::new(0) };
}

struct Counted(u32);

impl PartialEq for Counted {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Counted {}

impl Clone for Counted {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self(self.0)
    }
}

impl Ord for Counted {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

const LEN: u32 = 100_000;
/// The entries in a leaf and on a path, with some to spare.
const PATH: usize = 128 + 20;

fn evens() -> BstMap<Counted, u32> {
    (0..LEN).map(|index| (Counted(2 * index), 0)).collect()
}

/// The comparisons and the clones that `work` makes.
fn cost<T>(work: impl FnOnce() -> T) -> (usize, usize) {
    COMPARISONS.set(0);
    CLONES.set(0);
    work();
    (COMPARISONS.get(), CLONES.get())
}

#[track_caller]
fn assert_within<T>(comparisons: usize, clones: usize, work: impl FnOnce() -> T) {
    let spent = cost(work);
    assert!(spent.0 <= comparisons && spent.1 <= clones, "{spent:?} exceeds {:?}", (comparisons, clones));
}

#[test]
fn a_snapshot_clones_nothing_and_an_edit_after_it_clones_one_path() {
    let map = evens();
    assert_eq!(cost(|| map.clone()), (0, 0));
    for key in (0..2 * LEN).step_by(9973) {
        assert_within(50, PATH, || map.clone().insert(Counted(key), 1));
        assert_within(25, PATH, || map.clone().remove(&Counted(key)));
        assert_within(25, 2 * PATH, || {
            map.clone().range_mut(Counted(key)..).next().map(|entry| *entry.1 = 1)
        });
    }
}

#[test]
fn a_miss_clones_nothing() {
    let mut map = evens();
    let _snapshot = map.clone();
    assert_within(25, 0, || map.remove(&Counted(777)));
    assert_within(25, 0, || map.get_mut(&Counted(777)).is_some());
    assert_within(25, 0, || map.entry(Counted(777)).and_modify(|_| {}).key().0);
}

#[test]
fn a_map_with_no_other_version_clones_nothing_to_edit_or_to_iterate() {
    let mut map = BstMap::new();
    let (_, clones) = cost(|| {
        map.extend((0..5000).map(|index| (Counted(index * 7919 % 5000), 0)));
        (0..3000).for_each(|key| _ = map.remove(&Counted(key)).unwrap());
        map.retain(|key, _| key.0 % 2 == 0);
        assert_eq!(map.into_iter().rev().fold(0, |count, _| count + 1), 1000);
    });
    assert_eq!(clones, 0);
}

#[test]
fn sorted_insertions_leave_searches_logarithmic() {
    let mut map = BstMap::new();
    map.extend((0..LEN).map(|key| (Counted(key), 0)));
    for key in [0, LEN / 3, LEN - 1] {
        assert_within(25, 0, || assert_eq!(map.index_of(&Counted(key)), Ok(key as usize)));
    }
}

#[test]
fn splitting_and_appending_touch_a_few_paths() {
    let mut low = evens();
    for key in (1..2 * LEN).step_by(9973) {
        let mut high = BstMap::new();
        assert_within(25, 4 * PATH, || high = low.split_off(&Counted(key)));
        assert_within(2, 4 * PATH, || high.append(&mut low));
        low = high;
    }
}

#[test]
fn set_algebra_with_a_small_map_costs_a_few_paths_for_each_of_its_keys() {
    let large = evens();
    let small: BstMap<_, _> = (0..10).map(|index| (Counted(index * 19_997), 1)).collect();
    for (ours, theirs) in [(&large, &small), (&small, &large)] {
        assert_within(10 * PATH, 30 * PATH, || ours.union_with(theirs, |_, x, y| x + y));
        assert_within(10 * PATH, 30 * PATH, || ours.intersection_with(theirs, |_, x, y| x + y));
        assert_within(10 * PATH, 30 * PATH, || ours.difference(theirs));
    }
}

#[test]
fn a_diff_costs_a_few_paths_for_each_edit() {
    let old = evens();
    let mut new = old.clone();
    assert_within(0, 0, || assert_eq!(old.diff(&new).count(), 0));
    for (edits, key) in (1..).zip((0..2 * LEN).step_by(9973)) {
        if new.remove(&Counted(key)).is_none() {
            new.insert(Counted(key), 0);
        }
        assert_within(2 * edits * PATH, 0, || assert_eq!(old.diff(&new).count(), edits));
        assert_within(2 * edits * PATH, 0, || assert_eq!(new.diff(&old).count(), edits));
    }
    let mut tail = old.clone();
    (0..1000).for_each(|_| _ = tail.pop_first());
    assert_within(1000 + 4 * PATH, 0, || assert_eq!(old.diff(&tail).count(), 1000));
}

#[test]
fn a_chain_converts_without_a_comparison() {
    let chain = (0..1000).fold(Bst::new(), |tree, key| tree.insert(Counted(key), ()));
    assert_within(0, 0, || assert!(BstMap::from(chain).keys().map(|key| key.0).eq(0..1000)));
}

#[test]
fn std_collections_convert_in_linear_time() {
    let (mut map, mut set) = (BTreeMap::new(), BTreeSet::new());
    let (ours, keys) = (evens(), even_set());
    assert_within(3 * LEN as usize, 0, || map = ours.into());
    assert_within(3 * LEN as usize, 0, || set = keys.into());
    assert_within(0, 0, || assert_eq!(BstMap::from(map).len(), BstSet::from(set).len()));
}

#[test]
fn the_least_and_the_greatest_are_found_without_comparing() {
    macro_rules! extremes {
        ($($items:expr),+) => {$(
            // Only finding the ends of a range compares keys.
            assert_within(60, 4 * PATH, || assert!($items.min().is_some() && $items.max().is_some()));
        )+};
    }
    let (mut map, set) = (evens(), even_set());
    extremes!(map.iter(), map.keys(), map.range(Counted(5)..), map.iter_mut(), map.range_mut(Counted(5)..));
    extremes!(map.clone().into_iter(), map.clone().into_keys());
    extremes!(set.iter(), set.range(Counted(5)..), set.clone().into_iter());
    let other = even_set();
    assert_within(1, 0, || assert!(set.union(&other).min().is_some()));
}

fn even_set() -> BstSet<Counted> {
    (0..LEN).map(|index| Counted(2 * index)).collect()
}

/// Keys all over the map, some present and some not.
fn scattered() -> impl Iterator<Item = Counted> {
    (0..2 * LEN).step_by(19_997).map(Counted)
}

#[test]
fn difference_and_append_of_versions_cost_what_differs_and_stay_shared() {
    let old = evens();
    let mut new = old.clone();
    for (edits, key) in (1..).zip(scattered()) {
        if new.remove(&key).is_none() {
            new.insert(key, 0);
        }
        let most = 3 * edits * PATH;
        for (ours, theirs) in [(&old, &new), (&new, &old)] {
            assert_within(most, most, || assert!(ours.difference(theirs).len() <= edits));
            let mut both = ours.clone();
            assert_within(most, most, || both.append(&mut theirs.clone()));
            assert_within(2 * most, 0, || {
                assert_eq!(both.diff(ours).chain(both.diff(theirs)).count(), edits)
            });
        }
    }
}

#[test]
fn a_closure_sees_even_the_shared_keys() {
    let map = evens();
    assert!(map.union_with(&map, |_, x, y| x + y + 1).values().eq(&[1; LEN as usize]));
    assert!(map.intersection_with(&map, |_, x, y| x + y + 1).values().eq(&[1; LEN as usize]));
}

#[test]
fn appending_interleaved_maps_that_share_nothing_clones_nothing() {
    for stride in [1, 3, 50] {
        let (mut map, mut other) =
            (evens(), (0..2 * LEN).step_by(stride).map(|key| (Counted(key), 1)).collect());
        assert_within(3 * LEN as usize, 0, || map.append(&mut other));
    }
}

#[test]
fn a_filter_shares_what_it_keeps() {
    let map = evens();
    assert_within(0, 0, || assert!(map.filter(|_, _| true).ptr_eq(&map)));
    assert_within(0, 0, || assert!(map.filter(|_, _| false).ptr_eq(&BstMap::new())));
    let mut kept = BstMap::new();
    assert_within(0, 20 * PATH, || kept = map.filter(|key, _| key.0 % 20_000 != 0));
    assert_within(20 * PATH, 0, || assert_eq!(map.diff(&kept).count(), 10));
    assert_within(0, LEN as usize, || map.map_values(|_, value| value + 1));
}

#[test]
fn the_algebra_of_two_versions_of_a_set_costs_what_differs() {
    let old = even_set();
    let mut new = old.clone();
    for (edits, key) in (1..).zip(scattered()) {
        if !new.remove(&key) {
            new.insert(key);
        }
        let most = 3 * edits * PATH;
        for (a, b) in [(&old, &new), (&new, &old)] {
            assert_within(4 * most, 4 * most, || [a | b, a & b, a - b, a ^ b]);
            assert_within(4 * most, 0, || {
                [a.union(b).count(), a.intersection(b).count(), a.difference(b).count(), a.diff(b).count()]
            });
            let (all, common) = (a | b, a & b);
            assert_within(2 * most, 0, || assert!(common.is_subset(a) && all.is_superset(b)));
            let again = &(&all - &(b - a)) | &common;
            assert_within(most, 0, || assert!(again == *a));
        }
    }
}

#[test]
fn a_small_set_is_searched_for_in_a_large_one() {
    let (large, small) = (even_set(), BstSet::from_iter(scattered()));
    let (inside, outside) = (&small & &large, &small - &large);
    assert_within(11 * 60, 0, || assert_eq!(small.difference(&large).count(), outside.len()));
    assert_within(11 * 60, 0, || assert_eq!(large.intersection(&small).count(), inside.len()));
    assert_within(11 * 60, 0, || assert!(inside.is_subset(&large) && outside.is_disjoint(&large)));
}

#[test]
fn a_set_that_an_operation_does_not_change_stays_the_same_version() {
    let (old, small) = (even_set(), BstSet::from_iter(scattered()));
    let (inside, outside, twin) = (&small & &old, &small - &old, even_set());
    let mut new = old.clone();
    let (_, clones) = cost(|| {
        assert!(!new.insert(Counted(500)) && !new.remove(&Counted(501)));
        new.retain(|_| true);
        assert_eq!(new.extract_if(.., |_| false).count(), 0);
        new.append(&mut inside.clone());
        assert!([new, &old | &inside, &old - &outside, &old & &twin].iter().all(|set| set.ptr_eq(&old)));
    });
    assert_eq!(clones, 0);
}
