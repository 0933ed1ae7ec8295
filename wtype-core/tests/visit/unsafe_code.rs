//! The casts, the range that is opened, and the collections that are emptied, under faults. CI runs these under valgrind.

use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet};
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use wtype_core::visit::{self, Visit, VisitMut, VisitorMut, visitor};

use crate::all;
use crate::hostile::{Bag, HABIT, HABITS, Habit};
use crate::ledger::{Site, Token, may_fail, may_panic, with_each_fault};

/// Compared by its number alone.
#[derive(Visit, VisitMut, Clone)]
struct Key(
    u8,
    #[visit(skip)]
    #[allow(dead_code)]
    Token,
);

fn key(number: u8) -> Key {
    Key(number, Token::new())
}

impl PartialEq for Key {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Key {}

impl PartialOrd for Key {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Key {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        may_panic(Site::Compare);
        self.0.cmp(&other.0)
    }
}

impl Hash for Key {
    fn hash<H: Hasher>(&self, state: &mut H) {
        may_panic(Site::Compare);
        self.0.hash(state);
    }
}

#[derive(Visit, VisitMut)]
struct Holders {
    map: BTreeMap<Key, Rc<Key>>,
    set: BTreeSet<Key>,
    table: HashMap<Key, Key>,
    hashed: HashSet<Key>,
    heap: BinaryHeap<Key>,
    range: RangeInclusive<Key>,
}

const KEYS: usize = 23;

fn holders() -> Holders {
    let (keys, shared) = (|| [1, 2, 3].map(key), Rc::new(key(4)));
    Holders {
        map: keys().map(|it| (it, shared.clone())).into(),
        set: keys().into(),
        table: keys().map(|it| (it, key(5))).into(),
        hashed: keys().into(),
        heap: keys().into(),
        range: key(6)..=key(7),
    }
}

#[test]
fn a_fault_at_any_moment_leaves_each_collection_whole_and_in_order() {
    for site in [Site::Error, Site::Step, Site::Clone, Site::Compare] {
        let faults = with_each_fault("rename", site, holders, |mut holders| {
            let rename = |key: &mut Key| may_fail().map(|()| key.0 = 100 - key.0);
            let outcome = catch_unwind(AssertUnwindSafe(|| visit::try_for_each_mut(&mut holders, rename)));
            let mut left = 0;
            visit::for_each(&holders, |_: &Key| left += 1);
            // The entry that a comparison was given goes with its panic.
            let may_go = if site == Site::Compare && outcome.is_err() { 2 } else { 0 };
            assert!((KEYS - may_go..=KEYS).contains(&left), "{site:?}: {left} keys");
            assert!(
                holders.map.keys().map(|it| it.0).is_sorted()
                    && holders.set.iter().map(|it| it.0).is_sorted()
            );
            if let Err(panic) = outcome {
                resume_unwind(panic);
            }
        });
        assert!(faults >= 2, "{site:?}");
    }
}

#[test]
fn keys_that_become_equal_are_dropped_once_though_one_panics() {
    let faults = with_each_fault("merge", Site::Drop, holders, |mut holders| {
        visit::for_each_mut(&mut holders, |key: &mut Key| key.0 = 0);
        assert_eq!(
            (holders.map.len(), holders.set.len(), holders.table.len(), holders.hashed.len()),
            (1, 1, 1, 1)
        );
        // std's tables leak their own memory if an item panics as they are dropped.
        drop((Vec::from_iter(holders.table), Vec::from_iter(holders.hashed)));
    });
    assert!(faults >= 8);
}

#[test]
fn a_comparison_that_always_panics_does_not_abort_a_pass_that_unwinds() {
    #[derive(Visit, VisitMut, PartialEq, Eq)]
    struct Poisoned(Box<u8>);

    impl Hash for Poisoned {
        fn hash<H: Hasher>(&self, state: &mut H) {
            if *self.0 == 0 { resume_unwind(Box::new(())) } else { self.0.hash(state) }
        }
    }

    let (mut set, mut calls) = (HashSet::from([1, 2, 3, 4].map(|n| Poisoned(Box::new(n)))), 0);
    let poison = |number: &mut u8| {
        calls += 1;
        if calls == 3 { resume_unwind(Box::new(())) } else { *number = 0 }
    };
    assert!(catch_unwind(AssertUnwindSafe(|| visit::for_each_mut(&mut set, poison))).is_err());
    assert_eq!(set.len(), 2);
}

#[derive(Visit, VisitMut)]
enum Tree<'src> {
    Leaf(String, &'src str, &'static str),
    Node(#[visit(iter)] Bag<Tree<'src>>),
}

struct Fill<'src>(&'src str, usize);

#[visitor]
impl<'src> Fill<'src> {
    fn tree(&mut self, tree: &mut Tree<'src>) {
        if let Tree::Leaf(_, borrowed, _) = tree {
            *borrowed = self.0;
        }
        self.walk(tree);
    }

    fn text(&mut self, text: &mut String) {
        *text = "new".to_owned();
        self.1 += 1;
    }
}

#[test]
fn a_collection_is_trusted_for_nothing() {
    for habit in HABITS {
        HABIT.set(habit);
        let source = String::from("source");
        let pair = || Tree::Node((0..2).map(|_| Tree::Leaf("old".to_owned(), "", "fixed")).collect());
        let mut tree = Tree::Node([pair(), pair()].into_iter().collect());
        let mut pass = Fill(&source, 0);
        pass.visit(&mut tree);
        assert_eq!(pass.1, if habit == Habit::Sheds { 1 } else { 4 }, "{habit:?}");

        let mut texts = Vec::new();
        visit::for_each(&tree, |text: &str| texts.push(text));
        visit::for_each(&tree, |tree: &Tree<'_>| {
            if let Tree::Node(bag) = tree {
                bag.free_hidden();
            }
        });
        let leaves = match habit {
            Habit::Hides => 0,
            Habit::Sheds => 1,
            Habit::Repeats => 9,
            _ => 4,
        };
        assert_eq!(texts, ["new", "source", "fixed"].repeat(leaves), "{habit:?}");
    }
}

#[test]
fn a_cast_keeps_the_length_of_what_is_unsized() {
    let mut rows = (vec![Box::new(1_u8), Box::new(2), Box::new(3)], [Box::new(4_u8)]);
    visit::for_each_mut(&mut rows, <[Box<u8>]>::reverse);
    assert_eq!(all::<u8>(&rows), [3, 2, 1, 4]);
}
