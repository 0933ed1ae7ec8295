//! A search by `every` for a type that it does not find is reported, and fails no build.
#![forbid(unsafe_code)]
#![deny(warnings)]

use wtype_core::{Traverse, WType};

#[derive(WType)]
pub struct Type(pub Vec<Type>);

pub struct Span;

pub struct Comment;

#[derive(WType)]
#[wtype(parts(Arm, Spanned))]
pub enum Expr {
    Cast(Box<Expr>, Option<Box<Type>>), // codegen: `every::<Type>` and `every_mut::<Type>` skip this field of `Expr`
    Annotated(Box<Expr>, Type),
    Match(Vec<Arm>),
    Group(Spanned<Vec<Expr>>),
    Commented(#[wtype(payload)] Comment),
    Number(i64),
}

#[derive(WType)]
#[wtype(part_of = Expr)]
pub struct Arm {
    pub names: Vec<(u8, String)>, // codegen: `every_mut::<String>` skip this field of `Arm`
    pub body: Expr,
}

#[derive(WType)]
#[wtype(part_of = T)]
pub struct Spanned<T> {
    pub node: T,
    pub span: Span, // codegen: `every::<Span>` and `every_mut::<Span>` skip this field of `Spanned`
}

pub fn missed(expr: &mut Expr) -> usize {
    expr.every_mut::<String>(String::clear);
    expr.every::<Type>().count() + expr.every::<Span>().count()
}

pub fn found_or_marked(expr: &Expr, arm: &Arm) -> usize {
    expr.every::<Arm>().count()
        + expr.every::<Spanned<Vec<Expr>>>().count()
        + expr.every::<Comment>().count()
        + arm.every::<Expr>().count()
}

#[derive(WType)]
pub struct Alone(pub Vec<Alone>); // codegen: asked for a type other than `Alone`

#[derive(WType)]
pub enum Generic<'a, A> {
    Leaf(A), // codegen: `every::<A>`
    Odd(&'a [u8; "\"};\\ a:".len()]), // codegen: skip this field of `Generic`
    Node(Vec<Self>),
}

pub fn without_parts(alone: &Alone, generic: &Generic<'static, f32>, ty: &Type) -> usize {
    alone.every::<Span>().count()
        + generic.every::<f32>().count()
        + generic.every::<&[u8; 7]>().count()
        + ty.every::<Type>().count()
}

#[derive(WType)]
pub struct Stmt(pub Vec<Stmt>);

#[derive(WType)]
#[wtype(part_of = Stmt)]
pub struct Program(pub Vec<Stmt>);

pub fn from_a_part(program: &Program) -> usize {
    program.every::<Program>().count() + program.every::<Stmt>().count()
}
