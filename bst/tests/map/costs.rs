//! The promised costs, counted in comparisons and clones.

use std::cell::Cell;
use std::cmp::Ordering;

use bst::{Bst, BstMap};

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
    static CLONES: Cell<usize> = const { Cell::new(0) };
}

#[derive(PartialEq, Eq)]
struct Counted(u32);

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
