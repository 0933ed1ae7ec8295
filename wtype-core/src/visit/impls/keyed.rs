//! Maps, sets and heaps, where a changed key must find a new place.
//!
//! As long as no hook can reach a key, values are visited in place. From the first key that one may reach, the entries are
//! moved out to a list, and put back when the visit ends in any way.

use alloc::collections::{BTreeMap, BTreeSet, BinaryHeap};
use alloc::vec::Vec;
#[cfg(feature = "std")]
use core::hash::{BuildHasher, Hash};
use core::mem;
#[cfg(feature = "std")]
use std::collections::{HashMap, HashSet};

use crate::visit::outcome::Outcome;
use crate::visit::reach::may_reach;
use crate::visit::write::VisitMut;

trait Keyed {
    type Entry;

    /// Empties the collection, in the order of its iterator. It calls none of the user's code.
    fn take_entries(&mut self) -> Vec<Self::Entry>;

    /// Adds the entry, unless its key is there.
    fn put_back(&mut self, entry: Self::Entry);
}

struct Emptied<'home, C: Keyed> {
    home: &'home mut C,
    entries: Vec<C::Entry>,
}

impl<'home, C: Keyed> Emptied<'home, C> {
    fn new(home: &'home mut C) -> Self {
        Self { entries: home.take_entries(), home }
    }

    /// It starts at the end, so that of equal keys the last one stays, with its value.
    fn refill(&mut self) {
        while let Some(entry) = self.entries.pop() {
            self.home.put_back(entry);
        }
    }
}

impl<C: Keyed> Drop for Emptied<'_, C> {
    /// Entries are left only if the thread unwinds. A second panic, from `Ord`, `Hash` or `Drop`, must not abort it.
    fn drop(&mut self) {
        #[cfg(feature = "std")]
        while !self.entries.is_empty() {
            drop(std::panic::catch_unwind(core::panic::AssertUnwindSafe(|| self.refill())));
        }
        #[cfg(not(feature = "std"))]
        self.refill();
    }
}

macro_rules! map {
    ($Map:ty, K: [$($bounds:tt)*] $(, $S:ident)?; |$map:ident| $take:expr) => {
        visit! {
            impl[K, T $(, $S: 'static)?] for $Map, holds: [K, T], $(exact: $S,)? borrows: false, indirect: true,
            |map, visitor, outcome| until_stopped!(outcome, for (key, value) in map => {
                K::__visit(key, visitor, outcome);
                T::__visit(value, visitor, outcome);
            })
        }

        visit_mut! {
            impl[K: VisitMut<'src> + $($bounds)*, T: VisitMut<'src> $(, $S: BuildHasher + 'static)?] for $Map,
            |map, visitor, outcome| {
                let mut done = 0;
                for (key, value) in map.iter_mut() {
                    if outcome.stops() || may_reach::<V, K>(key) {
                        break;
                    }
                    T::__visit_mut(value, visitor, outcome);
                    done += 1;
                }
                if done < map.len() && !outcome.stops() {
                    let mut emptied = Emptied::new(map);
                    until_stopped!(outcome, for (key, value) in &mut emptied.entries[done..] => {
                        K::__visit_mut(key, visitor, outcome);
                        T::__visit_mut(value, visitor, outcome);
                    });
                    emptied.refill();
                }
            }
        }

        impl<K: $($bounds)*, T $(, $S: BuildHasher)?> Keyed for $Map {
            type Entry = (K, T);

            fn take_entries(&mut self) -> Vec<(K, T)> {
                let $map = self;
                $take
            }

            fn put_back(&mut self, (key, value): (K, T)) {
                self.entry(key).or_insert(value);
            }
        }
    };
}

macro_rules! set {
    ($Set:ty, K: [$($bounds:tt)*] $(, $S:ident)?; $insert:ident, |$set:ident| $take:expr) => {
        visit! {
            impl[K $(, $S: 'static)?] for $Set, holds: [K], $(exact: $S,)? borrows: false, indirect: true,
            |set, visitor, outcome| until_stopped!(outcome, for key in set => K::__visit(key, visitor, outcome))
        }

        visit_mut! {
            impl[K: VisitMut<'src> + $($bounds)* $(, $S: BuildHasher + 'static)?] for $Set,
            |set, visitor, outcome| if set.iter().any(may_reach::<V, K>) {
                let mut emptied = Emptied::new(set);
                until_stopped!(outcome, for key in &mut emptied.entries => K::__visit_mut(key, visitor, outcome));
                emptied.refill();
            }
        }

        impl<K: $($bounds)* $(, $S: BuildHasher)?> Keyed for $Set {
            type Entry = K;

            fn take_entries(&mut self) -> Vec<K> {
                let $set = self;
                $take
            }

            fn put_back(&mut self, key: K) {
                self.$insert(key);
            }
        }
    };
}

map!(BTreeMap<K, T>, K: [Ord]; |map| mem::take(map).into_iter().collect());
set!(BTreeSet<K>, K: [Ord]; insert, |set| mem::take(set).into_iter().collect());
set!(BinaryHeap<K>, K: [Ord]; push, |heap| mem::take(heap).into_vec());
#[cfg(feature = "std")]
map!(HashMap<K, T, S>, K: [Hash + Eq], S; |map| map.drain().collect());
#[cfg(feature = "std")]
set!(HashSet<K, S>, K: [Hash + Eq], S; insert, |set| set.drain().collect());
