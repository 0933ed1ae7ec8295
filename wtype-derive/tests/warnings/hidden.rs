//! Payloads that hold the root, beside some that only look as if they might.
#![allow(dead_code, deprecated, clippy::upper_case_acronyms)]

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, LinkedList};
use std::rc::{Rc, Weak};
use std::sync::{Arc, Mutex};

use wtype_core::WType;

mod helpers {
    use super::*;

    struct Label(Rc<str>, Cell<u8>);
    struct Call(Vec<Expr>);
    struct Far(Option<Arc<HashMap<u8, Call>>>);
    struct Parent(Weak<Expr>);
    struct Id(u32, std::marker::PhantomData<Expr>);
    struct Digits<const N: usize>;
    struct CTE(Box<Expr>);
    type Table = bst::BstMap<u8, Expr>;
    type Located = (Box<Expr>, usize);
    const LENGTH: usize = 3;

    macro_rules! call {
        () => { Call };
    }

    #[derive(WType)]
    #[wtype(parts(Arm))]
    enum Expr {
        Label(Label, Digits<LENGTH>, bst::BstMap<u8, Label>),
        Callback(Box<dyn Fn()>),
        Call(Call), // clippy: `Call` holds `Expr`: traversals skip those children, and `dispose` can overflow
        Again { call: Call }, // clippy: `#[wtype(parts(Call))]`
        Far(Far), // clippy: `#[wtype(part_of = Expr)]`
        Table(Table), // clippy: `#[wtype(like = BTreeMap<Key, Self>)]`
        Located(Located), // clippy: `Located` holds `Expr`
        Parent(Parent),
        Id(Id), // clippy: `#[wtype(payload)]`
        Capitals(LinkedList<CTE>), // clippy: `CTE` holds `Expr`
        Macro(call!()), // clippy: holds `Expr`
        Foreign(bst::BstMap<u8, Call>), // clippy: this field holds `Expr`
        BesideAChild(Vec<(Call, Expr)>), // clippy: `Call` holds `Expr`
        BesideAnObject((Box<dyn Fn()>, Call)), // clippy: `Call` holds `Expr`
        InALike(#[wtype(like = Vec<(Call, Self)>)] LinkedList<(Call, Expr)>), // clippy: `Call` holds `Expr`
        Meant(#[wtype(payload)] Call),
        Arm(Arm),
    }

    #[derive(WType)]
    #[wtype(part_of = Expr)]
    struct Arm {
        label: Label,
        body: Box<Expr>,
        guard: Option<Call>, // clippy: `#[wtype(like = Vec<Expr>)]`
    }
}

mod generic {
    use super::*;

    pub(super) trait Language {
        type Name;
    }

    struct Word<'a, T: ?Sized>(&'a T);
    struct Call<'a, L: Language + 'static, const N: usize>(L::Name, Vec<Term<'a, L, N>>);
    struct Builtin<L: Language + 'static, const N: usize>(Box<Term<'static, L, N>>);

    #[derive(WType)]
    #[wtype(parts(Arm))]
    enum Term<'a, L: Language + 'static, const N: usize> {
        Atom(L, L::Name, Word<'a, L>, [u8; N]),
        Call(Call<'a, L, N>), // clippy: holds `Term<'a, L, N>`
        Builtin(Builtin<L, N>), // clippy: `#[wtype(parts(Builtin))]`
        Arm(Arm<'a, L, N>),
    }

    #[derive(WType)]
    #[wtype(part_of = Term)]
    struct Arm<'b, M: Language + 'static, const K: usize> {
        name: M::Name,
        body: Box<Term<'b, M, K>>,
        guard: Call<'b, M, K>, // clippy: holds `Term<'b, M, K>`
    }
}

mod wrappers {
    use super::*;

    struct Note(Vec<Expr>);

    #[derive(WType)]
    #[wtype(part_of = T)]
    struct Spanned<T>(T, std::ops::Range<usize>);

    #[derive(WType)]
    #[wtype(part_of = T)]
    struct Noted<T>(T, Note);

    #[derive(WType)]
    #[wtype(part_of = Expr)]
    struct Tagged<X>(X, Box<Expr>);

    #[derive(WType)]
    #[wtype(parts(Spanned, Noted, Tagged))]
    enum Expr {
        Clean(Box<Spanned<Expr>>, Spanned<Vec<Expr>>, Spanned<String>, Tagged<u8>),
        Wrapped(Spanned<Note>), // clippy: holds `Expr`
        Noted(Box<Noted<Expr>>), // clippy: `Noted` holds `Expr` outside what it wraps
        NotedMany(Noted<Vec<Expr>>), // clippy: `Noted` holds `Expr` outside what it wraps
        Tagged(Tagged<Note>), // clippy: `Note` holds `Expr`
    }
}

mod several_roots {
    use super::*;

    #[derive(WType)]
    enum Expr {
        Not(Box<Expr>),
        Block(Vec<Stmt>), // clippy: `Stmt` holds `Expr`
        Cast(Kind),
    }

    #[derive(WType)]
    #[wtype(stack_safe(Drop))]
    enum Stmt {
        Loop(Vec<Stmt>),
        Print(Expr), // clippy: `Expr` holds `Stmt`: traversals skip those children. For
    }

    #[derive(WType)]
    struct Kind(Vec<Kind>);

    struct Field(Kind);

    #[derive(WType)]
    #[wtype(part_of = Kind)]
    struct NotListed(Kind, Field); // clippy: `Field` holds `Kind`

    #[derive(WType)]
    #[wtype(part_of = bst::Bt<u8, u8>)]
    struct OfAnotherCrate(bst::Bt<u8, u8>, Field);
}

mod trait_objects {
    use super::*;

    struct Function(Arc<dyn Fn() + Send + Sync>);
    struct Call<T>(Function, Box<Plan<T>>);
    struct Locked<T>(Mutex<Vec<Plan<T>>>);

    #[derive(WType)]
    #[wtype(clippy_check = Send, parts(Join))]
    enum Plan<T> {
        Scan(T, Function),
        Call(Call<T>), // clippy: `Call<T>` holds `Plan<T>`
        Locked(Locked<T>), // clippy: `Locked<T>` holds `Plan<T>`
        Join(Join<T>),
    }

    #[derive(WType)]
    #[wtype(part_of = Plan)]
    struct Join<T>(Vec<Plan<T>>, Call<T>); // clippy: `Call<T>` holds `Plan<T>`

    // The limits that the manual states.
    struct WithObject(Function, Box<Unknown>);
    struct Shared(Rc<RefCell<Unknown>>);
    struct Guarded(Mutex<Vec<Unknown>>);

    #[derive(WType)]
    enum Unknown {
        Unseen(Vec<Unknown>, WithObject, Shared, Guarded, Function),
    }

    struct Seen(Vec<Mixed>);

    #[derive(WType)]
    enum Mixed {
        Object(Function, Vec<Mixed>),
        Seen(Seen), // clippy: `Seen` holds `Mixed`
    }
}

mod capitals {
    use super::*;

    #[derive(WType)]
    #[wtype(clippy_check = off)]
    struct Query(Vec<Query>, bst::BstMap<u8, CTE>); // build: `CTE` holds children of `Query`

    #[derive(WType)]
    #[wtype(part_of = Query)]
    struct CTE(Query);
}
