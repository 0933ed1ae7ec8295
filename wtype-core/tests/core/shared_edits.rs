//! `transform_shared`, `rewrite_shared` and `try_rewrite`.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use fastrand::Rng;
use wtype_core::{Traverse, WType};

use crate::stack::{PAST_THE_BUDGET, on_large_stack, on_small_stack};
use crate::subjects::{Case, Id, MARK, Rose, Subject, on_every_subject};

on_every_subject!(a_tree_is_changed_as_transform_changes_it, a_rule_runs_until_it_changes_nothing_or_fails);

fn a_tree_is_changed_as_transform_changes_it<T: Subject>(case: &Case<T>) {
    let (original, mut steps) = (case.term(), Vec::new());
    let term = original.clone();
    let order = Rose::of(&term).postorder();
    let marked = term.transform_shared(|node| {
        steps.push(node.id());
        node.mark();
        true
    });
    assert_eq!((marked, steps), (case.marked(), order));
    assert_eq!(original.clone().transform_shared(|_| false), case.term());
    assert_eq!(original, case.term());
}

fn a_rule_runs_until_it_changes_nothing_or_fails<T: Subject>(case: &Case<T>) {
    let mark = |node: &mut T| (node.id() < MARK).then(|| node.mark()).is_some();
    let original = case.term();
    assert_eq!(original.clone().rewrite_shared(mark), case.marked());
    let mut calls = 0;
    let normal = original.clone().try_rewrite(|node| {
        calls += 1;
        Ok::<_, ()>(mark(node))
    });
    assert_eq!((normal, original), (Ok(case.marked()), case.term()));

    let mut left = case.rng().usize(..calls);
    let failed = case.term().try_rewrite(|node| {
        left = left.checked_sub(1).ok_or("out of fuel")?;
        Ok(mark(node))
    });
    assert_eq!(failed, Err("out of fuel"));
}

/// Every way to share. It borrows, has no `Drop`, and is cloned by std's derive.
#[derive(WType, Clone)]
#[wtype(parts(Link))]
struct Dag<'n>(Id, &'n str, Vec<Link<'n>>);

