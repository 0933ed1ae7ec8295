//! Each method of `WType`, and the types that they return.

use std::convert::Infallible;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::iter::FusedIterator;
use std::rc::Rc;

use wtype_core::{
    ArityError, Children, Layered, Picture, Postorder, Preorder, Results, Subterms, Terms, Unshare, WType,
};

use crate::support::{Auto, DEEP, all};

#[derive(WType, Clone, Debug, PartialEq)]
pub enum Expr {
    Num(i64),
    Neg(Box<Expr>),
    Add(Box<Expr>, Box<Expr>),
    Max { name: String, of: Vec<Expr> },
}

use Expr::Num;

fn neg(a: Expr) -> Expr {
    Expr::Neg(Box::new(a))
}

fn add(a: Expr, b: Expr) -> Expr {
    Expr::Add(Box::new(a), Box::new(b))
}

fn sample() -> Expr {
    add(neg(Num(4)), Expr::Max { name: "m".into(), of: vec![Num(1), add(Num(2), Num(7)), Num(3)] })
}

fn value(view: ExprView<'_, i64>) -> i64 {
    match view {
        ExprView::Num(n) => *n,
        ExprView::Neg(a) => -a,
        ExprView::Add(a, b) => a + b,
        ExprView::Max { name: _, of } => of.into_iter().max().unwrap_or(0),
    }
}

fn owned_value(layer: ExprLayer<i64>) -> i64 {
    match layer {
        ExprLayer::Num(n) => n,
        ExprLayer::Neg(a) => -a,
        ExprLayer::Add(a, b) => a + b,
        ExprLayer::Max { name, of } => name.into_bytes().len() as i64 + of.iter().sum::<i64>(),
    }
}

