//! `every`, `walk_any` and their lending forms, against recursion by hand over each kind of part.

use std::any::Any;
use std::collections::BTreeMap;
use std::rc::Rc;

use fastrand::Rng;
use wtype_core::{Event, Traverse, WType};

use crate::stack::{PAST_THE_BUDGET, on_large_stack, on_small_stack};
use crate::subjects::{Id, MARK};

macro_rules! types {
    ($($item:item)*) => {$(
        #[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
        $item
    )*};
}

types! {
    /// Each type has its id first, so keys stay in order when all are marked.
    #[wtype(parts(Kind))]
    struct Expr(Id, Kind);

    #[wtype(part_of = Expr, parts(Name, Stmt, Spanned, Chain))]
    enum Kind {
        Var(Name),
        Call(Rc<Name>, Vec<Spanned<Expr>>),
        Block(Spanned<Vec<Stmt>>),
        Keyed(BTreeMap<Expr, Option<Name>>),
        Chained(Chain<Rc<Stmt>>),
    }

    #[wtype(part_of = Expr, no_children)]
    struct Name(Id);

    #[wtype(part_of = Expr)]
    struct Stmt(Id, Expr, Option<Box<Stmt>>);

    #[wtype(part_of = T)]
    struct Spanned<T>(Id, T);

    /// A wrapper that has parts of its own.
    #[wtype(part_of = T)]
    struct Chain<T>(Id, T, Option<Box<Chain<T>>>);
}

struct Maker(Rng, Id);

impl Maker {
    fn id(&mut self) -> Id {
        self.1 += 1;
        self.1
    }

    fn some<T, C: FromIterator<T>>(&mut self, item: impl Fn(&mut Self) -> T) -> C {
        (0..self.0.u8(..3)).map(|_| item(self)).collect()
    }

    fn stmt(&mut self, levels: u8) -> Stmt {
        Stmt(self.id(), self.expr(levels), self.0.bool().then(|| self.stmt(levels).into()))
    }

    fn chain(&mut self, levels: u8) -> Chain<Rc<Stmt>> {
        Chain(self.id(), self.stmt(levels).into(), self.0.bool().then(|| self.chain(levels).into()))
    }

    fn expr(&mut self, levels: u8) -> Expr {
        let (id, below) = (self.id(), levels.saturating_sub(1));
        let kind = match if levels == 0 { 0 } else { self.0.u8(1..5) } {
            0 => Kind::Var(Name(self.id())),
            1 => Kind::Call(Name(self.id()).into(), self.some(|it| Spanned(it.id(), it.expr(below)))),
            2 => Kind::Block(Spanned(self.id(), self.some(|it| it.stmt(below)))),
            3 => Kind::Keyed(self.some(|it| (it.expr(below), it.0.bool().then(|| Name(it.id()))))),
            _ => Kind::Chained(self.chain(below)),
        };
        Expr(id, kind)
    }

    fn program(seed: u64, first: Id) -> Vec<Stmt> {
        let mut maker = Self(Rng::with_seed(seed), first);
        let (bush, links) = (maker.expr(3), if seed % 10 == 0 { PAST_THE_BUDGET } else { 0 });
        let deep = (0..links).fold(bush, |below, _| {
            Expr(maker.id(), Kind::Call(Name(maker.id()).into(), vec![Spanned(maker.id(), below)]))
        });
        vec![Stmt(maker.id(), deep, None), maker.stmt(2)]
    }
}

