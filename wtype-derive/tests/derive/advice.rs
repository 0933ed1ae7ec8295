//! The fix that each message in `mistakes/` and `warnings/` names, applied. Each must build, and find the children.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, LinkedList};
use std::marker::PhantomData;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};

use wtype_core::{WType, stack_safe};

use crate::assert_nodes;

#[test]
#[expect(clippy::type_complexity, reason = "the fields are those of the stored errors")]
fn each_like_that_an_error_offers_describes_its_field() {
    type Spanned<T> = (T, usize);
    type Span = usize;

    macro_rules! list {
        ($item:ty) => { Vec<$item> };
    }

    #[derive(WType, PartialEq, Eq, PartialOrd, Ord)]
    enum Expr<'a> {
        Leaf(&'a ()),
        Unknown(#[wtype(like = Option<Vec<Expr<'a>>>)] Option<LinkedList<Expr<'a>>>),
        Set(#[wtype(like = Vec<Expr<'a>>)] BTreeSet<Self>),
        Macro(#[wtype(like = Vec<Self>)] list!(Self)),
        Alias(#[wtype(like = Vec<(u8, (Box<Expr<'a>>, Span))>)] Vec<(u8, Spanned<Box<Self>>)>),
        Nested(
            #[wtype(like = Box<Vec<(u8, Vec<Expr<'a>>)>>)]
            Box<smallvec::SmallVec<[(u8, LinkedList<Self>); 2]>>,
        ),
    }

    let offered = include_str!("../mistakes/fields.stderr");
    let (_, declared) = include_str!("advice.rs").split_once("enum Expr<'a>").unwrap();
    let applied = declared.split("#[wtype(like").skip(1).take(5).filter_map(|rest| rest.split_once(")]"));
    assert_eq!(applied.filter(|(like, _)| offered.contains(&format!("`#[wtype(like{like})]`"))).count(), 5);

    let nested = Expr::Nested(Box::new([(0, [Expr::Leaf(&())].into())].into_iter().collect()));
    let alias = Expr::Alias(vec![(0, (nested.into(), 0))]);
    assert_nodes(Expr::Unknown(Some([Expr::Set([Expr::Macro(vec![alias])].into())].into())), 6);
}

#[test]
fn a_field_that_holds_no_children_is_marked_as_a_payload() {
    #[derive(WType)]
    enum Expr<'a> {
        Infinite(#[wtype(payload)] fn(u8) -> Self),
        Lazy(#[wtype(payload)] Box<dyn Fn() -> Self>),
        Cell(#[wtype(payload)] Rc<RefCell<Self>>),
        Locked(#[wtype(payload)] Arc<Mutex<Self>>),
        Parent(#[wtype(payload)] Weak<Self>),
        Borrowed(#[wtype(payload)] &'a Self),
        Marker(#[wtype(payload)] PhantomData<Self>),
        Stored(Vec<Self>),
    }

    assert_nodes(Expr::Stored(vec![Expr::Parent(Weak::new())]), 2);
}

#[test]
fn a_part_that_was_missed_is_listed_and_another_root_becomes_a_part() {
    type List = Vec<Expr>;

    #[derive(WType)]
    #[wtype(parts(Stmt))]
    enum Expr {
        Leaf,
        Contained(HashMap<String, Option<Stmt>>),
        Foreign(#[wtype(like = BTreeMap<String, Stmt>)] indexmap::IndexMap<String, Stmt>),
        Alias(#[wtype(like = Vec<Self>)] List),
    }

    #[derive(WType)]
    #[wtype(part_of = Expr)]
    enum Stmt {
        Eval(Expr),
        Loop(Box<Stmt>),
    }

    let foreign = Expr::Foreign([(String::new(), Stmt::Eval(Expr::Alias(vec![Expr::Leaf])))].into());
    assert_nodes(Expr::Contained([(String::new(), Some(Stmt::Loop(Stmt::Eval(foreign).into())))].into()), 4);
}

#[test]
fn a_type_behind_a_cell_is_a_payload_that_the_attribute_drops_through() {
    #[stack_safe(Drop)]
    #[derive(WType)]
    enum Type {
        Unit,
        List(Box<Type>),
        Var(#[wtype(payload)] Rc<RefCell<Variable>>),
    }

    struct Variable(#[expect(dead_code, reason = "it is only dropped")] Type);

    let linked = (0..200_000).fold(Type::Unit, |below, _| Type::Var(Rc::new(Variable(below).into())));
    assert_nodes(Type::List(linked.into()), 2);
}

#[test]
fn a_visitor_finds_the_payloads_that_every_skips() {
    use wtype_core::visit::{self, Visit, VisitMut};

    #[derive(WType, Visit, VisitMut)]
    struct Type(Vec<Type>);

    #[derive(WType, Visit, VisitMut)]
    struct Expr(Vec<Expr>, Type);

    let (mut expr, mut types) = (Expr(vec![Expr(vec![], Type(vec![]))], Type(vec![])), 0);
    visit::for_each_mut(&mut expr, |ty: &mut Type| ty.0.push(Type(vec![])));
    visit::for_each(&expr, |_: &Type| types += 1);
    assert_eq!(types, 4);
}
