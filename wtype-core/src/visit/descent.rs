//! Where a pass checks the stack.
//!
//! Every cycle of types passes a pointer or a collection, so those check it, and hooks do. A pointer leaves the check out
//! if its target is flat, or goes to a hook. These are macros, since shared functions would count against rustc's limit
//! on nested instantiations.

/// Visits the `$T` that a pointer or a collection holds.
macro_rules! descend {
    ($T:ty, $node:expr, $visitor:ident, $outcome:ident) => {
        descend!(@with $crate::visit::read::enter, __walk, &$T, $T, $node, $visitor, $outcome)
    };
    (mut $T:ty, $node:expr, $visitor:ident, $outcome:ident) => {
        descend!(@with $crate::visit::write::enter_mut, __walk_mut, &mut $T, $T, $node, $visitor, $outcome)
    };
    (@with $enter:path, $walk:ident, $Reference:ty, $T:ty, $node:expr, $visitor:ident, $outcome:ident) => {{
        let node: $Reference = $node;
        if $enter(node, $visitor, $outcome) {
            if <$T>::FLAT {
                <$T>::$walk(node, $visitor, $outcome);
            } else if !$crate::stack::guard::is_low() {
                <$T>::$walk(node, $visitor, $outcome);
            } else {
                $crate::visit::descent::on_new_segment(<$T>::$walk, node, $visitor, $outcome);
            }
        }
    }};
}

/// Takes its arguments in registers, so that the path that stays on this stack builds no closure in memory.
#[cold]
#[inline(never)]
pub(super) fn on_new_segment<N, V, O>(
    walk: impl FnOnce(N, &mut V, &mut O),
    node: N,
    visitor: &mut V,
    outcome: &mut O,
) {
    crate::stack::guard::grow(|| walk(node, visitor, outcome));
}

/// A `for` loop that ends when the pass stops.
macro_rules! until_stopped {
    ($outcome:ident, for $item:pat in $items:expr => $step:expr) => {
        for $item in $items {
            $step;
            if $crate::visit::outcome::Outcome::stops($outcome) {
                break;
            }
        }
    };
}
