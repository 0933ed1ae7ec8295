//! Walking two maps side by side, without looking into what they share.

use std::cmp::Ordering;
use std::mem;

use super::BstMap;
use super::iter::Keys;
use super::node::{LEFT, Link};
use super::walk::Borrowed;

/// Which keys of two maps an operation asks for.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// Those that only we have.
    pub(super) ours: bool,
    /// Those that only they have.
    pub(super) theirs: bool,
    /// Those that each has in a node of its own.
    pub(super) both: bool,
    /// Those in a subtree that the two share.
    pub(super) shared: bool,
}

impl Wanted {
    pub(crate) const UNION: Self = Self { ours: true, theirs: true, both: true, shared: true };
    pub(crate) const INTERSECTION: Self = Self { ours: false, theirs: false, both: true, shared: true };
    pub(crate) const DIFFERENCE: Self = Self { ours: true, theirs: false, both: false, shared: false };
    pub(crate) const SYMMETRIC_DIFFERENCE: Self = Self { theirs: true, ..Self::DIFFERENCE };
    pub(super) const UNSHARED: Self = Self { shared: false, ..Self::UNION };
}

/// The entries that two maps have for one key.
pub(crate) enum Pair<'a, K, V> {
    Ours(&'a (K, V)),
    Theirs(&'a (K, V)),
    Both(&'a (K, V), &'a (K, V)),
}

impl<'a, K, V> Pair<'a, K, V> {
    /// Our key, if we have it.
    pub(crate) fn key(&self) -> &'a K {
        let (Self::Ours(entry) | Self::Theirs(entry) | Self::Both(entry, _)) = self;
        &entry.0
    }
}

/// After this many unwanted entries of one map in a row, a search finds the end of them.
const PATIENCE: usize = 8;

pub(crate) struct Pairs<'a, K, V> {
    ours: Borrowed<'a, K, V>,
    theirs: Borrowed<'a, K, V>,
    /// How many of our next entries are in a shared subtree that `theirs` has passed over.
    shared: usize,
}

impl<'a, K, V> Pairs<'a, K, V> {
    pub(crate) fn new(ours: &'a BstMap<K, V>, theirs: &'a BstMap<K, V>) -> Self {
        if ours.ptr_eq(theirs) {
            return Self { ours: ours.iter().0, theirs: Borrowed::default(), shared: ours.len() };
        }
        Self { ours: ours.iter().0, theirs: theirs.iter().0, shared: 0 }
    }

    /// Opens subtrees until each walk is at an entry or at its end, or both are at the same subtree. In that
    /// case it returns the subtree's length.
    #[inline]
    fn align(&mut self) -> Option<usize> {
        if self.ours.is_in_leaf() && self.theirs.is_in_leaf() { None } else { self.align_trees() }
    }

    fn align_trees(&mut self) -> Option<usize> {
        loop {
            match (self.ours.next_tree(), self.theirs.next_tree()) {
                (None, None) => return None,
                (Some(ours), Some(theirs)) if Link::ptr_eq(ours, theirs) => return Some(ours.len()),
                // The smaller of two subtrees may be shared as a part of the larger.
                (Some(ours), Some(theirs)) if ours.len() < theirs.len() => self.theirs.open_next_tree(),
                (Some(_), _) => self.ours.open_next_tree(),
                (None, Some(_)) => self.theirs.open_next_tree(),
            }
        }
    }

    /// The keys that each walk has yet to pass.
    pub(crate) fn keys_left(&self) -> [Keys<'a, K, V>; 2] {
        [Keys(self.ours.clone()), Keys(self.theirs.clone())]
    }

    /// Whether the two maps have equal keys, taking a shared key to equal itself.
    pub(crate) fn have_equal_keys(mut self) -> bool
    where
        K: PartialEq,
    {
        self.ours.skip::<LEFT>(self.shared);
        while self.ours.len() == self.theirs.len() {
            if let Some(len) = self.align() {
                self.ours.skip::<LEFT>(len);
                self.theirs.skip::<LEFT>(len);
            } else {
                match self.ours.next::<LEFT>().zip(self.theirs.next::<LEFT>()) {
                    Some((ours, theirs)) if ours.0 == theirs.0 => {}
                    unequal => return unequal.is_none(),
                }
            }
        }
        false
    }

    /// The least key that is left and `wanted`. Every call must want the same.
    #[inline]
    pub(crate) fn next(&mut self, wanted: Wanted) -> Option<Pair<'a, K, V>>
    where
        K: Ord,
    {
        let (mut last, mut streak) = (Ordering::Equal, 0);
        loop {
            if self.shared > 0 {
                if wanted.shared {
                    self.shared -= 1;
                    return self.ours.next::<LEFT>().map(|entry| Pair::Both(entry, entry));
                }
                self.ours.skip::<LEFT>(mem::take(&mut self.shared));
            }
            if let Some(len) = self.align() {
                self.theirs.skip::<LEFT>(len);
                self.shared = len;
                continue;
            }
            let (ours, theirs) = match (self.ours.next_entry(), self.theirs.next_entry()) {
                (Some(ours), Some(theirs)) => (ours, theirs),
                (Some(_), None) if wanted.ours => return self.ours.next::<LEFT>().map(Pair::Ours),
                (None, Some(_)) if wanted.theirs => return self.theirs.next::<LEFT>().map(Pair::Theirs),
                _ => return None,
            };
            let order = ours.0.cmp(&theirs.0);
            if order.is_le() {
                self.ours.next::<LEFT>();
            }
            if order.is_ge() {
                self.theirs.next::<LEFT>();
            }
            (last, streak) = (order, if order == last { streak + 1 } else { 1 });
            match order {
                Ordering::Less if wanted.ours => return Some(Pair::Ours(ours)),
                Ordering::Greater if wanted.theirs => return Some(Pair::Theirs(theirs)),
                Ordering::Equal if wanted.both => return Some(Pair::Both(ours, theirs)),
                Ordering::Less if streak >= PATIENCE => {
                    self.ours.skip_while(|entry| entry.0.cmp(&theirs.0).is_lt())
                }
                Ordering::Greater if streak >= PATIENCE => {
                    self.theirs.skip_while(|entry| entry.0.cmp(&ours.0).is_lt())
                }
                _ => {}
            }
        }
    }

    /// Bounds on the keys that are left and `wanted`, if shared keys are wanted just when other common ones are.
    pub(crate) fn size_hint(&self, wanted: Wanted) -> (usize, Option<usize>) {
        let (ours, theirs) = (self.ours.len() - self.shared, self.theirs.len());
        // The count is linear in the number of common keys, so it is least and greatest at their extremes.
        let [few, many] = [0, ours.min(theirs)].map(|common| {
            let parts = [
                (wanted.ours, ours - common),
                (wanted.theirs, theirs - common),
                (wanted.both, common + self.shared),
            ];
            parts.iter().filter(|part| part.0).map(|part| part.1).fold(0, usize::saturating_add)
        });
        (few.min(many), Some(few.max(many)))
    }
}

impl<K, V> Clone for Pairs<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ours: self.ours.clone(), theirs: self.theirs.clone(), shared: self.shared }
    }
}
