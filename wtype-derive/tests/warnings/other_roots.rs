//! Roots that hold each other are reported by every build. One that only holds another is not.
#![allow(dead_code)]

mod two {
    use wtype_core::WType;

    #[derive(WType)]
    enum Expr {
        Neg(Box<Expr>),
        Block(Vec<Stmt>), // build: `Stmt` holds `Expr`
        Cast(Box<Expr>, Type),
        Marked(#[wtype(payload)] Box<Stmt>),
    }

    #[derive(WType)]
    enum Stmt {
        Eval(Option<(u8, Expr)>), // build: `Expr` holds `Stmt`
        Loop(Box<Stmt>),
    }

    #[derive(WType)]
    struct Type(Vec<Type>);

    #[derive(WType)]
    struct Module(Vec<Module>, Vec<Stmt>);
}

mod far {
    use wtype_core::WType;

    #[derive(WType)]
    #[wtype(parts(Arm))]
    struct Expr<'a, T: Clone>(&'a T, Vec<Arm<'a, T>>);

    #[derive(WType)]
    #[wtype(part_of = Expr<'a, T>)]
    struct Arm<'a, T: Clone> {
        pattern: Pattern<'a, T>, // build: holds `Expr<'a, T>`
        body: Expr<'a, T>,
    }

    #[derive(WType)]
    struct Pattern<'a, T: Clone>(Vec<Self>, Type<'a, T>); // build: holds `Pattern<'a, T>`

    #[derive(WType)]
    struct Type<'a, T: Clone>(Vec<Self>, Option<Box<Expr<'a, T>>>); // build: holds `Type<'a, T>`
}

mod capitals {
    #[derive(wtype_core::WType)]
    struct Query(Vec<Query>, Vec<CTE>); // build: `CTE` holds `Query`

    #[derive(wtype_core::WType)]
    #[allow(clippy::upper_case_acronyms)]
    struct CTE(Option<Box<CTE>>, Query); // build: `Query` holds `CTE`
}

mod constants {
    struct Vec<T, const N: usize>([T; N]);
    const CAPACITY: usize = 4;

    #[derive(wtype_core::WType)]
    struct Named(Option<Box<Self>>, Vec<u8, CAPACITY>);

    #[derive(wtype_core::WType)]
    struct Generic<const N: usize>(Option<Box<Self>>, Vec<u8, N>);
}

mod same_name {
    #[derive(wtype_core::WType)]
    struct Expr(Vec<Expr>, Lowered);

    #[derive(wtype_core::WType)]
    struct Lowered(Vec<Lowered>, source::Expr);

    mod source {
        #[derive(wtype_core::WType)]
        pub(super) struct Expr(Vec<Expr>);
    }
}

mod cell {
    use std::cell::RefCell;

    #[derive(wtype_core::WType)]
    enum Type {
        List(Box<Type>),
        Var(RefCell<Box<Variable>>), // clippy: No traversal can go through a `RefCell`
    }

    struct Variable(Option<Type>);
}
