//! After an error or a panic at any point, nothing overflows, leaks or is dropped twice.

use wtype_core::{Event, Traverse, WType};

use crate::fragile::{Fragile, bare, guarded};
use crate::ledger::{Fault, Site, Token, may_fail, with_each_fault};
use crate::stack::{PAST_THE_BUDGET, on_small_stack};

/// Dropping a chain this long by recursion overflows the small stack in any build.
const OVERFLOWING: usize = 17_000;

/// Lends a term to an operation, and disposes of it whatever happens.
fn lend<T: Fragile, R>(term: T, borrower: impl FnOnce(&mut T) -> R) {
    struct Owner<T: Fragile>(Option<T>);
    impl<T: Fragile> Drop for Owner<T> {
        fn drop(&mut self) {
            self.0.take().unwrap().dispose();
        }
    }
    let mut owner = Owner(Some(term));
    borrower(owner.0.as_mut().unwrap());
}

/// The result of a step is a token, so that results are counted too.
type Outcome = Result<Option<Token>, Fault>;

/// No fault strikes at a link, so that a long chain adds no chances for one.
fn step(is_link: bool, inputs: impl Sized) -> Outcome {
    drop(inputs);
    if is_link { Ok(None) } else { may_fail().map(|()| Some(Token::new())) }
}

fn on_view<T: Fragile, R>(view: T::View<'_, R>) -> Outcome {
    step(T::view_is_link(&view), view)
}

fn on_layer<T: Fragile, R>(layer: T::Layer<R>) -> Option<Token> {
    step(T::layer_is_link(&layer), layer).ok()?
}

fn on_term<T: Fragile>(term: &T) -> Outcome {
    on_view::<T, ()>(term.pr1())
}

type Operation<T> = (&'static str, &'static [Site], fn(T));

/// Each operation, and the sites at which a fault can strike in it.
fn operations<T: Fragile>() -> Vec<Operation<T>> {
    const READS: &[Site] = &[Site::Step, Site::Drop];
    const OWNS: &[Site] = &[Site::Step, Site::Clone, Site::Drop];
    vec![
        ("fold", READS, |term| lend(term, |term| term.fold(|view| on_view::<T, _>(view)))),
        ("try_fold", &[Site::Error], |term| lend(term, |term| term.try_fold(|view| on_view::<T, _>(view)))),
        ("fold_shared", OWNS, |term| lend(term, |term| term.fold_shared(|view| on_view::<T, _>(view).ok()))),
        ("ind_w", READS, |term| lend(term, |term| term.ind_w(|a, _, v| step(T::view_is_link(&a), v)))),
        ("ind_comp", READS, |term| lend(term, |term| term.ind_comp(on_term, |node, _| on_term(node)))),
        ("into_fold", OWNS, |term| drop(term.into_fold(on_layer::<T, _>))),
        ("visit_mut", OWNS, |term| lend(term, |term| term.visit_mut(|node| drop(on_term(node))))),
        ("try_visit_mut", &[Site::Error], |term| {
            lend(term, |term| term.try_visit_mut(|node| on_term(node).map(drop)));
        }),
        ("transform", OWNS, |term| term.transform(|node| drop(on_term(node))).dispose()),
        ("try_transform", &[Site::Error], |term| {
            term.try_transform(|node| on_term(node).map(drop)).into_iter().for_each(T::dispose);
        }),
        ("rewrite", &[Site::Step, Site::Clone], |term| term.rewrite(|node| on_term(node).is_err()).dispose()),
        ("try_rewrite", &[Site::Error], |term| {
            term.try_rewrite(|node| on_term(node).map(|_| false)).into_iter().for_each(T::dispose);
        }),
        ("walk_mut", OWNS, |term| {
            lend(term, |term| {
                let mut walk = term.walk_mut();
                while let Some(event) = walk.next() {
                    let Event::Leave(node) = event else { continue };
                    drop(on_term(node));
                }
            });
        }),
        ("transform_shared, no change", OWNS, |term| {
            term.transform_shared(|node| on_term(node).is_err()).dispose()
        }),
        ("transform_shared", OWNS, |term| term.transform_shared(|node| on_term(node).is_ok()).dispose()),
        ("dispose", &[Site::Drop], T::dispose),
    ]
}

