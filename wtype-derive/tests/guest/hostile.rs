//! The least friendly place for generated code: no std, no prelude, std's names taken, the dependency
//! renamed and every lint on. One crate for each edition builds this file, and CI runs clippy on them.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unreachable_pub, dead_code, deprecated, rust_2018_idioms)]
#![deny(unused_qualifications, unused_lifetimes, unused_results, trivial_casts, trivial_numeric_casts)]
#![deny(clippy::pedantic)]

extern crate alloc;

/// Takes every name that generated code might reach for.
#[no_implicit_prelude]
pub mod shadowed {
    #[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros, clippy::pedantic)]
    #[macro_use]
    mod traps {
        macro_rules! structs { ($($name:ident)*) => { $(pub(super) struct $name;)* } }
        structs!(Box Vec Option Some None Result Ok Err Clone Debug Default Drop Eq PartialEq Ord PartialOrd);
        structs!(Hash Hasher Sized Fn FnMut IntoIterator FromIterator Ordering Continue PhantomData);
        structs!(usize isize bool f f0 field0 item visit shared other layer node heap state);
        pub(super) mod core {}
        pub(super) mod std {}
        pub(super) mod wtype_core {}
        macro_rules! panic {
            () => {};
        }
        macro_rules! unreachable {
            () => {};
        }
        macro_rules! write {
            () => {};
        }
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use self::traps::*;
    use ::alloc::{boxed, collections, rc, vec};

    /// A payload with the name of the layer's parameter.
    #[derive(
        ::core::clone::Clone,
        ::core::fmt::Debug,
        ::core::default::Default,
        ::core::hash::Hash,
        ::core::cmp::PartialEq,
        ::core::cmp::Eq,
        ::core::cmp::PartialOrd,
        ::core::cmp::Ord,
    )]
    pub struct R;

    /// Every kind of field, and variants named like associated items.
    #[derive(::renamed::WType)]
    #[wtype(crate = ::renamed, parts(Stmt, Spanned))]
    #[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
    #[non_exhaustive]
    pub enum Expr<'a, E, V, const A: ::core::primitive::usize> {
        /// A payload.
        Layer(R, &'a str, E),
        /// A pointer.
        View(boxed::Box<Self>, V),
        /// Nested containers.
        Ok {
            /// A raw name.
            r#type: vec::Vec<(u8, ::core::option::Option<[Self; A]>)>,
            /// Keys and values.
            map: collections::BTreeMap<u8, rc::Rc<[Self]>>,
        },
        /// A foreign collection.
        Error(#[wtype(like = Vec<Self>)] collections::LinkedList<Self>),
        /// Parts.
        Some(boxed::Box<Spanned<Stmt<'a, E, V, A>>>),
        /// On its way out.
        #[deprecated]
        None,
    }

    /// A recursive part.
    #[derive(::renamed::WType)]
    #[wtype(crate = ::renamed, part_of = Expr)]
    #[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
    #[repr(u8)]
    pub enum Stmt<'a, E, V, const A: ::core::primitive::usize> {
        /// No variant is empty, so a placeholder is searched for.
        Pass(R) = 1 << 3,
        /// A chain.
        If(Expr<'a, E, V, A>, boxed::Box<Self>),
    }

    /// Under the attribute, with fields to empty.
    #[::renamed::stack_safe(Drop, fields = pub GuardedFields, crate = ::renamed)]
    #[derive(
        ::core::clone::Clone,
        ::core::fmt::Debug,
        ::core::hash::Hash,
        ::core::cmp::PartialEq,
        ::core::cmp::Eq,
        ::core::cmp::PartialOrd,
        ::core::cmp::Ord,
    )]
    pub enum Guarded<'a, E, const A: ::core::primitive::usize> {
        /// A payload.
        Ok(R, &'a str, E),
        /// Children.
        Some {
            /// A raw name.
            r#type: vec::Vec<Self>,
            /// A parameter.
            item: [E; A],
        },
    }

    #[::renamed::stack_safe(crate = ::renamed)]
    impl<E, const A: ::core::primitive::usize> Guarded<'_, E, A> {
        /// A method.
        #[must_use]
        pub fn is_deep(&self, (levels, _): (u8, u8), _unused: u8) -> ::core::primitive::bool {
            match self {
                Self::Ok(..) => levels == 0,
                Self::Some { r#type, .. } => r#type[0].is_deep((levels - 1, 0), 0),
            }
        }

        /// A future.
        pub async fn later(&self, (levels, _): (u8, u8)) -> u8 {
            ::core::future::ready(levels).await
        }

        /// A body that stays in place.
        #[track_caller]
        #[must_use]
        pub fn line() -> u32 {
            ::core::panic::Location::caller().line()
        }
    }

    /// A wrapper with a private field.
    #[derive(::renamed::WType)]
    #[wtype(crate = ::renamed, part_of = T, stack_safe(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
    pub struct Spanned<T> {
        /// What is wrapped.
        pub node: T,
        line: u32,
    }
}

