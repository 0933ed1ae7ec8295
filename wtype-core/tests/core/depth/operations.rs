//! Runs every operation on a term, and checks the results against its known size and depth.

use std::cell::Cell;
use std::fmt::Debug;
use std::hash::{BuildHasher, Hash, RandomState};

use wtype_core::{Unshare, WType};

/// The number of steps that `operation` takes.
fn steps(operation: impl FnOnce(&dyn Fn())) -> usize {
    let count = Cell::new(0);
    operation(&|| count.set(count.get() + 1));
    count.get()
}

/// Runs each operation, and asks nothing of the type's own `Drop`.
pub(crate) fn every_operation<T: WType + Unshare>(mut term: T, size: usize, comp: usize) {
    assert_eq!((term.size(), term.comp()), (size, comp));
    assert_eq!((term.preorder().count(), term.postorder().count()), (size, size));
    assert_eq!(term.ind_w::<usize>(|_, _, sizes| 1 + sizes.iter().sum::<usize>()), size);
    assert_eq!(term.ind_comp(|_| 0, |_, below| below.iter().len()), size - 1);
    assert_eq!(steps(|step| term.fold(|_| step())), size);
    assert_eq!(steps(|step| term.fold_shared(|_| step())), size);
    assert_eq!(term.try_fold::<(), _>(|_| Err("stop")), Err("stop"));

    assert_eq!(steps(|step| term.visit_mut(|_| step())), size);
    let mut left = size;
    let mut until_the_last = |_: &mut T| {
        left -= 1;
        if left == 0 { Err("stop") } else { Ok(()) }
    };
    assert_eq!(term.try_visit_mut(&mut until_the_last), Err("stop"));
    let mut calls = 0;
    let term = term.transform(|_| calls += 1).rewrite(|_| {
        calls += 1;
        false
    });
    assert_eq!(calls, 2 * size);

    let (shape, children) = term.unsup();
    let term = T::try_sup(shape, children).unwrap();
    let term = T::unfold(term.into_fold(T::from_layer), T::into_layer);
    assert_eq!(steps(|step| T::refold(term, T::into_layer, |_| step())), size);
}

pub(crate) fn every_standard_trait<T: Clone + Debug + Ord + Hash>(low: T, high: T, nodes: usize) {
    let (copy, hasher) = (low.clone(), RandomState::new());
    assert!(copy == low && low != high && low < high && high.cmp(&low).is_gt());
    assert_eq!(hasher.hash_one(&low), hasher.hash_one(copy));
    assert_ne!(hasher.hash_one(&low), hasher.hash_one(high));
    assert_eq!(format!("{low:?}").bytes().filter(|&byte| byte == b'(').count(), nodes);
}
