//! The shape of the tree. Nothing here knows the order of keys.
//!
//! Entries lie in leaves, a block to each, and one in every branch. `tests/invariants.rs` lists what
//! holds of every tree between operations.

use std::mem;

use triomphe::Arc;
use wtype_core::WType;

use super::hint::{prefetch, unshare};

/// A subtree, which any number of versions may share.
pub(super) type Link<K, V> = Arc<Node<K, V>>;

/// An index into [`Branch::children`]. The side opposite to `side` is `1 - side`.
pub(super) type Side = usize;
pub(super) const LEFT: Side = 0;
pub(super) const RIGHT: Side = 1;

const TOO_MANY: &str = "a map has at most `usize::MAX` entries";

/// A guess that keys compare in an instruction or two, as integers do. Then a search is quickest with no
/// jumps to mispredict. For other keys it is quickest if the processor guesses, and fetches the next key
/// while it compares this one.
pub(super) const fn is_plain<K>() -> bool {
    !mem::needs_drop::<K>() && size_of::<K>() <= 8
}

#[derive(WType)]
#[wtype(parts(Branch))]
pub(super) enum Node<K, V> {
    Leaf(Vec<(K, V)>),
    Branch(Branch<K, V>),
}

#[derive(Clone, WType)]
#[wtype(part_of = Node<K, V>)]
pub(super) struct Branch<K, V> {
    pub(super) entry: (K, V),
    pub(super) children: [Arc<Node<K, V>>; 2],
    /// The entries here and below.
    pub(super) len: usize,
    /// The node's `comp()`, which would take linear time to ask for.
    pub(super) height: usize,
}

impl<K: Clone, V: Clone> Clone for Node<K, V> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Leaf(entries) => {
                // A leaf is cloned to be changed, and an insertion should not have to move it again.
                let mut copy = Vec::with_capacity(entries.len() + 1);
                copy.extend_from_slice(entries);
                Self::Leaf(copy)
            }
            Self::Branch(branch) => {
                // Otherwise the wait for one child's count would begin only after that for the other's.
                branch.children.iter().for_each(|child| prefetch(child));
                Self::Branch(branch.clone())
            }
        }
    }
}

/// A leaf grows by an eighth of `MAX` at a time, and to one more than `MAX` at most. Doubling would leave a
/// quarter of the room unused. An entry at the end is likely to have others follow it, so there it does double.
#[inline]
pub(super) fn insert_in_leaf<K, V>(entries: &mut Vec<(K, V)>, index: usize, entry: (K, V)) {
    let len = entries.len();
    if len == entries.capacity() {
        let step = if index == len { len + 1 } else { len.min(Node::<K, V>::MAX / 8 + 1) };
        entries.reserve_exact(step.min(Node::<K, V>::MAX + 1 - len));
    }
    entries.insert(index, entry);
}

/// Moves the entry at `index` to `slot`. A leaf that is left half empty gives its room back.
#[inline]
pub(super) fn remove_from_leaf<K, V>(entries: &mut Vec<(K, V)>, index: usize, slot: &mut Option<(K, V)>) {
    *slot = Some(entries.remove(index));
    if entries.capacity() > 2 * entries.len().max(Node::<K, V>::MIN) {
        entries.shrink_to(entries.len() + Node::<K, V>::MIN / 2);
    }
}

impl<K, V> Node<K, V> {
    /// The most entries in a leaf. A change to a shared leaf clones them all, so the limit is lower for
    /// entries that are large or own something.
    pub(super) const MAX: usize =
        if mem::needs_drop::<(K, V)>() || size_of::<(K, V)>() > 16 { 32 } else { 128 };

    /// The fewest entries in a leaf that is not the root. It is well under half of `MAX`, so that no run
    /// of changes splits and merges the same leaf over and over.
    pub(super) const MIN: usize = Self::MAX / 4;

    pub(super) fn leaf(entries: Vec<(K, V)>) -> Link<K, V> {
        Arc::new(Self::Leaf(entries))
    }

