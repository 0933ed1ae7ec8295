//! One arithmetic expression, as each rival wants it declared.

use derive_visitor::{Drive, DriveMut};
use recursion::{Collapsible, MappableFrame, PartiallyApplied};
use stacksafe::StackSafe;
use uniplate::Uniplate;
use wtype_core::WType;

use crate::inputs::{Input, tidy_heap};

#[derive(WType)]
#[wtype(stack_safe(Drop, Clone, PartialEq, Hash))]
pub(crate) enum Expr {
    Num(i64),
    Add(Box<Expr>, Box<Expr>),
    Sub(Box<Expr>, Box<Expr>),
    Mul(Box<Expr>, Box<Expr>),
}

#[derive(Clone, PartialEq, Eq, Hash, Drive, DriveMut, Uniplate)]
pub(crate) enum Plain {
    Num(#[drive(skip)] i64),
    Add(Box<Plain>, Box<Plain>),
    Sub(Box<Plain>, Box<Plain>),
    Mul(Box<Plain>, Box<Plain>),
}

#[derive(Clone, PartialEq, Hash)]
pub(crate) enum Wrapped {
    Num(i64),
    Add(Box<StackSafe<Wrapped>>, Box<StackSafe<Wrapped>>),
    Sub(Box<StackSafe<Wrapped>>, Box<StackSafe<Wrapped>>),
    Mul(Box<StackSafe<Wrapped>>, Box<StackSafe<Wrapped>>),
}

/// The frame that `recursion` asks its users to write.
pub(crate) enum Frame<A> {
    Num(i64),
    Add(A, A),
    Sub(A, A),
    Mul(A, A),
}

impl MappableFrame for Frame<PartiallyApplied> {
    type Frame<A> = Frame<A>;

    #[inline(always)]
    fn map_frame<A, B>(frame: Frame<A>, mut f: impl FnMut(A) -> B) -> Frame<B> {
        match frame {
            Frame::Num(n) => Frame::Num(n),
            Frame::Add(a, b) => Frame::Add(f(a), f(b)),
            Frame::Sub(a, b) => Frame::Sub(f(a), f(b)),
            Frame::Mul(a, b) => Frame::Mul(f(a), f(b)),
        }
    }
}

impl Collapsible for &Expr {
    type FrameToken = Frame<PartiallyApplied>;

    #[inline(always)]
    fn into_frame(self) -> Frame<Self> {
        match self {
            Expr::Num(n) => Frame::Num(*n),
            Expr::Add(a, b) => Frame::Add(a, b),
            Expr::Sub(a, b) => Frame::Sub(a, b),
            Expr::Mul(a, b) => Frame::Mul(a, b),
        }
    }
}

pub(crate) trait Build: Sized {
    fn leaf(n: i64) -> Self;

    fn node(operator: u8, left: Self, right: Self) -> Self;

    /// The same seeded term in every type: a tree split at random, or a chain that leans left.
    fn build(input: Input) -> Self {
        fn tree<T: Build>(leaves: usize, random: &mut fastrand::Rng) -> T {
            if leaves == 1 {
                return T::leaf(random.i64(0..10));
            }
            let left = random.usize(1..leaves);
            T::node(random.u8(0..3), tree(left, random), tree(leaves - left, random))
        }
        tidy_heap();
        let mut random = fastrand::Rng::with_seed(1);
        let leaves = input.nodes / 2 + 1;
        if input.is_chain {
            (1..leaves).fold(Self::leaf(1), |left, _| Self::node(random.u8(0..3), left, Self::leaf(1)))
        } else {
            tree(leaves, &mut random)
        }
    }
}

macro_rules! build {
    ($($name:ident)*) => {$(
        impl Build for $name {
            fn leaf(n: i64) -> Self {
                Self::Num(n)
            }

            fn node(operator: u8, left: Self, right: Self) -> Self {
                [Self::Add, Self::Sub, Self::Mul][usize::from(operator)](Box::new(left.into()), Box::new(right.into()))
            }
        }
    )*};
}

build!(Expr Plain Wrapped);
