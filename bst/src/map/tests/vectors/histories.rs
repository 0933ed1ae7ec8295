//! The histories of `proofs/map/Vectors.v`: edits, look-ups, splits and bulk builds.

use std::mem;

use super::samples::{Checksum, Key, Map, Step, show, steps, unshared_copy};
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

/// Takes a step, and returns the line that describes it. A shared map takes other paths through the code,
/// which must give the same trees.
pub(super) fn perform<V: Value>(step: &Step<'_>, [map, spare]: &mut [Map<V>; 2], shared: bool) -> String {
    let mut answers = Checksum::default();
    let _snapshots = (shared && step.arguments.len() < 3).then(|| [map.clone(), spare.clone()]);
    let counted = || step.numbers().zip(0..).map(|(number, i)| (Key::new(number, i), V::from(i)));
    match step.name {
        "collect" => *spare = counted().collect(),
        "read" => {
            *spare =
                Map::from_unsorted(counted().collect(), |kept, later| mem::swap(&mut kept.1, &mut later.1))
        }
        "split" => *spare = map.split_off(&Key::new(step.arguments[0], step.stamp)),
        "append" => map.append(spare),
        "swap" => mem::swap(map, spare),
        "fork" => *spare = if shared { map.clone() } else { unshared_copy(map) },
        name => step.numbers().for_each(|number| {
            let _snapshot = shared.then(|| map.clone());
            call(name, map, number, step.stamp, &mut answers);
        }),
    }
    format!("{}|{}|{}|{}", step.call, show(map), show(spare), answers.sums)
}

fn replay<V: Value>(history: &str, shared: bool) {
    let mut maps = [Map::<V>::new(), Map::new()];
    let mut tallest = 0;
    for step in steps(history) {
        assert_eq!(perform(&step, &mut maps, shared), step.line, "at step {}", step.stamp);
        tallest = tallest.max(maps[0].root.as_deref().map_or(0, Node::height));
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
