//! `Drop` finds something to leave behind, and drops each payload once.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::{Rc, Weak};

use wtype_core::{AutoDispose, WType, stack_safe};

use crate::{DEEP, chain, on_small_stack};

/// Has no `Default`, and counts as an owner until it is dropped.
struct Token(#[expect(dead_code)] Rc<()>);

fn assert_dropped<T>(leaf: fn(Token) -> T, wrap: fn(Token, T) -> T) {
    on_small_stack(|| {
        let owners = Rc::new(());
        let deep = chain(leaf(Token(owners.clone())), |below| wrap(Token(owners.clone()), below));
        assert!(Rc::strong_count(&owners) > DEEP);
        drop(deep);
        assert_eq!(Rc::strong_count(&owners), 1);
    });
}

#[test]
fn a_list_over_any_type_is_emptied() {
    type Link<T> = Option<Box<Node<T>>>;
    #[stack_safe(Drop)]
    struct Node<T>(T, Link<T>);
    assert_dropped(|token| Node(token, None), |token, below| Node(token, Some(Box::new(below))));
}

#[test]
fn an_alias_is_seen_through_beside_a_payload_with_no_default() {
    type Children = HashMap<u8, Rc<RefCell<Node>>>;
    #[stack_safe(Drop)]
    struct Node(Token, Weak<RefCell<Node>>, Children);
    assert_dropped(
        |token| Node(token, Weak::new(), Children::new()),
        |token, below| Node(token, Weak::new(), [(0, Rc::new(RefCell::new(below)))].into()),
    );
}

#[test]
fn an_array_too_long_for_default_is_emptied() {
    #[stack_safe(Drop)]
    struct Trie<const N: usize>(Token, [Option<Box<Self>>; 40], Box<[Vec<Self>; N]>);
    let leaf = |token| Trie::<1>(token, [const { None }; 40], Box::default());
    assert_dropped(leaf, |token, below| Trie(token, [const { None }; 40], Box::new([vec![below]])));
    assert_dropped(leaf, |token, below| {
        let mut children = [const { None }; 40];
        children[39] = Some(Box::new(below));
        Trie(token, children, Box::default())
    });
}

#[test]
fn each_variant_is_emptied_if_none_can_be_made() {
    #[stack_safe(Drop)]
    enum Tree<'a, T> {
        Leaf(T),
        Many(T, Vec<Self>),
        Maybe { _item: T, _below: Option<Box<Self>>, _parent: Option<&'a Self> },
    }
    assert_dropped(Tree::Leaf, |token, below| Tree::Many(token, vec![below]));
    assert_dropped(Tree::Leaf, |_item, below| Tree::Maybe {
        _item,
        _below: Some(Box::new(below)),
        _parent: None,
    });
}

#[test]
fn the_derive_empties_fields_too() {
    #[derive(WType)]
    #[wtype(stack_safe(Drop), parts(Arm))]
    enum Tree<T> {
        Keyed(T, Vec<(u8, Self)>),
        Arms(T, Box<[Arm<T>]>),
    }
    #[derive(WType)]
    #[wtype(part_of = Tree)]
    struct Arm<T>(Tree<T>);
    let leaf = |token| Tree::Keyed(token, vec![]);
    assert_dropped(leaf, |token, below| Tree::Keyed(token, vec![(0, below)]));
    assert_dropped(leaf, |token, below| Tree::Arms(token, Box::new([Arm(below)])));
}

#[test]
fn a_default_that_holds_a_node_is_no_placeholder() {
    #[derive(Default)]
    struct Call(Option<Token>, #[expect(dead_code)] Box<Expr>);
    #[derive(Default)]
    struct Literal;
    #[stack_safe(Drop)]
    enum Expr {
        Not(Box<Self>),
        Call(Call),
        Literal(Literal),
    }
    impl Default for Expr {
        fn default() -> Self {
            Self::Literal(Literal)
        }
    }
    assert_dropped(
        |_| Expr::Not(Box::default()),
        |token, below| Expr::Call(Call(Some(token), Box::new(below))),
    );
    let Expr::Call(Call(None, _)) = &Expr::Call(Call::default()) else { panic!() };
}

#[test]
fn a_placeholder_can_be_given() {
    #[stack_safe(Drop, placeholder = Self::Leaf(Token(Rc::new(()))))]
    enum Tree {
        Leaf(Token),
        Over(Token, Box<Self>),
    }
    assert_dropped(Tree::Leaf, |token, below| Tree::Over(token, Box::new(below)));
}

#[test]
fn hundreds_of_fields_are_no_obstacle() {
    macro_rules! wide {
        ([$($done:tt)*]) => {
            #[stack_safe(Drop)]
            #[derive(Default)]
            struct New(Option<Token>, Vec<New>, $($done)*);
            #[derive(WType, Default)]
            #[wtype(stack_safe(Drop))]
            struct Released(Option<Token>, Vec<Released>, $($done)*);
        };
        ([$($done:tt)*] $_step:tt $($steps:tt)*) => { wide!([$($done)* $($done)*] $($steps)*); };
    }
    wide!([Option<u8>,] 2 4 8 16 32 64 128 256);
    macro_rules! over {
        ($name:ident) => {
            |token, below| {
                let mut node = $name::default();
                (node.0, node.1) = (Some(token), vec![below]);
                node
            }
        };
    }
    assert_dropped(|_| New::default(), over!(New));
    assert_dropped(|_| Released::default(), over!(Released));
}

#[test]
fn an_owner_disposes_of_a_term_or_of_parts_on_a_panic() {
    #[derive(WType)]
    #[wtype(parts(Stmt))]
    struct Expr(Token, Vec<Stmt>);
    #[derive(WType)]
    #[wtype(part_of = Expr)]
    struct Stmt(Expr);
    on_small_stack(|| {
        let owners = Rc::new(());
        let token = || Token(owners.clone());
        let deep = || chain(Expr(token(), vec![]), |below| Expr(token(), vec![Stmt(below)]));
        let failed = std::panic::catch_unwind(|| {
            let (mut term, parts) = (AutoDispose::new(deep()), AutoDispose::new(vec![Stmt(deep())]));
            term.1.append(&mut AutoDispose::into_inner(parts));
            let _part = AutoDispose::new(Stmt(deep()));
            std::panic::resume_unwind(Box::new(term.size()))
        });
        assert_eq!(failed.unwrap_err().downcast_ref(), Some(&(2 * DEEP + 2)));
        assert_eq!(Rc::strong_count(&owners), 1);
    });
}
