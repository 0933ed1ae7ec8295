//! `BstSet`, and the map's operations on whole versions.

use std::collections::{BTreeMap, BTreeSet};

use bst::{BstMap, BstSet};

pub fn run() {
    let (low, even) = (BstSet::from_iter(0..6), BstSet::from_iter((0..10).step_by(2)));
    assert_eq!(BTreeSet::from(&low & &even), BTreeSet::from([0, 2, 4]));
    assert_eq!((even.nth(3), even.index_of(&5), low.diff(&even).count()), (Some(&6), Err(3), 5));
    assert_eq!(serde_json::to_string(&(&low - &even)).unwrap(), "[1,3,5]");

    let map = BstMap::from(BTreeMap::from([(1, 'a'), (2, 'b'), (3, 'c')]));
    assert!(map.ptr_eq(&map.clone()));
    let odd = map.filter(|key, _| key % 2 == 1).map_values(|key, _| key * 10);
    let joined = map.merge(&odd, |_, letter, number| letter.copied().zip(number.copied()));
    assert_eq!(BTreeMap::from(joined), BTreeMap::from([(1, ('a', 10)), (3, ('c', 30))]));
}
