//! The impls for std's types.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::ffi::{CString, OsString};
use std::hash::{BuildHasher, DefaultHasher};
use std::marker::PhantomData;
use std::num::{NonZero, Saturating, Wrapping};
use std::ops::{Bound, ControlFlow};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use wtype_core::visit::{self, Visit, VisitMut};

use crate::all;
use crate::grammar::Name;

/// Checks that a value with the names 1 to `count` gives them in order, changes them, and stops at the first error.
#[track_caller]
fn holds<'src, T: VisitMut<'src>>(count: u32, make: impl Fn(&mut dyn FnMut() -> Name) -> T) {
    let mut names = (1..).map(Name);
    let mut value = make(&mut || names.next().unwrap());
    assert_eq!(all::<u32>(&value), Vec::from_iter(1..=count));
    visit::for_each_mut(&mut value, |name: &mut Name| name.0 += 10);
    assert_eq!(all::<u32>(&value), Vec::from_iter(11..=count + 10));
    let mut calls = 0;
    let mut fail = || {
        calls += 1;
        Err(())
    };
    assert_eq!(visit::try_for_each(&value, |_: &Name| fail()), Err(()));
    assert_eq!(visit::try_for_each_mut(&mut value, |_: &mut Name| fail()), Err(()));
    assert_eq!((calls, all::<u32>(&value)), (2, Vec::from_iter(11..=count + 10)));
}

#[test]
fn what_is_held_in_place_is_visited() {
    holds(1, |n| (Some(n()), None::<Name>));
    holds(2, |n| [Ok(n()), Err(n())]);
    holds(2, |n| [ControlFlow::Continue(n()), ControlFlow::Break(n())]);
    holds(2, |n| [Bound::Included(n()), Bound::Unbounded, Bound::Excluded(n())]);
    holds(7, |n| (n()..n(), n()..=n(), n().., ..n(), ..=n(), ..));
    holds(3, |n| (Reverse(n()), Wrapping(n()), Saturating(n())));
    holds(12, |n| ((n(),), n(), n(), n(), n(), n(), n(), n(), n(), n(), n(), n()));
}

#[test]
fn what_is_behind_a_pointer_is_visited() {
    holds(3, |n| (Box::new(n()), Rc::new(n()), Arc::new(n())));
    holds(2, |n| Box::<[Name]>::from([n(), n()]));
    holds(4, |n| (Rc::<[Name]>::from([n(), n()]), Arc::<[Name]>::from([n(), n()])));
    holds(3, |n| (Cow::<Name>::Owned(n()), Cow::<[Name]>::Owned(vec![n(), n()])));
    #[cfg(feature = "triomphe")]
    holds(1, |n| triomphe::Arc::new(n()));

    let (mut one, mut two) = (Name(1), [Name(2)]);
    visit::for_each_mut(&mut (&mut one, &mut two[..]), |name: &mut Name| name.0 += 1);
    assert_eq!(all::<u32>(&(&one, &two[..])), [2, 3]);
}

#[test]
fn what_is_in_a_collection_is_visited() {
    holds(6, |n| (vec![n(), n()], VecDeque::from([n(), n()]), LinkedList::from([n(), n()])));
    holds(6, |n| (BTreeMap::from([(n(), n()), (n(), n())]), BTreeSet::from([n(), n()])));
    holds(2, |n| BTreeMap::from([("a".to_owned(), n()), ("b".to_owned(), n())]));
    holds(4, |n| (HashMap::from([(n(), n())]), HashSet::from([n()]), BinaryHeap::from([n()])));
}

#[test]
fn an_owner_is_visited_before_its_slice_or_text() {
    let text = (String::from("a"), "b", Box::<str>::from("c"), Rc::<str>::from("d"), Cow::from("e"));
    let mut found = String::new();
    visit::for_each(&text, |text: &str| found += text);
    assert_eq!(found, "abcde");

    let mut lists = (vec![1_u8, 2], [3_u8, 4], Box::<[u8]>::from([5, 6]));
    visit::for_each_mut(&mut lists, <[u8]>::reverse);
    assert_eq!(all::<u8>(&lists), [2, 1, 4, 3, 6, 5]);
}

