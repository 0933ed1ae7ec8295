//! The serde form. The fixtures must open in every later release, so they never change.

use std::collections::BTreeMap;

use bst::BstMap;

const JSON: &str = include_str!("fixtures/squares.json");
const POSTCARD: &[u8] = include_bytes!("fixtures/squares.postcard");

type Map = BstMap<String, u32>;

fn squares<M: FromIterator<(String, u32)>>() -> M {
    (0..40).map(|number| (format!("key {number}"), number * number)).collect()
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
    let huge_length = postcard::to_allocvec(&(usize::MAX / 2)).unwrap();
    assert_eq!(postcard::from_bytes::<Map>(&huge_length), Err(postcard::Error::DeserializeUnexpectedEnd));
}
