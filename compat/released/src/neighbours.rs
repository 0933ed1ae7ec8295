//! A user's own names, methods and impls, of the kinds that an addition to the libraries could clash with.

pub fn run() {
    globs::run();
    traits::run();
    impls::run();
    unseen::run();
}

/// A name of the user's own wins over a glob's.
mod globs {
    #[cfg(feature = "bst")]
    #[allow(unused_imports)]
    use bst::{map::*, spec::*, *};
    use wtype_core::*;

    #[derive(WType, Debug)]
    enum Event {
        Start,
        Then(Box<Event>),
    }

    struct AutoDispose;
    struct Walk;
    struct BstSet;
    mod set {}

    trait Traverse {
        fn walk(&self) -> &str {
            "mine"
        }
    }

    impl Traverse for Event {}

    fn set_stack_limit() -> &'static str {
        "mine"
    }

    macro_rules! stack_safe {
        () => {
            "mine"
        };
    }

    pub fn run() {
        let event = Event::Then(Box::new(Event::Start));
        // A glob must not hide the prelude either.
        let prelude: Result<Option<Vec<String>>, Box<u8>> = Ok(None);
        show!("names", event.size(), event.walk(), set_stack_limit(), stack_safe!(), prelude);
    }
}

/// A method added to `WType` or `Part` would make these calls ambiguous, and a generated one would take them over.
mod traits {
    use wtype_core::{Part, WType};

    #[derive(WType)]
    #[wtype(parts(Stmt))]
    enum Expr {
        Unit,
        Block(Vec<Stmt>),
    }

    #[derive(WType)]
    #[wtype(part_of = Expr)]
    struct Stmt(Expr);

    macro_rules! extension {
        ($($method:ident)+) => {
            trait Extension {
                $(fn $method(&self) -> u8 { 1 })+
            }

            impl<T> Extension for T {}

            fn own_methods_called() -> [u8; 4] {
                let (expr, stmt, stmts) = (Expr::Unit, Stmt(Expr::Unit), Vec::<Stmt>::new());
                [0 $(+ expr.$method())+, 0 $(+ stmt.$method())+, 0 $(+ stmts.$method())+, 0 $(+ expr.pr1().$method())+]
            }
        };
    }

    extension! {
        walk walk_mut walk_any walk_any_mut every every_mut for_each_child for_each_child_mut
        try_for_each_child_mut transform_shared rewrite_shared try_rewrite children_mut depth height map visit
        iter find leaves fields into_fields placeholder
    }

    /// These would overlap if a root became a part, or a part a root.
    trait Role {
        const ROLE: &str;
    }

    impl<P: Part<Expr>> Role for P {
        const ROLE: &str = "part";
    }

    impl Role for Expr {
        const ROLE: &str = "root";
    }

    trait IsRoot {}
    impl<T: WType> IsRoot for T {}
    impl IsRoot for Stmt {}

    pub fn run() {
        show!("methods", own_methods_called(), Expr::ROLE, Stmt::ROLE);
    }
}

/// An impl, method or name that the derive began to generate would conflict with these.
mod impls {
    use std::cmp::Ordering;
    use std::fmt::{self, Display, Formatter};
    use std::hash::{Hash, Hasher};
    use std::panic::{RefUnwindSafe, UnwindSafe};

    use wtype_core::{Part, WType};

    #[derive(WType, Debug, PartialEq)]
    #[wtype(parts(Stmt))]
    enum Expr {
        Unit,
        Do(Box<Stmt>),
    }

    #[derive(WType, Debug, PartialEq)]
    #[wtype(part_of = Expr)]
    struct Stmt(Expr);

    struct ExprFields;
    struct ExprKind;
    struct ExprRef;
    struct ExprViewMut;
    struct R;

    macro_rules! own_impls {
        ($($ty:ty),+) => {$(
            impl Eq for $ty {}
            impl UnwindSafe for $ty {}
            impl RefUnwindSafe for $ty {}

            impl PartialOrd for $ty {
                fn partial_cmp(&self, _: &Self) -> Option<Ordering> {
                    None
                }
            }

            impl Hash for $ty {
                fn hash<H: Hasher>(&self, _: &mut H) {}
            }

            impl Display for $ty {
                fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                    f.write_str("mine")
                }
            }

            impl IntoIterator for &$ty {
                type Item = ();
                type IntoIter = std::iter::Empty<()>;

                fn into_iter(self) -> Self::IntoIter {
                    std::iter::empty()
                }
            }

            impl $ty {
                fn new() {}
                fn map(&self) {}
                fn walk(&self) {}
                fn size(&self) -> &str {
                    "mine"
                }
            }
        )+};
    }

    own_impls!(Expr, Stmt, ExprLayer<u8>, ExprView<'_, u8>, StmtLayer<u8>);

    impl Default for ExprShape {
        fn default() -> Self {
            Self::Unit
        }
    }

    impl From<ExprLayer<Expr>> for Expr {
        fn from(layer: ExprLayer<Expr>) -> Self {
            Self::from_layer(layer)
        }
    }

    impl From<Expr> for ExprLayer<Expr> {
        fn from(expr: Expr) -> Self {
            expr.into_layer()
        }
    }

    impl Stmt {
        fn from_layer(StmtLayer(expr): StmtLayer<Expr>, times: usize) -> Vec<Self> {
            [Self(expr)].into_iter().take(times).collect()
        }
    }

    /// The plain derive adds no `Drop`, which each of these would refuse.
    fn without_drop(expr: Expr) -> (&'static Expr, Option<Expr>) {
        const UNIT: Expr = Expr::Unit;
        match expr {
            UNIT => (&Expr::Unit, None),
            Expr::Do(stmt) => (&Expr::Unit, Some(stmt.0)),
        }
    }

    pub fn run() {
        let stmts = Stmt::from_layer(StmtLayer(Expr::Unit), 1);
        show!("inherent", Expr::Unit.size(), WType::size(&Expr::Unit), stmts.children().len());
        show!(
            "impls",
            ExprLayer::<u8>::Unit.to_string(),
            Expr::from(ExprLayer::Unit),
            without_drop(Expr::Unit)
        );
    }
}

/// Types with children that the derive is not told of. They may earn a warning, and never an error.
mod unseen {
    use std::cell::RefCell;
    use std::rc::Rc;

    use wtype_core::WType;

    #[derive(WType)]
    enum Expr {
        Neg(Box<Expr>),
        Call(Call),
        Typed(Box<Type>),
        Cell(Shared),
        Lazy(Box<dyn Fn() -> u8>),
    }

    struct Call(Vec<Expr>);
    struct Shared(Rc<RefCell<Expr>>);

    #[derive(WType)]
    enum Type {
        Of(Box<Expr>),
    }

    pub fn run() {
        show!("size", Expr::Neg(Box::new(Expr::Call(Call(Vec::new())))).size());
    }
}
