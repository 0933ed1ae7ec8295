//! The serde form. The fixtures must open in every later release, so they never change.

use std::collections::{BTreeMap, BTreeSet};

use bst::{BstMap, BstSet};

use crate::tagged::Tagged;

const JSON: &str = include_str!("fixtures/squares.json");
const POSTCARD: &[u8] = include_bytes!("fixtures/squares.postcard");

const SET_JSON: &str = include_str!("fixtures/cubes.json");
const SET_POSTCARD: &[u8] = include_bytes!("fixtures/cubes.postcard");

type Set = BstSet<u32>;
type Map = BstMap<String, u32>;

fn squares<M: FromIterator<(String, u32)>>() -> M {
    (0..40).map(|number| (format!("key {number}"), number * number)).collect()
}

fn cubes<S: FromIterator<u32>>() -> S {
    (0..140).map(|number| number * number * number).collect()
}

#[test]
fn stored_sets_open() {
    assert_eq!(serde_json::from_str::<Set>(SET_JSON).unwrap(), cubes());
    assert_eq!(postcard::from_bytes::<Set>(SET_POSTCARD).unwrap(), cubes());
}

#[test]
fn a_set_is_written_as_it_was_stored_and_as_btree_set_writes_it() {
    let (set, std): (Set, BTreeSet<_>) = (cubes(), cubes());
    assert_eq!(
        [serde_json::to_string(&set).unwrap(), serde_json::to_string(&std).unwrap()],
        [SET_JSON.trim_end(); 2]
    );
    assert_eq!(
        [postcard::to_allocvec(&set).unwrap(), postcard::to_allocvec(&std).unwrap()],
        [SET_POSTCARD; 2]
    );
}

#[test]
fn of_equal_keys_the_one_that_std_keeps_is_read() {
    fn read<T: serde::de::DeserializeOwned + std::fmt::Debug>(list: impl serde::Serialize) -> String {
        format!("{:?}", postcard::from_bytes::<T>(&postcard::to_allocvec(&list).unwrap()).unwrap())
    }
    // In postcard a map is a list of pairs.
    let keys = Vec::from_iter(('a'..='z').zip((0..7_u32).rev().cycle()).map(|(tag, key)| (key, tag)));
    let entries = Vec::from_iter(keys.iter().zip(0_u8..));
    assert_eq!(read::<BstMap<Tagged, u8>>(&entries), read::<BTreeMap<Tagged, u8>>(&entries));
    assert_eq!(read::<BstSet<Tagged>>(&keys), read::<BTreeSet<Tagged>>(&keys));
}

#[test]
fn stored_maps_open() {
    assert_eq!(serde_json::from_str::<Map>(JSON).unwrap(), squares());
    assert_eq!(postcard::from_bytes::<Map>(POSTCARD).unwrap(), squares());
}

#[test]
fn a_map_is_written_as_it_was_stored_and_as_btree_map_writes_it() {
    let (map, std): (Map, BTreeMap<_, _>) = (squares(), squares());
    assert_eq!(
        [serde_json::to_string(&map).unwrap(), serde_json::to_string(&std).unwrap()],
        [JSON.trim_end(); 2]
    );
    assert_eq!([postcard::to_allocvec(&map).unwrap(), postcard::to_allocvec(&std).unwrap()], [POSTCARD; 2]);
}

#[test]
fn keys_may_come_in_any_order_and_the_last_value_wins() {
    let map: BstMap<&str, u8> = serde_json::from_str(r#"{"b":1,"a":2,"b":3}"#).unwrap();
    assert_eq!(Vec::from_iter(map), [("a", 2), ("b", 3)]);
}

#[test]
fn bad_input_is_an_error_that_names_the_cause() {
    let message = |json| serde_json::from_str::<Map>(json).unwrap_err().to_string();
    assert!(message("[1]").contains("expected a map"));
    assert!(message(r#"{"a":1,"b":-1}"#).contains("expected u32"));
    for len in 0..POSTCARD.len() {
        assert_eq!(
            postcard::from_bytes::<Map>(&POSTCARD[..len]),
            Err(postcard::Error::DeserializeUnexpectedEnd)
        );
    }
    let message = |json| serde_json::from_str::<Set>(json).unwrap_err().to_string();
    assert!(message("{}").contains("expected a sequence") && message("[1,-1]").contains("expected u32"));
    for len in 0..SET_POSTCARD.len() {
        assert_eq!(
            postcard::from_bytes::<Set>(&SET_POSTCARD[..len]),
            Err(postcard::Error::DeserializeUnexpectedEnd)
        );
    }
    let huge_length = postcard::to_allocvec(&(usize::MAX / 2)).unwrap();
    assert_eq!(postcard::from_bytes::<Set>(&huge_length), Err(postcard::Error::DeserializeUnexpectedEnd));
    assert_eq!(postcard::from_bytes::<Map>(&huge_length), Err(postcard::Error::DeserializeUnexpectedEnd));
}
