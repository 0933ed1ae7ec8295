use std::cell::RefCell;
use std::collections::{BTreeSet, LinkedList};
use std::marker::PhantomData;
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};

use wtype_core::WType;

type Spanned<T> = (T, usize);

macro_rules! list {
    ($item:ty) => { Vec<$item> };
}

#[derive(WType)]
enum Expr<'a> {
    Leaf,
    Unknown(Option<LinkedList<Expr<'a>>>),
    Set(BTreeSet<Self>),
    Map(indexmap::IndexMap<String, Self>),
    Infinite(fn(u8) -> Self),
    Lazy(Box<dyn Fn() -> Self>),
    Cell(Rc<RefCell<Self>>),
    Locked(Arc<Mutex<Self>>),
    Parent(Weak<Self>),
    Borrowed(&'a Self),
    Marker(PhantomData<Self>),
    Macro(list!(Self)),
    Alias(Vec<(u8, Spanned<Box<Self>>)>),
    Nested(Box<smallvec::SmallVec<[(u8, LinkedList<Self>); 2]>>),
}

#[derive(WType)]
enum Nest<T> {
    Leaf(T),
    Deeper(Box<Nest<(T, T)>>),
}

// The mistakes above cause no more errors here.
fn main() {
    let _ = (Expr::Leaf.size(), ExprShape::Leaf.arity());
}
