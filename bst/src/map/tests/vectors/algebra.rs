//! The cases of `proofs/map/AlgebraVectors.v`: every operation on two maps, `filter` and `map_values`.

use std::iter;

use super::histories::perform;
use super::samples::{Checksum, Key, Map, Step, show, steps, unshared_copy};
use crate::Change;
use crate::map::node::Node;
use crate::map::pairs::{Pair, Pairs, Wanted};
use crate::map::tests::{Boxed, Value};

const OPERATIONS: [Wanted; 4] =
    [Wanted::UNION, Wanted::INTERSECTION, Wanted::DIFFERENCE, Wanted::SYMMETRIC_DIFFERENCE];

/// Tells its three arguments apart.
fn mix<V: Value>(key: &Key<V>, ours: &V, theirs: &V) -> V {
    let [spelling, ours, theirs]: [u64; 3] = [&key.spelling, ours, theirs].map(|value| value.clone().into());
    u32::try_from(spelling + 2 * ours + 3 * theirs).unwrap().into()
}

fn keep<V: Value>(key: &Key<V>, _: &V) -> bool {
    let number = usize::try_from(key.number).unwrap();
    match number / (3 * Node::<Key<V>, V>::MAX) % 3 {
        0 => true,
        1 => false,
        _ => number % 8 == 1,
    }
}

/// A row is a key, with our value, theirs or both.
fn show_rows<'a, V: Value + 'a>(rows: impl Iterator<Item = (&'a Key<V>, [Option<&'a V>; 2])>) -> String {
    let mut checksum = Checksum::default();
    for (key, [ours, theirs]) in rows {
        checksum.number(u8::from(theirs.is_some()) * (1 + u8::from(ours.is_some())));
        checksum.entry(Some((key, ours.or(theirs).unwrap())));
        if ours.and(theirs).is_some() {
            checksum.value(theirs);
        }
    }
    checksum.sums.to_string()
}

/// `None` for a step that sets the maps up.
fn result<V: Value>(step: &Step<'_>, [ours, theirs]: &[Map<V>; 2]) -> Option<String> {
    let wanted = || OPERATIONS[usize::try_from(step.arguments[0]).unwrap()];
    let append = |[mut ours, mut theirs]: [Map<V>; 2]| {
        ours.append(&mut theirs);
        assert!(theirs.is_empty());
        show(&ours)
    };
    let one = V::from(1);
    Some(match step.name {
        "union_with" => show(&ours.union_with(theirs, mix)),
        "intersection_with" => show(&ours.intersection_with(theirs, mix)),
        "append_shared" => append([ours, theirs].map(Map::clone)),
        "append_unshared" => append([ours, theirs].map(unshared_copy)),
        "select" if step.arguments == [2] => show(&ours.difference(theirs)),
        "select" => show(&ours.select(theirs, wanted())),
        "filter" => show(&ours.filter(keep)),
        "map_values" => show(&ours.map_values(|key, value| mix(key, value, &one))),
        "merge" => show(&ours.merge(theirs, |key, x, y| {
            (key.number % 8 != 0).then(|| mix(key, x.unwrap_or(&one), y.unwrap_or(&one)))
        })),
        "diff" => show_rows(ours.diff(theirs).map(|change| match change {
            Change::Removed(key, old) => (key, [Some(old), None]),
            Change::Added(key, new) => (key, [None, Some(new)]),
            Change::Updated(key, old, new) => (key, [Some(old), Some(new)]),
        })),
        "pairs" => {
            let mut pairs = Pairs::new(ours, theirs);
            show_rows(iter::from_fn(|| pairs.next(wanted())).map(|pair| match pair {
                Pair::Ours((_, x)) => (pair.key(), [Some(x), None]),
                Pair::Theirs((_, y)) => (pair.key(), [None, Some(y)]),
                Pair::Both((_, x), (_, y)) => (pair.key(), [Some(x), Some(y)]),
            }))
        }
        _ => return None,
    })
}

/// The model's results do not depend on what is shared, so the cases run on versions that share nodes, and
/// on copies that share none.
fn replay<V: Value>(cases: &str) {
    for shared in [false, true] {
        let mut maps = [Map::<V>::new(), Map::new()];
        let mut related = 0;
        for step in steps(cases) {
            let line = match result(&step, &maps) {
                Some(result) => format!("{}|{result}", step.call),
                None => perform(&step, &mut maps, shared),
            };
            assert_eq!(line, step.line, "at step {}, shared: {shared}", step.stamp);
            related += usize::from(step.name == "diff" && !maps[0].is_unshared());
        }
        assert_eq!(related, if shared { 3 } else { 0 }, "pairs that share nodes");
    }
}

#[test]
fn the_algebra_with_narrow_leaves_is_that_of_the_proved_model() {
    replay::<Boxed>(include_str!("../../../../tests/map/vectors/narrow_algebra.txt"));
}

#[test]
fn the_algebra_with_wide_leaves_is_that_of_the_proved_model() {
    replay::<u32>(include_str!("../../../../tests/map/vectors/wide_algebra.txt"));
}
