//! The serde form of [`Bt`] and [`Bst`]: one sequence of the nodes in preorder, `Some((key, value))`
//! for a `Cons` and `None` for an `Empty`. It nests no deeper for a deep tree, so no format recurses.

use std::fmt::{self, Formatter};
use std::marker::PhantomData;

use serde::de::{Error, SeqAccess, Visitor};
use serde::ser::SerializeSeq;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use wtype_core::WType;

use crate::{Bst, Bt};

/// Writes a flat sequence of the nodes in preorder: `Some((key, value))` for a `Cons`, and `None` for
/// an `Empty`. Needs the feature `serde`.
///
/// ```
/// let tree = bst::Bt::Empty.insert(2, 'b').insert(1, 'a');
/// assert_eq!(serde_json::to_string(&tree)?, r#"[[2,"b"],[1,"a"],null,null,null]"#);
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<K: Serialize, V: Serialize> Serialize for Bt<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut nodes = serializer.serialize_seq(Some(self.size()))?;
        for node in self.preorder() {
            nodes.serialize_element(&match node {
                Bt::Empty => None,
                Bt::Cons(key, value, ..) => Some((key, value)),
            })?;
        }
        nodes.end()
    }
}

/// Reads a tree in the shape it was written in. Too few or too many nodes are an error. Needs the
/// feature `serde`.
impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Deserialize<'de> for Bt<K, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Preorder(PhantomData))
    }
}

/// Writes the same form as [`Bt`]. Needs the feature `serde`.
impl<K: Serialize, V: Serialize> Serialize for Bst<K, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Bt::serialize(self, serializer)
    }
}

/// Reads a [`Bt`] and checks its order. Needs the feature `serde`.
///
/// ```
/// let disordered = r#"[[1,"a"],[2,"b"],null,null,null]"#;
/// assert!(serde_json::from_str::<bst::Bt<u8, char>>(disordered).is_ok());
/// assert!(serde_json::from_str::<bst::Bst<u8, char>>(disordered).is_err());
/// ```
impl<'de, K: Deserialize<'de> + Ord, V: Deserialize<'de>> Deserialize<'de> for Bst<K, V> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        // Keys need not be `Debug`, so the message gives their places in the input.
        Self::try_from(Bt::deserialize(deserializer)?).map_err(|error| {
            let (key, ancestor) = error.places_in_preorder();
            D::Error::custom(format_args!(
                "not a search tree: the key of node {key} is out of order with the key of node \
                 {ancestor} above it (nodes count from 0)"
            ))
        })
    }
}

struct Preorder<K, V>(PhantomData<(K, V)>);

/// A `Cons` whose subtrees are still being read.
struct Open<K, V> {
    key: K,
    value: V,
    left: Option<Box<Bt<K, V>>>,
}

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Visitor<'de> for Preorder<K, V> {
    type Value = Bt<K, V>;

    fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence of a binary tree's nodes in preorder")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut nodes: A) -> Result<Self::Value, A::Error> {
        // Grows with the nodes that arrive: a length in the input may be a lie.
        let mut path = Vec::new();
        let mut count = 0_usize;
        while let Some(node) = nodes.next_element()? {
            count += 1;
            if let Some((key, value)) = node {
                path.push(Open { key, value, left: None });
            } else if let Some(tree) = close(&mut path) {
                return match nodes.next_element::<Option<(K, V)>>()? {
                    None => Ok(tree),
                    Some(_) => Err(A::Error::custom(format_args!(
                        "the tree is complete after {count} nodes, but more follow"
                    ))),
                };
            }
        }
        Err(A::Error::custom(format_args!("the tree is cut short: a subtree is missing after {count} nodes")))
    }
}

/// Puts an empty tree in the next free place, and closes each node that this completes. Returns the
/// whole tree once its root is closed.
fn close<K, V>(path: &mut Vec<Open<K, V>>) -> Option<Bt<K, V>> {
    let mut tree = Bt::Empty;
    while let Some(mut parent) = path.pop() {
        let Some(left) = parent.left else {
            parent.left = Some(Box::new(tree));
            path.push(parent);
            return None;
        };
        tree = Bt::Cons(parent.key, parent.value, left, Box::new(tree));
    }
    Some(tree)
}
