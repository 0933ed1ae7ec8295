//! How much room the leaves take, which decides the map's memory.

use wtype_core::WType;

use crate::BstMap;
use crate::map::node::Node;

const MAX: usize = Node::<u64, u64>::MAX;

fn capacities(map: &BstMap<u64, u64>) -> Vec<usize> {
    let capacity = |node: &Node<_, _>| match node {
        Node::Leaf(entries) => Some(entries.capacity()),
        Node::Branch(_) => None,
    };
    map.root.as_deref().unwrap().preorder().filter_map(capacity).collect()
}

#[test]
fn leaves_are_wide_only_for_small_plain_entries() {
    assert_eq!([MAX, Node::<u64, [u64; 2]>::MAX, Node::<u64, Box<u8>>::MAX], [128, 32, 32]);
}

#[test]
fn a_collected_map_has_the_fewest_leaves_and_no_spare_room() {
    for leaves in 1..6 {
        let full = leaves * (MAX + 1) - 1;
        let room = |len| capacities(&(0..len as u64).map(|key| (key, 0)).collect());
        assert_eq!(room(full), vec![MAX; leaves]);
        assert_eq!(room(full + 1).len(), leaves + 1);
    }
}

#[test]
fn room_follows_the_entries_as_a_map_grows_and_shrinks() {
    let mut keys = Vec::from_iter(0..5000);
    fastrand::Rng::with_seed(1).shuffle(&mut keys);
    let mut map = BstMap::new();
    let assert_snug = |map: &BstMap<_, _>| {
        let room = capacities(map);
        assert!(room.iter().all(|&capacity| capacity <= MAX + 1), "{room:?}");
        assert!(room.iter().sum::<usize>() <= 2 * map.len(), "{room:?} for {} entries", map.len());
    };
    for &key in &keys {
        map.insert(key, 0);
        assert_snug(&map);
    }
    for key in &keys[..4900] {
        map.remove(key);
        assert_snug(&map);
    }
}

#[test]
fn a_leaf_of_any_size_grows_no_further_than_it_can_fill() {
    for len in 1..MAX {
        let mut map: BstMap<_, _> = (1..=len as u64).map(|key| (key, 0)).collect();
        map.insert(0, 0);
        assert_eq!(capacities(&map), [(2 * len).min(len + MAX / 8 + 1).min(MAX + 1)]);

        let mut map: BstMap<_, _> = (0..len as u64).map(|key| (key, 0)).collect();
        map.insert(u64::MAX, 0);
        assert_eq!(capacities(&map), [(2 * len + 1).min(MAX + 1)]);
    }
}

#[test]
fn a_map_filled_in_random_order_leaves_a_tenth_of_its_room_unused_at_most() {
    let mut random = fastrand::Rng::with_seed(2);
    let mut map = BstMap::new();
    for len in 1..=20_000 {
        map.insert(random.u64(..), 0);
        if len % 2000 == 0 {
            assert!(capacities(&map).iter().sum::<usize>() * 9 <= len * 10, "at {len} entries");
        }
    }
}
