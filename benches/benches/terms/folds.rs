//! Folds and edits of an arithmetic expression.

use std::hint::black_box;
use std::sync::Mutex;

use derive_visitor::{Drive, DriveMut, Event, visitor_enter_fn, visitor_fn_mut};
use recursion::CollapsibleExt;
use uniplate::Uniplate;
use wtype_benches::{Rival, Table, time};
use wtype_core::WType;

use crate::arithmetic::{Build, Expr, ExprView, Frame, Plain};
use crate::inputs::{HUGE_STACK, INPUTS, Input, SMALL_STACK};

pub(crate) fn tables() {
    let table = |title, peers: &[&str], row: fn(&mut Table, Input, &Expr)| {
        let mut table = Table::new(title, &[&["wtype", "plain recursion"], peers].concat());
        for input in INPUTS {
            if table.wants(input.name) {
                row(&mut table, input, &Expr::build(input));
            }
        }
    };
    table("`fold`", &["recursion", "recursive", "stack_safe", "uniplate"], fold_row);
    table("`try_fold`", &[], |table, input, term| against(table, input, term, try_fold, plain_try_fold));
    table("`comp`", &[], |table, input, term| against(table, input, term, Expr::comp, plain_comp));
    table("`size`", &["derive-visitor"], size_row);
    table("`ind_w`", &[], |table, input, term| against(table, input, term, ind_w, plain_ind_w));
    table("`transform`", &["derive-visitor", "uniplate"], transform_row);
}

fn against<R: PartialEq + std::fmt::Debug>(
    table: &mut Table,
    input: Input,
    term: &Expr,
    ours: impl Fn(&Expr) -> R + Sync,
    plain: impl Fn(&Expr) -> R + Sync,
) {
    assert_eq!(ours(term), plain(term));
    let (ours, plain) =
        (&mut || input.round(SMALL_STACK, term, &ours), &mut || input.round(HUGE_STACK, term, &plain));
    table.time(input.name, input.nodes_per_round(), &mut [ours, plain]);
}

pub(crate) fn fold(term: &Expr) -> i64 {
    term.fold::<i64>(|view| match view {
        ExprView::Num(n) => *n,
        ExprView::Add(a, b) => a.wrapping_add(b),
        ExprView::Sub(a, b) => a.wrapping_sub(b),
        ExprView::Mul(a, b) => a.wrapping_mul(b),
    })
}

macro_rules! evaluate {
    ($term:ident, $recurse:ident) => {
        match $term {
            Expr::Num(n) => *n,
            Expr::Add(a, b) => $recurse(a).wrapping_add($recurse(b)),
            Expr::Sub(a, b) => $recurse(a).wrapping_sub($recurse(b)),
            Expr::Mul(a, b) => $recurse(a).wrapping_mul($recurse(b)),
        }
    };
}

fn plain_fold(term: &Expr) -> i64 {
    evaluate!(term, plain_fold)
}

#[recursive::recursive]
fn recursive_fold(term: &Expr) -> i64 {
    evaluate!(term, recursive_fold)
}

fn guarded_fold(term: &Expr) -> i64 {
    wtype_core::stack_safe(|| evaluate!(term, guarded_fold))
}

fn recursion_fold(term: &Expr) -> i64 {
    term.collapse_frames(|frame: Frame<i64>| match frame {
        Frame::Num(n) => n,
        Frame::Add(a, b) => a.wrapping_add(b),
        Frame::Sub(a, b) => a.wrapping_sub(b),
        Frame::Mul(a, b) => a.wrapping_mul(b),
    })
}

fn uniplate_fold(term: &Plain) -> i64 {
    term.cata(&|node, below: std::collections::VecDeque<i64>| match node {
        Plain::Num(n) => n,
        Plain::Add(..) => below[0].wrapping_add(below[1]),
        Plain::Sub(..) => below[0].wrapping_sub(below[1]),
        Plain::Mul(..) => below[0].wrapping_mul(below[1]),
    })
}

/// uniplate clones every subterm at every level, which on the large inputs takes minutes or more.
fn for_uniplate(input: Input) -> Option<Plain> {
    (input.nodes < 10_000).then(|| Plain::build(input))
}

fn fold_row(table: &mut Table, input: Input, term: &Expr) {
    let plain = for_uniplate(input);
    let answers = [plain_fold, recursion_fold, recursive_fold, guarded_fold].map(|peer| peer(term));
    assert!(answers.into_iter().chain(plain.as_ref().map(uniplate_fold)).all(|answer| answer == fold(term)));
    let rivals: &mut [Rival<'_>] = &mut [
        &mut || input.round(SMALL_STACK, term, fold),
        &mut || input.round(HUGE_STACK, term, plain_fold),
        &mut || input.round(SMALL_STACK, term, recursion_fold),
        &mut || input.round(SMALL_STACK, term, recursive_fold),
        &mut || input.round(SMALL_STACK, term, guarded_fold),
        &mut || input.round(HUGE_STACK, plain.as_ref().expect("not run otherwise"), uniplate_fold),
    ];
    table.time(input.name, input.nodes_per_round(), &mut rivals[..5 + usize::from(plain.is_some())]);
}

fn try_fold(term: &Expr) -> Result<i64, i64> {
    term.try_fold::<i64, i64>(|view| match view {
        ExprView::Num(n) => {
            if *n < 0 {
                Err(*n)
            } else {
                Ok(*n)
            }
        }
        ExprView::Add(a, b) => Ok(a.wrapping_add(b)),
        ExprView::Sub(a, b) => Ok(a.wrapping_sub(b)),
        ExprView::Mul(a, b) => Ok(a.wrapping_mul(b)),
    })
}

