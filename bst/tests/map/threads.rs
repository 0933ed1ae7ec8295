//! Versions on several threads.

use std::marker::PhantomPinned;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::thread;

use bst::map::{Diff, Entry, IntoIter, IntoKeys, IntoValues, Iter, IterMut};
use bst::{BstMap, BstSet, set};

const _: () = {
    const fn is_ordinary<T: Send + Sync + Unpin + RefUnwindSafe>() {}
    const fn survives_unwinding<T: UnwindSafe>() {}
    type S = String;
    is_ordinary::<(BstMap<S, S>, Iter<S, S>, IterMut<S, S>, IntoIter<S, S>, Entry<S, S>, Diff<S, S>)>();
    is_ordinary::<(BstSet<S>, set::Iter<S>, set::IntoIter<S>, set::Union<S>, set::Diff<S>)>();
    survives_unwinding::<BstMap<S, S>>();

    // As with std's, these hold even where the entries lack the trait.
    type Owners<T> =
        (BstMap<T, T>, IntoIter<T, T>, IntoKeys<T, T>, IntoValues<T, T>, BstSet<T>, set::IntoIter<T>);
    const fn is_unpin<T: Unpin>() {}
    is_unpin::<Owners<PhantomPinned>>();
    survives_unwinding::<Owners<&mut u8>>();
};

#[test]
fn threads_that_edit_their_own_versions_see_only_their_own_edits() {
    let base: BstMap<u32, String> = (0..2000).map(|key| (key, String::new())).collect();
    thread::scope(|scope| {
        for name in 2..6 {
            let (mut mine, base) = (base.clone(), &base);
            scope.spawn(move || {
                for key in (0..2000).step_by(name) {
                    mine.remove(&(key + 1));
                    mine.get_mut(&key).unwrap().push_str(&name.to_string());
                }
                let expected = base.keys().filter_map(|&key| match key as usize % name {
                    0 => Some((key, name.to_string())),
                    1 => None,
                    _ => Some((key, String::new())),
                });
                assert!(mine.into_iter().eq(expected));
            });
        }
    });
    assert!(base.len() == 2000 && base.values().all(String::is_empty));
}

#[test]
fn values_of_16_kb_fit_the_stack_of_a_thread() {
    let edit = || {
        let mut map = BstMap::new();
        (0..600).for_each(|key| _ = map.insert(key, [0_u8; 16_000]));
        (0..600).for_each(|key| assert!(map.remove(&key).is_some()));
    };
    thread::Builder::new().stack_size(2 << 20).spawn(edit).unwrap().join().unwrap();
}
