//! Random histories of related versions of a set, beside `BTreeSet`.

use std::collections::BTreeSet;
use std::fmt::Debug;

use bst::BstSet;
use bst::set::Change;
use fastrand::Rng;

use crate::tagged::Tagged;

/// An item that selects a size of leaf. Its tag shows which of two equal items a set holds.
trait Item: Ord + Clone + Debug {
    fn new(tagged: Tagged) -> Self;
    fn exact(&self) -> (u32, char);
}

impl Item for Tagged {
    fn new(tagged: Tagged) -> Self {
        tagged
    }

    fn exact(&self) -> (u32, char) {
        (self.0, self.1)
    }
}

impl Item for Box<Tagged> {
    fn new(tagged: Tagged) -> Self {
        Box::new(tagged)
    }

    fn exact(&self) -> (u32, char) {
        (self.0, self.1)
    }
}

type Version<T> = (BstSet<T>, BTreeSet<T>);

fn exact<'a, T: Item + 'a>(items: impl IntoIterator<Item = &'a T>) -> Vec<(u32, char)> {
    items.into_iter().map(T::exact).collect()
}

/// Asserts that an expression has the same `Debug` text for the set and for the oracle.
macro_rules! both {
    ($version:expr, |$set:ident| $body:expr) => {{
        let ($set, _) = &mut *$version;
        let ours = format!("{:?}", $body);
        let (_, $set) = &mut *$version;
        assert_eq!(ours, format!("{:?}", $body), "{}", stringify!($body));
    }};
}

fn read<T: Item>(version: &mut Version<T>, item: &T, jump: usize) {
    both!(version, |set| (
        set.len(),
        set.is_empty(),
        set.first(),
        set.last(),
        set.get(item),
        set.contains(item)
    ));
    both!(version, |set| (
        set.iter().nth(jump),
        set.iter().nth_back(jump),
        set.iter().min(),
        set.iter().max()
    ));
    both!(version, |set| (
        set.range(item..).count(),
        set.range(..item).last(),
        set.range(..=item).next_back()
    ));
    both!(version, |set| (set.clone().into_iter().nth(jump), set.iter().size_hint()));
    let (set, oracle) = version;
    let below = oracle.range(..item).count();
    assert_eq!(set.index_of(item), if oracle.contains(item) { Ok(below) } else { Err(below) });
    assert_eq!(set.nth(below), oracle.range(item..).next());
}

fn edit<T: Item>(version: &mut Version<T>, random: &mut Rng, universe: u32) {
    let (number, tag) = (random.u32(..universe), random.alphabetic());
    let (item, stride) = (T::new(Tagged(number, tag)), random.u32(1..9));
    let count = random.usize(..universe as usize / 2) >> random.u32(..6);
    let pick = |item: &T| item.exact().0 % (stride * stride) == 0;
    match random.u8(..14) {
        0 | 1 => both!(version, |set| set.insert(item.clone())),
        2 => both!(version, |set| set.replace(item.clone())),
        3 => both!(version, |set| set.remove(&item)),
        4 => both!(version, |set| set.take(&item)),
        5 => both!(version, |set| (set.pop_first(), set.pop_last())),
        6 => both!(version, |set| set.retain(|item| !pick(item))),
        7 => both!(version, |set| set.split_off(&item)),
        8 => both!(version, |set| *set = set.split_off(&item)),
        9 => {
            let (set, oracle) = version;
            let picked = Vec::from_iter(oracle.range(&item..).filter(|item| pick(item)).take(count).cloned());
            assert_eq!(exact(&Vec::from_iter(set.extract_if(&item.., pick).take(count))), exact(&picked));
            picked.iter().for_each(|item| _ = oracle.remove(item));
        }
        _ => both!(version, |set| set
            .extend((0..count as u32).map(|n| T::new(Tagged((number + n * stride) % universe, tag))))),
    }
    read(version, &item, count);
}

