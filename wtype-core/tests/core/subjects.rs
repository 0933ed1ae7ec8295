//! Types to test on, random terms of them, and an oracle that is plain recursion over hand-written matches.

pub(crate) mod collections;
pub(crate) mod containers;
pub(crate) mod kinded;
pub(crate) mod syntax;

use std::fmt::Debug;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use wtype_core::{Unshare, WType};

use crate::stack::{PAST_THE_BUDGET, on_large_stack};

/// Tells the nodes of a term apart.
pub(crate) type Id = u32;

/// More than any id in a fresh term. An edit adds it to mark a node.
pub(crate) const MARK: Id = 1 << 30;

/// What the derive should work out, written by hand.
pub(crate) trait Subject: WType + Unshare + Clone + Debug + PartialEq {
    fn leaf(id: Id) -> Self;
    /// A node with any constructor.
    fn node(id: Id, rng: &mut Rng, child: &mut dyn FnMut() -> Self) -> Self;
    fn open(&self) -> (Id, Vec<&Self>);
    fn id_mut(&mut self) -> &mut Id;
    fn open_layer<R>(layer: Self::Layer<R>) -> (Id, Vec<R>);
    fn open_view<R>(view: Self::View<'_, R>) -> (Id, Vec<R>);

    fn id(&self) -> Id {
        self.open().0
    }

    fn mark(&mut self) {
        *self.id_mut() += MARK;
    }
}

/// Up to three of something.
fn some<T, C: FromIterator<T>>(rng: &mut Rng, mut item: impl FnMut(&mut Rng) -> T) -> C {
    (0..rng.usize(..4)).map(|_| item(rng)).collect()
}

/// A term with everything but its ids and its branching left out.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Rose(pub(crate) Id, pub(crate) Vec<Rose>);

impl Rose {
    pub(crate) fn of<T: Subject>(term: &T) -> Self {
        let (id, children) = term.open();
        Self(id, children.into_iter().map(Self::of).collect())
    }

    pub(crate) fn comp(&self) -> usize {
        self.1.iter().map(|child| child.comp() + 1).max().unwrap_or(0)
    }

    /// The order in which plain recursion enters and leaves the nodes.
    pub(crate) fn events(&self) -> Vec<Event> {
        fn record(Rose(id, children): &Rose, events: &mut Vec<Event>) {
            events.push(Event::Enter(*id));
            children.iter().for_each(|child| record(child, events));
            events.push(Event::Exit(*id));
        }
        let mut events = Vec::new();
        record(self, &mut events);
        events
    }

    pub(crate) fn preorder(&self) -> Vec<Id> {
        self.events()
            .into_iter()
            .filter_map(|it| if let Event::Enter(id) = it { Some(id) } else { None })
            .collect()
    }

    pub(crate) fn postorder(&self) -> Vec<Id> {
        self.events()
            .into_iter()
            .filter_map(|it| if let Event::Exit(id) = it { Some(id) } else { None })
            .collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Event {
    Enter(Id),
    Exit(Id),
}

pub(crate) fn ids<'a, T: Subject + 'a>(terms: impl IntoIterator<Item = &'a T>) -> Vec<Id> {
    terms.into_iter().map(T::id).collect()
}

/// The subterms in preorder.
pub(crate) fn subterms<T: Subject>(term: &T) -> Vec<&T> {
    fn record<'a, T: Subject>(term: &'a T, found: &mut Vec<&'a T>) {
        found.push(term);
        term.open().1.into_iter().for_each(|child| record(child, found));
    }
    let mut found = Vec::new();
    record(term, &mut found);
    found
}

/// A random bush under a chain of random constructors. It can be made again and again, with no `clone`.
pub(crate) struct Case<T> {
    seed: u64,
    chain: usize,
    subject: PhantomData<fn() -> T>,
}

impl<T: Subject> Case<T> {
    pub(crate) fn new(seed: u64, chain: usize) -> Self {
        Self { seed, chain, subject: PhantomData }
    }

    pub(crate) fn term(&self) -> T {
        self.numbered_from(0)
    }

    /// The term with every node marked.
    pub(crate) fn marked(&self) -> T {
        self.numbered_from(MARK)
    }

    pub(crate) fn rng(&self) -> Rng {
        Rng::with_seed(self.seed)
    }

    fn numbered_from(&self, first: Id) -> T {
        let mut maker = Maker { rng: self.rng(), next_id: first };
        (0..self.chain).fold(maker.bush(4), |below, _| maker.above(below))
    }
}

struct Maker {
    rng: Rng,
    next_id: Id,
}

impl Maker {
    fn id(&mut self) -> Id {
        self.next_id += 1;
        self.next_id
    }

    fn bush<T: Subject>(&mut self, levels: u32) -> T {
        match levels {
            0 => T::leaf(self.id()),
            _ => T::node(self.id(), &mut self.rng.fork(), &mut || self.bush(levels - 1)),
        }
    }

    fn above<T: Subject>(&mut self, below: T) -> T {
        let mut below = Some(below);
        loop {
            let node = T::node(self.id(), &mut self.rng.fork(), &mut || {
                below.take_if(|_| self.rng.u8(..4) > 0).unwrap_or_else(|| T::leaf(self.id()))
            });
            if below.is_none() {
                return node;
            }
        }
    }
}

/// Checks a property on terms within the budget for native recursion, across its edge, and beyond it.
pub(crate) fn check<T: Subject>(property: fn(&Case<T>)) {
    let chains = [0; 40].into_iter().chain((1..16).map(|step| step * step)).chain([PAST_THE_BUDGET]);
    on_large_stack(|| {
        for (seed, chain) in (0..).zip(chains) {
            let outcome = catch_unwind(AssertUnwindSafe(|| property(&Case::new(seed, chain))));
            assert!(outcome.is_ok(), "with seed {seed}, under a chain of {chain}");
        }
    });
}

/// Makes a test for each subject out of each property.
macro_rules! on_every_subject {
    ($($property:ident),* $(,)?) => {$(
        mod $property {
            use crate::subjects::*;

            #[test]
            fn in_std_containers() {
                check(super::$property::<containers::Std>);
            }

            #[test]
            fn in_keys_and_foreign_collections() {
                check(super::$property::<collections::Foreign>);
            }

            #[test]
            fn in_parts() {
                check(super::$property::<syntax::Expr>);
            }

            #[test]
            fn in_a_generic_struct() {
                check(super::$property::<kinded::Typed<Id>>);
            }
        }
    )*};
}
pub(crate) use on_every_subject;
