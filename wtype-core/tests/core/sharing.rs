//! Terms with far more paths than nodes.

use std::collections::HashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;
use std::sync::Arc;

use fastrand::Rng;
use wtype_core::WType;

use crate::stack::{PAST_THE_BUDGET, on_small_stack};
use crate::subjects::syntax::Spanned;

#[derive(WType, Clone)]
#[wtype(parts(Operand))]
enum Dag {
    One,
    Boxed(Box<Dag>),
    Counted(Vec<Rc<Dag>>),
    Atomic(Arc<Dag>, Arc<Dag>),
    Triomphe([triomphe::Arc<Dag>; 2]),
    Slices(Rc<[Dag]>, Rc<[Dag]>),
    Boxes(Rc<Option<Box<Dag>>>, Rc<Option<Box<Dag>>>),
    Parts(Rc<Operand>, Rc<Operand>),
}

#[derive(WType, Clone)]
#[wtype(part_of = Dag)]
enum Operand {
    Here(Dag),
    Further(Box<Operand>),
}

fn twice<P: Clone, T>(pointer: P, node: fn(P, P) -> T) -> T {
    node(pointer.clone(), pointer)
}

/// Each way to make a node whose two children are one term.
const DOUBLINGS: [fn(Dag) -> Dag; 6] = [
    |half| Dag::Counted(twice(half.into(), |a, b| vec![a, b])),
    |half| twice(half.into(), Dag::Atomic),
    |half| Dag::Triomphe(twice(half.into(), |a, b| [a, b])),
    |half| twice([half].into(), Dag::Slices),
    |half| twice(Some(half.into()).into(), Dag::Boxes),
    |half| {
        twice((0..9).fold(Operand::Here(half), |part, _| Operand::Further(part.into())).into(), Dag::Parts)
    },
];

/// The number of paths to a leaf, and the number of steps that it took to count them.
fn paths(term: &Dag) -> (u128, usize) {
    fn operand(view: OperandView<'_, u128>) -> u128 {
        match view {
            OperandView::Here(paths) => paths,
            OperandView::Further(part) => operand(*part),
        }
    }
    let mut steps = 0;
    let paths = term.fold_shared(|view| {
        steps += 1;
        assert!(steps < 100_000, "a shared node is folded again");
        match view {
            DagView::One => 1,
            DagView::Boxed(below) => below,
            DagView::Counted(all) => all.iter().sum(),
            DagView::Atomic(a, b) | DagView::Triomphe([a, b]) => a + b,
            DagView::Slices(a, b) => a.iter().chain(&b).sum(),
            DagView::Boxes(a, b) => a.iter().chain(&b).sum(),
            DagView::Parts(a, b) => operand(*a) + operand(*b),
        }
    });
    (paths, steps)
}

#[test]
fn two_to_the_sixty_paths_are_folded_measured_drawn_and_dropped_at_once() {
    on_small_stack(|| {
        for (double, chain) in DOUBLINGS.into_iter().flat_map(|it| [(it, 0), (it, 50), (it, PAST_THE_BUDGET)])
        {
            let doubled = (0..60).fold(Dag::One, |half, _| double(half));
            let term = (0..chain).fold(doubled, |below, _| Dag::Boxed(below.into()));
            assert_eq!(paths(&term), (1 << 60, chain + 61));
            assert_eq!(term.comp(), chain + 60);
            assert_eq!(term.preorder().take(5_000).count(), 5_000);
            assert!(matches!(term.postorder().next(), Some(Dag::One)));
            let graph = term.display_dot().max_depth(usize::MAX).to_string();
            assert_eq!(graph.matches(" -> ").count(), chain + 120);
            term.dispose();
        }
    });
}

#[test]
fn a_deep_shared_term_is_disposed_of_by_its_last_owner() {
    on_small_stack(|| {
        for double in DOUBLINGS {
            let bottom = Rc::new(Dag::One);
            let term = (0..20_000).fold(Dag::Counted(vec![bottom.clone()]), |half, _| double(half));
            term.clone().dispose();
            assert_eq!((term.comp(), Rc::strong_count(&bottom)), (20_001, 2));
            term.dispose();
            assert_eq!(Rc::strong_count(&bottom), 1);
        }
    });
}

#[test]
fn random_graphs_agree_with_a_table_filled_in_order() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..200 {
        let mut nodes = vec![(Rc::new(Dag::One), 1_u128, 0)];
        for _ in 0..rng.usize(1..60) {
            let below: Vec<_> = (0..rng.usize(1..4)).map(|_| &nodes[rng.usize(..nodes.len())]).collect();
            let node = Dag::Counted(below.iter().map(|it| it.0.clone()).collect());
            let (paths, comp) = (below.iter().map(|it| it.1).sum(), below.iter().map(|it| it.2).max());
            nodes.push((node.into(), paths, comp.unwrap() + 1));
        }
        // Without the table, some nodes have one owner and others several.
        let (root, expected_paths, comp) = nodes.pop().unwrap();
        drop(nodes);
        let (mut distinct, mut pending) = (HashMap::new(), vec![&root]);
        while let Some(node) = pending.pop() {
            if let (None, Dag::Counted(below)) = (distinct.insert(Rc::as_ptr(node), ()), &**node) {
                pending.extend(below);
            }
        }
        assert_eq!((paths(&root), root.comp()), ((expected_paths, distinct.len()), comp));
    }
}

#[test]
fn other_operations_take_each_path_and_an_edit_unshares() {
    for double in DOUBLINGS {
        let mut term = (0..5).fold(Dag::One, |half, _| double(half));
        let mut steps = 0;
        term.fold(|_| steps += 1);
        assert_eq!((steps, term.size(), term.preorder().count()), (63, 63, 63));
        assert_eq!(term.ind_comp(|_| 0, |node, below| 1 + below[node.pr2(0).unwrap()]), 5);
        term.visit_mut(|_| {});
        assert_eq!(paths(&term), (32, 63));
    }
}

/// The number tells the keys apart, and is all that is hashed.
#[derive(WType, Clone, PartialEq, Eq)]
#[wtype(parts(Spanned))]
struct Table(u8, Spanned<HashMap<Rc<Table>, ()>>);

impl Hash for Table {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

#[test]
fn shared_keys_inside_a_wrapper_are_taken_out_in_the_order_of_children() {
    let table = |number, keys| Table(number, Spanned { line: 1, node: keys });
    let term = table(0, (1..50).map(|number| (table(number, HashMap::new()).into(), ())).collect());
    assert!(term.clone().unsup().1.iter().eq(term.children()));
}
