//! Why a tree is not a search tree.

use std::error::Error;
use std::fmt::{self, Debug, Display, Formatter};
use std::ptr;

use wtype_core::WType;

use crate::Bt;
use crate::in_order::InOrder;

/// A tree that [`Bst::try_from`](crate::Bst::try_from) refused, and a key that is out of place in it.
///
/// That key is on the wrong side of one of its ancestors, or equal to it. If there are several such
/// faults, this is the first from the left between two keys that are next to each other.
///
/// ```
/// use bst::{Bst, Bt};
///
/// let left = Bt::Empty.insert(3, ()).insert(7, ());
/// let tree = Bt::Cons(5, (), Box::new(left), Box::new(Bt::Empty));
///
/// let error = Bst::try_from(tree.clone()).unwrap_err();
/// assert_eq!(
///     error.to_string(),
///     "key 7 is out of place: it is in the left subtree of key 5, so it must be less than that",
/// );
/// assert_eq!(error.into_tree(), tree);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct OrderError<K, V> {
    tree: Bt<K, V>,
    /// How many keys rise from the left before one fails to: at least one, and fewer than all.
    rising: usize,
}

struct Fault<'a, K> {
    key: &'a K,
    ancestor: &'a K,
    on_the_left: bool,
}

impl<K, V> OrderError<K, V> {
    pub(crate) fn new(tree: Bt<K, V>, rising: usize) -> Self {
        Self { tree, rising }
    }

    /// The key that is out of place. Finding it takes linear time.
    ///
    /// ```
    /// # use bst::{Bst, Bt};
    /// let tree = Bt::Cons(5, (), Box::new(Bt::Empty), Box::new(Bt::Empty.insert(4, ())));
    /// assert_eq!(Bst::try_from(tree).unwrap_err().key(), &4);
    /// ```
    pub fn key(&self) -> &K {
        self.fault().key
    }

    /// The key above it, against which it is out of place. Finding it takes linear time.
    ///
    /// ```
    /// # use bst::{Bst, Bt};
    /// let tree = Bt::Cons(5, (), Box::new(Bt::Empty), Box::new(Bt::Empty.insert(4, ())));
    /// assert_eq!(Bst::try_from(tree).unwrap_err().ancestor(), &5);
    /// ```
    pub fn ancestor(&self) -> &K {
        self.fault().ancestor
    }

    /// Hands back the tree, unchanged.
    ///
    /// ```
    /// # use bst::{Bst, Bt};
    /// let tree = Bt::Cons(5, 'a', Box::new(Bt::Empty), Box::new(Bt::Empty.insert(4, 'b')));
    /// assert_eq!(Bst::try_from(tree).unwrap_err().into_tree().search(&5), Some(&'a'));
    /// ```
    pub fn into_tree(self) -> Bt<K, V> {
        self.tree
    }

    /// Where the key and its ancestor are among the nodes in preorder.
    #[cfg(feature = "serde")]
    pub(crate) fn places_in_preorder(&self) -> (usize, usize) {
        let Fault { key, ancestor, .. } = self.fault();
        (self.node_of(key).0, self.node_of(ancestor).0)
    }

    /// The place in preorder and the right subtree of the node that holds this very key.
    fn node_of(&self, key: &K) -> (usize, &Bt<K, V>) {
        let mut nodes = self.tree.preorder().enumerate();
        let found = nodes.find_map(|(place, node)| match node {
            Bt::Cons(here, _, _, right) if ptr::eq(here, key) => Some((place, &**right)),
            _ => None,
        });
        found.expect("the key is borrowed from the tree")
    }

    fn fault(&self) -> Fault<'_, K> {
        let mut keys = InOrder::new(&self.tree).skip(self.rising - 1);
        let (Some((earlier, _)), Some((later, _))) = (keys.next(), keys.next()) else {
            unreachable!("the check stopped between two keys");
        };
        // Of two neighbours one is above the other: the later one, if the earlier has nothing to its
        // right.
        let on_the_left = self.node_of(earlier).1.is_min();
        let (key, ancestor) = if on_the_left { (earlier, later) } else { (later, earlier) };
        Fault { key, ancestor, on_the_left }
    }
}

impl<K: Debug, V> Display for OrderError<K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Fault { key, ancestor, on_the_left } = self.fault();
        let (side, relation) = if on_the_left { ("left", "less") } else { ("right", "greater") };
        write!(
            f,
            "key {key:?} is out of place: it is in the {side} subtree of key {ancestor:?}, \
             so it must be {relation} than that"
        )
    }
}

// Leaves the tree out, since `unwrap` would print all of it.
impl<K: Debug, V> Debug for OrderError<K, V> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Fault { key, ancestor, .. } = self.fault();
        f.debug_struct("OrderError").field("key", key).field("ancestor", ancestor).finish_non_exhaustive()
    }
}

impl<K: Debug, V> Error for OrderError<K, V> {}
