//! Every traversal and editor, on collections that lie.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use wtype_core::{Event, Traverse, WType};

use crate::hostile::{Bag, HABIT, HABITS, Habit};
use crate::stack::PAST_THE_BUDGET;

/// Std's names, for types that are not std's.
mod disguised {
    pub(super) use std::rc::Rc as Box;

    pub(super) use crate::hostile::Bag as Vec;
}

/// The string is there for valgrind to see it read, and the pointer counts the nodes alive.
#[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(parts(Kind))]
struct Node(String, Rc<()>, Kind);

#[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(part_of = Node, parts(Tagged, Arm))]
enum Kind {
    Leaf,
    Link(Box<Node>),
    Liked(#[wtype(like = Vec<Node>)] Bag<Node>),
    Named(disguised::Vec<Node>, disguised::Box<Node>),
    Sets(#[wtype(like = Vec<Vec<Node>>)] Bag<BTreeSet<Node>>),
    Arms(#[wtype(like = Vec<Tagged<Arm>>)] Bag<Tagged<Arm>>),
}

#[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(part_of = Node)]
struct Arm(#[wtype(like = Vec<Node>)] BTreeSet<Node>, Box<Node>);

#[derive(WType, Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(part_of = T)]
struct Tagged<T>(T);

/// Each node is named by its path from the top.
fn bush(name: &str, levels: u8, alive: &Rc<()>) -> Node {
    let below = |place: u8| bush(&format!("{name}{place}"), levels - 1, alive);
    let arm = |key, body| Tagged(Arm([below(key)].into(), below(body).into()));
    let kind = match (levels, name.bytes().last().unwrap_or(0) % 4) {
        (0, _) => Kind::Leaf,
        (_, 0) => Kind::Arms([arm(0, 1), arm(2, 3)].into_iter().collect()),
        (_, 1) => Kind::Liked([0, 1].map(below).into_iter().collect()),
        (_, 2) => Kind::Named([below(0)].into_iter().collect(), below(2).into()),
        _ => Kind::Sets([[below(1)].into(), [below(3)].into()].into_iter().collect()),
    };
    Node(name.to_owned(), alive.clone(), kind)
}

/// Reads each ancestor after each farther one has freed all that it can, and checks that they are the right ones.
fn provoke(ancestors: &[&Node]) {
    for Node(_, _, kind) in ancestors {
        match kind {
            Kind::Liked(bag) | Kind::Named(bag, _) => bag.free_hidden(),
            Kind::Sets(bag) => bag.free_hidden(),
            Kind::Arms(bag) => bag.free_hidden(),
            Kind::Leaf | Kind::Link(_) => {}
        }
    }
    let is_path = ancestors.windows(2).all(|pair| pair[0].0.starts_with(&pair[1].0));
    assert!(is_path || HABIT.get() != Habit::Honest);
}

fn walk_mut(term: &mut Node, reads: bool) -> usize {
    let (mut walk, mut entered) = (term.walk_mut(), 0);
    while let Some(event) = walk.next() {
        entered += usize::from(matches!(event, Event::Enter(_)));
        let ancestors = if reads { walk.ancestors().collect() } else { Vec::new() };
        provoke(&ancestors);
        let parent = ancestors.first().map(|parent| parent.0.clone());
        let node = walk.current().unwrap();
        node.0 = node.0.clone();
        assert!(
            HABIT.get() != Habit::Honest
                || parent.is_none_or(|it| node.0.strip_prefix(&it).unwrap().len() == 1)
        );
    }
    entered
}

fn walk_any_mut(term: &mut Node) -> usize {
    let (mut walk, mut entered) = (term.walk_any_mut(), 0);
    let mut path = Vec::new();
    while let Some(event) = walk.next() {
        let Event::Enter(node) = event else {
            path.pop();
            continue;
        };
        entered += usize::from(node.is::<Node>());
        let here = (std::ptr::from_mut(node).addr(), (*node).type_id());
        let seen = walk.ancestors().rev().map(|node| (std::ptr::from_ref(node).addr(), node.type_id()));
        assert!(HABIT.get() != Habit::Honest || seen.eq(path.iter().copied()));
        provoke(&Vec::from_iter(walk.ancestors().filter_map(|node| node.downcast_ref())));
        path.push(here);
    }
    entered
}

fn counted(operation: impl FnOnce(&mut dyn FnMut())) -> usize {
    let mut steps = 0;
    operation(&mut || steps += 1);
    steps
}

/// Each counts the nodes that it meets.
const OPERATIONS: [fn(Node) -> usize; 19] = [
    |term| term.size(),
    |term| term.preorder().fuse().filter(|node| node.0.is_ascii()).collect::<Vec<_>>().len(),
    |term| term.postorder().count(),
    |term| term.walk().count() / 2,
    |term| term.walk_any().filter(|event| matches!(event, Event::Enter(it) if it.is::<Node>())).count(),
    |term| term.every::<Kind>().count(),
    |term| counted(|step| term.fold(|_| step())),
    |term| counted(|step| term.fold_shared(|_| step())),
    |term| term.ind_w::<usize>(|_, _, sizes| 1 + sizes.iter().sum::<usize>()),
    |term| term.ind_comp(|_| 1, |_, below| 1 + below.iter().len()),
    |term| counted(|step| term.into_fold(|_| step())),
    |mut term| counted(|step| term.visit_mut(|_| step())),
    |mut term| counted(|step| term.every_mut::<Kind>(|_| step())),
    |term| counted(|step| term.transform(|_| step()).dispose()),
    |term| term.clone().transform_shared(|_| true).size(),
    |term| term.rewrite(|node| node.0.pop().is_some()).size(),
    |mut term| walk_mut(&mut term, false),
    |mut term| walk_mut(&mut term, true),
    |mut term| walk_any_mut(&mut term),
];

#[test]
fn every_operation_on_a_lying_collection_ends_or_refuses_and_drops_each_node_once() {
    let alive = Rc::new(());
    let size = bush("", 3, &alive).size();
    for habit in HABITS {
        HABIT.set(habit);
        // Making keys equal merges them, so the rewrite is left out of the count.
        for (index, operation) in OPERATIONS.into_iter().enumerate() {
            match catch_unwind(AssertUnwindSafe(|| operation(bush("", 3, &alive)))) {
                Ok(count) if habit == Habit::Honest && index != 15 => assert_eq!(count, size, "{index}"),
                Ok(_) => {}
                Err(cause) => {
                    let message = cause.downcast::<String>().unwrap();
                    assert!(
                        habit != Habit::Honest && message.starts_with("a collection"),
                        "{habit:?} {index}: {message}"
                    );
                }
            }
            assert_eq!(Rc::strong_count(&alive), 1, "{habit:?}, operation {index}");
        }
    }
}

#[test]
fn an_edit_on_the_heap_survives_a_lying_collection() {
    let alive = Rc::new(());
    for habit in HABITS {
        HABIT.set(habit);
        let link = |below: Node, _| Node(String::new(), alive.clone(), Kind::Link(below.into()));
        let mut term = (0..PAST_THE_BUDGET).fold(bush("", 2, &alive), link);
        term.visit_mut(|node| node.0.push('!'));
        assert!(habit == Habit::Hides || term.preorder().all(|node| node.0.ends_with('!')));
        term.transform(|node| node.0.push('?')).dispose();
        assert_eq!(Rc::strong_count(&alive), 1, "{habit:?}");
    }
}

#[test]
fn a_walk_puts_each_set_back_where_it_was_though_the_order_changes() {
    HABIT.set(Habit::Rotates);
    let alive = Rc::new(());
    let mut term = bush("0", 1, &alive);
    walk_mut(&mut term, false);
    let Kind::Arms(arms) = &term.2 else { panic!("it was one") };
    let names = arms.into_iter().map(|Tagged(Arm(keys, body))| (&*keys.first().unwrap().0, &*body.0));
    assert_eq!(BTreeSet::from_iter(names), [("00", "01"), ("02", "03")].into());
}

#[test]
fn a_forgotten_walk_leaks_the_items_of_the_sets_that_it_is_inside_and_no_more() {
    #[derive(WType, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Sets(u8, #[wtype(like = Vec<Self>)] BTreeSet<Sets>, Vec<Sets>);

    let leaf = |label| Sets(label, [].into(), vec![]);
    let around = |label| Sets(label, [leaf(9)].into(), vec![]);
    let mut term = Sets(0, [].into(), vec![around(1), around(2)]);
    let mut walk = std::mem::ManuallyDrop::new(term.walk_mut());
    while !matches!(walk.next().unwrap(), Event::Enter(Sets(9, ..))) {}
    // The static keeps the leak in reach, so that the leak checkers pass over it.
    #[used]
    static KEPT: std::sync::atomic::AtomicPtr<()> = std::sync::atomic::AtomicPtr::new(std::ptr::null_mut());
    KEPT.store(Box::into_raw(Box::new(walk)).cast(), std::sync::atomic::Ordering::Relaxed);
    assert_eq!(term.2, [leaf(1), around(2)]);
}