#[test]
fn types_of_one_layout_are_told_apart() {
    let value = ((1_u8, 2_i8), (3_i8, 4_u8), [5_u8; 1], [6_u8; 2], NonZero::<u8>::MAX, PhantomData::<u8>);
    assert_eq!((all::<(u8, i8)>(&value), all::<[u8; 2]>(&value)), (vec![(1, 2)], vec![[6, 6]]));
    assert_eq!((all::<PhantomData<u8>>(&value).len(), all::<PhantomData<i8>>(&value).len()), (1, 0));
    let mut texts = (PathBuf::from("p"), OsString::from("o"), CString::from(c"c"), Path::new("q"));
    visit::for_each_mut(&mut texts, |path: &mut PathBuf| path.push("r"));
    assert_eq!((all::<PathBuf>(&texts), all::<OsString>(&texts)), (vec!["p/r".into()], vec!["o".into()]));
}

#[test]
fn a_change_reaches_no_other_owner_and_text_stays_shared() {
    let (name, names, text) = (Rc::new(Name(1)), Arc::<[Name]>::from([Name(2)]), Rc::<str>::from("t"));
    let mut value =
        (name.clone(), name.clone(), names.clone(), Cow::Borrowed(&*name), text.clone(), Cow::from("u"));
    visit::for_each_mut(&mut value, |name: &mut Name| name.0 += 10);
    assert_eq!((all::<u32>(&value), name.0, names[0].0), (vec![11, 11, 12, 11], 1, 2));
    assert!(Rc::ptr_eq(&value.4, &text) && matches!(value.5, Cow::Borrowed(_)));
}

#[test]
fn a_range_that_no_hook_reaches_stays_exhausted() {
    let mut range = 1_u8..=1;
    range.next();
    visit::for_each_mut(&mut range, |_: &mut Name| {});
    assert!(range.is_empty());
}

/// Equal by its first field.
#[derive(Visit, VisitMut, Clone, Debug)]
struct Tagged(Name, char);

impl PartialEq for Tagged {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Tagged {}

impl PartialOrd for Tagged {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Tagged {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.cmp(&other.0)
    }
}

#[test]
fn of_equal_keys_the_last_stays_with_its_value() {
    let keys = || [Tagged(Name(2), 'a'), Tagged(Name(3), 'b'), Tagged(Name(4), 'c')];
    let map = BTreeMap::from_iter(keys().into_iter().zip([1_i8, 2, 3]));
    let mut value = (map, BTreeSet::from(keys()), BinaryHeap::from(keys()));
    visit::for_each_mut(&mut value, |name: &mut Name| name.0 = 9 - name.0 / 2);
    assert_eq!((all::<char>(&value.0), all::<i8>(&value.0)), (vec!['c', 'b'], vec![3, 2]));
    assert_eq!(all::<char>(&value.1), ['c', 'b']);
    assert_eq!(all::<u32>(&value.2.into_sorted_vec()), [7, 8, 8]);
}

#[test]
fn each_value_is_visited_once_if_only_later_keys_have_a_hook() {
    let mut map = BTreeMap::from([(None, Name(1)), (Some(Name(2)), Name(3))]);
    visit::for_each_mut(&mut map, |name: &mut Name| name.0 += 10);
    assert_eq!(map, BTreeMap::from([(None, Name(11)), (Some(Name(12)), Name(13))]));
}

/// Neither `Default` nor `Clone`.
struct Seeded(u64);

impl BuildHasher for Seeded {
    type Hasher = DefaultHasher;

    fn build_hasher(&self) -> DefaultHasher {
        let mut hasher = DefaultHasher::new();
        std::hash::Hasher::write_u64(&mut hasher, self.0);
        hasher
    }
}

#[test]
fn changed_keys_are_found_with_the_hasher_that_the_table_had() {
    let (mut map, mut set) = (HashMap::with_hasher(Seeded(7)), HashSet::with_hasher(Seeded(8)));
    map.extend((0..100).map(|n| (Name(n), i64::from(n))));
    set.extend((0..100).map(Name));
    visit::for_each_mut(&mut (&mut map, &mut set), |name: &mut Name| name.0 += 1);
    assert!((0..100).all(|n| map[&Name(n + 1)] == i64::from(n) && set.contains(&Name(n + 1))));
    assert_eq!((map.len(), set.len(), map.hasher().0), (100, 100, 7));
}
