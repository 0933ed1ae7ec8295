//! Passes over random programs, against plain recursion.

use std::ops::ControlFlow::{Break, Continue};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use fastrand::Rng;
use wtype_core::visit::{self, VisitorMut, visitor};

use crate::all;
use crate::grammar::{Block, Expr, Name, random_block, renamed};

fn programs() -> impl Iterator<Item = (Block, Vec<Name>)> {
    (0..150).map(|seed| {
        let (program, mut names) = (random_block(&mut Rng::with_seed(seed), 4), Vec::new());
        renamed(&program, &mut |name| {
            names.push(name.clone());
            name.clone()
        });
        (program, names)
    })
}

#[test]
fn each_name_is_found_in_the_order_written() {
    assert!(programs().map(|(_, names)| names.len()).sum::<usize>() > 1000);
    for (program, names) in programs() {
        assert_eq!(all::<Name>(&program), names);
    }
}

#[test]
fn nothing_is_visited_after_a_break() {
    for (program, names) in programs() {
        for (position, expected) in names.iter().enumerate() {
            let mut calls = 0;
            let found = visit::try_for_each(&program, |name: &Name| {
                calls += 1;
                if calls > position { Break(name) } else { Continue(()) }
            });
            assert_eq!((found, calls), (Break(expected), position + 1));
        }
    }
}

/// Renames so many names, with collisions, and then fails.
struct Rename {
    left: usize,
    panics: bool,
}

#[visitor]
impl Rename {
    fn name(&mut self, name: &mut Name) -> Result<(), &'static str> {
        match self.left.checked_sub(1) {
            Some(left) => (self.left, name.0) = (left, name.0 * 7 % 5),
            None if self.panics => resume_unwind(Box::new(())),
            None => return Err("spent"),
        }
        Ok(())
    }

    fn expr(&mut self, expr: &mut Expr) -> Result<(), &'static str> {
        self.walk(expr)
    }
}

#[test]
fn a_failure_at_any_position_keeps_the_changes_before_it_and_all_else() {
    for (program, names) in programs() {
        let original = format!("{program:?}");
        for position in 0..=names.len() {
            let mut seen = 0;
            let expected = renamed(&program, &mut |name| {
                seen += 1;
                Name(if seen <= position { name.0 * 7 % 5 } else { name.0 })
            });
            for panics in [false, true] {
                let (mut copy, mut pass) = (program.clone(), Rename { left: position, panics });
                let outcome = catch_unwind(AssertUnwindSafe(|| pass.visit(&mut copy))).ok();
                let failure = if panics { None } else { Some(Err("spent")) };
                assert_eq!(outcome, if position == names.len() { Some(Ok(())) } else { failure });
                assert_eq!(copy, expected);
            }
        }
        assert_eq!(format!("{program:?}"), original, "the copies shared its functions");
    }
}
