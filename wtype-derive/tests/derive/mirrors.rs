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
