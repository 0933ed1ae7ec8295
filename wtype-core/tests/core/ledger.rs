//! Payloads that are counted, and a fault that can be set to strike at any chosen moment.

use std::cell::{Cell, RefCell};
use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Where a fault can strike.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Site {
    /// A step returns an error if it can.
    Error,
    Step,
    Clone,
    Drop,
    Compare,
}

thread_local! {
    /// How often each token has been dropped.
    static DROPS: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    /// The site of the fault, and how many chances it lets pass.
    static FUSE: Cell<Option<(Site, usize)>> = const { Cell::new(None) };
}

/// What an injected fault returns, or panics with.
#[derive(Debug, PartialEq)]
pub(crate) struct Fault;

fn strikes(here: Site) -> bool {
    let Some((_, chances)) = FUSE.get().filter(|(site, _)| *site == here) else { return false };
    FUSE.set(chances.checked_sub(1).map(|left| (here, left)));
    chances == 0
}

pub(crate) fn may_panic(here: Site) {
    if strikes(here) {
        // Unlike `panic!` this prints nothing.
        resume_unwind(Box::new(Fault));
    }
}

pub(crate) fn may_fail() -> Result<(), Fault> {
    may_panic(Site::Step);
    if strikes(Site::Error) { Err(Fault) } else { Ok(()) }
}

/// It owns memory, so that valgrind sees what the count sees.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Token(Box<usize>);

impl Token {
    pub(crate) fn new() -> Self {
        DROPS.with_borrow_mut(|drops| {
            drops.push(0);
            Self(Box::new(drops.len() - 1))
        })
    }
}

impl Clone for Token {
    fn clone(&self) -> Self {
        may_panic(Site::Clone);
        Self::new()
    }
}

impl Drop for Token {
    fn drop(&mut self) {
        DROPS.with_borrow_mut(|drops| drops[*self.0] += 1);
        may_panic(Site::Drop);
    }
}

impl Ord for Token {
    fn cmp(&self, other: &Self) -> Ordering {
        may_panic(Site::Compare);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Token {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Runs `operation` with a fault at its first chance, then at its second, and so on until it runs clean. Each
/// time, every token must be dropped exactly once. The result is the number of faults.
pub(crate) fn with_each_fault<T>(
    name: &str,
    site: Site,
    make: impl Fn() -> T,
    operation: impl Fn(T),
) -> usize {
    let struck = |&chances: &usize| {
        let input = make();
        FUSE.set(Some((site, chances)));
        let outcome = catch_unwind(AssertUnwindSafe(|| operation(input)));
        let struck = FUSE.take().is_none();
        let panicked = outcome.map_err(|cause| cause.downcast::<Fault>().map_err(resume_unwind)).is_err();
        let context = format!("{name}, with fault {chances} in {site:?}");
        assert_eq!(panicked, struck && site != Site::Error, "{context}");
        let drops = DROPS.take();
        assert!(!drops.is_empty() && drops.iter().all(|&count| count == 1), "{context}: drops {drops:?}");
        struck
    };
    (0..).take_while(struck).count()
}
