//! Changes in place, against plain recursion.

use crate::subjects::{Case, Id, MARK, Rose, Subject, ids, on_every_subject, subterms};

on_every_subject!(
    visit_mut_changes_each_node_before_its_children,
    transform_changes_each_node_after_its_children,
    an_edit_leaves_other_owners_alone,
    an_error_leaves_a_visited_term_whole_with_the_changes_so_far,
    the_first_error_ends_a_transform,
    visit_mut_goes_into_the_children_that_the_step_leaves,
    rewrite_goes_on_until_no_subterm_changes,
);

fn visit_mut_changes_each_node_before_its_children<T: Subject>(case: &Case<T>) {
    let (mut term, mut steps) = (case.term(), Vec::new());
    let order = Rose::of(&term).preorder();
    term.visit_mut(|node| {
        steps.push(node.id());
        node.mark();
    });
    assert_eq!((term, steps), (case.marked(), order));
}

fn transform_changes_each_node_after_its_children<T: Subject>(case: &Case<T>) {
    let (term, mut steps) = (case.term(), Vec::new());
    let order = Rose::of(&term).postorder();
    let term = term.transform(|node| {
        assert!(ids(node.open().1).iter().all(|&child| child > MARK));
        steps.push(node.id());
        node.mark();
    });
    assert_eq!((term, steps), (case.marked(), order));
}

fn an_edit_leaves_other_owners_alone<T: Subject>(case: &Case<T>) {
    let (original, marked) = (case.term(), case.marked());
    let mut visited = original.clone();
    visited.visit_mut(T::mark);
    assert_eq!(visited, marked);
    assert_eq!(original.clone().transform(T::mark), marked);
    original.clone().dispose();
    assert_eq!(original, case.term());
}

/// Marks nodes, and fails once it has marked the one with this id.
fn mark_until<T: Subject>(last: Id, steps: &mut Vec<Id>) -> impl FnMut(&mut T) -> Result<(), Id> {
    move |node| {
        steps.push(node.id());
        node.mark();
        if node.id() == last + MARK { Err(last) } else { Ok(()) }
    }
}

fn an_error_leaves_a_visited_term_whole_with_the_changes_so_far<T: Subject>(case: &Case<T>) {
    let (mut term, mut steps) = (case.term(), Vec::new());
    let mut order = Rose::of(&term).preorder();
    let last = case.rng().usize(..order.len());
    assert_eq!(term.try_visit_mut(mark_until(order[last], &mut steps)), Err(order[last]));
    assert_eq!(steps, order[..=last]);

    order[..=last].iter_mut().for_each(|id| *id += MARK);
    let mut left = ids(subterms(&term));
    // Marked keys have moved.
    left.sort_unstable();
    order.sort_unstable();
    assert_eq!(left, order);
    let unmark = |node: &mut T| {
        *node.id_mut() %= MARK;
        Ok::<_, ()>(())
    };
    assert_eq!((term.try_visit_mut(unmark), term), (Ok(()), case.term()));
}

fn the_first_error_ends_a_transform<T: Subject>(case: &Case<T>) {
    let (term, mut steps) = (case.term(), Vec::new());
    let order = Rose::of(&term).postorder();
    let last = case.rng().usize(..order.len());
    assert_eq!(term.try_transform(mark_until(order[last], &mut steps)), Err(order[last]));
    assert_eq!(steps, order[..=last]);
    assert_eq!(case.term().try_transform(mark_until(0, &mut steps)), Ok(case.marked()));
}

fn visit_mut_goes_into_the_children_that_the_step_leaves<T: Subject>(case: &Case<T>) {
    let (mut term, graft, mut steps) = (case.term(), Case::<T>::new(7, 2).marked(), Vec::new());
    let (at, mut order) = (case.rng().usize(..subterms(&term).len()), Rose::of(&term).preorder());
    order.splice(at + 1..at + subterms(subterms(&term)[at]).len(), Rose::of(&graft).preorder().split_off(1));
    let mut graft = Some(graft);
    term.visit_mut(|node| {
        steps.push(node.id());
        if steps.len() == at + 1 {
            *node = graft.take().unwrap();
        }
    });
    assert_eq!(steps, order);
}

fn rewrite_goes_on_until_no_subterm_changes<T: Subject>(case: &Case<T>) {
    // A mark starts at one node and can only spread, to a parent's children or to a child's parent.
    let mut term = case.term();
    let start = ids(subterms(&term)).into_iter().min().unwrap();
    term.visit_mut(|node| *node.id_mut() += if node.id() == start { MARK } else { 0 });
    let spread = term.rewrite(|node| {
        let (id, children) = node.open();
        let family = [vec![id], ids(children)].concat();
        if family.iter().all(|id| (*id > MARK) == (family[0] > MARK)) {
            return false;
        }
        let (shape, mut children) = std::mem::replace(node, T::leaf(0)).unsup();
        children.iter_mut().for_each(|child| *child.id_mut() |= MARK);
        *node = T::try_sup(shape, children).unwrap();
        *node.id_mut() |= MARK;
        true
    });
    assert_eq!(spread, case.marked());
}
