//! Drops values one after another that would be dropped one inside another.
//!
//! This serves `Drop` where no segment can be had, and needs to know nothing of how the values hold each other.

/// Calls `dispose`. Without threads there is nowhere to keep a queue.
#[cfg(not(feature = "std"))]
pub fn dispose_in_turn<T: 'static>(value: T, dispose: fn(T)) {
    dispose(value);
}

#[cfg(feature = "std")]
pub use self::queue::dispose_in_turn;

#[cfg(feature = "std")]
mod queue {
    use alloc::boxed::Box;
    use alloc::vec::Vec;
    use core::cell::{Cell, RefCell};
    use core::mem::{self, ManuallyDrop};

    use crate::stack::budget::Budget;

    type Waiting = Vec<Box<dyn FnOnce()>>;

    // Neither has a destructor, so other thread-locals' destructors can use them.
    std::thread_local! {
        static OUTERMOST: Cell<Option<Budget>> = const { Cell::new(None) };
        static WAITING: ManuallyDrop<RefCell<Waiting>> = const { ManuallyDrop::new(RefCell::new(Vec::new())) };
    }

    /// Calls `dispose` now or, deep inside another such call, before that one returns.
    ///
    /// A value that borrows could not wait: what it borrows may belong to a `drop` that is about to end.
    pub fn dispose_in_turn<T: 'static>(value: T, dispose: fn(T)) {
        match OUTERMOST.get() {
            None => {
                OUTERMOST.set(Some(Budget::start()));
                let _finish = Finish;
                dispose(value);
                dispose_of_waiting();
            }
            Some(budget) if budget.is_spent() => {
                WAITING.with(|waiting| waiting.borrow_mut().push(Box::new(move || dispose(value))));
            }
            Some(_) => dispose(value),
        }
    }

    fn dispose_of_waiting() {
        while let Some(dispose) = WAITING.with(|waiting| waiting.borrow_mut().pop()) {
            dispose();
        }
    }

    struct Finish;

    impl Drop for Finish {
        /// Something is still waiting only if a payload's `drop` panicked.
        fn drop(&mut self) {
            dispose_of_waiting();
            WAITING.with(|waiting| drop(mem::take(&mut *waiting.borrow_mut())));
            OUTERMOST.set(None);
        }
    }
}
