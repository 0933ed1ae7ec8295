//! The histories of `proofs/map/Vectors.v`: edits, look-ups, splits and bulk builds.

use std::mem;

use super::samples::{Checksum, Key, Map, show, steps};
use crate::map::Entry;
use crate::map::node::Node;
use crate::map::tests::{Boxed, Value};

fn call<V: Value>(name: &str, map: &mut Map<V>, number: i32, stamp: u32, answers: &mut Checksum) {
    let key = Key::new(number, stamp);
    let mut note =
        |removed: Option<(Key<V>, V)>| answers.entry(removed.as_ref().map(|(key, value)| (key, value)));
    match name {
        "insert" => answers.value(map.insert(key, stamp.into()).as_ref()),
        "remove" => note(map.remove_entry(&key)),
        "toggle" => note(match map.entry(key) {
            Entry::Occupied(entry) => Some(entry.remove_entry()),
            Entry::Vacant(entry) => {
                entry.insert(stamp.into());
                None
            }
        }),
        "look" => {
            let found = map.index_of(&key);
            assert_eq!(map.get(&key), map.get_key_value(&key).map(|entry| entry.1));
            answers.entry(map.get_key_value(&key));
            answers.number(found.is_ok());
            answers.number(found.unwrap_or_else(|index| index));
            answers.entry(map.nth(number.try_into().unwrap()));
        }
        _ => panic!("unknown step: {name}"),
    }
}

/// A shared map takes other paths through the code, which must give the same trees.
fn replay<V: Value>(history: &str, shared: bool) {
    let (mut map, mut spare) = (Map::<V>::new(), Map::new());
    let mut tallest = 0;
    for step in steps(history) {
        let mut answers = Checksum::default();
        let _snapshots = (shared && step.arguments.len() < 3).then(|| [map.clone(), spare.clone()]);
        match step.name {
            "collect" => spare = step.numbers().zip(0..).map(|(k, i)| (Key::new(k, i), i.into())).collect(),
            "split" => spare = map.split_off(&Key::new(step.arguments[0], step.stamp)),
            "append" => map.append(&mut spare),
            "swap" => mem::swap(&mut map, &mut spare),
            name => step.numbers().for_each(|number| {
                let _snapshot = shared.then(|| map.clone());
                call(name, &mut map, number, step.stamp, &mut answers);
            }),
        }
        let line = format!("{}|{}|{}|{}", step.call, show(&map), show(&spare), answers.sums);
        assert_eq!(line, step.line, "at step {}", step.stamp);
        tallest = tallest.max(map.root.as_deref().map_or(0, Node::height));
    }
    assert!(tallest >= 5, "the history is too short to rotate much");
}

#[test]
fn trees_with_narrow_leaves_are_those_of_the_proved_model() {
    for shared in [false, true] {
        replay::<Boxed>(include_str!("../../../../tests/map/vectors/narrow.txt"), shared);
    }
}

#[test]
fn trees_with_wide_leaves_are_those_of_the_proved_model() {
    for shared in [false, true] {
        replay::<u32>(include_str!("../../../../tests/map/vectors/wide.txt"), shared);
    }
}
