//! Traversals that start from a part, and chains that nest through parts only.

use wtype_core::{Part, WType};

use crate::stack::{PAST_THE_BUDGET, on_large_stack, on_small_stack};
use crate::subjects::syntax::{Block, Expr, ExprView, Spanned, Stmt, StmtView};
use crate::subjects::{Case, Id, MARK, Rose, Subject, ids};

const CHAIN: Id = 100_000;

fn program(seed: u64, term: fn(&Case<Expr>) -> Expr) -> Vec<Stmt> {
    let (mut rng, mut seeds) = (fastrand::Rng::with_seed(seed), seed * 1000..);
    let mut child = || term(&Case::new(seeds.next().unwrap(), 0));
    let mut program: Vec<_> = (0..4).map(|_| Stmt::random(&mut rng, &mut child)).collect();
    let chain = if seed == 0 { PAST_THE_BUDGET } else { 1 };
    program.push(Stmt::Repeat(Block(vec![]), term(&Case::new(seed, chain))));
    program
}

fn mark_once(term: &mut Expr) -> bool {
    (term.id() < MARK).then(|| term.mark()).is_some()
}

#[test]
fn a_program_is_traversed_as_its_outermost_terms_are_in_turn() {
    on_large_stack(|| {
        for seed in 0..20 {
            let program = program(seed, Case::term);
            let outermost: Vec<_> = program.iter().flat_map(Stmt::open).collect();
            let roses = || outermost.iter().map(|term| Rose::of(*term));
            assert_eq!(ids(program.children()), ids(outermost.iter().copied()));
            assert_eq!(ids(program.preorder()), Vec::from_iter(roses().flat_map(|rose| rose.preorder())));
            assert_eq!(ids(program.postorder()), Vec::from_iter(roses().flat_map(|rose| rose.postorder())));
            assert_eq!(ids(program[0].children()), ids(program[0].open()));
        }
    });
}

#[test]
fn an_edit_of_a_program_reaches_every_term_in_order() {
    on_large_stack(|| {
        for seed in 0..20 {
            let (mut program, marked) = (program(seed, Case::term), program(seed, Case::marked));
            let (down, up) = (ids(program.preorder()), ids(program.postorder()));
            assert_eq!(program.clone().transform(Expr::mark), marked);
            assert_eq!(program.clone().rewrite(mark_once), marked);

            for (order, top_down) in [(down, true), (up, false)] {
                let (stop, mut steps) = (order.len() / 2, Vec::new());
                let step = |term: &mut Expr| {
                    steps.push(term.id());
                    if steps.len() > stop { Err("stop") } else { Ok(()) }
                };
                let error = if top_down {
                    program.try_visit_mut(step).err()
                } else {
                    program.clone().try_transform(step).err()
                };
                assert_eq!((error, &steps[..]), (Some("stop"), &order[..=stop]));
            }
            program.visit_mut(Expr::mark);
            assert_eq!(program.try_transform(|_| Ok::<_, ()>(())), Ok(marked));
        }
    });
}

/// Its terms are numbered 1 to `CHAIN` from left to right.
fn else_ifs() -> Stmt {
    (1..=CHAIN)
        .rev()
        .fold(Stmt::Pass, |below, id| Stmt::If { test: Expr::Var(id), otherwise: Box::new(below) })
}

/// The same, with the chain before each term and not after it, and through two types.
fn nested_loops() -> Stmt {
    (1..=CHAIN).fold(Stmt::Pass, |below, id| Stmt::Repeat(Block(vec![below]), Expr::Var(id)))
}

#[test]
fn a_chain_of_parts_overflows_in_no_traversal_of_its_root() {
    on_small_stack(|| {
        for chain in [else_ifs, nested_loops] {
            let mut term = Expr::Do(0, vec![Spanned { line: 1, node: chain() }]);
            let width = CHAIN as usize;
            assert_eq!((term.comp(), term.size(), term.arity(), term.is_min()), (1, width + 1, width, false));
            assert_eq!(term.pr2(width - 1), Some(&Expr::Var(CHAIN)));
            assert!(term.children().map(Expr::id).eq(1..=CHAIN));
            assert_eq!((term.preorder().count(), term.postorder().count()), (width + 1, width + 1));
            assert_eq!(term.ind_comp(|_| 0, |_, below| below.iter().len()), width);

            term.visit_mut(|node| *node.id_mut() += 1);
            let term = term.transform(|node| *node.id_mut() += 1);
            let term = term.rewrite(|node| std::mem::replace(node.id_mut(), 0) != 0);
            assert!(term.children().all(|child| *child == Expr::Var(0)));
            assert!(term.clone() == term);
            assert_eq!(format!("{term:?}").matches("Var(0)").count(), width);
            assert_eq!(term.display_tree().max_nodes(3).to_string().lines().count(), 4);
            assert!(term.display_dot().max_nodes(3).to_string().contains("… 99998 more"));
            assert_eq!(term.into_fold(Expr::from_layer).arity(), width);
        }
    });
}

