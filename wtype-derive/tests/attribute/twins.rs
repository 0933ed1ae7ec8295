//! Declares types with and without the attribute, and draws equal values of each.

use arbitrary::{Arbitrary, Unstructured};

/// Declares the items three times: in `plain`, in `safe` under `#[stack_safe]`, and in `dropped` with `Drop` too.
macro_rules! thrice {
    ({ $($shared:item)* } $($declaration:item)*) => {
        mod plain {
            $($shared)*
            $($declaration)*
        }
        mod safe {
            $($shared)*
            $(#[wtype_core::stack_safe] $declaration)*
        }
        mod dropped {
            $($shared)*
            $(#[wtype_core::stack_safe(Drop)] $declaration)*
        }
    };
}
pub(crate) use thrice;

/// Seeded input for [`draw`]. Few bytes differ, so that two values often agree for a while.
pub(crate) fn inputs() -> Vec<Vec<u8>> {
    let mut random = fastrand::Rng::with_seed(11);
    let mut inputs: Vec<Vec<u8>> = Vec::new();
    for _ in 0..40 {
        let fresh: Vec<u8> = (0..random.usize(1..120)).map(|_| random.u8(..)).collect();
        let mut near = fresh.clone();
        near[random.usize(..fresh.len())] = random.u8(..);
        inputs.extend([fresh, near]);
    }
    inputs
}

pub(crate) fn draw<'a, T: Arbitrary<'a>>(inputs: &'a [Vec<u8>]) -> Vec<T> {
    let values: Vec<T> =
        inputs.iter().filter_map(|input| Unstructured::new(input).arbitrary().ok()).collect();
    assert!(values.len() > inputs.len() / 2);
    values
}
