//! The generated layer, view and shape.

use std::rc::Rc;

use wtype_core::WType;

use crate::assert_nodes;

#[test]
fn a_type_with_no_payload_needs_no_extra_arm() {
    #[derive(WType)]
    enum Nat {
        Zero,
        Succ(Box<Nat>),
    }
    let value = |view: &NatView<'_, u8>| match view {
        NatView::Zero => 0,
        NatView::Succ(below) => below + 1,
    };
    assert_eq!(assert_nodes(Nat::Succ(Box::new(Nat::Zero)), 2).fold(|view| value(&view)), 1);
}

#[test]
fn a_type_with_no_recursion_needs_no_extra_arm() {
    #[derive(WType)]
    #[wtype(no_children)]
    enum Token<T> {
        End,
        Word(T),
    }
    let is_word = |shape: &TokenShape<char>| match shape {
        TokenShape::End => false,
        TokenShape::Word(_) => true,
    };
    assert!(is_word(&assert_nodes(Token::Word('w'), 1).unsup().0));
}

#[test]
fn a_type_with_no_fields_needs_no_extra_arm_by_value() {
    #[derive(WType)]
    #[wtype(no_children)]
    enum Color {
        Red,
        Green {},
        Blue(),
    }
    #[derive(WType)]
    #[wtype(no_children)]
    enum Never {}
    #[derive(WType)]
    #[wtype(no_children)]
    struct Unit;
    assert_nodes(Unit, 1);
    let number = assert_nodes(Color::sup(ColorShape::Blue(), |_| Color::Red), 1).fold(|view| match view {
        ColorView::Red => 0,
        ColorView::Green {} => 1,
        ColorView::Blue() => 2,
    });
    assert_eq!(number, 2);
    assert_eq!(None::<Never>.map(|never| never.fold::<u8>(|view| match view {})), None);
    assert_eq!(Never::terms(&[], 0).count(), 0);
}

#[test]
fn each_container_has_the_documented_mirror() {
    use std::collections::{BTreeMap, HashMap, VecDeque};
    use std::sync::Arc;

    #[derive(WType)]
    #[wtype(parts(Helper))]
    #[expect(clippy::type_complexity)]
    struct All {
        slices: (VecDeque<Self>, Box<[Self]>, Rc<[Self]>, Arc<[(u8, Self)]>),
        maps: (BTreeMap<u8, Self>, HashMap<u8, Vec<Self>>),
        pointed: Box<Option<Rc<[Arc<Self>; 2]>>>,
        parts: (Helper, Box<Helper>, Vec<Helper>, Rc<Option<Helper>>),
    }
    #[derive(WType)]
    #[wtype(part_of = All)]
    struct Helper(Vec<All>);

    type Slices<P> = (Vec<char>, Vec<char>, Vec<char>, Vec<(P, char)>);
    type Maps<P> = (Vec<(P, char)>, Vec<(P, Vec<char>)>);
    type Parts<H> = (H, Box<H>, Vec<H>, Option<Box<H>>);
    type Fields<P, H> = (Slices<P>, Maps<P>, Option<[char; 2]>, Parts<H>);
    fn layer(it: AllLayer<char>) -> Fields<u8, HelperLayer<char>> {
        (it.slices, it.maps, it.pointed, it.parts)
    }
    fn view(it: AllView<'_, char>) -> Fields<&u8, HelperView<'_, char>> {
        (it.slices, it.maps, it.pointed, it.parts)
    }
    let holes = |n| HelperLayer(vec![(); n]);
    let shape = AllShape {
        slices: (vec![()], vec![], vec![()], vec![(0, ())]),
        maps: (vec![(0, ())], vec![(0, vec![(), ()])]),
        pointed: Some([(), ()]),
        parts: (holes(1), Box::new(holes(2)), vec![holes(1)], Some(Box::new(holes(1)))),
    };
    assert_eq!(shape.arity(), 13);
    let _have_these_types = (layer, view);
}

#[test]
fn a_mirror_has_each_trait_that_its_payloads_have() {
    #[derive(Debug)]
    struct OnlyDebug;
    struct Nothing;
    #[derive(WType)]
    struct Printable(OnlyDebug, Vec<Self>);
    #[derive(WType)]
    struct Bare(Nothing, Vec<Self>);
    #[derive(WType)]
    struct Shared<T>(Rc<T>, Vec<Self>);

    let (shape, _) = Printable(OnlyDebug, vec![Printable(OnlyDebug, vec![])]).unsup();
    assert_eq!(format!("{shape:?}"), "Printable(OnlyDebug, [()])");
    // A view only borrows its payload, and an `Rc` clones whatever it holds.
    assert_eq!(Bare(Nothing, vec![]).pr1().clone().arity(), 0);
    assert_eq!(SharedLayer(Rc::new(Nothing), vec![()]).clone().arity(), 1);
}

#[test]
fn derive_makes_layers_and_views_keys_through_parts_and_wrappers() {
    use std::collections::{BTreeSet, HashSet};

    #[derive(WType)]
    #[wtype(parts(Stmt, Spanned), derive(Clone, PartialEq, Eq, std::hash::Hash, PartialOrd, Ord))]
    enum Expr<T> {
        Unit,
        Lit(T),
        Neg { inner: Spanned<Box<Expr<T>>> },
        Block(Vec<Stmt<T>>),
    }
    #[derive(WType)]
    #[wtype(part_of = Expr<T>, derive(Eq, Hash, PartialOrd, Ord))]
    struct Stmt<T>(Expr<T>, Option<Box<Stmt<T>>>);
    #[derive(WType)]
    #[wtype(part_of = T, derive(Eq, Hash, PartialOrd, Ord))]
    struct Spanned<T>(u8, T);

    let neg = |line| Expr::Neg { inner: Spanned(line, Box::new(Expr::Unit)) };
    let block = |next| Expr::Block(vec![Stmt(Expr::Unit, next)]);
    let ascending = || {
        let longer = block(Some(Box::new(Stmt(Expr::Unit, None))));
        [Expr::Unit, Expr::Lit(1), Expr::Lit(2), neg(1), neg(2), block(None), longer]
    };
    let (terms, again) = (ascending(), ascending());
    let views = || terms.iter().chain(&again).map(Expr::pr1);
    assert_eq!(views().collect::<HashSet<_>>().len(), 7);
    assert!(views().rev().collect::<BTreeSet<_>>().into_iter().eq(views().take(7)));
    let shapes = ascending().map(|term| term.unsup().0);
    assert!(shapes.is_sorted_by(|a, b| a < b && a.cmp(b).is_lt()));
    assert_eq!(HashSet::from(shapes).len(), 7);
}

#[test]
fn any_other_derive_is_passed_on() {
    #[derive(WType)]
    #[wtype(derive(Copy, Eq, Hash))]
    struct List(u8, Option<Box<List>>);

    let list = List(1, None);
    let (view, layer) = (list.pr1(), ListLayer(1, Some('x')));
    assert_eq!(([view; 2], [layer; 2]), ([ListView(&1, None); 2], [ListLayer(1, Some('x')); 2]));
}
