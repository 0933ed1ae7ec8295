//! What is left with default features off: no stack guard, so all depth is on the heap.
//!
//! Run it with `cargo test -p wtype-core --no-default-features --test without_std`.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::Arc;

use wtype_core::{Part, Traverse, WType};

const DEPTH: usize = 50_000;

fn on_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

/// Its other end shows whether a payload is alive.
type Witness = Rc<()>;

#[derive(WType, Clone)]
#[wtype(parts(Stmt, Spanned), stack_safe(Drop))]
enum Expr {
    Num(usize),
    Watched(Witness),
    Bomb(Bomb),
    Neg(Box<Expr>),
    List(Vec<Expr>),
    Twice(Rc<Expr>, Rc<Expr>),
    Atomic(Arc<Expr>),
    Slice(Rc<[Expr]>),
    Located(Spanned<Box<Expr>>),
    Block(Vec<Stmt>),
}

#[derive(WType, Clone)]
#[wtype(part_of = Expr, stack_safe(Drop))]
enum Stmt {
    Pass,
    If(Expr, Box<Stmt>),
}

#[derive(WType, Clone)]
#[wtype(part_of = T)]
struct Spanned<T>(u32, T);

#[derive(Clone, Debug)]
struct Bomb;

impl Drop for Bomb {
    fn drop(&mut self) {
        resume_unwind(Box::new("bomb"));
    }
}

const LINKS: [fn(Expr) -> Expr; 6] = [
    |below| Expr::Neg(below.into()),
    |below| Expr::List(vec![below]),
    |below| Expr::Atomic(below.into()),
    |below| Expr::Slice([below].into()),
    |below| Expr::Located(Spanned(1, below.into())),
    |below| Expr::Block(vec![Stmt::If(below, Stmt::Pass.into())]),
];

fn chain(bottom: Expr) -> Expr {
    LINKS.iter().cycle().take(DEPTH).fold(bottom, |below, link| link(below))
}

fn increment(term: &mut Expr) {
    if let Expr::Num(n) = term {
        *n += 1;
    }
}

#[test]
fn the_paper_s_operations_and_the_folds_work_at_depth() {
    on_small_stack(|| {
        let (shape, children) = chain(Expr::Num(0)).unsup();
        let term = Expr::try_sup(shape, children).unwrap();
        assert_eq!((term.comp(), term.size()), (DEPTH, DEPTH + 1));
        assert_eq!((term.preorder().count(), term.postorder().count()), (DEPTH + 1, DEPTH + 1));
        assert_eq!(term.ind_w::<usize>(|_, _, below| 1 + below.iter().sum::<usize>()), DEPTH + 1);
        assert_eq!(term.ind_comp(|_| 0, |node, below| below[node.pr2(0).unwrap()] + 1), DEPTH);
        let mut edges = 0;
        term.fold(|view| edges += view.arity());
        assert_eq!(edges, DEPTH);
        assert_eq!(term.display_tree().to_string().lines().count(), 1_002);
        assert_eq!(Expr::unfold(term.into_fold(Expr::from_layer), Expr::into_layer).comp(), DEPTH);
        assert_eq!(Expr::terms(&[ExprShape::Num(0), ExprShape::Neg(())], DEPTH).count(), 1);
    });
}

#[test]
fn edits_work_at_depth() {
    on_small_stack(|| {
        let mut term = chain(Expr::Num(0)).transform(increment);
        term.visit_mut(increment);
        assert!(matches!(term.postorder().next(), Some(Expr::Num(2))));
        let term = term.rewrite(|term| matches!(term, Expr::Num(..5)).then(|| increment(term)).is_some());
        assert!(matches!(term.postorder().next(), Some(Expr::Num(5))));
    });
}

