//! `parts` and `part_of`, in the arrangements that published crates have.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use wtype_core::{Part, WType};

use crate::assert_nodes;

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = T)]
struct Spanned<T> {
    node: T,
    line: u32,
}

fn at<T>(line: u32, node: T) -> Spanned<T> {
    Spanned { node, line }
}

#[test]
fn a_wrapper_may_hold_a_child_a_container_a_part_or_payload() {
    #[derive(WType, Clone, Debug, PartialEq)]
    #[wtype(parts(Spanned, Stmt))]
    enum Expr {
        Name(Spanned<String>),
        Neg(Box<Spanned<Expr>>),
        Not(Spanned<Box<Expr>>),
        Call(Spanned<Vec<Spanned<Expr>>>),
        Block(Vec<Spanned<Stmt>>),
    }
    #[derive(WType, Clone, Debug, PartialEq)]
    #[wtype(part_of = Expr, parts(Spanned))]
    enum Stmt {
        Eval(Spanned<Expr>),
        Loop(Rc<Spanned<Stmt>>),
    }
    let name = || Expr::Name(at(1, "x".into()));
    let call = Expr::Call(at(2, vec![at(4, Expr::Neg(Box::new(at(8, name()))))]));
    let body = Stmt::Loop(Rc::new(at(16, Stmt::Eval(at(32, Expr::Not(at(64, Box::new(call))))))));
    fn lines(stmt: SpannedView<'_, Stmt, StmtView<'_, u32>>) -> u32 {
        stmt.line
            + match stmt.node {
                StmtView::Eval(SpannedView { node, line }) => node + line,
                StmtView::Loop(body) => lines(*body),
            }
    }
    let total = assert_nodes(Expr::Block(vec![at(128, body)]), 5).fold::<u32>(|view| match view {
        ExprView::Name(name) => name.line,
        ExprView::Neg(below) => below.node + below.line,
        ExprView::Not(SpannedView { node, line }) => node + line,
        ExprView::Call(call) => call.line + call.node.iter().map(|it| it.node + it.line).sum::<u32>(),
        ExprView::Block(body) => body.into_iter().map(lines).sum(),
    });
    assert_eq!(total, 255);
}

#[test]
fn a_pointer_type_of_ones_own_is_a_wrapper() {
    #[derive(WType)]
    #[wtype(part_of = T)]
    struct P<T>(Box<T>);
    #[derive(WType)]
    #[wtype(parts(P, Ty))]
    enum Expr {
        Unit,
        Cast(P<Expr>, P<Ty>),
    }
    #[derive(WType)]
    #[wtype(part_of = Expr, parts(P))]
    enum Ty {
        Of(P<Expr>),
        Ref(P<Ty>),
    }
    let ty = Ty::Ref(P(Box::new(Ty::Of(P(Box::new(Expr::Unit))))));
    assert_nodes(Expr::Cast(P(Box::new(Expr::Unit)), P(Box::new(ty))), 3);
}

#[test]
fn generic_parts_hold_each_other_in_a_cycle() {
    #[derive(WType, Clone, Debug, PartialEq)]
    #[wtype(parts(Binary, Query))]
    enum Expr<T> {
        Lit(T),
        Binary(Binary<T>),
        Exists(Box<Query<T>>),
    }
    #[derive(WType, Clone, Debug, PartialEq)]
    #[wtype(part_of = Expr)]
    struct Binary<U>(Box<Expr<U>>, Arc<Expr<U>>);
    #[derive(WType, Clone, Debug, PartialEq)]
    #[wtype(part_of = Expr<T>, parts(Source))]
    struct Query<T> {
        from: Vec<Source<T>>,
    }
    #[derive(WType, Clone, Debug, PartialEq)]
    #[wtype(part_of = Expr<T>, parts(Query))]
    enum Source<T> {
        Values(BTreeMap<String, Expr<T>>),
        Nested(Box<Query<T>>),
    }
    let pair = Expr::Binary(Binary(Box::new(Expr::Lit(1)), Arc::new(Expr::Lit(2))));
    let inner = Query { from: vec![Source::Values([("k".into(), pair)].into())] };
    let query = Query { from: vec![Source::Nested(Box::new(inner))] };
    assert_eq!(query.preorder().count(), 3);
    let term = assert_nodes(Expr::Exists(Box::new(query)), 4);
    assert_eq!(term.pr1().clone(), term.pr1());
    let (shape, _) = term.unsup();
    assert_eq!(shape.clone(), shape);
    assert_eq!(
        format!("{shape:?}"),
        r#"Exists(Query { from: [Nested(Query { from: [Values([("k", ())])] })] })"#
    );
}

