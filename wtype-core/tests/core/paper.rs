//! The operations of the paper's Section 2, against plain recursion.

use std::ptr;

use crate::subjects::{Case, Rose, Subject, ids, on_every_subject, subterms};

on_every_subject!(
    the_projections_give_the_shape_and_the_children,
    a_term_is_the_sup_of_its_projections,
    a_wrong_number_of_children_is_handed_back,
    ind_w_obeys_the_computation_rule,
    complexity_is_zero_just_for_minimal_terms_and_falls_to_each_child,
    ind_comp_sees_the_results_of_the_proper_subterms_and_no_others,
);

fn the_projections_give_the_shape_and_the_children<T: Subject>(case: &Case<T>) {
    for term in subterms(&case.term()) {
        let (id, children) = term.open();
        let arity = children.len();
        assert_eq!(T::open_view(term.pr1()), (id, vec![(); arity]));
        assert_eq!((term.arity(), term.children().len()), (arity, arity));
        assert_eq!(ids(term.children()), ids(children.iter().copied()));
        assert_eq!(ids(term.children().rev()), ids(children.iter().copied().rev()));
        for (position, child) in children.into_iter().enumerate() {
            assert!(ptr::eq(term.pr2(position).unwrap(), child));
        }
        assert!(term.pr2(arity).is_none() && term.pr2(usize::MAX).is_none());
    }
}

/// Proposition 2, at every node, by each of the three ways to take a term apart and build it.
fn a_term_is_the_sup_of_its_projections<T: Subject>(case: &Case<T>) {
    fn rebuild<T: Subject>(term: T) -> T {
        let (id, before) = (term.id(), ids(term.open().1));
        let (shape, children) = term.unsup();
        assert_eq!(ids(&children), before);
        let mut children = children.into_iter().map(rebuild).enumerate();
        let term = if id % 2 == 0 {
            T::try_sup(shape, children.map(|(_, child)| child)).unwrap()
        } else {
            T::sup(shape, |position| children.next().filter(|next| next.0 == position).unwrap().1)
        };
        T::from_layer(term.into_layer())
    }
    assert_eq!(rebuild(case.term()), case.term());

    let term = case.term();
    let (id, children) = term.open();
    assert_eq!(T::open_layer(term.clone().into_layer()), (id, children.into_iter().cloned().collect()));
}

fn a_wrong_number_of_children_is_handed_back<T: Subject>(case: &Case<T>) {
    let (arity, (mut shape, children)) = (case.term().open().1.len(), case.term().unsup());
    for wrong in (0..arity + 3).filter(|&count| count != arity) {
        let given: Vec<T> = (0..).map(T::leaf).take(wrong).collect();
        let error = T::try_sup(shape, given.clone()).unwrap_err();
        let message = format!("the shape has arity {arity}, but the number of children is {wrong}");
        assert_eq!((error.to_string(), &error.children), (message, &given));
        shape = error.shape;
    }
    assert_eq!(T::try_sup(shape, children).unwrap(), case.term());
}

fn ind_w_obeys_the_computation_rule<T: Subject>(case: &Case<T>) {
    let (term, mut steps) = (case.term(), Vec::new());
    let result = term.ind_w::<Rose>(|shape, children, results| {
        let (id, holes) = T::open_view(shape);
        steps.push(id);
        assert_eq!(holes.len(), children.len());
        assert_eq!(ids(children.iter().copied()), Vec::from_iter(results.iter().map(|result| result.0)));
        Rose(id, results.into_iter().collect())
    });
    assert_eq!(result, Rose::of(&term));
    assert_eq!(steps, result.postorder());
}

/// Definition 3 and Proposition 5.
fn complexity_is_zero_just_for_minimal_terms_and_falls_to_each_child<T: Subject>(case: &Case<T>) {
    let term = case.term();
    let mut all = subterms(&term);
    case.rng().shuffle(&mut all[1..]);
    // A second owner sends `comp` down its path for shared nodes.
    for shared in [false, true] {
        let _second_owner = shared.then(|| term.clone());
        for term in all.iter().take(8) {
            let comp = term.comp();
            assert_eq!(comp, Rose::of(*term).comp());
            assert_eq!((comp == 0, term.is_min()), (term.open().1.is_empty(), comp == 0));
            assert!(term.children().all(|child| child.comp() < comp));
        }
    }
}

fn ind_comp_sees_the_results_of_the_proper_subterms_and_no_others<T: Subject>(case: &Case<T>) {
    let (term, mut rng) = (case.term(), case.rng());
    let all = subterms(&term);
    let result = term.ind_comp(
        |leaf| {
            assert!(leaf.open().1.is_empty());
            (leaf.id(), 1)
        },
        |node, below| {
            assert!(below.get(node).is_none());
            // Checking every node in full would be quadratic.
            if rng.usize(..all.len()) < 20 {
                let mut proper = Rose::of(node).postorder();
                proper.pop();
                assert_eq!(ids(below.iter().map(|(subterm, _)| subterm)), proper);
                assert!(below.iter().all(|(subterm, result)| below[subterm] == *result));
                let other = all[rng.usize(..all.len())];
                assert_eq!(below.get(other).map(|it| it.0), proper.into_iter().find(|&id| id == other.id()));
            }
            (node.id(), 1 + node.open().1.into_iter().map(|child| below[child].1).sum::<usize>())
        },
    );
    assert_eq!(result, (term.id(), all.len()));
}
