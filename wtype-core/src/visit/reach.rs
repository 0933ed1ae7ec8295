//! Whether a mutable pass has a hook for anything in a value, such as a key, that is costly or impossible to lend to it.

use core::marker::PhantomData;
use core::ops::ControlFlow;

use super::read::{Visit, Visitor, start};
use super::write::VisitorMut;

/// False only if `V` would call no hook on `node`. The optimiser folds it for a `String` or a number.
///
/// It gives up on a value that may be deep: with keys inside keys, each would be searched once for each level above it.
#[inline(always)]
pub(super) fn may_reach<'src, V: VisitorMut<'src>, T: Visit<'src>>(node: &T) -> bool {
    if T::FLAT {
        let mut outcome = ControlFlow::Continue(());
        node.__visit(&mut Search::<V, false>(PhantomData), &mut outcome);
        outcome.is_break()
    } else {
        true
    }
}

/// Does not build if `V` has a hook for any type that a `T` can hold.
#[inline(always)]
pub(super) fn forbid_reach<'node, 'src, 'key: 'node, V: VisitorMut<'src>, T: Visit<'key> + ?Sized>(
    _node: &'node T,
) {
    // A pointer to the search makes rustc evaluate its assertion for each of those types.
    let _never_called: fn(&mut Search<'src, V, true>, &'node T) -> _ = Visitor::visit;
}

struct Search<'src, V, const FORBID: bool>(PhantomData<(&'src (), V)>);

impl<'ast, 'key: 'ast, 'src, V: VisitorMut<'src>, const FORBID: bool> Visitor<'ast, 'key>
    for Search<'src, V, FORBID>
{
    type Output = ControlFlow<()>;

    #[inline]
    fn visit<T: Visit<'key> + ?Sized>(&mut self, node: &'ast T) -> ControlFlow<()> {
        start::<true, _, _>(self, node)
    }

    #[inline]
    fn walk<T: Visit<'key> + ?Sized>(&mut self, node: &'ast T) -> ControlFlow<()> {
        start::<false, _, _>(self, node)
    }

    #[inline]
    fn __hook<T: Visit<'key> + ?Sized>(&mut self, _node: &'ast T, outcome: &mut ControlFlow<()>) -> bool {
        let is_hooked = const {
            let is_hooked = contains(V::__HOOKED, T::FINGERPRINT);
            assert!(
                !(FORBID && is_hooked),
                "this pass has a hook for something that is not lent mutably: it is in a `&[u8]`, or in a key of a \
                 `#[visit(iter)]` field; put `#[visit(skip)]` on that field, or rebuild it in `#[visit(with = module)]`"
            );
            is_hooked
        };
        if is_hooked {
            *outcome = ControlFlow::Break(());
        }
        is_hooked
    }
}

const fn contains(fingerprints: &[u64], wanted: u64) -> bool {
    let mut index = 0;
    while index < fingerprints.len() && fingerprints[index] != wanted {
        index += 1;
    }
    index < fingerprints.len()
}
