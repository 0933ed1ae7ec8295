//! Generics, names and the odd corners of a declaration.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Debug;
use std::hash::RandomState;
use std::marker::PhantomData;
use std::rc::Rc;

use wtype_core::WType;

use crate::assert_nodes;

#[test]
fn parameters_of_every_kind_come_before_the_result() {
    #[derive(WType)]
    enum Tree<'s, T: Copy = u8, const N: usize = 2>
    where
        T: Debug,
        Self: Sized,
    {
        Leaf(&'s str, T),
        Node(Box<[Tree<'s, T, N>; N]>),
    }
    let shape: TreeShape<'_> = TreeLayer::<'_, u8, 2, ()>::Node([(), ()]);
    let tree = assert_nodes(Tree::sup(shape, |position| Tree::Leaf("x", position as u8)), 3);
    assert_eq!(tree.pr2(1).unwrap().pr1(), TreeView::<'_, '_, u8, 2, ()>::Leaf(&"x", &1));
}

#[test]
fn a_parameter_may_have_any_name_that_the_derive_would_choose() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Hash))]
    enum Crowded<'a, 'x, R, R1, A, B, E, V, H> {
        Empty,
        Full(&'a str, &'x str, Cow<'a, str>, Cow<'x, str>, (R, R1, A, B, E, V, H), Box<Self>),
    }
    let full =
        Crowded::Full("a", "x", "b".into(), "y".into(), (1, 2, 3, 4, 5, 6, 7), Box::new(Crowded::Empty));
    let layer = assert_nodes(full, 2).into_layer();
    assert_eq!(layer.clone(), layer);
}

#[test]
fn an_unsized_parameter_is_payload() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop, Debug, PartialEq))]
    struct Rose<T: ?Sized>(Option<Box<T>>, Vec<Self>);
    assert_nodes(Rose::<str>(Some("a".into()), vec![Rose(None, vec![])]), 2);
}

#[test]
fn another_type_with_the_same_name_is_payload() {
    trait Language {
        type Value;
    }
    struct Ints;
    impl Language for Ints {
        type Value = i32;
    }
    mod other {
        pub(super) struct Value;
    }
    #[derive(WType)]
    enum Value<L: Language> {
        Native(L::Value, <L as Language>::Value, Box<other::Value>),
        List(Vec<Value<L>>),
    }
    assert_nodes(Value::<Ints>::List(vec![Value::Native(1, 2, Box::new(other::Value))]), 2);
}

#[derive(WType)]
enum Pathed {
    Leaf,
    Node(std::boxed::Box<self::Pathed>, ::std::vec::Vec<crate::declarations::Pathed>),
}

mod lowered {
    #[derive(wtype_core::WType)]
    #[wtype(no_children)]
    pub(super) struct Pathed(pub(super) Vec<super::Pathed>, pub(super) Vec<self::inner::Pathed>);

    pub(super) mod inner {
        pub(crate) struct Pathed;
    }
}

#[test]
fn a_path_out_of_the_module_names_another_type() {
    assert_nodes(lowered::Pathed(vec![Pathed::Leaf], vec![lowered::inner::Pathed]), 1);
}

#[test]
fn the_type_may_be_named_by_a_path() {
    assert_nodes(Pathed::Node(Box::new(Pathed::Leaf), vec![Pathed::Leaf]), 3);
}

