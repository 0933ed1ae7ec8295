//! The walks that the caller drives, against plain recursion.

use fastrand::Rng;
use wtype_core::{Event, Traverse};

use crate::subjects::{self, Case, Id, MARK, Rose, Subject, ids, on_every_subject, subterms};

on_every_subject!(
    a_walk_knows_where_it_is_and_skips_what_it_is_told_to,
    a_lending_walk_changes_each_node_and_spares_copies_of_its_ancestors,
    a_lending_walk_that_is_dropped_leaves_the_term_whole,
    a_lending_walk_goes_into_the_children_that_a_node_is_given,
    an_iterator_can_be_folded_from_any_point,
    recursion_over_the_children_reaches_each_node,
);

/// An event, its depth and position, and the three nearest ancestors.
type Sighting = (Event<Id>, usize, Option<usize>, Vec<Id>);

fn is_skipped(id: Id) -> bool {
    id % 97 == 13
}

fn expected(rose: &Rose, is_skipped: fn(Id) -> bool) -> Vec<Sighting> {
    fn record(
        rose: &Rose,
        position: Option<usize>,
        skips: fn(Id) -> bool,
        path: &mut Vec<Id>,
        all: &mut Vec<Sighting>,
    ) {
        let sighting =
            |event, path: &[Id]| (event, path.len(), position, path.iter().rev().take(3).copied().collect());
        all.push(sighting(Event::Enter(rose.0), path));
        path.push(rose.0);
        for (position, child) in rose.1.iter().enumerate().filter(|_| !skips(rose.0)) {
            record(child, Some(position), skips, path, all);
        }
        path.pop();
        all.push(sighting(Event::Leave(rose.0), path));
    }
    let mut all = Vec::new();
    record(rose, None, is_skipped, &mut Vec::new(), &mut all);
    all
}

fn unmarked<T: Subject>(event: Event<&T>) -> Event<Id> {
    match event {
        Event::Enter(node) => Event::Enter(node.id() % MARK),
        Event::Leave(node) => Event::Leave(node.id() % MARK),
    }
}

fn a_walk_knows_where_it_is_and_skips_what_it_is_told_to<T: Subject>(case: &Case<T>) {
    let mut term = case.term();
    for skips in [|_| false, is_skipped] {
        let (mut walk, mut seen) = (term.walk(), Vec::new());
        while let Some(event) = walk.next().map(unmarked) {
            // After a `Leave` it does nothing.
            if !matches!(event, Event::Enter(id) if !skips(id)) {
                walk.skip_children();
            }
            seen.push((event, walk.depth(), walk.position(), ids(walk.ancestors().take(3))));
        }
        assert_eq!(seen, expected(&Rose::of(&term), skips));
        assert!(walk.next().is_none() && walk.ancestors().next().is_none());
    }

    let (wanted, mut seen) = (expected(&Rose::of(&term), is_skipped), Vec::new());
    let mut walk = term.walk_mut();
    assert!(walk.current().is_none());
    while let Some(event) = walk.next() {
        let event = match event {
            Event::Enter(node) => Event::Enter(node.id()),
            Event::Leave(node) => Event::Leave(node.id()),
        };
        if !matches!(event, Event::Enter(id) if !is_skipped(id)) {
            walk.skip_children();
        }
        seen.push((event, walk.depth(), walk.position(), ids(walk.ancestors().take(3))));
    }
    assert!(walk.next().is_none() && walk.current().is_none());
    drop(walk);
    assert_eq!((seen, term), (wanted, case.term()));
}

fn a_lending_walk_changes_each_node_and_spares_copies_of_its_ancestors<T: Subject>(case: &Case<T>) {
    let (original, mut rng, mut copies) = (case.term(), case.rng(), Vec::new());
    let mut term = original.clone();
    let mut walk = term.walk_mut();
    while let Some(event) = walk.next() {
        let is_entering = matches!(event, Event::Enter(_));
        if copies.len() < 20 && rng.u8(..8) == 0 {
            let copy = walk.ancestors().nth(rng.usize(..4)).cloned();
            copies.extend(copy.map(|copy| (Rose::of(&copy), copy)));
        }
        if is_entering {
            walk.current().unwrap().mark();
        }
    }
    drop(walk);
    assert_eq!((term, original), (case.marked(), case.term()));
    assert!(copies.iter().all(|(as_it_was, copy)| *as_it_was == Rose::of(copy)));
}

