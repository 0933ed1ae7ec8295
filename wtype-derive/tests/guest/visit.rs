//! Visitors, under the lints and without the `std` of the crate's root.

/// Takes every name that generated code might reach for.
#[no_implicit_prelude]
pub mod shadowed {
    #[allow(dead_code, non_camel_case_types, unused_macros, clippy::pedantic)]
    #[macro_use]
    mod traps {
        macro_rules! structs { ($($name:ident)*) => { $(pub(super) struct $name;)* } }
        structs!(Some None Sized Clone Ord PhantomData Field Identity Unknown bool u64 node visitor outcome);
        pub(super) mod core {}
        macro_rules! concat {
            () => {};
        }
        macro_rules! line {
            () => {};
        }
    }
    #[allow(unused_imports, clippy::wildcard_imports)]
    use self::traps::*;
    use ::alloc::{boxed, collections, rc, string, vec};
    use ::core::{marker, ops, option, result};
    use ::renamed::visit::{Visitor, VisitorMut};

    /// Every kind of field and parameter.
    #[derive(::renamed::visit::Visit, ::renamed::visit::VisitMut)]
    #[visit(crate = ::renamed)]
    #[non_exhaustive]
    pub enum Expr<'a, T, V, const N: usize> {
        /// Leaves.
        Output(&'a str, &'static str, #[visit(skip)] V, marker::PhantomData<V>),
        /// Containers.
        Key {
            /// A raw name.
            r#type: [boxed::Box<Self>; N],
            /// Keys and values.
            map: collections::BTreeMap<T, rc::Rc<[T]>>,
        },
        /// A foreign collection.
        Items(#[visit(iter)] vec::Vec<Self>),
        /// Nothing.
        Unit,
    }

    /// A pass that reads.
    pub struct Read<'ast>(pub &'ast str);

    #[::renamed::visit::visitor(crate = ::renamed)]
    impl<'ast> Read<'ast> {
        /// A public hook.
        #[inline]
        pub fn text(&mut self, text: &'ast string::String) -> ops::ControlFlow<()> {
            self.0 = text;
            ops::ControlFlow::Break(())
        }

        fn boxed(&mut self, boxed: &boxed::Box<u8>) -> ops::ControlFlow<()> {
            self.walk(boxed)
        }

        fn optional(&mut self, _optional: &option::Option<u8>) -> ops::ControlFlow<()> {
            ops::ControlFlow::Continue(())
        }

        fn byte(&mut self, _: &u8) -> ops::ControlFlow<()> {
            ops::ControlFlow::Continue(())
        }
    }

    /// A pass that changes.
    pub struct Write<'src>(pub &'src str);

    #[::renamed::visit::visitor(crate = ::renamed)]
    impl<'src> Write<'src> {
        fn text(&mut self, text: &mut &'src str) -> result::Result<(), u8> {
            *text = self.0;
            result::Result::Ok(())
        }

        fn list(&mut self, list: &mut vec::Vec<u8>) -> result::Result<(), u8> {
            self.walk(list)
        }
    }
}

/// Forbids the lints that generated code might allow.
#[forbid(
    dead_code,
    deprecated,
    unused,
    unreachable_patterns,
    non_snake_case,
    non_camel_case_types,
    clippy::all
)]
#[deny(explicit_outlives_requirements, single_use_lifetimes, unnameable_types, clippy::nursery)]
pub mod forbidding {
    use alloc::boxed::Box;

    use renamed::visit::{visitor, Visit, VisitMut, Visitor};

    /// Deprecated as a whole.
    #[deprecated]
    #[derive(Visit, VisitMut)]
    #[visit(crate = renamed)]
    pub struct Whole<T>(pub T, pub Box<Self>);

    /// Deprecated in part.
    #[derive(Visit, VisitMut)]
    #[visit(crate = renamed)]
    pub enum InPart {
        /// A variant.
        #[deprecated]
        Old(u8),
        /// A field.
        New {
            /// The child.
            #[deprecated]
            child: Box<Self>,
        },
    }

    /// Counts nodes.
    pub struct Count(pub usize);

    #[visitor(crate = renamed)]
    impl Count {
        fn node(&mut self, node: &InPart) {
            self.0 += 1;
            self.walk(node);
        }
    }
}

/// Holds a deprecated type, and says so once.
#[derive(renamed::visit::Visit, renamed::visit::VisitMut)]
#[visit(crate = renamed)]
pub struct Holder(#[expect(deprecated)] pub forbidding::Whole<u8>);