/// Asserts what a lazy operation yields, and that its size hint holds at every step.
#[track_caller]
fn assert_yields<'a, T: Item + 'a>(mut items: impl Iterator<Item = &'a T>, expected: &BTreeSet<T>) {
    for (item, left) in expected.iter().map(Some).chain([None]).zip((0..=expected.len()).rev()) {
        let (least, most) = items.size_hint();
        assert!((least..=most.unwrap()).contains(&left));
        assert_eq!(items.next().map(T::exact), item.map(T::exact));
    }
}

/// Checks every operation on two sets, and returns what each makes.
fn algebra<T: Item>((a, x): &Version<T>, (b, y): &Version<T>) -> [Version<T>; 5] {
    // Which of two equal items std's intersection yields depends on the sizes of the sets.
    let common = x.iter().filter(|item| y.contains(item)).cloned().collect();
    let (mut appended, mut emptied) = (a.clone(), b.clone());
    appended.append(&mut emptied);
    assert!(emptied.is_empty());
    let made = [(a | b, x | y), (a & b, common), (a - b, x - y), (a ^ b, x ^ y), (appended, x | y)];
    made.iter().for_each(|(set, oracle)| assert_eq!(exact(set), exact(oracle)));

    assert_yields(a.union(b), &made[0].1);
    assert_yields(a.intersection(b), &made[1].1);
    assert_yields(a.difference(b), &made[2].1);
    assert_yields(a.symmetric_difference(b), &made[3].1);
    let change = |item| if x.contains(item) { Change::Removed(item) } else { Change::Added(item) };
    assert!(a.diff(b).eq(made[3].1.iter().map(change)));
    assert_eq!(
        (a.is_subset(b), a.is_superset(b), a.is_disjoint(b), a == b, a.cmp(b), a.partial_cmp(b)),
        (x.is_subset(y), x.is_superset(y), x.is_disjoint(y), x == y, x.cmp(y), x.partial_cmp(y))
    );
    made
}

fn history<T: Item>(seed: u64, universe: u32) {
    let random = &mut Rng::with_seed(seed);
    let mut kept = vec![Version::<T>::default()];
    for _ in 0..60 {
        let parent = kept.len() - 1 - (random.usize(..kept.len()) >> random.u32(..5));
        let mut version = kept[parent].clone();
        if random.u8(..10) == 0 {
            version.0 = version.1.clone().into();
        }
        (0..random.u8(..4)).for_each(|_| edit(&mut version, random, universe));
        let other = &kept[if random.bool() { parent } else { random.usize(..kept.len()) }];
        algebra(other, &version);
        let made = algebra(&version, other);
        kept.push(made.into_iter().nth(random.usize(..12)).unwrap_or(version));
    }
    for (mut set, oracle) in kept {
        assert_eq!(exact(&BTreeSet::from(set.clone())), exact(&oracle));
        set.clear();
        assert!(set.ptr_eq(&BstSet::new()));
    }
}

#[test]
fn every_operation_agrees_with_btree_set_and_old_versions_never_change() {
    for seed in 0..3 {
        for universe in [12, 200, 1500] {
            history::<Box<Tagged>>(seed, universe);
            history::<Tagged>(seed, 3 * universe);
        }
    }
}

#[test]
fn sets_that_differ_in_one_item_anywhere_are_unequal() {
    let old = BstSet::from_iter((0..200).map(|number| Box::new(2 * number)));
    for item in &old {
        let mut new = old.clone();
        new.remove(item);
        new.insert(Box::new(**item + 1));
        assert!(old != new && !old.is_subset(&new));
    }
}

#[test]
fn iterators_print_what_is_left() {
    let (a, b) = (BstSet::from([1, 2]), BstSet::from([2, 3]));
    let mut union = a.union(&b);
    union.next();
    assert_eq!(
        format!(
            "{a:?} {:?} {:?} {:?} {union:?} {:?}",
            a.iter(),
            a.range(2..),
            a.clone().into_iter(),
            a.diff(&b)
        ),
        "{1, 2} Iter([1, 2]) Range([2]) IntoIter([1, 2]) Union([2], [2, 3]) [Removed(1), Added(3)]"
    );
}