#[test]
fn a_payload_in_a_cycle_of_parts_need_implement_nothing() {
    struct Opaque;
    #[derive(WType)]
    #[wtype(parts(Block))]
    struct Expr(Option<Box<Block>>);
    #[derive(WType)]
    #[wtype(part_of = Expr, parts(Stmt))]
    struct Block(Vec<Stmt>);
    #[derive(WType)]
    #[wtype(part_of = Expr, parts(Block))]
    enum Stmt {
        Eval(Opaque, Expr),
        Nested(Block),
    }
    let block = Block(vec![Stmt::Nested(Block(vec![Stmt::Eval(Opaque, Expr(None))]))]);
    assert_nodes(Expr(Some(Box::new(block))), 2);
}

#[test]
fn shared_parts_sit_behind_aliases_and_newtypes() {
    type FieldRef = Arc<Field>;
    #[derive(WType, Clone)]
    #[wtype(parts(Field, Fields))]
    enum DataType {
        Null,
        List(#[wtype(like = Arc<Field>)] FieldRef),
        Struct(Fields),
    }
    #[derive(WType, Clone)]
    #[wtype(part_of = DataType)]
    struct Field(DataType);
    #[derive(WType, Clone)]
    #[wtype(part_of = DataType, parts(Field))]
    struct Fields(#[wtype(like = Arc<[Arc<Field>]>)] Arc<[FieldRef]>);

    let field = Arc::new(Field(DataType::List(Arc::new(Field(DataType::Null)))));
    assert_nodes(DataType::Struct(Fields([field.clone(), field].into())), 5);
}

mod elsewhere {
    #[derive(wtype_core::WType)]
    #[wtype(part_of = super::Root, layer = Renamed)]
    pub(super) struct Helper(pub(super) Vec<super::Root>);
}

#[derive(WType)]
#[wtype(parts(Helper))]
struct Root(elsewhere::Helper);

#[test]
fn a_part_needs_no_import_and_may_rename_its_layer() {
    let leaf = Root(elsewhere::Helper(vec![]));
    assert_nodes(Root::from_layer(RootLayer(elsewhere::Renamed(vec![leaf]))), 2);
}

#[test]
fn a_part_a_wrapper_and_a_vector_of_parts_are_rebuilt_from_their_layers() {
    #[derive(WType, Debug, PartialEq)]
    #[wtype(parts(Stmt, Spanned))]
    enum Expr {
        Unit,
        Block(Vec<Stmt>, Box<Spanned<Expr>>),
    }
    #[derive(WType, Debug, PartialEq)]
    #[wtype(part_of = Expr)]
    struct Stmt(Box<Expr>, Option<Box<Stmt>>);

    let stmt = |next| Stmt(Box::new(Expr::Unit), next);
    let body = || vec![stmt(Some(Box::new(stmt(None))))];
    let ExprLayer::Block(layers, last) = Expr::Block(body(), Box::new(at(1, Expr::Unit))).into_layer() else {
        panic!("it is a block")
    };
    assert_eq!(Vec::<Stmt>::from_layer(layers), body());
    assert_eq!(Spanned::from_layer(*last), at(1, Expr::Unit));
    assert_eq!(Stmt::from_layer(StmtLayer(Expr::from_layer(ExprLayer::Unit), None)), stmt(None));
}

#[test]
fn a_part_with_no_child_serves_a_generic_root_without_its_parameters() {
    use wtype_core::Traverse;

    #[derive(WType)]
    #[wtype(parts(Span, Name))]
    struct Expr<'a, A: Copy>(&'a A, Span, Vec<Name>, Vec<Self>);

    #[derive(WType, Debug, PartialEq)]
    #[wtype(part_of = Expr<'a, A>, no_children)]
    struct Span(u8);

    #[derive(WType)]
    #[wtype(part_of = Expr<'_, _>, parts(Span), stack_safe(Drop, Clone))]
    enum Name {
        Plain,
        Inside(Span, std::rc::Rc<Name>),
    }

    impl Clone for Span {
        fn clone(&self) -> Self {
            Self(self.0)
        }
    }

    let name = Name::Inside(Span(2), Name::Plain.into());
    let term = assert_nodes(Expr(&(), Span(1), vec![name], vec![Expr(&(), Span(3), vec![], vec![])]), 2);
    assert!(term.every::<Span>().eq(&[Span(1), Span(2), Span(3)]));
}