    pub(super) fn branch(children: [Link<K, V>; 2], entry: (K, V)) -> Self {
        let mut branch = Branch { entry, children, len: 0, height: 0 };
        branch.measure();
        Self::Branch(branch)
    }

    /// One leaf, or two under a branch if the entries are too many for one.
    pub(super) fn pack(mut entries: Vec<(K, V)>) -> Self {
        if entries.len() <= Self::MAX {
            return Self::Leaf(entries);
        }
        let high = entries.split_off(entries.len() / 2 + 1);
        let middle = entries.pop().expect("half of the entries are left");
        entries.shrink_to_fit();
        Self::branch([Self::leaf(entries), Self::leaf(high)], middle)
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Leaf(entries) => entries.len(),
            Self::Branch(branch) => branch.len,
        }
    }

    pub(super) fn height(&self) -> usize {
        match self {
            Self::Leaf(_) => 0,
            Self::Branch(branch) => branch.height,
        }
    }

    /// Whether this is a leaf with too few entries to have a parent.
    pub(super) fn is_small(&self) -> bool {
        match self {
            Self::Leaf(entries) => entries.len() < Self::MIN,
            Self::Branch(_) => false,
        }
    }

    pub(super) fn is_unshared(link: &Link<K, V>) -> bool {
        link.is_unique()
            && match &**link {
                Self::Leaf(_) => true,
                Self::Branch(branch) => branch.children.iter().all(Self::is_unshared),
            }
    }

    /// The first or the last entry.
    pub(super) fn end(&self, side: Side) -> Option<&(K, V)> {
        match self {
            Self::Leaf(entries) if side == LEFT => entries.first(),
            Self::Leaf(entries) => entries.last(),
            Self::Branch(branch) => branch.children[side].end(side),
        }
    }

    /// The entry at `index`, which must be below `len`.
    pub(super) fn at(&self, index: usize) -> &(K, V) {
        match self {
            Self::Leaf(entries) => &entries[index],
            Self::Branch(branch) => match branch.locate(index) {
                Some((side, index)) => branch.children[side].at(index),
                None => &branch.entry,
            },
        }
    }

    /// The entry at `index` and those after it in the same node.
    pub(super) fn run_at(&self, index: usize) -> &[(K, V)] {
        match self {
            Self::Leaf(entries) => &entries[index..],
            Self::Branch(branch) => match branch.locate(index) {
                Some((side, index)) => branch.children[side].run_at(index),
                None => std::slice::from_ref(&branch.entry),
            },
        }
    }
}

impl<K: Clone, V: Clone> Node<K, V> {
    /// Unshares the path to the entry at `index`. Returns that entry and those after it in the same node.
    pub(super) fn run_at_mut(link: &mut Link<K, V>, index: usize) -> &mut [(K, V)] {
        match unshare(link) {
            Self::Leaf(entries) => &mut entries[index..],
            Self::Branch(branch) => match branch.locate(index) {
                Some((side, index)) => Self::run_at_mut(&mut branch.children[side], index),
                None => std::slice::from_mut(&mut branch.entry),
            },
        }
    }
}

impl<K, V> Branch<K, V> {
    /// Recomputes `len` and `height` from the children.
    pub(super) fn measure(&mut self) {
        let [left, right] = &self.children;
        let below = Node::len(left).checked_add(Node::len(right)).expect(TOO_MANY);
        self.len = below.checked_add(1).expect(TOO_MANY);
        self.height = left.height().max(right.height()) + 1;
    }

    /// The child that holds the entry at `index`, and its index there. `None` for the branch's own entry.
    pub(super) fn locate(&self, index: usize) -> Option<(Side, usize)> {
        if index == Node::len(&self.children[LEFT]) { None } else { Some(self.locate_gap(index)) }
    }

    /// The child that holds the gap before the entry at `index`, and its index there.
    pub(super) fn locate_gap(&self, index: usize) -> (Side, usize) {
        let before = Node::len(&self.children[LEFT]);
        // Arithmetic, because a jump would be mispredicted half of the time.
        let side = usize::from(index > before);
        (side, index - side * (before + 1))
    }
}