macro_rules! declare {
    ($(#[$attribute:meta])* $visibility:vis enum $name:ident { $leaf:ty, $children:ty }) => {
        $(#[$attribute])*
        #[derive(renamed::WType)]
        #[wtype(crate = renamed, stack_safe(Drop, Clone, Debug, PartialEq))]
        $visibility enum $name {
            /// No children.
            Leaf($leaf),
            /// Types that arrive in invisible groups.
            Node($children, alloc::boxed::Box<$name>),
        }
    };
}

declare! {
    /// Declared by a macro.
    pub enum Declared { u8, alloc::vec::Vec<Self> }
}

/// Derives inside a function, and uses next to nothing of what is generated.
#[must_use]
pub fn local() -> usize {
    use renamed::WType;

    #[derive(WType)]
    #[wtype(crate = renamed)]
    struct Local(Option<alloc::boxed::Box<Local>>);

    Local(None).size()
}

/// Keeps its parts private.
#[derive(renamed::WType)]
#[wtype(crate = renamed, parts(Kind))]
pub struct Opaque {
    kind: Kind,
}

#[derive(renamed::WType)]
#[wtype(crate = renamed, part_of = Opaque)]
enum Kind {
    Leaf,
    Node(alloc::boxed::Box<Opaque>),
}

/// A public part of a private root.
#[derive(renamed::WType)]
#[wtype(crate = renamed, part_of = Secret)]
pub struct Handle(alloc::vec::Vec<Secret>);

#[derive(renamed::WType)]
#[wtype(crate = renamed, parts(Handle))]
struct Secret(Handle);

/// A deprecated type.
#[deprecated]
#[derive(renamed::WType)]
#[wtype(crate = renamed, stack_safe(Drop, Clone))]
#[allow(deprecated)]
pub struct Old(pub alloc::vec::Vec<Self>);

/// Names that the user has allowed.
#[derive(renamed::WType)]
#[wtype(crate = renamed, stack_safe(Clone, Debug))]
#[expect(non_camel_case_types, non_snake_case)]
pub enum lower_case {
    /// No children.
    leaf,
    /// A child.
    node {
        /// The child.
        Next: alloc::boxed::Box<Self>,
    },
}

/// No variants.
#[derive(renamed::WType)]
#[wtype(crate = renamed, stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
#[wtype(no_children)]
pub enum Never {}

/// No fields.
#[derive(renamed::WType)]
#[wtype(crate = renamed, stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
#[wtype(no_children)]
pub struct Unit;

/// One variant with no fields.
#[derive(renamed::WType)]
#[wtype(crate = renamed, stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
#[wtype(no_children)]
pub enum Only {
    /// The one.
    One,
}

/// Nothing that is generated allows a lint, which would be an error here.
#[forbid(
    dead_code,
    deprecated,
    unused_variables,
    unused_mut,
    unused_imports,
    unreachable_code,
    non_snake_case
)]
#[forbid(unused_braces, unused_parens, unreachable_patterns, non_camel_case_types, clippy::all)]
pub mod forbidding {
    use alloc::boxed::Box;
    use alloc::vec::Vec;
    use core::fmt::Debug;

    use renamed::{stack_safe, WType};

    /// Deprecated as a whole.
    #[deprecated]
    #[derive(WType)]
    #[wtype(crate = renamed, stack_safe(Drop, Clone, Debug, PartialEq))]
    pub struct Whole<T>(pub T, pub Vec<Self>);

    /// Deprecated in part.
    #[stack_safe(Drop, fields = InPartFields, placeholder = Self::Old, crate = renamed)]
    #[derive(Clone, Debug, PartialEq, WType)]
    #[wtype(crate = renamed)]
    pub enum InPart {
        /// A variant.
        #[deprecated]
        Old,
        /// A field.
        New {
            /// The child.
            #[deprecated]
            child: Box<Self>,
        },
    }

    /// Never returns.
    #[stack_safe(crate = renamed)]
    pub fn diverges(levels: u8) -> ! {
        if levels > 0 {
            diverges(levels - 1);
        }
        loop {
            ::core::hint::spin_loop();
        }
    }

    /// Returns early.
    #[stack_safe(crate = renamed)]
    pub async fn returns(mut levels: u8) -> u8 {
        loop {
            levels = core::future::ready(levels / 2).await;
            if levels < 3 {
                return levels;
            }
        }
    }
}

pub mod visit;
