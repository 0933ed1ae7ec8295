//! Nodes that are larger than the guard's red zone, once a debug build has copied them a few times.

use std::collections::BTreeMap;

use wtype_core::WType;

use crate::guard::descend;
use crate::stack::{on_large_stack, on_small_stack};

#[derive(WType)]
#[wtype(stack_safe(Drop, Clone))]
enum Inline<P> {
    End,
    Page(P, Box<Inline<P>>),
    Twins(Option<P>, Vec<Inline<P>>),
}

/// It is small itself, and the compiler alone knows how large a node is.
#[derive(WType)]
#[wtype(parts(Page), stack_safe(Drop, Clone))]
enum Boxed<P> {
    End,
    One(Box<Page<P>>),
    Many(Vec<Option<Box<Page<P>>>>),
}

#[derive(WType, Clone)]
#[wtype(part_of = Boxed<P>)]
struct Page<P>(P, Boxed<P>);

/// The large payloads are at the leaves, where the stack is lowest.
#[derive(WType)]
#[wtype(stack_safe(Drop, Clone))]
enum Holder<P> {
    End,
    Link(BTreeMap<u8, P>, Box<Holder<P>>),
}

/// Clones and drops a chain on a small stack, beginning at each of several depths.
fn check<T: WType + Clone + Send>(
    length: usize,
    end: impl Fn() -> T + Sync,
    link: impl Fn(T, usize) -> T + Sync,
) {
    let chain = std::sync::Mutex::new(on_large_stack(|| Box::new((0..length).fold(end(), &link))));
    for start in [0, 300, 20_000] {
        let copy = || assert_eq!(chain.lock().unwrap().clone().comp(), length);
        on_small_stack(|| descend(start, &copy));
    }
}

fn check_all<P: Clone + Send>(length: usize, payload: fn() -> P) {
    check(
        length,
        || Inline::End,
        |below, level| match level % 3 {
            0 => Inline::Twins(Some(payload()), vec![below]),
            _ => Inline::Page(payload(), Box::new(below)),
        },
    );
    check_indirect(length, payload);
}

fn check_indirect<P: Clone + Send>(length: usize, payload: fn() -> P) {
    check(
        length,
        || Boxed::End,
        |below, level| match Box::new(Page(payload(), below)) {
            page if level % 3 == 0 => Boxed::Many(vec![Some(page)]),
            page => Boxed::One(page),
        },
    );
    check(20, || Holder::End, |below, _| Holder::Link([(0, payload())].into(), Box::new(below)));
}

#[test]
fn nodes_of_a_few_kib_are_cloned_and_dropped() {
    check_all(2_000, || [0_u8; 1_900]);
    check_all(2_000, || [0_u8; 4_000]);
}

#[test]
fn nodes_of_tens_of_kib_are_cloned_and_dropped() {
    check_all(300, || [0_u8; 24 << 10]);
    check_all(300, || [0_u8; 64 << 10]);
}

#[test]
fn large_arrays_that_are_cloned_an_item_at_a_time_are_cloned_and_dropped() {
    check_all(150, || [const { String::new() }; 2_000]);
}

/// A caller must have room for the one node that it is handed, so these are behind a box.
#[test]
fn nodes_larger_than_the_thread_s_stack_are_cloned_and_dropped() {
    check_indirect(40, || [0_u8; 512 << 10]);
}

#[test]
fn a_chain_of_nodes_larger_than_the_red_zone_is_cloned_and_dropped() {
    let roomy = std::thread::Builder::new().stack_size(8 << 20).spawn(|| {
        let chain = (0..100).fold(Inline::End, |below, _| Inline::Page([0_u8; 256 << 10], Box::new(below)));
        chain.clone().comp()
    });
    assert_eq!(roomy.unwrap().join().unwrap(), 100);
}