/// What a node holds directly.
fn contents(node: &dyn Any) -> Vec<&dyn Any> {
    fn all<'a, T: Any>(nodes: impl IntoIterator<Item = &'a T>) -> Vec<&'a dyn Any> {
        nodes.into_iter().map(|node| node as &dyn Any).collect()
    }
    if let Some(Expr(_, kind)) = node.downcast_ref() {
        vec![kind]
    } else if let Some(kind) = node.downcast_ref() {
        match kind {
            Kind::Var(name) => vec![name],
            Kind::Call(name, arguments) => [all([&**name]), all(arguments)].concat(),
            Kind::Block(body) => vec![body],
            Kind::Keyed(map) => map.iter().flat_map(|(key, name)| [all([key]), all(name)].concat()).collect(),
            Kind::Chained(chain) => vec![chain],
        }
    } else if let Some(Stmt(_, expr, next)) = node.downcast_ref() {
        [all([expr]), all(next.as_deref())].concat()
    } else if let Some(Spanned(_, expr)) = node.downcast_ref::<Spanned<Expr>>() {
        vec![expr]
    } else if let Some(Spanned(_, body)) = node.downcast_ref::<Spanned<Vec<Stmt>>>() {
        all(body)
    } else if let Some(Chain(_, stmt, next)) = node.downcast_ref::<Chain<Rc<Stmt>>>() {
        [all([&**stmt]), all(next.as_deref())].concat()
    } else {
        assert!(node.is::<Name>());
        vec![]
    }
}

macro_rules! with_ids {
    ($($ty:ty),*) => {
        /// A `Kind` has none, and counts as 0.
        fn id(node: &dyn Any) -> Id {
            None$(.or(node.downcast_ref::<$ty>().map(|it| it.0)))*.unwrap_or_else(|| {
                assert!(node.is::<Kind>());
                0
            })
        }

        fn mark(node: &mut dyn Any) {
            $(node.downcast_mut::<$ty>().into_iter().for_each(|it| it.0 += MARK);)*
        }

        #[test]
        fn each_type_is_found_and_changed_in_preorder() {
            on_each_program(|mut program, seed| {
                $(
                    let wanted: Vec<Id> = preorder(&program).into_iter().filter(|it| it.is::<$ty>()).map(id).collect();
                    let (mut found, mut folded, mut changed) = (program.every::<$ty>(), Vec::new(), Vec::new());
                    assert_eq!(std::iter::from_fn(move || found.next()).map(|it| it.0).collect::<Vec<_>>(), wanted);
                    program.every::<$ty>().for_each(|it| folded.push(it.0));
                    program.every_mut::<$ty>(|it| {
                        changed.push(it.0);
                        it.0 += MARK;
                    });
                    assert_eq!((&folded, &changed), (&wanted, &wanted));
                )*
                assert_eq!(program, Maker::program(seed, MARK));
            });
        }
    };
}

with_ids!(Expr, Name, Stmt, Spanned<Expr>, Spanned<Vec<Stmt>>, Chain<Rc<Stmt>>);

fn on_each_program(property: fn(Vec<Stmt>, u64)) {
    on_large_stack(|| (0..30).for_each(|seed| property(Maker::program(seed, 0), seed)));
}

fn preorder(program: &[Stmt]) -> Vec<&dyn Any> {
    fn record<'a>(node: &'a dyn Any, all: &mut Vec<&'a dyn Any>) {
        all.push(node);
        contents(node).into_iter().for_each(|inner| record(inner, all));
    }
    let mut all = Vec::new();
    program.iter().for_each(|stmt| record(stmt, &mut all));
    all
}

/// An event, its depth and position, and its two nearest ancestors.
type Sighting = (Event<Id>, usize, Option<usize>, Vec<Id>);

fn expected(program: &[Stmt], skips: fn(Id) -> bool) -> Vec<Sighting> {
    fn record(
        node: &dyn Any,
        at: Option<usize>,
        skips: fn(Id) -> bool,
        path: &mut Vec<Id>,
        all: &mut Vec<Sighting>,
    ) {
        let sighting =
            |event, path: &[Id]| (event, path.len(), at, path.iter().rev().take(2).copied().collect());
        all.push(sighting(Event::Enter(id(node)), path));
        path.push(id(node));
        for (at, inner) in contents(node).into_iter().enumerate().filter(|_| !skips(id(node))) {
            record(inner, Some(at), skips, path, all);
        }
        path.pop();
        all.push(sighting(Event::Leave(id(node)), path));
    }
    let mut all = Vec::new();
    program.iter().for_each(|stmt| record(stmt, None, skips, &mut Vec::new(), &mut all));
    all
}