#[test]
fn passes_work_at_depth() {
    on_small_stack(|| {
        let mut term = chain(Expr::Num(0));
        let nodes = term.walk_any().count() / 2;
        assert_eq!((term.walk().count(), term.every::<Stmt>().count()), (2 * DEPTH + 2, DEPTH / 6 * 2));
        let mut walk = term.walk_mut();
        assert_eq!(std::iter::from_fn(move || walk.next().map(drop)).count(), 2 * DEPTH + 2);
        let mut walk = term.walk_any_mut();
        assert_eq!(std::iter::from_fn(move || walk.next().map(drop)).count(), 2 * nodes);
        term.every_mut(increment);

        let kept = term.clone();
        let term =
            term.rewrite_shared(|term| matches!(term, Expr::Num(..5)).then(|| increment(term)).is_some());
        assert!(matches!(
            (term.postorder().next(), kept.postorder().next()),
            (Some(Expr::Num(5)), Some(Expr::Num(1)))
        ));
    });
}

#[test]
fn drop_works_at_depth_through_each_container() {
    on_small_stack(|| {
        let witness = Witness::default();
        for link in LINKS {
            drop((0..DEPTH).fold(Expr::Watched(witness.clone()), |below, _| link(below)));
            assert_eq!(Rc::strong_count(&witness), 1);
        }
    });
}

#[test]
fn a_shared_term_with_weak_handles_is_folded_once_and_dropped() {
    on_small_stack(|| {
        let mut handles = Vec::new();
        let term = (0..DEPTH).fold(Expr::Num(0), |below, _| {
            let half = Rc::new(below);
            handles.push(Rc::downgrade(&half));
            Expr::Twice(half.clone(), half)
        });
        let mut steps = 0;
        term.fold_shared(|_| steps += 1);
        assert_eq!((term.comp(), steps), (DEPTH, DEPTH + 1));
        let middle = handles[DEPTH / 2].upgrade().unwrap();
        drop(term);
        assert_eq!(middle.comp(), DEPTH / 2);
        drop(middle);
        assert!(handles.iter().all(|handle| handle.strong_count() == 0));
    });
}

#[test]
fn a_chain_of_parts_is_traversed_edited_and_dropped() {
    on_small_stack(|| {
        let else_ifs = || (0..DEPTH).rev().fold(Stmt::Pass, |below, n| Stmt::If(Expr::Num(n), below.into()));
        let program = else_ifs().transform(increment);
        assert!(program.preorder().zip(1..).all(|(term, n)| matches!(term, Expr::Num(m) if *m == n)));
        drop(program);
        let term = Expr::Block(vec![else_ifs()]).transform(increment);
        assert_eq!((term.comp(), term.size(), term.children().len()), (1, DEPTH + 1, DEPTH));
    });
}

#[test]
fn a_panic_in_a_payload_s_drop_still_frees_the_rest() {
    on_small_stack(|| {
        let witness = Witness::default();
        let watched = || chain(Expr::Watched(witness.clone()));
        let term = Expr::List(vec![watched(), chain(Expr::Bomb(Bomb)), watched()]);
        assert!(catch_unwind(AssertUnwindSafe(|| drop(term))).is_err());
        assert_eq!(Rc::strong_count(&witness), 1);
    });
}

#[test]
fn the_attribute_drops_and_fields_are_emptied() {
    #[wtype_core::stack_safe(Drop)]
    struct List<T>(T, Option<Box<List<T>>>);

    #[wtype_core::stack_safe(Drop)]
    #[derive(WType)]
    #[wtype(parts(Team))]
    struct Staff<T>(T, Vec<Team<T>>);

    #[derive(WType)]
    #[wtype(part_of = Staff)]
    struct Team<T>(Staff<T>);

    on_small_stack(|| {
        let witness = Witness::default();
        let list = (0..DEPTH).fold(None, |next, _| Some(Box::new(List(witness.clone(), next))));
        let staff = (0..DEPTH).fold(vec![], |teams, _| vec![Team(Staff(witness.clone(), teams))]);
        assert_eq!(Rc::strong_count(&witness), 2 * DEPTH + 1);
        drop((list, staff));
        assert_eq!(Rc::strong_count(&witness), 1);
    });
}
