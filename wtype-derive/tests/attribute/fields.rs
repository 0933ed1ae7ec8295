//! `fields = Name` moves fields out of a type that has `Drop`.

#![deny(private_interfaces)]

use std::rc::Rc;

use wtype_core::{WType, stack_safe};

mod library {
    #[wtype_core::stack_safe(Drop, fields = pub(super) Open)]
    #[derive(Debug, PartialEq)]
    pub(crate) enum Expr<'a, T = u8, const N: usize = 1>
    where
        T: 'a,
    {
        Nil,
        Name(&'a str, [T; N]),
        #[cfg(any())]
        Absent,
        Pair {
            left: Box<Self>,
            right: Box<Self>,
        },
    }

    struct Private;

    #[wtype_core::stack_safe(Drop, fields = Unused)]
    enum Hidden {
        _Leaf(Private),
        _Node(Vec<Hidden>),
    }
}

#[test]
fn arms_keep_their_patterns_and_types() {
    use library::{Expr, Open};
    let pair: Expr<'_> = Expr::Pair { left: Box::new(Expr::Name("a", [1])), right: Box::new(Expr::Nil) };
    let printed = format!("{pair:?}");
    let fields: Open<'_> = pair.into();
    assert_eq!(format!("{fields:?}"), printed);
    let Open::Pair { left, right } = fields else { panic!() };
    assert!(matches!(Open::from(*left), Open::Name("a", [1])));
    assert_eq!(Expr::from(Open::from(*right)), Expr::Nil);
}

#[test]
fn what_an_arm_binds_whole_can_be_cloned_and_compared() {
    #[stack_safe(Drop, fields = Open)]
    #[derive(Clone, Debug, PartialEq)]
    enum Logic<T> {
        Never,
        Atom(T),
        Or(Box<Self>, Box<Self>),
    }
    let or = |left, right| Logic::Or(Box::new(left), Box::new(right));
    let simplify = |left: Logic<u8>, right: Logic<u8>| match (Open::from(left), Open::from(right)) {
        (Open::Never, other) => other.into(),
        (Open::Or(a, b), other) => or(or(*a, other.clone().into()), or(*b, other.into())),
        (left, right) if left == right => left.into(),
        (left, right) => or(left.into(), right.into()),
    };
    let [one, two, three] = [1, 2, 3].map(|n| move || Logic::Atom(n));
    assert_eq!(simplify(Logic::Never, one()), one());
    assert_eq!(simplify(one(), one()), one());
    assert_eq!(simplify(one(), two()), or(one(), two()));
    assert_eq!(simplify(or(one(), two()), three()), or(or(one(), three()), or(two(), three())));
    crate::on_small_stack(|| {
        let deep = Open::from(crate::chain(one(), |below| or(below, two())));
        assert!(deep.clone() == deep);
    });
}

#[test]
fn unsafe_code_moves_each_field_once() {
    #[stack_safe(Drop, fields = NodeFields)]
    struct Node<T> {
        item: T,
        name: String,
        below: Vec<Self>,
    }
    let owners = Rc::new(());
    let node = |below| Node { item: owners.clone(), name: "node".to_owned(), below };
    let NodeFields { item, name, below } = node(vec![node(vec![])]).into();
    assert_eq!((Rc::strong_count(&owners), &*name), (3, "node"));
    drop(Node::from(NodeFields { item, name, below }));
    assert_eq!(Rc::strong_count(&owners), 1);
}

#[test]
fn it_serves_the_drop_of_the_derive_too() {
    #[stack_safe(fields = RoseFields)]
    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    struct Rose(Vec<Rose>);
    let RoseFields(below) = Rose(vec![Rose(vec![])]).into();
    assert_eq!(below.len(), 1);
}
