//! Advice to the compiler and the processor. None of it changes a result.
//!
//! The proofs do not read this file. They take each function to do what its docs say, and a test holds it to that.

use std::cell::Cell;
use std::hint::black_box;
use std::ptr;

use triomphe::Arc;

use super::node::{LEFT, Link, Node, Side, is_plain};

/// `if condition { yes } else { no }`, by a conditional move from Rust 1.88 on.
#[inline]
pub(super) fn select<T>(condition: bool, yes: T, no: T) -> T {
    #[allow(dead_code, reason = "std's shadows it where std has one")]
    fn select_unpredictable<T>(condition: bool, yes: T, no: T) -> T {
        if condition { yes } else { no }
    }
    #[allow(unused_imports, clippy::incompatible_msrv, reason = "a glob imports only what is there")]
    {
        use std::hint::*;
        select_unpredictable(condition, yes, no)
    }
}

/// Keeps the compiler from turning the jump to this place into a conditional move.
#[inline]
pub(super) fn keep_jump() {
    black_box(());
}

/// Starts to fetch `node` from memory.
#[inline]
pub(super) fn prefetch<K, V>(node: &Node<K, V>) {
    black_box(matches!(node, Node::Leaf(_)));
}

/// `Arc::make_mut`, with no call for a node that is unshared already.
#[inline(always)]
pub(super) fn unshare<K: Clone, V: Clone>(link: &mut Link<K, V>) -> &mut Node<K, V> {
    #[inline(never)]
    fn copy<K: Clone, V: Clone>(link: &mut Link<K, V>) -> &mut Node<K, V> {
        Arc::make_mut(link)
    }
    if link.is_unique() { unique(link) } else { copy(link) }
}

thread_local! {
    /// The address of the leaf at which this thread's last noted search ended, in any map.
    static LAST_LEAF: Cell<usize> = const { Cell::new(0) };
    /// A bit for each of the last look-ups, set if it ended at another leaf than the one before.
    static MOVES: Cell<u16> = const { Cell::new(u16::MAX) };
}

/// A guess that the next look-up will take the path of the last: of the last 16, one at most did not.
#[inline]
pub(super) fn keys_come_in_order() -> bool {
    let moves = MOVES.get();
    moves & moves.wrapping_sub(1) == 0
}

/// Records where a look-up ended, for [`keys_come_in_order`].
#[inline]
pub(super) fn note_leaf<K, V>(leaf: &Node<K, V>) {
    let address = ptr::from_ref(leaf).addr();
    MOVES.set(MOVES.get() << 1 | u16::from(LAST_LEAF.replace(address) != address));
}

/// `unshare(&mut children[side])`. For plain keys it opens both children before it knows the side, which takes
/// a load off the chain of waits from one comparison to the next.
#[inline]
pub(super) fn unshare_child<K: Clone, V: Clone>(
    children: &mut [Link<K, V>; 2],
    side: Side,
) -> &mut Node<K, V> {
    if !is_plain::<K>() || !children.iter().all(Arc::is_unique) {
        return unshare(&mut children[side]);
    }
    assert!(side < 2);
    let [left, right] = children;
    select(side == LEFT, unique(left), unique(right))
}

#[inline]
fn unique<K, V>(link: &mut Link<K, V>) -> &mut Node<K, V> {
    Arc::get_mut(link).expect("a unique link stays so while it is borrowed")
}
