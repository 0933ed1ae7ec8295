//! The segments of one thread: those in use, and the spare.

use alloc::vec::Vec;
use core::cell::RefCell;
use core::mem::ManuallyDrop;
use core::ops::{Range, RangeInclusive};

use super::mapping::{Refusal, Segment};
use crate::depth::guard::present::shared::{NoMemory, Work};

/// A larger segment is not kept, with all the pages that were touched in it.
const LARGEST_SPARE: usize = 16 << 20;

/// A stack whose ends are known.
#[derive(Clone)]
pub(in crate::depth::guard) struct Stack {
    pub(in crate::depth::guard) range: Range<usize>,
    /// Whether it was entered from what may be a coroutine.
    pub(super) may_be_suspended: bool,
}

struct Records {
    /// From the highest address down, which is the order in which Linux maps them. Coroutines enter and leave
    /// segments in any order, so a stack would not do.
    in_use: Vec<Stack>,
    /// Without it, each child of a wide node at the edge of a stack would map and unmap its own segment.
    spare: Option<Segment>,
    /// No place for a segment was found below this address.
    crowded_below: usize,
}

/// Frees what the records hold when the thread ends.
struct Sweeper;

std::thread_local! {
    /// It has no destructor, so other destructors can use it.
    static RECORDS: RefCell<ManuallyDrop<Records>> =
        const { RefCell::new(ManuallyDrop::new(Records { in_use: Vec::new(), spare: None, crowded_below: 0 })) };
    static SWEEPER: Sweeper = const { Sweeper };
}

impl Drop for Sweeper {
    fn drop(&mut self) {
        RECORDS.with_borrow_mut(|records| records.sweep());
    }
}

impl Records {
    /// The index of the first segment that starts at or below `address`.
    fn place_of(&self, address: usize) -> usize {
        self.in_use.partition_point(|segment| segment.range.start > address)
    }

    fn sweep(&mut self) {
        self.spare = None;
        self.in_use.shrink_to_fit();
    }

    /// Makes sure of the sweeper, or does its work if it has been already.
    fn sweep_in_the_end(&mut self) {
        if SWEEPER.try_with(|_| ()).is_err() {
            self.sweep();
        }
    }
}

pub(super) fn segment_holding(address: usize) -> Option<Stack> {
    RECORDS.with_borrow(|records| {
        records
            .in_use
            .get(records.place_of(address))
            .filter(|segment| segment.range.contains(&address))
            .cloned()
    })
}

/// Makes room for one [`Entry`], so that a want of memory is an error and not an abort.
pub(super) fn reserve() -> Result<(), NoMemory> {
    RECORDS.with_borrow_mut(|records| records.in_use.try_reserve(1).map_err(|_| NoMemory))
}

/// Lists a segment as in use for as long as it lives.
pub(super) struct Entry {
    start: usize,
}

impl Entry {
    pub(super) fn new(segment: Stack) -> Self {
        let start = segment.range.start;
        RECORDS.with_borrow_mut(|records| {
            let place = records.place_of(start);
            records.in_use.insert(place, segment);
        });
        Self { start }
    }
}

impl Drop for Entry {
    fn drop(&mut self) {
        RECORDS.with_borrow_mut(|records| {
            let place = records.place_of(self.start);
            records.in_use.remove(place);
            records.sweep_in_the_end();
        });
    }
}

/// A segment that `stacker` does not know.
pub(super) struct Private(Segment);

impl Private {
    /// The spare if it is of one of these `sizes` and ends at or below `ceiling`, or else a new segment that does.
    pub(super) fn below(ceiling: usize, sizes: &RangeInclusive<usize>) -> Option<Self> {
        RECORDS.with_borrow_mut(|records| {
            let fits = |spare: &Segment| sizes.contains(&spare.range().len()) && spare.range().end <= ceiling;
            if let Some(spare) = records.spare.take().filter(fits) {
                return Some(Self(spare));
            }
            if ceiling <= records.crowded_below {
                return None;
            }
            let segment = Segment::below(ceiling, *sizes.start());
            if matches!(segment, Err(Refusal::NoPlace)) && *sizes.start() <= LARGEST_SPARE {
                records.crowded_below = ceiling;
            }
            segment.ok().map(Self)
        })
    }

    /// Runs `work` on the segment, which then is the spare.
    pub(super) fn run(mut self, may_be_suspended: bool, work: Work<'_>) -> Result<(), NoMemory> {
        reserve()?;
        let range = self.0.range();
        let _entry = Entry::new(Stack { range: range.clone(), may_be_suspended });
        self.0.run(|| work(range));
        if self.0.range().len() <= LARGEST_SPARE {
            RECORDS.with_borrow_mut(|records| records.spare = Some(self.0));
        }
        Ok(())
    }
}
