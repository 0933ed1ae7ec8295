//! Folds, unfolds and traversals, against plain recursion: their results, and the order of their steps.

use std::cell::RefCell;

use crate::subjects::{Case, Event, Id, Rose, Subject, ids, on_every_subject};

on_every_subject!(
    each_fold_puts_results_in_place_and_steps_in_postorder,
    the_first_error_ends_a_fold,
    unfold_expands_in_preorder,
    the_first_error_ends_an_unfold,
    refold_interleaves_its_steps_as_recursion_does,
    traversals_and_size_agree_with_recursion,
    skip_children_leaves_out_one_subterm,
);

fn each_fold_puts_results_in_place_and_steps_in_postorder<T: Subject>(case: &Case<T>) {
    let term = case.term();
    let (expected, steps) = (Rose::of(&term), RefCell::new(Vec::new()));
    let step = |(id, children): (Id, Vec<Rose>)| {
        steps.borrow_mut().push(id);
        Rose(id, children)
    };
    let check = |name: &str, result: Rose| {
        assert_eq!(result, expected, "{name}");
        assert_eq!(steps.take(), expected.postorder(), "{name}");
    };
    check("fold", term.fold(|view| step(T::open_view(view))));
    check("try_fold", term.try_fold(|view| Ok::<_, ()>(step(T::open_view(view)))).unwrap());
    check("fold_shared", term.fold_shared(|view| step(T::open_view(view))));
    check("into_fold of a shared term", term.clone().into_fold(|layer| step(T::open_layer(layer))));
    check("into_fold", term.into_fold(|layer| step(T::open_layer(layer))));
    assert_eq!(case.term().into_fold(T::from_layer), case.term());
}

fn the_first_error_ends_a_fold<T: Subject>(case: &Case<T>) {
    let (term, mut steps) = (case.term(), Vec::new());
    let order = Rose::of(&term).postorder();
    let last = case.rng().usize(..order.len());
    let outcome = term.try_fold(|view| {
        let id = T::open_view(view).0;
        steps.push(id);
        if steps.len() > last { Err(id) } else { Ok(()) }
    });
    assert_eq!((outcome, &steps[..]), (Err(order[last]), &order[..=last]));
}

fn unfold_expands_in_preorder<T: Subject>(case: &Case<T>) {
    let (seed, mut steps) = (case.term(), Vec::new());
    let order = Rose::of(&seed).preorder();
    let term = T::unfold(seed, |seed| {
        steps.push(seed.id());
        seed.into_layer()
    });
    assert_eq!((term, steps), (case.term(), order));
    assert_eq!(T::try_unfold(case.term(), |seed| Ok::<_, ()>(seed.into_layer())), Ok(case.term()));
}

fn the_first_error_ends_an_unfold<T: Subject>(case: &Case<T>) {
    let (seed, mut steps) = (case.term(), Vec::new());
    let order = Rose::of(&seed).preorder();
    let last = case.rng().usize(..order.len());
    let outcome = T::try_unfold(seed, |seed| {
        steps.push(seed.id());
        if steps.len() > last { Err(seed.id()) } else { Ok(seed.into_layer()) }
    });
    assert_eq!((outcome, &steps[..]), (Err(order[last]), &order[..=last]));
}

fn refold_interleaves_its_steps_as_recursion_does<T: Subject>(case: &Case<T>) {
    let (seed, events) = (case.term(), RefCell::new(Vec::new()));
    let expected = Rose::of(&seed);
    let expand = |seed: T| {
        events.borrow_mut().push(Event::Enter(seed.id()));
        seed.into_layer()
    };
    let result = T::refold(seed, expand, |layer| {
        let (id, children) = T::open_layer(layer);
        events.borrow_mut().push(Event::Exit(id));
        Rose(id, children)
    });
    assert_eq!(events.take(), expected.events());
    assert_eq!(result, expected);
}

fn traversals_and_size_agree_with_recursion<T: Subject>(case: &Case<T>) {
    fn check<'a, T: Subject + 'a>(mut terms: impl Iterator<Item = &'a T> + Clone, order: &[Id]) {
        let (before, after) = order.split_at(order.len() / 2);
        assert_eq!(ids(terms.by_ref().take(before.len())), before);
        assert_eq!(ids(terms.clone()), after);
        assert_eq!(ids(terms.by_ref()), after);
        assert!(terms.next().is_none());
    }
    let term = case.term();
    let expected = Rose::of(&term);
    check(term.preorder(), &expected.preorder());
    check(term.postorder(), &expected.postorder());
    assert_eq!(term.size(), expected.preorder().len());
}

fn skip_children_leaves_out_one_subterm<T: Subject>(case: &Case<T>) {
    let term = case.term();
    let mut order = Rose::of(&term).preorder();
    let (skipped, mut terms) = (case.rng().usize(..order.len()), term.preorder());
    terms.skip_children();
    let size = Rose::of(terms.nth(skipped).unwrap()).preorder().len();
    terms.skip_children();
    terms.skip_children();
    assert_eq!(ids(terms), order.split_off(skipped + size));
}