macro_rules! sightings {
    ($walk:expr, $skips:expr) => {{
        let (mut walk, mut seen) = ($walk, Vec::new());
        while let Some(event) = walk.next() {
            let event = match event {
                Event::Enter(node) => Event::Enter(id(node)),
                Event::Leave(node) => Event::Leave(id(node)),
            };
            if !matches!(event, Event::Enter(id) if !$skips(id)) {
                walk.skip_children();
            }
            seen.push((event, walk.depth(), walk.position(), walk.ancestors().take(2).map(id).collect()));
        }
        assert!(walk.next().is_none());
        seen
    }};
}

#[test]
fn one_walk_enters_and_leaves_every_term_part_and_wrapper() {
    on_each_program(|mut program, seed| {
        for skips in [|_| false, |id| id % 7 == 6] {
            let wanted = expected(&program, skips);
            assert_eq!(sightings!(program.walk_any(), skips), wanted);
            assert_eq!(sightings!(program.walk_any_mut(), skips), wanted);
            let wanted = expected(&program[1..], skips);
            assert_eq!(sightings!(program[1].walk_any(), skips), wanted);
            assert_eq!(sightings!(program[1].walk_any_mut(), skips), wanted);
        }
        assert_eq!(program, Maker::program(seed, 0));
    });
}

#[test]
fn a_lending_walk_changes_every_kind_of_node_and_may_be_dropped_anywhere() {
    on_each_program(|original, seed| {
        let mut program = original.clone();
        for events in (0..60).step_by(7) {
            let mut walk = program.walk_any_mut();
            (0..events).for_each(|_| _ = walk.next());
        }
        let mut walk = program.walk_any_mut();
        while let Some(event) = walk.next() {
            if let Event::Enter(node) = event {
                mark(node);
            }
        }
        drop(walk);
        assert_eq!((program, original), (Maker::program(seed, MARK), Maker::program(seed, 0)));
    });
}

#[test]
fn a_payload_is_not_found() {
    assert_eq!(Maker::program(1, 0).every::<Id>().count(), 0);
}

#[test]
fn long_chains_of_parts_and_of_wrappers_are_walked_on_a_small_stack() {
    const LINKS: usize = 30_000;
    let var = || Expr(0, Kind::Var(Name(0)));
    let stmt = |next| Stmt(0, var(), next);
    on_small_stack(|| {
        let stmts = (1..LINKS).fold(stmt(None), |below, _| stmt(Some(below.into())));
        let link = |next, _| Chain(0, Rc::new(stmt(None)), Some(Box::new(next)));
        let mut term = Expr(0, Kind::Chained((0..LINKS).fold(Chain(0, Rc::new(stmts), None), link)));
        term.every_mut::<Stmt>(|stmt| stmt.0 += 1);
        assert_eq!(term.every::<Stmt>().map(|stmt| stmt.0 as usize).sum::<usize>(), 2 * LINKS);
        let (nodes, terms) = (2 + (LINKS + 1) + 4 * 2 * LINKS, 1 + 2 * LINKS);
        assert_eq!((term.walk_any().count(), term.walk().count()), (2 * nodes, 2 * terms));

        let mut walk = term.walk_any_mut();
        assert_eq!(std::iter::from_fn(move || walk.next().map(drop)).count(), 2 * nodes);
        let mut walk = term.walk_mut();
        assert_eq!(std::iter::from_fn(move || walk.next().map(drop)).count(), 2 * terms);
        let mut children = 0;
        term.for_each_child_mut(|_| children += 1);
        assert_eq!(children, 2 * LINKS);
        term.dispose();
    });
}
