//! Replays the histories that `proofs/map/Vectors.v` computes, and compares the trees node for node.

use std::mem;

use super::{Boxed, Value};
use crate::BstMap;
use crate::map::node::Node;

fn show<V: Value>(node: &Node<i64, V>) -> String {
    let number = |value: &V| -> u64 { value.clone().into() };
    match node {
        Node::Leaf(entries) => {
            format!("{}:{}", entries.len(), entries.iter().map(|entry| number(&entry.1)).sum::<u64>())
        }
        Node::Branch(branch) => {
            let ((key, value), [left, right]) = (&branch.entry, &branch.children);
            format!(
                "({} {key}={},{},{} {})",
                show(left),
                number(value),
                branch.len,
                branch.height,
                show(right)
            )
        }
    }
}

/// A shared map takes other paths through the code, which must give the same trees.
fn replay<V: Value>(history: &str, shared: bool) {
    let mut lines = history.lines();
    let universe: i64 = lines.next().unwrap().strip_prefix("universe ").unwrap().parse().unwrap();
    let (mut map, mut spare) = (BstMap::<i64, V>::new(), BstMap::new());
    let mut tallest = 0;
    for (line, number) in lines.zip(0..) {
        let (step, _) = line.split_once('|').unwrap();
        let mut words = step.split(' ');
        let name = words.next().unwrap();
        match (name, &words.map(|word| word.parse().unwrap()).collect::<Vec<i64>>()[..]) {
            ("insert" | "remove", &[first, stride, count]) => {
                for key in (0..count).map(|i| (first + stride * i).rem_euclid(universe)) {
                    let _snapshot = shared.then(|| map.clone());
                    if name == "insert" {
                        map.insert(key, V::from(number))
                    } else {
                        map.remove(&key)
                    };
                }
            }
            ("split", [key]) => spare = map.split_off(key),
            ("append", []) => map.append(&mut spare),
            ("swap", []) => mem::swap(&mut map, &mut spare),
            _ => panic!("unknown step: {step}"),
        }
        let shown = [&map, &spare].map(|map| map.root.as_deref().map_or_else(|| "0:0".to_owned(), show));
        assert_eq!(format!("{step}|{}", shown.join("|")), line, "at step {number}");
        tallest = tallest.max(map.root.as_deref().map_or(0, Node::height));
    }
    assert!(tallest >= 5, "the history is too short to rotate much");
}

#[test]
fn trees_with_narrow_leaves_are_those_of_the_proved_model() {
    for shared in [false, true] {
        replay::<Boxed>(include_str!("../../../tests/map/vectors/narrow.txt"), shared);
    }
}

#[test]
fn trees_with_wide_leaves_are_those_of_the_proved_model() {
    for shared in [false, true] {
        replay::<u32>(include_str!("../../../tests/map/vectors/wide.txt"), shared);
    }
}