#[derive(WType, Clone)]
#[wtype(part_of = Dag<'n>, parts(Handle))]
enum Link<'n> {
    Term(Rc<Dag<'n>>),
    Slice(Arc<[Dag<'n>]>),
    Part(Rc<Link<'n>>),
    Nested(Rc<Vec<(u8, Rc<Dag<'n>>)>>),
    Alias(#[wtype(like = BTreeMap<u8, Rc<Dag<'n>>>)] Table<'n>),
    Wrapped(Handle<Box<Dag<'n>>>),
}

type Table<'n> = BTreeMap<u8, Rc<Dag<'n>>>;

/// A pointer type of one's own.
#[derive(WType, Clone)]
#[wtype(part_of = T)]
struct Handle<T>(Rc<T>);

fn node<'n>(id: Id, links: Vec<Link<'n>>) -> Dag<'n> {
    Dag(id, "", links)
}

impl<'n> Link<'n> {
    fn terms(&self) -> Vec<&Dag<'n>> {
        match self {
            Self::Term(term) => vec![term],
            Self::Slice(terms) => terms.iter().collect(),
            Self::Part(link) => link.terms(),
            Self::Nested(terms) => terms.iter().map(|(_, term)| &**term).collect(),
            Self::Alias(table) => table.values().map(|term| &**term).collect(),
            Self::Wrapped(Handle(term)) => vec![term],
        }
    }
}

/// Each node takes two of the last few links that were made.
fn random_dag(rng: &mut Rng, nodes: Id) -> Dag<'static> {
    let mut made: Vec<Link<'_>> = Vec::new();
    for id in 1..nodes {
        let mut earlier = || made.len().checked_sub(rng.usize(1..4)).map(|at| made[at].clone());
        let term = node(id, [earlier(), earlier()].into_iter().flatten().collect());
        made.push(match rng.u8(..6) {
            0 => Link::Term(term.into()),
            1 => Link::Slice([term].into()),
            2 => Link::Part(Link::Slice([term].into()).into()),
            3 => Link::Nested(vec![(0, term.into())].into()),
            4 => Link::Alias([(0, term.into())].into()),
            _ => Link::Wrapped(Handle(Box::new(term).into())),
        });
    }
    node(nodes, made.split_off(made.len().saturating_sub(3)))
}

/// The distinct nodes in postorder, each with its id, its address and its children's ids.
fn distinct(term: &Dag<'_>) -> Vec<(Id, usize, Vec<Id>)> {
    fn record(term: &Dag<'_>, seen: &mut HashSet<usize>, all: &mut Vec<(Id, usize, Vec<Id>)>) {
        let (address, children) = (std::ptr::from_ref(term).addr(), || term.2.iter().flat_map(Link::terms));
        if seen.insert(address) {
            children().for_each(|child| record(child, seen, all));
            all.push((term.0, address, children().map(|child| child.0).collect()));
        }
    }
    let mut all = Vec::new();
    record(term, &mut HashSet::new(), &mut all);
    all
}

#[test]
fn each_distinct_node_is_stepped_on_once_and_only_what_is_above_a_change_moves() {
    on_large_stack(|| {
        for seed in 0..120 {
            let mut rng = Rng::with_seed(seed);
            let nodes = if seed % 20 < 3 { 2 * PAST_THE_BUDGET as Id } else { rng.u32(1..60) };
            let (term, chosen) = (random_dag(&mut rng, nodes), rng.u32(1..=nodes + 1));
            let (before, other_owner) = (distinct(&term), (seed % 2 == 0).then(|| term.clone()));

            let mut steps = Vec::new();
            let mark = |term: &mut Dag<'_>| (term.0 == chosen).then(|| term.0 += MARK).is_some();
            let term = if seed % 3 == 0 {
                term.rewrite_shared(mark)
            } else {
                let term = term.transform_shared(|term| {
                    steps.push(term.0);
                    mark(term)
                });
                assert!(steps.iter().eq(before.iter().map(|(id, ..)| id)), "seed {seed}");
                term
            };

            let (after, marked) = (distinct(&term), |&id: &Id| if id == chosen { id + MARK } else { id });
            assert_eq!(after.len(), before.len(), "seed {seed}");
            let mut may_move = HashSet::from([chosen, nodes]);
            for ((id, address, children), now) in before.iter().zip(&after) {
                assert_eq!((marked(id), &children.iter().map(marked).collect()), (now.0, &now.2));
                if children.iter().any(|child| may_move.contains(child)) {
                    may_move.insert(*id);
                }
                assert!(may_move.contains(id) || *address == now.1, "seed {seed}: {id} moved");
            }
            if let Some(other) = other_owner {
                assert_eq!(distinct(&other)[..before.len() - 1], before[..before.len() - 1]);
            }
        }
    });
}

#[test]
fn a_deep_shared_term_with_no_safe_drop_is_changed_on_a_small_stack() {
    on_small_stack(|| {
        let bump = |term: &mut Dag<'_>| (term.0 < MARK).then(|| term.0 += MARK).is_some();
        let term =
            random_dag(&mut Rng::with_seed(1), 20_000).transform_shared(|_| false).transform_shared(bump);
        let term = term.rewrite_shared(|term| (term.0 >= MARK).then(|| term.0 -= MARK).is_some());
        term.fold_shared::<()>(|view| assert!(*view.0 < MARK));
        assert!(term.comp() > 5_000);
        term.dispose();
    });
}

#[test]
fn a_deep_subterm_that_a_shared_node_owns_needs_a_safe_clone_and_no_safe_drop() {
    #[derive(WType)]
    #[wtype(stack_safe(Clone))]
    enum Mixed {
        End(u8),
        Owned(Box<Mixed>),
        Shared(Rc<Mixed>, Rc<Mixed>),
    }
    on_small_stack(|| {
        let deep = Rc::new((0..30_000).fold(Mixed::End(0), |below, _| Mixed::Owned(below.into())));
        let term = Mixed::Shared(deep.clone(), deep).transform_shared(|_| false);
        let term = term
            .transform_shared(|term| matches!(term, Mixed::End(_)).then(|| *term = Mixed::End(1)).is_some());
        assert!(matches!(&term, Mixed::Shared(left, right) if Rc::ptr_eq(left, right)));
        assert!(matches!(term.postorder().next(), Some(Mixed::End(1))));
        term.dispose();
    });
}

#[test]
fn a_weak_handle_outlives_an_edit_that_changes_nothing() {
    let name = String::from("borrowed");
    let only = Rc::new(Dag(1, &name, vec![]));
    let handle = Rc::downgrade(&only);
    let term = node(2, vec![Link::Term(only)]).transform_shared(|_| false);
    assert_eq!((handle.upgrade().map(|it| it.1), term.size()), (Some("borrowed"), 2));
}

#[test]
fn a_shared_chain_that_collapses_a_level_at_a_time_takes_linear_steps() {
    #[derive(WType, Clone)]
    #[wtype(stack_safe(Drop))]
    enum Term {
        End,
        Plain(Rc<Term>, Rc<Term>),
        Push(Rc<Term>),
        Done(Rc<Term>),
    }
    const LEVELS: usize = 2_000;
    let mut calls = 0;
    let mut normal_form = |term: Term| {
        term.rewrite_shared(|term| {
            calls += 1;
            let Term::Push(below) = term else { return false };
            *term = match &**below {
                Term::Plain(half, _) => {
                    let pushed = Rc::new(Term::Push(half.clone()));
                    Term::Plain(pushed.clone(), pushed)
                }
                _ => Term::Done(below.clone()),
            };
            true
        })
    };
    let doubled = (0..LEVELS).fold(Rc::new(Term::End), |half, _| Term::Plain(half.clone(), half).into());
    let normal = normal_form(Term::Push(doubled));
    assert!(matches!(normal.preorder().nth(LEVELS), Some(Term::Done(_))));
    assert!(calls < 10 * LEVELS, "{calls}");
}

#[test]
fn a_deep_target_behind_the_pointer_of_a_wrapper_is_dropped_at_any_depth() {
    #[derive(WType, Clone)]
    #[wtype(part_of = T)]
    struct Shared<T>(std::rc::Rc<T>);

    #[derive(WType)]
    #[wtype(parts(Shared), stack_safe(Clone))]
    enum Chain {
        End(u8),
        Link(Box<Chain>),
        Twice([Shared<Chain>; 2]),
        Nested([Shared<Shared<(u8, Chain)>>; 2]),
    }

    fn twice<T>(target: T) -> [Shared<T>; 2] {
        let pointer = std::rc::Rc::new(target);
        [Shared(pointer.clone()), Shared(pointer)]
    }

    const LINKS: usize = 100_000;
    crate::stack::on_small_stack(|| {
        let deep = || (0..LINKS).fold(Chain::End(0), |below, _| Chain::Link(below.into()));
        for is_changed in [true, false] {
            for term in [Chain::Twice(twice(deep())), Chain::Nested(twice(Shared((0, deep()).into())))] {
                let term = term.transform_shared(|node| is_changed && matches!(node, Chain::End(0)));
                assert_eq!(term.comp(), LINKS + 1);
                term.dispose();
            }
        }
    });
}