fn a_lending_walk_that_is_dropped_leaves_the_term_whole<T: Subject>(case: &Case<T>) {
    let (mut term, mut rng) = (case.term(), case.rng());
    let events = 2 * subterms(&term).len();
    for _ in 0..4 {
        let mut walk = term.walk_mut();
        (0..rng.usize(..=events)).for_each(|_| assert!(walk.next().is_some()));
        walk.ancestors().take(rng.usize(..3)).for_each(drop);
        drop(walk);
        assert_eq!(term, case.term());
    }
}

fn a_lending_walk_goes_into_the_children_that_a_node_is_given<T: Subject>(case: &Case<T>) {
    let (mut term, graft, mut entered) = (case.term(), Case::<T>::new(7, 2).marked(), Vec::new());
    let (at, mut order) = (case.rng().usize(..subterms(&term).len()), Rose::of(&term).preorder());
    order.splice(at + 1..at + subterms(subterms(&term)[at]).len(), Rose::of(&graft).preorder().split_off(1));
    let (mut graft, mut walk) = (Some(graft), term.walk_mut());
    while let Some(event) = walk.next() {
        let Event::Enter(node) = event else { continue };
        entered.push(node.id());
        if entered.len() == at + 1 {
            *node = graft.take().unwrap();
        }
    }
    assert_eq!(entered, order);
}

fn folded_after<'a, T: Subject + 'a>(mut subterms: impl Iterator<Item = &'a T>, steps: usize) -> Vec<Id> {
    let first = (0..steps).map(|_| subterms.next().unwrap().id()).collect();
    subterms.fold(first, |mut all: Vec<Id>, node| {
        all.push(node.id());
        all
    })
}

fn an_iterator_can_be_folded_from_any_point<T: Subject + 'static>(case: &Case<T>) {
    let term = case.term();
    let (rose, size) = (Rose::of(&term), subterms(&term).len());
    for steps in [0, 1, case.rng().usize(..size), size] {
        assert_eq!(folded_after(term.preorder(), steps), rose.preorder());
        assert_eq!(folded_after(term.every::<T>(), steps), rose.preorder());
        assert_eq!(folded_after(term.postorder(), steps), rose.postorder());
    }
    let mut skipping = term.preorder();
    skipping.next();
    skipping.skip_children();
    assert_eq!(skipping.count(), 0);

    let mut rng = Rng::with_seed(1);
    let (mut children, mut wanted) = (term.children(), term.open().1.into_iter());
    for _ in 0..rng.usize(..4) {
        assert_eq!(ids(children.next_back()), ids(wanted.next_back()));
        assert_eq!((ids(children.next()), children.len()), (ids(wanted.next()), wanted.len()));
    }
    assert_eq!(folded_after(children, 0), ids(wanted));
}

fn recursion_over_the_children_reaches_each_node<T: Subject>(case: &Case<T>) {
    fn mark<T: Subject>(term: &mut T, events: &mut Vec<subjects::Event>) {
        events.push(subjects::Event::Enter(term.id()));
        term.for_each_child_mut(|child| mark(child, events));
        events.push(subjects::Event::Exit(term.id()));
        term.mark();
    }
    let (mut term, mut events) = (case.term(), Vec::new());
    let (wanted, children) = (Rose::of(&term).events(), ids(term.open().1));
    mark(&mut term, &mut events);
    assert_eq!((&term, events), (&case.marked(), wanted));

    let mut steps = 0;
    let outcome = term.try_for_each_child_mut(|_| {
        steps += 1;
        if steps == 2 { Err("second") } else { Ok(()) }
    });
    assert_eq!((outcome.is_err(), steps, term), (children.len() > 1, children.len().min(2), case.marked()));
}

