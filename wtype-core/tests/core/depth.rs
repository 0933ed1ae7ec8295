//! Every operation on a 256 KiB stack, through every container. The package in `tests/guard` has the plain shapes.

mod operations;

use self::operations::every_operation;
pub(crate) use self::operations::every_standard_trait;
use crate::stack::on_small_stack;
use crate::subjects::collections::Foreign;
use crate::subjects::containers::Std;
use crate::subjects::kinded::Typed;
use crate::subjects::syntax::Expr;
use crate::subjects::{Case, Id, Subject};

#[test]
fn every_operation_works_at_depth_through_every_container() {
    fn check<T: Subject>() {
        let term = Case::<T>::new(1, 10_000).term();
        let (mut size, mut comp, mut pending) = (0, 0, vec![(&term, 0)]);
        while let Some((node, depth)) = pending.pop() {
            (size, comp) = (size + 1, comp.max(depth));
            pending.extend(node.open().1.into_iter().map(|child| (child, depth + 1)));
        }
        every_operation(term, size, comp);
        Case::<T>::new(2, 10_000).term().dispose();
    }
    for check in [check::<Std>, check::<Foreign>, check::<Expr>, check::<Typed<Id>>] {
        on_small_stack(check);
    }
}
