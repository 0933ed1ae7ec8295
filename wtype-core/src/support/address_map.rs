//! A map keyed by where a node is in memory, which tells apart the nodes of a borrowed term.

#[cfg(not(feature = "std"))]
pub(crate) type AddressMap<V> = alloc::collections::BTreeMap<usize, V>;
#[cfg(feature = "std")]
pub(crate) type AddressMap<V> = std::collections::HashMap<usize, V, core::hash::BuildHasherDefault<Mix>>;

#[inline]
pub(crate) fn address<T>(node: &T) -> usize {
    core::ptr::from_ref(node).addr()
}

/// No input chooses addresses, so one multiplication is hash enough.
#[cfg(feature = "std")]
#[derive(Default)]
pub(crate) struct Mix(u64);

#[cfg(feature = "std")]
impl core::hash::Hasher for Mix {
    fn write(&mut self, _: &[u8]) {
        unreachable!("the keys are addresses");
    }

    #[inline]
    fn write_usize(&mut self, address: usize) {
        // The table uses the low bits, which alignment would leave at zero.
        self.0 = (address as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32);
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}
