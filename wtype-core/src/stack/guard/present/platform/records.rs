//! The segments that one thread has mapped, and its spare.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};
use core::mem::ManuallyDrop;
use core::ops::{Range, RangeInclusive};

use super::mapping::{Refusal, Segment};
use crate::stack::guard::present::shared::NoMemory;

/// A larger segment is not kept, with all the pages that were touched in it.
const LARGEST_SPARE: usize = 16 << 20;

/// A stack whose ends are known.
#[derive(Clone)]
pub(in crate::stack::guard) struct Stack {
    pub(in crate::stack::guard) range: Range<usize>,
    /// Whether it was entered from what may be a coroutine.
    pub(super) may_be_suspended: bool,
}

// Only the sweeper has a destructor, so other destructors can use the rest.
std::thread_local! {
    /// From the highest address down, which is the order in which Linux maps them. Coroutines enter and leave
    /// segments in any order, so a stack would not do.
    static SEGMENTS: ManuallyDrop<RefCell<Vec<Stack>>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
    /// Without it, each child of a wide node at the edge of a stack would map and unmap its own segment.
    static SPARE: ManuallyDrop<Cell<Option<Private>>> = const { ManuallyDrop::new(Cell::new(None)) };
    /// No place for a segment was found below this address.
    static CROWDED_BELOW: Cell<usize> = const { Cell::new(0) };
    /// Once this is true, whoever allocates must free.
    static IS_SWEPT: Cell<bool> = const { Cell::new(false) };
    static SWEEPER: Sweeper = const { Sweeper };
}

/// Frees the spare and the list when the thread ends.
struct Sweeper;

impl Drop for Sweeper {
    fn drop(&mut self) {
        IS_SWEPT.set(true);
        drop(replace_spare(None));
        with_segments(Vec::shrink_to_fit);
    }
}

#[inline(always)]
fn replace_spare(new: Option<Private>) -> Option<Private> {
    // It has no destructor, so this cannot fail. Unlike `with`, it is inlined.
    SPARE.try_with(|spare| spare.replace(new)).unwrap_or(None)
}

fn with_segments<R>(f: impl FnOnce(&mut Vec<Stack>) -> R) -> R {
    SEGMENTS.with(|segments| f(&mut segments.borrow_mut()))
}

/// The index of the first segment that starts at or below `address`.
fn place_of(address: usize, segments: &[Stack]) -> usize {
    segments.partition_point(|segment| segment.range.start > address)
}

pub(super) fn segment_holding(address: usize) -> Option<Stack> {
    with_segments(|segments| {
        segments.get(place_of(address, segments)).filter(|segment| segment.range.contains(&address)).cloned()
    })
}

/// Room in the list for one more segment. It is found first, so that a want of memory is an error and not an abort.
pub(super) struct Vacancy(());

impl Vacancy {
    pub(super) fn new() -> Result<Self, NoMemory> {
        let _is_registered_unless_it_has_run = SWEEPER.try_with(|_| ());
        with_segments(|segments| segments.try_reserve(1)).map(Self).map_err(|_| NoMemory)
    }

    pub(super) fn fill(&self, segment: Stack) -> Entry {
        let start = segment.range.start;
        with_segments(|segments| segments.insert(place_of(start, segments), segment));
        Entry { start }
    }
}

/// Lists a segment for as long as it lives.
pub(super) struct Entry {
    start: usize,
}

impl Drop for Entry {
    fn drop(&mut self) {
        with_segments(|segments| {
            segments.remove(place_of(self.start, segments));
            if IS_SWEPT.get() {
                segments.shrink_to_fit();
            }
        });
    }
}

/// A segment that `stacker` does not know.
pub(super) struct Private {
    entry: Entry,
    segment: Segment,
    /// A copy of the entry's, to save looking that up.
    may_be_suspended: bool,
}

impl Private {
    /// The spare, if it is of one of these `sizes` and ends at or below `ceiling`. One that is not is unmapped.
    #[inline(always)]
    pub(super) fn spare(ceiling: usize, sizes: &RangeInclusive<usize>) -> Option<Self> {
        let spare = replace_spare(None)?;
        let range = spare.segment.range();
        if sizes.contains(&range.len()) && range.end <= ceiling { Some(spare) } else { None }
    }

    /// A new segment that ends at or below `ceiling`.
    #[cold]
    pub(super) fn new(ceiling: usize, size: usize) -> Option<Self> {
        if ceiling <= CROWDED_BELOW.get() {
            return None;
        }
        let segment = Segment::below(ceiling, size);
        if matches!(segment, Err(Refusal::NoPlace)) && size <= LARGEST_SPARE {
            CROWDED_BELOW.set(ceiling);
        }
        let segment = segment.ok()?;
        let entry = Vacancy::new().ok()?.fill(Stack { range: segment.range(), may_be_suspended: false });
        Some(Self { entry, segment, may_be_suspended: false })
    }

    /// Runs `work` on the segment, which then is the spare.
    #[inline(always)]
    pub(super) fn run(mut self, may_be_suspended: bool, work: impl FnOnce(Range<usize>)) {
        if self.may_be_suspended != may_be_suspended {
            self.may_be_suspended = may_be_suspended;
            with_segments(|segments| {
                let place = place_of(self.entry.start, segments);
                segments[place].may_be_suspended = may_be_suspended;
            });
        }
        let range = self.segment.range();
        let is_worth_keeping = range.len() <= LARGEST_SPARE;
        self.segment.run(|| work(range));
        if is_worth_keeping && !IS_SWEPT.get() {
            drop(replace_spare(Some(self)));
        }
    }
}