#[test]
fn self_keeps_its_meaning_in_a_payload() {
    trait Tagged {
        type Tag;
    }
    #[derive(WType)]
    enum Node {
        Leaf([u8; Self::WIDTH], <Self as Tagged>::Tag, #[wtype(payload)] PhantomData<Self>),
        Link(#[wtype(payload)] Box<Self>, Box<Self>),
    }
    impl Node {
        const WIDTH: usize = 2;
    }
    impl Tagged for Node {
        type Tag = char;
    }
    let leaf = || Box::new(Node::from_layer(NodeLayer::Leaf([1, 2], 't', PhantomData)));
    assert_nodes(Node::Link(leaf(), leaf()), 2);
}

#[test]
fn a_constant_argument_is_not_taken_for_a_type() {
    const SIZE: usize = 2;
    struct Buffer<const N: usize>;
    #[derive(WType)]
    struct Chain<const M: usize>(Buffer<SIZE>, Buffer<M>, Buffer<3>, Option<Box<Self>>);
    assert_nodes(Chain::<1>(Buffer, Buffer, Buffer, None), 1);
}

#[test]
fn generic_maps_need_no_bounds_on_the_type() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    enum Trie<K, S> {
        End,
        Sorted(BTreeMap<K, Self>),
        Hashed(HashMap<K, Self, S>),
    }
    let hashed = Trie::<char, RandomState>::Hashed([('b', Trie::End)].into());
    assert_nodes(Trie::Sorted([('a', hashed)].into()), 3);
}

#[test]
fn only_taking_out_a_shared_child_needs_clone() {
    struct Opaque;
    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    enum List {
        Nil,
        Cons(Opaque, Rc<List>),
    }
    let list = List::sup(ListShape::Cons(Opaque, ()), |_| List::Nil);
    assert_eq!((list.comp(), list.fold(|view| view.arity()), list.preorder().count()), (1, 1, 2));
    list.dispose();
}

#[test]
fn inherent_methods_do_not_hijack_generated_code() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop, Clone, PartialEq))]
    struct Nat(Option<Box<Nat>>);
    macro_rules! traps {
        ($($name:ident)*) => { $(#[expect(dead_code)] fn $name(&self) {})* };
    }
    impl Nat {
        traps!(clone eq each each_mut view join split release children pr1 arity dispose map_layer);
    }
    let one = assert_nodes(Nat(Some(Box::new(Nat(None)))), 2);
    assert!(Clone::clone(&one) == one);
    assert_eq!(one.ind_w::<usize>(|_, children, _| children.len()), 1);
}

#[test]
fn raw_names_and_taken_names_work() {
    #[expect(dead_code)]
    struct TakenLayer;
    #[derive(WType)]
    #[wtype(layer = Level, view = Glance, shape = Form, stack_safe(Debug))]
    #[expect(non_camel_case_types)]
    enum Taken {
        r#fn { r#in: Vec<Taken> },
    }
    let term = Taken::from_layer(Level::r#fn { r#in: vec![] });
    assert_eq!(term.pr1(), Glance::r#fn { r#in: vec![] });
    assert_eq!(Form::r#fn { r#in: vec![()] }.arity(), 1);
    assert_eq!(format!("{term:?}"), "fn { in: [] }");
}

#[test]
fn a_variant_that_is_configured_out_is_gone() {
    #[derive(WType)]
    enum Gated {
        #[cfg(any())]
        Missing(NoSuchType<Self>),
        Present(#[cfg(any())] Box<Self>, #[cfg_attr(test, wtype(like = Vec<Self>))] Vec<Gated>),
    }
    assert_nodes(Gated::Present(vec![Gated::Present(vec![])]), 2);
}

#[test]
fn a_match_of_hundreds_of_arms_reaches_each() {
    macro_rules! declare {
        ($($variant:ident)*) => {
            #[derive(WType)]
            #[wtype(stack_safe(Drop, Clone, Debug, PartialEq, PartialOrd, Hash))]
            enum Wide { End, $($variant(u8, Box<Wide>),)* }
            #[derive(WType)]
            enum Plain<T> { $($variant(T),)* Last(Vec<Self>) }
            #[derive(WType)]
            #[wtype(no_children)]
            enum Bare { $($variant,)* }
            const VARIANTS: &[fn(u8, Box<Wide>) -> Wide] = &[$(Wide::$variant),*];
        };
    }
    declare!(
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 A10 A11 A12 A13 A14 A15 A16 A17 A18 A19 A20 A21
        B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 B10 B11 B12 B13 B14 B15 B16 B17 B18 B19 B20 B21
        C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 C10 C11 C12 C13 C14 C15 C16 C17 C18 C19 C20 C21
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 D10 D11 D12 D13 D14 D15 D16 D17 D18 D19 D20 D21
        E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 E10 E11 E12 E13 E14 E15 E16 E17 E18 E19 E20 E21
        F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 F11 F12 F13 F14 F15 F16 F17 F18 F19 F20 F21
    );
    let mut earlier = Wide::End;
    for variant in VARIANTS {
        let term = assert_nodes(variant(7, Box::new(Wide::End)), 2);
        assert!(earlier < term && earlier != term && term.clone() == term);
        assert_eq!(format!("{term:?}").replace("End", "()"), format!("{:?}", term.pr1()));
        earlier = term;
    }
    earlier.dispose();
    assert_eq!(assert_nodes(Plain::Last(vec![Plain::A0(1), Plain::F21(2)]), 3).pr1().arity(), 2);
    assert!(
        BareShape::F21.clone() == assert_nodes(Bare::F21, 1).unsup().0 && BareShape::F21 != BareShape::A0
    );
}

#[test]
fn an_associated_type_is_bounded_as_std_does() {
    #[derive(Clone)]
    struct Ints;
    impl IntoIterator for Ints {
        type Item = i32;
        type IntoIter = std::iter::Empty<i32>;
        fn into_iter(self) -> Self::IntoIter {
            std::iter::empty()
        }
    }
    #[derive(WType)]
    #[wtype(parts(Item), stack_safe(Clone))]
    struct Rose<I: IntoIterator>(I::Item, Item<I>);
    #[derive(WType)]
    #[wtype(part_of = Rose<I>, stack_safe(Clone))]
    struct Item<I: IntoIterator>(Option<I::Item>, Vec<Rose<I>>);
    assert_nodes(Rose::<Ints>(1, Item(None, vec![Rose(2, Item(None, vec![]))])).clone(), 2);
}

#[test]
fn nesting_far_beyond_real_types_is_accepted() {
    #[derive(WType)]
    #[expect(clippy::type_complexity)]
    struct Nested(
        Vec<Option<(u8, Box<Vec<Option<(Vec<[Option<Box<(Vec<Vec<Vec<Option<Self>>>>,)>>; 1]>,)>>>)>>,
    );
    let inner = vec![vec![vec![None, Some(Nested(vec![]))]]];
    assert_nodes(Nested(vec![Some((0, Box::new(vec![Some((vec![[Some(Box::new((inner,)))]],))])))]), 2);
}