#[test]
fn a_walk_from_a_part_has_its_outermost_terms_at_the_top() {
    use crate::subjects::syntax::Stmt;

    for seed in 0..50 {
        let (mut rng, mut seeds) = (Rng::with_seed(seed), 0..);
        let mut child = || Case::new(seeds.next().unwrap(), 0).term();
        let mut program: Vec<_> = (0..3).map(|_| Stmt::random(&mut rng, &mut child)).collect();
        let tops = program.iter().flat_map(Stmt::open);
        let wanted: Vec<_> = tops.flat_map(|top| expected(&Rose::of(top), |_| false)).collect();

        let (mut walk, mut seen) = (program.walk(), Vec::new());
        while let Some(event) = walk.next() {
            seen.push((unmarked(event), walk.depth(), walk.position(), ids(walk.ancestors().take(3))));
        }
        assert_eq!(seen, wanted);

        let mut walk = program.walk_mut();
        for (event, depth, position, ancestors) in wanted {
            let (Event::Enter(id) | Event::Leave(id)) = event;
            assert!(walk.next().is_some());
            assert_eq!(
                (walk.depth(), walk.position(), ids(walk.ancestors().take(3))),
                (depth, position, ancestors)
            );
            assert_eq!(walk.current().unwrap().id(), id);
        }
        assert!(walk.next().is_none());
    }
}

#[test]
fn a_pass_can_await_between_events_and_is_send() {
    use std::task::{Context, Waker};

    #[derive(wtype_core::WType)]
    struct Named<'n>(&'n str, Vec<Named<'n>>);
    #[derive(wtype_core::WType)]
    struct Counted(usize, Vec<Counted>);

    fn run<R>(pass: impl Future<Output = R> + Send) -> std::task::Poll<R> {
        std::pin::pin!(pass).poll(&mut Context::from_waker(Waker::noop()))
    }
    let (name, counted) = (String::from("abc"), Counted(1, vec![Counted(2, vec![])]));
    let mut term = Named(&name, vec![Named(&name, vec![])]);
    let total = run(async {
        let mut walk = term.walk_mut();
        while let Some(event) = walk.next() {
            if let Event::Enter(node) = event {
                node.0 = async { &node.0[1..] }.await;
            }
        }
        drop(walk);
        let mut total = 0;
        for event in term.walk() {
            total += async { if let Event::Leave(node) = event { node.0.len() } else { 0 } }.await;
        }
        for node in counted.every::<Counted>() {
            total += async { node.0 }.await;
        }
        total
    });
    assert_eq!(total, std::task::Poll::Ready(7));
}

#[test]
fn every_pass_works_very_deep_and_very_wide_on_a_small_stack() {
    use wtype_core::WType;

    const NODES: usize = 200_000;
    /// It has no stack-safe `Drop`.
    #[derive(WType)]
    struct Bare(usize, Vec<Bare>);

    let deep = || (1..NODES).fold(Bare(0, vec![]), |below, _| Bare(0, vec![below]));
    let wide = || Bare(0, (1..NODES).map(|_| Bare(0, vec![])).collect());
    crate::stack::on_small_stack(|| {
        for mut term in [deep(), wide()] {
            assert_eq!((term.walk().count(), term.walk_any().count()), (2 * NODES, 2 * NODES));
            term.every_mut::<Bare>(|node| node.0 += 1);
            let mut walk = term.walk_mut();
            while let Some(Event::Enter(node) | Event::Leave(node)) = walk.next() {
                node.0 += 1;
            }
            drop(walk);
            let term = term.transform_shared(|node| {
                node.0 += 1;
                true
            });
            assert_eq!(term.every::<Bare>().filter(|node| node.0 == 4).count(), NODES);
            assert!(term.try_rewrite(|_| Err("stop")).is_err());
        }
    });
}