implements!([Auto + Debug]: Subterms<'_, '_, Expr, u8>);
implements!([Auto + Debug + Clone]: Results<u8>);
implements!([Auto + Debug + Clone + PartialEq]: ExprShape, ExprLayer<u8>, ExprView<'_, u8>);
implements!([Auto + Debug + Copy + Display]: Picture<'_, Expr>);
implements!([Auto + Clone + PartialEq + Error]: ArityError<Expr>);
implements!([Auto + Debug + Clone + FusedIterator]: Preorder<'_, Expr>, Postorder<'_, Expr>, Terms<'_, Expr>);
implements!([Auto + Debug + Clone + FusedIterator + DoubleEndedIterator + ExactSizeIterator]: Children<&Expr>);
covariant!('a: Children<&'a Expr>, Results<&'a u8>, Preorder<'a, Expr>, Postorder<'a, Expr>, Picture<'a, Expr>);
covariant!('a: Terms<'a, Expr>, Subterms<'a, 'a, Expr, u8>, ExprView<'a, &'a u8>, ExprLayer<&'a u8>);

/// None of these has a `Drop` that would make its borrow last to the end of the scope.
fn borrows_end_early(term: Expr) -> Expr {
    let _unused = (term.children(), term.preorder(), term.postorder(), term.pr1(), term.display_tree());
    term
}

/// The bounds that generic code needs.
fn read<T: WType>(term: &T) -> (<T as Layered>::View<'_, ()>, usize) {
    let visited = term.preorder().count() + term.postorder().count() + term.children().count();
    (term.pr1(), visited + term.fold(|_| 1) + term.fold_shared(|_| 1) + term.comp() + term.size())
}

fn rebuild<T: WType + Unshare>(mut term: T) -> <T as Layered>::Layer<T> {
    term.visit_mut(|_| ());
    term.transform(|_| ()).rewrite(|_| false).into_fold(T::from_layer).into_layer()
}

pub fn run() {
    one_node();
    induction();
    folds();
    walks();
    edits();
    pictures();
    depth();
    show!("generic", read(&sample()), rebuild(sample()));
}

fn one_node() {
    let term = sample();
    let shape = ExprShape::Max { name: "s".into(), of: vec![(); 3] };
    show!("sup", shape.arity(), Expr::sup(shape, |position| Num(position as i64)));
    show!("try_sup", Expr::try_sup(ExprShape::Add((), ()), [Num(1), Num(2)]).unwrap());
    let error = Expr::try_sup(ExprShape::Neg(()), vec![Num(1), Num(2)]).unwrap_err();
    show!("ArityError", error.to_string(), error == error.clone());
    let ArityError { shape, children } = error;
    show!("ArityError's fields", ArityError::<Expr> { shape, children }.children);
    show!("unsup", sample().unsup());
    show!("layers", sample().into_layer(), Expr::from_layer(ExprLayer::Neg(Num(1))));
    show!("projections", term.pr1(), term.pr1().arity(), term.pr2(0), term.pr2(2));
    show!("arity", term.arity(), term.is_min(), Num(0).is_min());
    let children: Children<&Expr> = term.pr2(1).unwrap().children();
    show!("children", children.len(), all(children.clone()), all(children.rev()));
}

fn induction() {
    let term = sample();
    let text = term.ind_w::<String>(|shape, children: &[&Expr], results: Results<String>| {
        let lengths: usize = (&results).into_iter().map(String::len).sum();
        let owned: Children<String> = results.clone().into_iter();
        format!("{shape:?}/{}/{lengths}/{}[{}]", children.len(), owned.len(), results.join(","))
    });
    show!("ind_w", text);
    let total = term.ind_comp::<usize>(
        |_| 1,
        |term, below: Subterms<'_, '_, Expr, usize>| {
            let first = term.pr2(0).unwrap();
            let sum: usize = below.iter().rev().map(|(_, result)| result).sum();
            show!("Subterms", below.iter().len(), below[first], below.get(first), below.get(term));
            sum + 1
        },
    );
    show!("ind_comp", total, term.comp(), term.size());
    let shapes = [ExprShape::Num(0), ExprShape::Neg(()), ExprShape::Add((), ())];
    show!("terms", all(Expr::terms(&shapes, 1)), Expr::terms(&shapes, 3).count());
    show!("terms' sizes", all(Expr::terms(&shapes, 2).map(|term| term.size())));
}

fn folds() {
    let term = sample();
    let mut order = Vec::new();
    let result = term.fold::<i64>(|view| {
        order.push(value(view));
        order[order.len() - 1]
    });
    show!("fold", result, order);
    let under =
        |limit| term.try_fold::<i64, i64>(|view| Some(value(view)).filter(|n| *n < limit).ok_or(limit));
    show!("try_fold", under(100), under(8));
    show!("into_fold", sample().into_fold::<i64>(owned_value));
    let split = |n: i64| if n < 2 { ExprLayer::Num(n) } else { ExprLayer::Add(n - 1, n - 2) };
    show!("unfold", Expr::unfold::<i64>(3, split), Expr::refold::<i64, i64>(15, split, owned_value));
    let checked = |n| Expr::try_unfold::<i64, &str>(n, |n| if n == 3 { Err("three") } else { Ok(split(n)) });
    show!("try_unfold", checked(2), checked(5));

    #[derive(WType)]
    enum Doubling {
        One,
        Twice(Rc<Doubling>, Rc<Doubling>),
    }
    let shared = (0..50).fold(Rc::new(Doubling::One), |half, _| Rc::new(Doubling::Twice(half.clone(), half)));
    let mut steps = 0;
    let leaves = shared.fold_shared::<u64>(|view| {
        steps += 1;
        if let DoublingView::Twice(a, b) = view { a + b } else { 1 }
    });
    show!("fold_shared", leaves, steps, shared.comp());
}

fn walks() {
    let term = sample();
    show!("preorder", all(term.preorder().map(Expr::pr1)));
    show!("postorder", all(term.postorder().map(Expr::pr1)));
    let mut walk: Preorder<'_, Expr> = term.preorder();
    walk.nth(1);
    let whole = walk.clone();
    walk.skip_children();
    show!("skip_children", whole.count(), walk.clone().count(), all(walk.map(Expr::size)));
}

fn edits() {
    let (mut term, mut order) = (sample(), Vec::new());
    term.visit_mut(|term| {
        order.push(term.size());
        if let Expr::Neg(_) = term {
            *term = add(Num(8), Num(9));
        }
    });
    show!("visit_mut", term, order);
    let double_until_seven = |term: &mut Expr| match term {
        Num(7) => Err("seven"),
        Num(n) => Ok(*n *= 2),
        _ => Ok(()),
    };
    let result = term.try_visit_mut::<&str>(double_until_seven);
    show!("try_visit_mut", result, term);
    let mut order = Vec::new();
    let evaluated = sample().transform(|term| {
        order.push(term.size());
        *term = Num(term.fold(value));
    });
    show!("transform", evaluated, order);
    show!(
        "try_transform",
        [sample(), neg(Num(1))].map(|term| term.try_transform::<&str>(double_until_seven))
    );
    let in_ones = Num(3).rewrite(|term| match *term {
        Num(n @ 2..) => {
            *term = add(Num(n - 1), Num(1));
            true
        }
        _ => false,
    });
    show!("rewrite", in_ones);
}

fn pictures() {
    let term = sample();
    for (name, picture) in [("display_tree", term.display_tree()), ("display_dot", term.display_dot())] {
        show!(name, picture.to_string());
        show!("max_depth", picture.max_depth(1).to_string());
        show!("max_nodes", picture.max_nodes(3).to_string());
        show!("position_names", picture.position_names(&["first", "second"]).to_string());
    }
}

fn depth() {
    let mut term = Expr::unfold(DEEP, |n| if n == 0 { ExprLayer::Num(1) } else { ExprLayer::Neg(n - 1) });
    show!("deep", term.fold(value), read(&term).1, term.ind_w::<usize>(|_, _, below| below.len()));
    let Ok(()) = term.try_visit_mut(|_| Ok::<_, Infallible>(()));
    Expr::from_layer(rebuild(term)).dispose();
}
