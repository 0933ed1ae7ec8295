//! Definition 12.

/// An order with predecessor and successor: Definition 12.
///
/// The paper gives every key both. The least and the greatest value of a Rust integer each lack one,
/// so the methods return an `Option`, and strings cannot implement the trait at all.
/// [`Bt::rank`](crate::Bt::rank) needs only [`Ord`].
///
/// ```
/// use bst::spec::Discrete;
///
/// assert_eq!((7.predecessor(), 7.successor()), (Some(6), Some(8)));
/// assert_eq!((i64::MIN.predecessor(), i64::MAX.successor()), (None, None));
/// ```
pub trait Discrete: Ord + Sized {
    /// P(k): the greatest value that is less than this one.
    fn predecessor(&self) -> Option<Self>;

    /// S(k): the least value that is greater than this one.
    fn successor(&self) -> Option<Self>;
}

macro_rules! integers {
    ($($integer:ty)*) => {$(
        impl Discrete for $integer {
            fn predecessor(&self) -> Option<Self> {
                self.checked_sub(1)
            }

            fn successor(&self) -> Option<Self> {
                self.checked_add(1)
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
