//! How `stack_safe(Drop)` finds a placeholder, and types with a `Drop` of their own.

use std::cell::Cell;

use wtype_core::WType;

use crate::assert_nodes;

fn drop_chain<T>(leaf: T, wrap: fn(T) -> T) -> usize
where
    T: WType + Send + 'static,
{
    let work = move || (0..100_000).fold(leaf, |below, _| wrap(below)).comp();
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap()
}

struct NoDefault;

#[test]
fn the_variant_whose_payloads_have_defaults_is_found() {
    #[derive(Default)]
    struct Plain;
    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    enum Expr<T> {
        Generic(T),
        First(NoDefault),
        Second(Plain, Option<T>),
        Third(NoDefault),
        Not(Box<Self>),
    }
    assert_eq!(drop_chain(Expr::Generic(NoDefault), |below| Expr::Not(Box::new(below))), 100_000);
}

#[test]
fn empty_containers_make_a_placeholder() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    #[expect(clippy::box_collection)]
    struct Trie([Option<Box<Trie>>; 2], std::rc::Rc<[Trie]>, Box<Vec<Trie>>);
    let trie = |below| Trie([None, below], [].into(), Box::default());
    assert_eq!((0..100_000).fold(trie(None), |below, _| trie(Some(Box::new(below)))).comp(), 100_000);
}

#[test]
fn an_array_of_no_children_makes_a_placeholder() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    struct Chain([Box<Chain>; 0], Option<Box<Chain>>);
    assert_eq!(drop_chain(Chain([], None), |below| Chain([], Some(Box::new(below)))), 100_000);
}

#[test]
fn a_struct_takes_its_placeholder_from_its_kind() {
    #[derive(WType)]
    #[wtype(parts(Kind), stack_safe(Drop))]
    struct Typed(Box<Kind>, u32);
    #[derive(WType)]
    #[wtype(part_of = Typed)]
    enum Kind {
        Opaque(NoDefault),
        Name(String),
        Not(Typed),
    }
    let leaf = Typed(Box::new(Kind::Opaque(NoDefault)), 0);
    assert_eq!(drop_chain(leaf, |below| Typed(Box::new(Kind::Not(below)), 0)), 100_000);
}

#[test]
fn a_placeholder_can_be_given() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop), placeholder = Self::Leaf(NoDefault))]
    enum Tree {
        Leaf(NoDefault),
        Node(Box<Tree>),
    }
    assert_eq!(drop_chain(Tree::Leaf(NoDefault), |below| Tree::Node(Box::new(below))), 100_000);
}

#[test]
fn a_custom_drop_runs_unless_the_node_is_taken_apart() {
    #[derive(WType)]
    #[wtype(custom_drop)]
    struct Counted<'c>(&'c Cell<u32>, Vec<Self>);
    impl Drop for Counted<'_> {
        fn drop(&mut self) {
            self.0.update(|drops| drops + 1);
        }
    }
    let drops = Cell::new(0);
    let term = assert_nodes(Counted(&drops, vec![Counted(&drops, vec![])]), 2);
    assert_eq!(drops.get(), 0);
    drop(term);
    assert_eq!(drops.get(), 2);
}
