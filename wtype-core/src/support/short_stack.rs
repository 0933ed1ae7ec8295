//! A stack that allocates only once it is long. On a small term, one allocation is most of a traversal's time.

use alloc::vec::Vec;
use core::mem::MaybeUninit;

/// Its slots are those of `inline` and then those of `spilled`. The invariant: the first `len` are initialised.
pub(crate) struct ShortStack<T, const N: usize> {
    len: usize,
    inline: [MaybeUninit<T>; N],
    spilled: Vec<MaybeUninit<T>>,
}

impl<T: Copy, const N: usize> ShortStack<T, N> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { len: 0, inline: [const { MaybeUninit::uninit() }; N], spilled: Vec::new() }
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, item: T) {
        let len = self.len;
        let slot = if len < N { &mut self.inline[len] } else { self.spill() };
        slot.write(item);
        self.len = len + 1;
    }

    /// The next slot. If this took the item, every caller would have to put that in memory first.
    #[cold]
    fn spill(&mut self) -> &mut MaybeUninit<T> {
        if self.spilled.len() == self.len - N {
            self.spilled.push(MaybeUninit::uninit());
        }
        &mut self.spilled[self.len - N]
    }

    #[inline(always)]
    pub(crate) fn get(&self, index: usize) -> Option<T> {
        // SAFETY: the index is below `len`.
        (index < self.len).then(|| unsafe {
            self.inline.get(index).unwrap_or_else(|| &self.spilled[index - N]).assume_init()
        })
    }

    #[inline(always)]
    pub(crate) fn last(&self) -> Option<T> {
        self.get(self.len.checked_sub(1)?)
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let last = self.last()?;
        self.len -= 1;
        Some(last)
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    /// Reverses the items from `start` on.
    #[inline(always)]
    pub(crate) fn reverse_from(&mut self, start: usize) {
        if start + 1 >= self.len {
            return;
        }
        if self.len > N {
            return self.reverse_spilled(start);
        }
        let (mut low, mut end) = (start, self.len);
        while low + 1 < end {
            end -= 1;
            self.inline.swap(low, end);
            low += 1;
        }
    }

    #[cold]
    fn reverse_spilled(&mut self, start: usize) {
        // Each inline item of the range changes places with its mirror image, which leaves a range on the heap.
        let (mut low, mut end) = (start, self.len);
        while low < N && end > N {
            end -= 1;
            core::mem::swap(&mut self.inline[low], &mut self.spilled[end - N]);
            low += 1;
        }
        if low < N { self.inline[low..end].reverse() } else { self.spilled[low - N..end - N].reverse() }
    }
}

impl<T: Copy, const N: usize> Clone for ShortStack<T, N> {
    fn clone(&self) -> Self {
        Self { len: self.len, inline: self.inline, spilled: self.spilled.clone() }
    }
}

#[cfg(test)]
mod unsafe_code {
    use super::*;

    #[test]
    fn it_behaves_as_a_vector_on_both_sides_of_its_capacity() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut stack, mut model) = (ShortStack::<u32, 4>::new(), Vec::new());
        for item in 0..5_000 {
            let at = rng.usize(..=model.len());
            match rng.u8(..10) {
                0 => {
                    stack.truncate(at);
                    model.truncate(at);
                }
                1 | 2 => {
                    stack.reverse_from(at);
                    model[at..].reverse();
                }
                3 => assert_eq!(stack.pop(), model.pop()),
                _ => {
                    stack.push(item);
                    model.push(item);
                }
            }
            assert_eq!((0..).map_while(|index| stack.get(index)).collect::<Vec<_>>(), model);
        }
    }
}
