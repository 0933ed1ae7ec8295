//! The keys of the vectors, and how a map is written. `proofs/map/Samples.v` is the other half.

use std::cmp::Ordering;

use crate::BstMap;
use crate::map::node::{Link, Node};
use crate::map::tests::Value;

/// Only the number is compared, so keys can be equal and distinct. The spelling has the type of the values,
/// which thus selects the search within a leaf as well as its size.
#[derive(Clone, Debug)]
pub(super) struct Key<V> {
    pub(super) number: i32,
    pub(super) spelling: V,
}

impl<V: Value> Key<V> {
    pub(super) fn new(number: i32, spelling: u32) -> Self {
        Self { number, spelling: spelling.into() }
    }
}

impl<V> Ord for Key<V> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.number.cmp(&other.number)
    }
}

impl<V> PartialOrd for Key<V> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<V> PartialEq for Key<V> {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

impl<V> Eq for Key<V> {}

pub(super) type Map<V> = BstMap<Key<V>, V>;

/// A map of the same shape that shares no node.
pub(super) fn unshared_copy<V: Value>(map: &Map<V>) -> Map<V> {
    fn copy<K: Clone, V: Clone>(tree: &Link<K, V>) -> Link<K, V> {
        let mut node = Node::clone(tree);
        if let Node::Branch(branch) = &mut node {
            branch.children = branch.children.each_ref().map(copy);
        }
        Link::new(node)
    }
    Map { root: map.root.as_ref().map(copy) }
}

/// The sum of the running sums, which depends on the order too.
#[derive(Default)]
pub(super) struct Checksum {
    sum: i64,
    pub(super) sums: i64,
}

impl Checksum {
    pub(super) fn number(&mut self, number: impl TryInto<i64>) {
        self.sum += number.try_into().ok().expect("the numbers are small") + 1;
        self.sums += self.sum;
    }

    pub(super) fn value<V: Value>(&mut self, value: Option<&V>) {
        match value {
            Some(value) => self.number(Into::<u64>::into(value.clone())),
            None => self.number(-1),
        }
    }

    pub(super) fn entry<V: Value>(&mut self, entry: Option<(&Key<V>, &V)>) {
        let Some((key, value)) = entry else { return self.number(-1) };
        self.number(key.number);
        self.value(Some(&key.spelling));
        self.value(Some(value));
    }
}

fn shape<V: Value>(node: &Node<Key<V>, V>, checksum: &mut Checksum) -> String {
    match node {
        Node::Leaf(entries) => {
            entries.iter().for_each(|(key, value)| checksum.entry(Some((key, value))));
            entries.len().to_string()
        }
        Node::Branch(branch) => {
            let left = shape(&branch.children[0], checksum);
            checksum.entry(Some((&branch.entry.0, &branch.entry.1)));
            checksum.number(branch.len);
            checksum.number(branch.height);
            format!("({left} {})", shape(&branch.children[1], checksum))
        }
    }
}

pub(super) fn show<V: Value>(map: &Map<V>) -> String {
    let mut checksum = Checksum::default();
    let shape = map.root.as_deref().map_or_else(|| "0".to_owned(), |root| shape(root, &mut checksum));
    format!("{shape} {}", checksum.sums)
}

/// A line of a file of vectors.
pub(super) struct Step<'a> {
    pub(super) line: &'a str,
    /// Its place in the file, from 0.
    pub(super) stamp: u32,
    /// Its first field, which is the name and the arguments.
    pub(super) call: &'a str,
    pub(super) name: &'a str,
    pub(super) arguments: Vec<i32>,
}

impl Step<'_> {
    /// The numbers that the arguments `K S N M` stand for.
    pub(super) fn numbers(&self) -> impl Iterator<Item = i32> {
        let [first, stride, count, modulus] = self.arguments[..] else {
            panic!("{} has no run of keys", self.call)
        };
        (0..count).map(move |i| (first + stride * i).rem_euclid(modulus))
    }
}

pub(super) fn steps(file: &str) -> impl Iterator<Item = Step<'_>> {
    file.lines().zip(0..).map(|(line, stamp)| {
        let (call, _) = line.split_once('|').unwrap();
        let mut words = call.split(' ');
        let name = words.next().unwrap();
        Step { line, stamp, call, name, arguments: words.map(|word| word.parse().unwrap()).collect() }
    })
}
