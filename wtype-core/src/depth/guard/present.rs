//! The stack guard: ordinary recursive code runs on, on a new segment, whenever the stack is low.
//!
//! The check is inlined into every guarded call, and compares one address with a thread-local range.

#[cfg_attr(
    all(any(target_os = "linux", target_os = "macos"), any(target_arch = "x86_64", target_arch = "aarch64")),
    path = "with_corosensei.rs"
)]
#[cfg_attr(
    not(all(
        any(target_os = "linux", target_os = "macos"),
        any(target_arch = "x86_64", target_arch = "aarch64")
    )),
    path = "with_stacker.rs"
)]
mod platform;

use std::cell::Cell;

use crate::depth::budget::stack_position;

pub(crate) const EXISTS: bool = true;

/// Room for one level of unguarded frames in a debug build, a payload's own code, and a panic's backtrace.
const RED_ZONE: usize = 128 << 10;

/// The usual size of a segment. Only the pages that are touched take memory.
const SEGMENT: usize = 4 << 20;

/// The addresses at which the stack in use has more than the red zone left.
///
/// A lower bound alone would be fooled by a stack that another library has switched to.
#[derive(Clone, Copy)]
struct Roomy {
    lowest: usize,
    span: usize,
}

impl Roomy {
    /// The range from `bottom`, the last usable address, up to `top`.
    fn between(bottom: usize, top: usize) -> Self {
        let lowest = bottom.saturating_add(RED_ZONE);
        Self { lowest, span: top.saturating_sub(lowest) }
    }
}

std::thread_local! {
    /// Empty until a thread's first check. It has no destructor, so other destructors can use it.
    static ROOMY: Cell<Roomy> = const { Cell::new(Roomy { lowest: 0, span: 0 }) };
}

/// Whether the caller should recurse through [`grow`]. It can be wrong only on the safe side.
#[inline(always)]
pub fn is_low() -> bool {
    let roomy = ROOMY.get();
    stack_position().wrapping_sub(roomy.lowest) >= roomy.span
}

/// Runs `work` where [`is_low`] is false.
#[cold]
#[inline(never)]
pub fn grow<R>(work: impl FnOnce() -> R) -> R {
    grow_by(0, work)
}

/// Runs `work` with `bytes` of stack above the red zone. Its frame is not reserved before the check.
#[inline(always)]
pub fn with_room<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    #[inline(never)]
    fn apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
    if is_low() || stack_position().wrapping_sub(ROOMY.get().lowest) < bytes {
        grow_by(bytes, work)
    } else {
        apart(work)
    }
}

#[cold]
#[inline(never)]
fn grow_by<R>(bytes: usize, work: impl FnOnce() -> R) -> R {
    let (mut work, mut result) = (Some(work), None);
    run_with_room(bytes, &mut || result = work.take().map(|work| work()));
    result.expect("the work runs once")
}

fn run_with_room(bytes: usize, work: &mut dyn FnMut()) {
    let mut restore = Restore(ROOMY.get());
    if let Some(stack) = is_low().then(platform::current_stack).flatten() {
        ROOMY.set(Roomy::between(stack.start, stack.end));
        if platform::STACK_IS_LASTING {
            restore.0 = ROOMY.get();
        }
    }
    // The frames from here to the next check must not use up the room that this one found.
    let needed = bytes.saturating_add(RED_ZONE / 4);
    if !is_low() && stack_position().saturating_sub(ROOMY.get().lowest) > needed {
        return work();
    }
    platform::on_segment(needed.saturating_add(RED_ZONE).max(SEGMENT), &mut |bottom| {
        ROOMY.set(Roomy::between(bottom, stack_position()));
        work();
    });
}

struct Restore(Roomy);

impl Drop for Restore {
    fn drop(&mut self) {
        ROOMY.set(self.0);
    }
}
