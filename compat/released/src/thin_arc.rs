//! The feature `triomphe`.

use triomphe::Arc;
use wtype_core::WType;

use crate::support::DEEP;

#[derive(WType, Clone, Debug)]
#[wtype(stack_safe(Drop))]
enum Stack {
    Bottom,
    Push(u8, Arc<Stack>),
}

pub fn run() {
    let shared = Stack::Push(1, Arc::new(Stack::Push(2, Arc::new(Stack::Bottom))));
    let changed = shared.clone().transform(|stack| {
        if let Stack::Push(n, _) = stack {
            *n *= 10;
        }
    });
    show!("copy on write", shared, changed, shared.pr1());
    show!("deep", (0..DEEP).fold(Stack::Bottom, |below, _| Stack::Push(0, Arc::new(below))).comp());
}
