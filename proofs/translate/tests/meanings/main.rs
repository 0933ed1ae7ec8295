//! The meaning that the proofs give to each construct and library item is the real one.
//!
//! proofs/rust/RustVectors.v runs the translation of `samples.rs` and writes `answers.txt`. This runs the file itself.

mod samples;

use std::ops::Bound;
use std::panic::{self, AssertUnwindSafe};

use triomphe::Arc;

const LISTS: [&[usize]; 4] = [&[], &[1], &[0, 2], &[1, 2, 3]];
const NUMBERS: [usize; 5] = [0, 1, 2, 3, usize::MAX];

/// Coq's `usize` is narrower, so a large number is written by its distance from the greatest.
fn show(number: usize) -> String {
    if number > usize::MAX / 2 { format!("~{}", usize::MAX - number) } else { number.to_string() }
}

fn answer(case: usize, list: &[usize], a: usize, b: usize, shared: bool) -> String {
    let bound =
        |kind: usize, number| [Bound::Unbounded, Bound::Included(number), Bound::Excluded(number)][kind % 3];
    let range = (bound(list.len(), a), bound(list.len() + a.min(3), b));
    let mut link = Arc::new(list.to_vec());
    let version = shared.then(|| link.clone());
    let outcome = panic::catch_unwind(AssertUnwindSafe(|| samples::sample(case, &mut link, a, b, range)));
    assert!(version.is_none_or(|version| **version == *list));
    outcome.map_or("!".to_owned(), |result| {
        Vec::from_iter(link.iter().copied().chain([result]).map(show)).join(",")
    })
}

#[test]
#[cfg_attr(not(debug_assertions), ignore = "overflow must panic")]
fn coq_and_rustc_agree_on_every_sample() {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let line = |case, shared| {
        let inputs =
            LISTS.iter().flat_map(|list| NUMBERS.iter().flat_map(move |&a| NUMBERS.map(|b| (list, a, b))));
        Vec::from_iter(inputs.map(|(list, a, b)| answer(case, list, a, b, shared))).join(" ")
    };
    let expected = Vec::from_iter(include_str!("answers.txt").lines());
    let actual = Vec::from_iter((0..expected.len()).map(|case| [line(case, false), line(case, true)]));
    panic::set_hook(hook);
    for (case, (actual, &expected)) in actual.iter().zip(&expected).enumerate() {
        assert_eq!(*actual, [expected; 2], "sample {case}");
    }
    assert!(
        expected[expected.len() - 1].split(' ').all(|answer| answer == "!"),
        "Coq has not run every sample"
    );
}