fn shapes_in_preorder<T: Fragile>(term: T) -> Vec<T::Layer<()>> {
    let (mut shapes, mut pending) = (Vec::new(), vec![term]);
    while let Some((shape, children)) = pending.pop().map(T::unsup) {
        shapes.push(shape);
        pending.extend(children.into_iter().rev());
    }
    shapes
}

fn survives_every_fault<T: Fragile>(make: fn() -> T) {
    on_small_stack(|| {
        for (name, sites, operation) in operations() {
            for &site in sites {
                assert!(with_each_fault(name, site, make, operation) > 0, "{name} met no fault in {site:?}");
            }
        }
        let script = || shapes_in_preorder(make()).into_iter();
        let next = |script: &mut std::vec::IntoIter<_>| {
            let shape = script.next().unwrap();
            step(T::layer_is_link(&shape), ()).map(|_| shape)
        };
        for site in [Site::Error, Site::Step] {
            let unfold =
                |mut script| T::try_unfold((), |()| next(&mut script)).into_iter().for_each(T::dispose);
            assert!(with_each_fault("try_unfold", site, script, unfold) > 0);
        }
        let refold = |mut script| drop(T::refold((), |()| next(&mut script).unwrap(), on_layer::<T, _>));
        assert!(with_each_fault("refold", Site::Step, script, refold) > 0);
    });
}

#[test]
fn a_fault_at_any_position_within_the_budget_loses_no_payload() {
    survives_every_fault(bare::Term::bush);
    survives_every_fault(guarded::Term::bush);
}

#[test]
fn a_fault_at_any_position_beyond_the_budget_loses_no_payload() {
    survives_every_fault(|| bare::Term::bush().padded(PAST_THE_BUDGET));
    survives_every_fault(|| guarded::Term::bush().padded(PAST_THE_BUDGET));
}

#[test]
fn a_fault_beside_deep_subterms_overflows_nothing_though_their_drop_would() {
    survives_every_fault(|| bare::Term::around_chains(OVERFLOWING));
}

#[test]
fn a_fault_in_sup_or_unsup_overflows_nothing() {
    type Term = bare::Term;
    let deep = || Term::bush().padded(OVERFLOWING);
    let child = || may_fail().map(|()| deep()).unwrap();
    let shape = || bare::TermShape::Two((), Token::new(), ());
    on_small_stack(|| {
        let sup = |shape| Term::sup(shape, |_| child()).dispose();
        assert_eq!(with_each_fault("sup", Site::Step, shape, sup), 2);
        let try_sup = |shape| Term::try_sup(shape, (0..2).map(|_| child())).unwrap().dispose();
        assert_eq!(with_each_fault("try_sup", Site::Step, shape, try_sup), 2);

        let shared = || {
            let one = std::rc::Rc::new(Term::Leaf(Token::new()));
            (one.clone(), Term::Shared(one, [].into(), [deep()].into()))
        };
        let unsup = |(_other_owner, term): (_, Term)| term.unsup().1.into_iter().for_each(Term::dispose);
        assert_eq!(with_each_fault("unsup", Site::Clone, shared, unsup), 1);
    });
}

#[test]
fn a_panic_in_a_stack_safe_clone_or_drop_loses_no_payload() {
    type Term = guarded::Term;
    let terms: [fn() -> Term; 3] =
        [Term::bush, || Term::bush().padded(OVERFLOWING), || Term::around_chains(OVERFLOWING)];
    on_small_stack(|| {
        for make in terms {
            assert!(with_each_fault("clone", Site::Clone, make, |term| drop(term.clone())) > 0);
            assert!(with_each_fault("drop", Site::Drop, make, drop) > 0);
        }
    });
}