#[test]
fn a_chain_of_parts_overflows_in_no_traversal_of_its_own() {
    on_small_stack(|| {
        for chain in [else_ifs, nested_loops] {
            let mut chain = chain();
            assert!(
                chain.preorder().map(Expr::id).eq(1..=CHAIN) && chain.postorder().map(Expr::id).eq(1..=CHAIN)
            );
            let mut expected = 1..;
            chain.visit_mut(|term| assert_eq!(Some(term.id()), expected.next()));
            assert_eq!(expected.next(), Some(CHAIN + 1));
            let chain = chain.transform(Expr::mark);
            assert!(chain.children().map(Expr::id).eq(MARK + 1..=MARK + CHAIN));
            assert_eq!(
                chain.try_transform(|term| if term.id() < MARK + CHAIN { Ok(()) } else { Err(()) }),
                Err(())
            );
        }
    });
}

#[test]
fn a_step_can_drop_the_view_of_a_long_chain_and_loop_over_that_of_any() {
    let root = |node| Expr::Do(0, vec![Spanned { line: 1, node }]);
    let link = |below, id| Stmt::If { test: Expr::Var(id), otherwise: Box::new(below) };
    on_small_stack(|| {
        let long = root((0..2_000).fold(Stmt::Pass, link));
        assert_eq!(long.fold::<usize>(|view| view.arity()), 2_000);
        assert_eq!(long.into_layer().arity(), 2_000);

        let size = root(else_ifs()).fold::<Id>(|view| {
            let ExprView::Do(_, mut body) = view else { return 1 };
            let (mut size, mut rest) = (1, body.remove(0).node);
            while let StmtView::If { test, otherwise } = rest {
                (size, rest) = (size + test, *otherwise);
            }
            size
        });
        assert_eq!(size, CHAIN + 1);
    });
}

#[derive(WType)]
#[wtype(parts(Group))]
enum Item {
    Leaf(Id),
    Group(Group<Vec<Item>>),
}

/// A wrapper that is recursive itself, and has no `Drop`.
#[derive(WType)]
#[wtype(part_of = T)]
enum Group<T> {
    End,
    More(T, Box<Group<T>>),
}

#[test]
fn a_chain_of_a_generic_wrapper_is_edited_in_order_and_disposed_of() {
    on_small_stack(|| {
        let link = |below, id| Group::More(vec![Item::Leaf(id)], Box::new(below));
        let term = Item::Group((0..CHAIN).rev().fold(Group::End, link));
        let mut seen = Vec::new();
        let term =
            term.transform(|item| seen.extend(if let Item::Leaf(id) = item { Some(*id) } else { None }));
        assert!(seen.into_iter().eq(0..CHAIN));
        assert_eq!(term.size(), CHAIN as usize + 1);
        term.dispose();
    });
}

#[test]
fn a_step_may_drop_the_mirror_of_a_long_chain_and_a_fold_may_fail_inside_one() {
    on_small_stack(|| {
        for chain in [else_ifs, nested_loops] {
            let make = || Expr::Do(0, vec![Spanned { line: 1, node: chain() }]);
            let term = make();
            assert_eq!((term.fold(|_| 1), term.fold_shared(|_| 2), term.ind_w(|_, _, _| 3)), (1, 2, 3));
            let last_fails = |view| if let ExprView::Var(&CHAIN) = view { Err(CHAIN) } else { Ok(()) };
            assert_eq!(term.try_fold(last_fails), Err(CHAIN));
            assert_eq!(term.into_fold(|_| 4), 4);
            for failing in [1, CHAIN] {
                let expand = |seed: Expr| {
                    if matches!(seed, Expr::Var(id) if id == failing) {
                        Err(failing)
                    } else {
                        Ok(seed.into_layer())
                    }
                };
                assert_eq!(Expr::try_unfold(make(), expand).err(), Some(failing));
            }
        }
    });
}
