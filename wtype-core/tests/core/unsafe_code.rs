//! Small tests that reach each `unsafe` block, to be run under valgrind as well.

mod collections;
mod lifetimes;

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::Arc;

use wtype_core::{Event, Traverse, WType};

use crate::fragile::{Fragile, guarded};
use crate::ledger::{Fault, Site, Token, may_fail, with_each_fault};
use crate::stack::PAST_THE_BUDGET;

/// Keys compare by their first token.
#[derive(WType, Clone, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(parts(Chain))]
enum Keyed {
    Link(Box<Keyed>),
    Set(Token, #[wtype(like = Vec<Self>)] BTreeSet<Keyed>),
    Wrapped(Token, Chain<Option<Box<Keyed>>>),
}

#[derive(WType, Clone, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(part_of = T)]
struct Chain<T>(T, Option<Box<Chain<T>>>);

fn set<const N: usize>(keys: [Keyed; N]) -> Keyed {
    Keyed::Set(Token::new(), keys.into())
}

/// Collections that must be rebuilt, inside each other and inside a wrapper, where edits run on the heap.
fn keyed() -> Keyed {
    let chain = Chain(Some(set([]).into()), Some(Chain(Some(set([set([]), set([])]).into()), None).into()));
    let bush = set([set([set([]), set([])]), Keyed::Wrapped(Token::new(), chain)]);
    (0..PAST_THE_BUDGET).fold(bush, |below, _| Keyed::Link(below.into()))
}

/// Writes to the node, and frees what was there.
fn renew(node: &mut Keyed) -> Result<(), Fault> {
    let (Keyed::Set(token, _) | Keyed::Wrapped(token, _)) = node else { return Ok(()) };
    *token = Token::new();
    may_fail()
}

#[test]
fn an_edit_on_the_heap_puts_collections_back_after_any_fault() {
    for site in [Site::Error, Site::Step, Site::Drop] {
        let visit = |mut term: Keyed| {
            let outcome = catch_unwind(AssertUnwindSafe(|| term.try_visit_mut(renew)));
            assert_eq!(term.size(), PAST_THE_BUDGET + 9);
            outcome.map(drop).unwrap_or_else(|cause| resume_unwind(cause));
        };
        assert!(with_each_fault("try_visit_mut", site, keyed, visit) >= 9);
        assert!(with_each_fault("try_transform", site, keyed, |term| drop(term.try_transform(renew))) >= 9);
    }
}

#[test]
fn a_panic_while_a_collection_is_rebuilt_drops_each_key_once() {
    let visit = |mut term: Keyed| term.visit_mut(|node| renew(node).unwrap());
    assert!(with_each_fault("visit_mut", Site::Compare, keyed, visit) >= 2);
    let transform = |term: Keyed| drop(term.try_transform(renew));
    assert!(with_each_fault("try_transform", Site::Compare, keyed, transform) >= 2);
}

#[test]
fn a_collection_that_cannot_be_rebuilt_is_left_empty() {
    let visit = |mut term: Keyed| {
        let outcome = catch_unwind(AssertUnwindSafe(|| term.visit_mut(|_| {})));
        assert_eq!(term.arity(), if outcome.is_ok() { 2 } else { 0 });
        outcome.unwrap_or_else(|cause| resume_unwind(cause));
    };
    assert!(with_each_fault("visit_mut", Site::Compare, || set([set([]), set([])]), visit) > 0);
}

#[test]
fn a_step_on_the_heap_can_free_the_children_that_were_lent() {
    let prune = |node: &mut Keyed| {
        if !matches!(node, Keyed::Link(_)) {
            *node = set([]);
        }
    };
    let pruned = |mut term: Keyed, top_down| {
        if top_down {
            term.visit_mut(prune);
        } else {
            term = term.transform(prune);
        }
        assert_eq!(term.size(), PAST_THE_BUDGET + 1);
    };
    for top_down in [true, false] {
        assert!(with_each_fault("prune", Site::Drop, keyed, |term| pruned(term, top_down)) >= 9);
    }
}

/// Renews each node, after reading some of its ancestors.
fn walk_renewing(term: &mut Keyed) -> Result<(), Fault> {
    let mut walk = term.walk_mut();
    while let Some(event) = walk.next() {
        if let Event::Enter(Keyed::Set(..) | Keyed::Wrapped(..)) = event {
            assert!(walk.ancestors().take(walk.depth() % 3).all(|above| above.size() > 0));
            renew(walk.current().unwrap())?;
        }
    }
    Ok(())
}

fn walk_any_renewing(term: &mut Keyed) -> Result<(), Fault> {
    let mut walk = term.walk_any_mut();
    while let Some(event) = walk.next() {
        if matches!(event, Event::Leave(_)) {
            walk.ancestors().take(walk.depth() % 3).for_each(drop);
            walk.current().unwrap().downcast_mut().map_or(Ok(()), renew)?;
        }
    }
    Ok(())
}

#[test]
fn a_lending_walk_puts_collections_back_after_any_fault() {
    let shallow = || {
        let chain = Chain(Some(set([set([])]).into()), Some(Chain(Some(set([set([])]).into()), None).into()));
        set([set([]), set([set([]), set([])]), Keyed::Wrapped(Token::new(), chain)])
    };
    for pass in [walk_renewing, walk_any_renewing] {
        for site in [Site::Error, Site::Step, Site::Drop] {
            let walk = |mut term: Keyed| {
                let outcome = catch_unwind(AssertUnwindSafe(|| pass(&mut term)));
                assert_eq!(
                    (term.size(), term.every::<Keyed>().count(), term.walk_any().count()),
                    (10, 10, 24)
                );
                outcome.map(drop).unwrap_or_else(|cause| resume_unwind(cause));
            };
            assert!(with_each_fault("walk", site, shallow, walk) >= 10);
        }
        assert!(with_each_fault("walk", Site::Compare, shallow, |mut term| pass(&mut term).unwrap()) >= 2);
    }
}

#[test]
fn a_walk_whose_clone_panics_between_two_collections_ends_and_leaves_the_term_whole() {
    #[derive(WType, Clone, PartialEq, Eq, PartialOrd, Ord)]
    struct Node(
        Token,
        #[wtype(like = Vec<Rc<Self>>)] BTreeSet<Rc<Node>>,
        #[wtype(like = Vec<Self>)] BTreeSet<Node>,
    );

    let leaf = || Node(Token::new(), [].into(), [].into());
    let node = || Node(Token::new(), [leaf().into(), leaf().into()].into(), [leaf()].into());
    let make = || {
        let term = Node(Token::new(), [node().into()].into(), [node()].into());
        (term.clone(), term)
    };
    let walk = |(_other_owner, mut term): (Node, Node)| {
        let mut walk = term.walk_mut();
        let outcome = catch_unwind(AssertUnwindSafe(|| while walk.next().is_some() {}));
        assert!(walk.next().is_none() && walk.current().is_none() && walk.ancestors().next().is_none());
        drop(walk);
        assert_eq!(term.size(), 9);
        outcome.unwrap_or_else(|cause| resume_unwind(cause));
    };
    assert!(with_each_fault("walk_mut", Site::Clone, make, walk) >= 5);
}

#[test]
fn all_ancestors_can_be_held_at_once_and_their_pointers_kept() {
    #[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[wtype(parts(Spanned, Inline))]
    enum Node {
        Leaf(String),
        Wrapped(Spanned<Inline>),
        Shared(Rc<Node>),
        Set(#[wtype(like = Vec<Self>)] BTreeSet<Node>),
    }

    #[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[wtype(part_of = T)]
    struct Spanned<T>(T);

    #[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
    #[wtype(part_of = Node)]
    struct Inline(Box<Node>);

    let make = |name: &str| {
        let wrapped = |node| Node::Wrapped(Spanned(Inline(Box::new(node))));
        let leaf = || Node::Leaf(name.into());
        wrapped(Node::Shared(
            wrapped(Node::Set([leaf(), Node::Shared(wrapped(leaf()).into())].into())).into(),
        ))
    };
    for (from_the_top, keeps_strong) in [(true, true), (true, false), (false, true), (false, false)] {
        let (mut term, mut strong, mut weak) = (make("old"), Vec::new(), Vec::new());
        let mut walk = term.walk_any_mut();
        while let Some(event) = walk.next() {
            if !matches!(event, Event::Enter(node) if matches!(node.downcast_ref(), Some(Node::Leaf(_)))) {
                continue;
            }
            let above: Vec<_> =
                if from_the_top { walk.ancestors().rev().collect() } else { walk.ancestors().collect() };
            for node in above {
                let Some(Node::Shared(pointer)) = node.downcast_ref() else { continue };
                weak.push(Rc::downgrade(pointer));
                strong.extend(keeps_strong.then(|| (format!("{pointer:?}"), pointer.clone())));
            }
            *walk.current().unwrap().downcast_mut().unwrap() = Node::Leaf("new".into());
        }
        drop(walk);
        assert_eq!((term, weak.len()), (make("new"), 3));
        assert!(weak.iter().all(|handle| handle.upgrade().is_some() == keeps_strong));
        assert!(strong.iter().all(|(as_it_was, copy)| *as_it_was == format!("{copy:?}")));
    }
}

#[test]
fn the_memo_drops_each_pointer_once_and_tells_apart_two_types_at_one_address() {
    #[derive(WType, Clone)]
    struct Node(Token, u8, Vec<Rc<[Node; 1]>>, Option<Rc<[Node]>>, Option<Rc<[Node; 1]>>);

    let make = || {
        let only = Rc::new([Node(Token::new(), 0, vec![], None, None)]);
        Node(Token::new(), 1, vec![only.clone()], Some(only.clone()), Some(only))
    };
    for site in [Site::Step, Site::Clone, Site::Drop] {
        let edit = |term: Node| {
            let term = term.transform_shared(|node| {
                node.1 += 1;
                may_fail().is_ok()
            });
            let Node(_, _, arrays, Some(slice), Some(again)) = &term else { panic!("they were there") };
            assert!(Rc::ptr_eq(&arrays[0], again) && (again[0].1, slice[0].1) == (1, 1));
        };
        assert!(with_each_fault("transform_shared", site, make, edit) >= 2);
    }
}

#[derive(WType, Clone)]
struct Slices(Token, Rc<[Slices]>, Arc<[(Token, Slices)]>);

fn slices(levels: usize) -> Slices {
    let below = |count| (0..if levels == 0 { 0 } else { count }).map(|_| slices(levels - 1));
    Slices(Token::new(), below(2).collect(), below(1).map(|term| (Token::new(), term)).collect())
}

#[test]
fn items_move_out_of_a_counted_slice_once_whoever_else_has_a_handle() {
    let operations: [fn(Slices); 2] = [Slices::dispose, |term| term.into_fold(drop)];
    for operation in operations {
        let alone = with_each_fault("alone", Site::Drop, || slices(2), operation);
        let weakly_held = |term: Slices| {
            let handles = (Rc::downgrade(&term.1), Arc::downgrade(&term.2));
            operation(term);
            assert!(handles.0.upgrade().is_none() && handles.1.upgrade().is_none());
        };
        assert_eq!((alone, with_each_fault("weak", Site::Drop, || slices(2), weakly_held)), (17, 17));
        let shared = |term: Slices| {
            operation(term.clone());
            assert_eq!(term.size(), 13);
        };
        for site in [Site::Clone, Site::Drop] {
            assert!(with_each_fault("shared", site, || slices(2), shared) > 0);
        }
    }
}

#[test]
fn a_type_with_drop_gives_up_each_field_once() {
    type Term = guarded::Term;
    let operations: [fn(Term); 3] =
        [Term::dispose, |term| drop(term.into_layer()), |term| drop(term.into_fold(Term::from_layer))];
    for operation in operations {
        assert!(with_each_fault("take apart", Site::Drop, Term::bush, operation) > 10);
    }
    assert_eq!(with_each_fault("take apart", Site::Clone, Term::bush, operations[2]), 3);
}
