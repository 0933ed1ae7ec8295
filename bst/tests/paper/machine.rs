//! Each fold makes the calls that Coq computed from proofs/paper/MachineVectors.v, wherever it leaves native
//! recursion for the machine.
//!
//! A term is put under a longer and longer chain, which spends the budget of stack, until it is wholly on the
//! machine. That shows from outside: the machine calls every step from the same place on the stack.

use std::cell::RefCell;
use std::hint::black_box;
use std::str::Chars;

use wtype_core::WType;

use crate::trees::records;

#[derive(WType, Clone)]
struct Rose(char, Vec<Rose>);

/// The label of the chain's nodes.
const LINK: char = '|';

/// More levels than an optimiser merges into one frame.
const WATCHED_LINKS: usize = 8;

/// The model's logging step.
#[derive(Default)]
struct Log {
    calls: Vec<String>,
    stack_positions: Vec<usize>,
}

/// A node's label and the number of its call.
type Outcome = (char, usize);

impl Log {
    #[inline(never)]
    fn step(&mut self, label: char, children: &[Outcome]) -> Outcome {
        let marker = 0_u8;
        self.stack_positions.push(black_box(&raw const marker).addr());
        if label == LINK {
            assert_eq!(children.len(), 1);
            return children[0];
        }
        let labels = String::from_iter(children.iter().map(|child| child.0));
        let results = String::from_iter(children.iter().map(|child| child.1.to_string()));
        self.calls.push(format!("{label}{labels}{results}"));
        (label, self.calls.len() - 1)
    }

    fn ran_on_the_machine(&self) -> bool {
        let watched = self.stack_positions.get(..self.calls.len() + WATCHED_LINKS);
        watched.is_some_and(|positions| positions.iter().all(|position| *position == positions[0]))
    }
}

fn parse(text: &mut Chars<'_>) -> Option<Rose> {
    let label = text.next().filter(|label| *label != '.')?;
    Some(Rose(label, std::iter::from_fn(|| parse(text)).collect()))
}

fn runs() -> impl Iterator<Item = (Rose, [&'static str; 6])> {
    let runs = records(include_str!("vectors/machine.txt"));
    // The Catalan numbers 1 + 1 + 2 + 5 + 14 + 42 + 132.
    assert_eq!(runs.len(), 197);
    runs.into_iter().map(|fields: [_; 6]| (parse(&mut fields[0].chars()).unwrap(), fields))
}

fn under_chain(links: usize, term: Rose) -> Rose {
    (0..links).fold(term, |below, _| Rose(LINK, vec![below]))
}

fn check_at_every_switch(fold: impl Fn(&Rose, &mut Log) -> Outcome) {
    for (mut term, [text, _, _, result, calls, _]) in runs() {
        for links in 0.. {
            let mut log = Log::default();
            let (_, found) = fold(&term, &mut log);
            assert_eq!(
                [found.to_string(), log.calls.join(" ")],
                [result, calls],
                "{text} under {links} links"
            );
            assert_eq!(log.stack_positions.len(), log.calls.len() + links, "{text} under {links} links");
            if log.ran_on_the_machine() {
                break;
            }
            assert!(links < 2_000, "{text} never reached the machine");
            term = under_chain(1, term);
        }
    }
}

#[test]
fn ind_w_makes_the_calls_of_the_model() {
    check_at_every_switch(|term, log| {
        term.ind_w::<Outcome>(|RoseView(label, holes), children, results| {
            assert_eq!((holes.len(), children.len()), (results.len(), results.len()));
            assert!(children.iter().zip(&results).all(|(child, result)| [LINK, result.0].contains(&child.0)));
            log.step(*label, &results)
        })
    });
}

#[test]
fn fold_makes_the_calls_of_the_model() {
    check_at_every_switch(|term, log| term.fold(|RoseView(label, results)| log.step(*label, &results)));
}

#[test]
fn fold_shared_makes_the_calls_of_the_model() {
    check_at_every_switch(|term, log| {
        term.fold_shared(|RoseView(label, results)| log.step(*label, &results))
    });
}

#[test]
fn into_fold_makes_the_calls_of_the_model() {
    check_at_every_switch(|term, log| {
        term.clone().into_fold(|RoseLayer(label, results)| log.step(label, &results))
    });
}

#[test]
fn refold_expands_and_collapses_in_the_order_of_the_model() {
    for (term, [text, .., calls]) in runs() {
        for term in [term.clone(), under_chain(1_000, term)] {
            let log = RefCell::new(String::new());
            let note = |sign, label| {
                if label != LINK {
                    log.borrow_mut().extend([sign, label]);
                }
            };
            Rose::refold(
                &term,
                |Rose(label, children)| {
                    note('+', *label);
                    RoseLayer(*label, children.iter().collect())
                },
                |RoseLayer(label, _)| note('-', label),
            );
            assert_eq!(log.into_inner(), calls, "{text}");
        }
    }
}

#[test]
fn a_shallow_term_is_folded_natively() {
    let mut log = Log::default();
    under_chain(WATCHED_LINKS, Rose('a', vec![])).fold(|RoseView(label, results)| log.step(*label, &results));
    assert!(!log.ran_on_the_machine(), "the tests above cannot tell recursion from the machine");
}

#[test]
fn an_error_ends_the_calls_of_the_model_where_it_occurs() {
    for (term, [text, .., calls, _]) in runs() {
        let calls = Vec::from_iter(calls.split(' '));
        for term in [term.clone(), under_chain(1_000, term)] {
            for last in 0..calls.len() {
                let mut log = Log::default();
                let outcome = term.try_fold(|RoseView(label, results)| match log.step(*label, &results) {
                    (_, call) if call == last => Err(call),
                    outcome => Ok(outcome),
                });
                assert_eq!(outcome, Err(last), "{text}");
                assert_eq!(log.calls, calls[..=last], "{text}");
            }
        }
    }
}

#[test]
fn comp_and_size_match_the_model_at_the_root_and_under_a_chain() {
    for (term, [text, comp, size, ..]) in runs() {
        for links in [0, 1_000] {
            let term = under_chain(links, term.clone());
            let found = [term.comp(), term.size()].map(|number| (number - links).to_string());
            assert_eq!(found, [comp, size], "{text} under {links} links");
        }
    }
}

/// No vector has an arity that does not fit a byte, which the machine keeps apart.
#[test]
fn wide_nodes_inside_each_other_get_all_their_results() {
    let widths = [254, 255, 256, 1_000, 3, 255];
    let wide = widths.iter().fold(Rose('a', vec![]), |below, &width| {
        let mut children = vec![Rose('a', vec![]); width];
        children[width / 2] = below;
        Rose('w', children)
    });
    let mut seen = Vec::new();
    under_chain(1_000, wide).ind_w::<()>(|RoseView(label, _), _, results| {
        seen.extend((*label == 'w').then_some(results.len()));
    });
    assert_eq!(seen, widths);
}
