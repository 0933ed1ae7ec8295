//! A traversal that only reads allocates nothing on a shallow, narrow term.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use wtype_core::{Part, Traverse, WType};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to `System` unchanged, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract, and `System` allocated the block.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(WType)]
#[wtype(parts(Stmt, Spanned))]
enum Expr {
    Unit,
    Call(Vec<Expr>),
    Block(Spanned<Box<Stmt>>),
}

#[derive(WType)]
#[wtype(part_of = Expr)]
struct Stmt(Expr, Option<Box<Stmt>>);

#[derive(WType)]
#[wtype(part_of = T)]
struct Spanned<T>(u32, T);

fn calls(levels: usize) -> Expr {
    if levels == 0 { Expr::Unit } else { Expr::Call((0..4).map(|_| calls(levels - 1)).collect()) }
}

/// Calls `next`, where `count` would recurse.
fn steps(mut items: impl Iterator) -> usize {
    std::iter::from_fn(|| items.next()).count()
}

fn by_children(term: &Expr) -> usize {
    1 + term.children().map(by_children).sum::<usize>()
}

#[test]
fn reading_a_shallow_narrow_term_allocates_nothing() {
    let bush = calls(3);
    let stmt = Stmt(calls(3), Some(Box::new(Stmt(calls(3), None))));
    let term = Expr::Call(vec![Expr::Block(Spanned(1, Box::new(stmt)))]);
    let Expr::Call(block) = &term else { unreachable!() };
    let Expr::Block(Spanned(_, stmt)) = &block[0] else { unreachable!() };
    let before = ALLOCATIONS.get();
    assert!(before > 0);

    let sizes = [
        term.size(),
        by_children(&term),
        term.preorder().count(),
        steps(term.preorder()),
        term.postorder().count(),
        steps(term.postorder()),
        2 + steps(stmt.preorder()),
        term.every::<Expr>().count(),
        steps(term.every::<Expr>()),
        steps(term.walk()) / 2,
        steps(term.walk_any()) / 2 - 3,
    ];
    assert_eq!((sizes, term.comp()), ([172; 11], 5));
    assert_eq!(bush.ind_w::<usize>(|_, _, sizes| 1 + sizes.into_iter().sum::<usize>()), 85);
    assert_eq!(ALLOCATIONS.get(), before);
}