fn plain_try_fold(term: &Expr) -> Result<i64, i64> {
    match term {
        Expr::Num(n) => {
            if *n < 0 {
                Err(*n)
            } else {
                Ok(*n)
            }
        }
        Expr::Add(a, b) => Ok(plain_try_fold(a)?.wrapping_add(plain_try_fold(b)?)),
        Expr::Sub(a, b) => Ok(plain_try_fold(a)?.wrapping_sub(plain_try_fold(b)?)),
        Expr::Mul(a, b) => Ok(plain_try_fold(a)?.wrapping_mul(plain_try_fold(b)?)),
    }
}

fn plain_comp(term: &Expr) -> usize {
    match term {
        Expr::Num(_) => 0,
        Expr::Add(a, b) | Expr::Sub(a, b) | Expr::Mul(a, b) => 1 + plain_comp(a).max(plain_comp(b)),
    }
}

fn plain_size(term: &Expr) -> usize {
    match term {
        Expr::Num(_) => 1,
        Expr::Add(a, b) | Expr::Sub(a, b) | Expr::Mul(a, b) => 1 + plain_size(a) + plain_size(b),
    }
}

fn size_row(table: &mut Table, input: Input, term: &Expr) {
    let visitor_size = |term: &Plain| {
        let mut size = 0;
        term.drive(&mut visitor_enter_fn(|_: &Plain| size += 1));
        size
    };
    let plain = Plain::build(input);
    assert_eq!([term.size(), plain_size(term), visitor_size(&plain)], [input.nodes; 3]);
    table.time(
        input.name,
        input.nodes_per_round(),
        &mut [
            &mut || input.round(SMALL_STACK, term, Expr::size),
            &mut || input.round(HUGE_STACK, term, plain_size),
            &mut || input.round(HUGE_STACK, &plain, visitor_size),
        ],
    );
}

/// Uses the shape, the children and their results.
#[inline(always)]
fn ind_w_step(shape: &ExprView<'_, ()>, children: &[&Expr], results: &[i64]) -> i64 {
    match shape {
        ExprView::Num(n) => **n,
        ExprView::Add(..) => results[0].wrapping_add(results[1]),
        ExprView::Sub(..) => results[0].wrapping_sub(results[1]),
        ExprView::Mul(..) if matches!(children[0], Expr::Num(0)) => 0,
        ExprView::Mul(..) => results[0].wrapping_mul(results[1]),
    }
}

pub(crate) fn ind_w(term: &Expr) -> i64 {
    term.ind_w(|shape, children, results| ind_w_step(&shape, children, &results))
}

fn plain_ind_w(term: &Expr) -> i64 {
    match term {
        Expr::Num(n) => ind_w_step(&ExprView::Num(n), &[], &[]),
        Expr::Add(a, b) => ind_w_step(&ExprView::Add((), ()), &[a, b], &[plain_ind_w(a), plain_ind_w(b)]),
        Expr::Sub(a, b) => ind_w_step(&ExprView::Sub((), ()), &[a, b], &[plain_ind_w(a), plain_ind_w(b)]),
        Expr::Mul(a, b) => ind_w_step(&ExprView::Mul((), ()), &[a, b], &[plain_ind_w(a), plain_ind_w(b)]),
    }
}

pub(crate) fn flip(term: &mut Expr) {
    if let Expr::Num(n) = term {
        *n ^= 1;
    }
}

fn plain_transform(term: &mut Expr) {
    if let Expr::Add(a, b) | Expr::Sub(a, b) | Expr::Mul(a, b) = term {
        plain_transform(a);
        plain_transform(b);
    }
    flip(term);
}

fn transform_row(table: &mut Table, input: Input, term: &Expr) {
    fn edits<T: Send>(
        input: Input,
        stack: usize,
        term: &Mutex<T>,
        edit: impl Fn(&mut T) + Sync,
    ) -> std::time::Duration {
        input.on(stack, || {
            let term = &mut *term.lock().expect("no round panics");
            time(|| (0..input.repeats()).for_each(|_| edit(black_box(term))))
        })
    }
    let flip_plain = |node: &mut Plain| {
        if let Plain::Num(n) = node {
            *n ^= 1;
        }
    };
    let (term, plain) = (Mutex::new(term.clone()), Mutex::new(Plain::build(input)));
    let ours = |term: &mut Expr| *term = std::mem::replace(term, Expr::Num(0)).transform(flip);
    let visitor = |term: &mut Plain| {
        term.drive_mut(&mut visitor_fn_mut(|node: &mut Plain, event| {
            if matches!(event, Event::Exit) {
                flip_plain(node);
            }
        }));
    };
    let uniplate = |term: &mut Plain| {
        *term = term.transform(&|mut node| {
            flip_plain(&mut node);
            node
        });
    };
    let rivals: &mut [Rival<'_>] = &mut [
        &mut || edits(input, SMALL_STACK, &term, ours),
        &mut || edits(input, HUGE_STACK, &term, plain_transform),
        &mut || edits(input, HUGE_STACK, &plain, visitor),
        &mut || edits(input, HUGE_STACK, &plain, uniplate),
    ];
    table.time(
        input.name,
        input.nodes_per_round(),
        &mut rivals[..3 + usize::from(for_uniplate(input).is_some())],
    );
}
