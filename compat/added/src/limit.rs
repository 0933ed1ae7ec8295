//! `set_stack_limit`. It holds for the whole process, so this runs last.

use std::hint::black_box;
use std::panic;

use wtype_core::{set_stack_limit, stack_safe};

fn descend(levels: usize) -> usize {
    stack_safe(|| if levels == 0 { 0 } else { black_box(descend(levels - 1)) + 1 })
}

pub fn run() {
    set_stack_limit(16 << 20);
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| ()));
    let outcome = panic::catch_unwind(|| descend(10_000_000));
    panic::set_hook(hook);
    assert!(outcome.is_err());
}
