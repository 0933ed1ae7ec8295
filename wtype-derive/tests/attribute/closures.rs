//! A closure that outlives the guarded call has a guard of its own.

use std::rc::Rc;

use wtype_core::stack_safe;

use crate::{DEEP, on_small_stack};

fn assert_safe<F: FnOnce(&str) -> usize>(make: impl FnOnce() -> F + Send) {
    assert_eq!(on_small_stack(|| make()(&"(".repeat(DEEP))), DEEP);
}

fn count(text: &str, below: impl FnOnce(&str) -> usize) -> usize {
    text.strip_prefix('(').map_or(0, |rest| below(rest) + 1)
}

#[test]
fn one_that_is_returned_as_it_is() {
    #[stack_safe]
    fn alone() -> impl Fn(&str) -> usize {
        |text| count(text, alone())
    }
    #[stack_safe]
    fn after_statements(mut calls: usize) -> impl FnMut(&str) -> usize {
        calls += 1;
        move |text| {
            calls += 1;
            assert!(calls > 1);
            count(text, after_statements(calls))
        }
    }
    assert_safe(alone);
    assert_safe(|| after_statements(0));
}

type Parser = Box<dyn Fn(&str) -> usize>;

#[test]
fn one_that_is_boxed_in_an_arm_or_a_variable() {
    #[stack_safe]
    fn in_an_arm(kind: u8) -> Parser {
        match kind {
            0 => Box::new(str::len),
            _ => Box::new(|text| count(text, in_an_arm(1))),
        }
    }
    #[stack_safe]
    fn in_a_variable() -> Parser {
        let parser = |text: &str| count(text, in_a_variable());
        Box::new(parser)
    }
    #[stack_safe]
    fn pushed(all: &mut Vec<Parser>) {
        all.extend(vec![Box::new(|text: &str| {
            let mut all = Vec::new();
            pushed(&mut all);
            count(text, &all[0])
        }) as Parser]);
    }
    assert_safe(|| in_an_arm(1));
    assert_safe(in_a_variable);
    assert_safe(|| {
        let mut all = Vec::new();
        pushed(&mut all);
        all.remove(0)
    });
}

#[test]
fn one_in_a_struct_that_recurses_through_an_unguarded_function() {
    struct Rule(Rc<dyn Fn(&str) -> usize>);
    #[stack_safe]
    impl Rule {
        fn list() -> Self {
            Self(Rc::new(|text| count(text, item())))
        }
    }
    fn item() -> Parser {
        Box::new(|text| Rule::list().0(text))
    }
    assert_safe(item);
}

#[test]
fn one_in_a_lazy_iterator() {
    #[stack_safe]
    fn levels(n: usize) -> impl Iterator<Item = usize> {
        n.checked_sub(1).into_iter().map(|below| levels(below).sum::<usize>() + 1)
    }
    assert_eq!(on_small_stack(|| levels(DEEP).sum::<usize>()), DEEP);
}

#[test]
fn one_that_a_method_keeps() {
    struct Rule(Parser);
    impl Rule {
        fn or(self, other: impl Fn(&str) -> usize + 'static) -> Self {
            Self(Box::new(other))
        }
    }
    #[stack_safe]
    fn rule(is_named: bool) -> Rule {
        let first = Rule(Box::new(str::len));
        let named = |text: &str| count(text, rule(true).0);
        if is_named { first.or(named) } else { first.or(|text| count(text, rule(false).0)) }
    }
    type Levels = Box<dyn Iterator<Item = usize>>;
    #[stack_safe]
    fn levels(n: usize) -> Levels {
        Box::new(n.checked_sub(1).into_iter().map(|below| levels(below).sum::<usize>() + 1))
    }
    assert_safe(|| rule(true).0);
    assert_safe(|| rule(false).0);
    assert_eq!(on_small_stack(|| levels(DEEP).sum::<usize>()), DEEP);
}

#[test]
fn room_may_be_worked_out_from_a_parameter_beside_one() {
    #[stack_safe(room = pages << 12)]
    fn roomy(pages: usize) -> Parser {
        assert_eq!(pages, 1);
        Box::new(|text| count(text, roomy(1)))
    }
    assert_safe(|| roomy(1));
}
