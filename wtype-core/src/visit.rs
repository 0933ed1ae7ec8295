//! Passes over a grammar of many types, with one derive on each.
//!
//! There is no root and no list of types. A pass names the types that it cares about, and starts at any value.
//!
//! ```
//! use wtype_core::visit::{self, Visit, VisitMut};
//!
//! #[derive(Visit, VisitMut)]
//! struct Name(String);
//!
//! #[derive(Visit, VisitMut)]
//! enum Expr {
//!     Variable(Name),
//!     Call(Name, Vec<Expr>),
//! }
//!
//! let mut call = Expr::Call(Name("f".into()), vec![Expr::Variable(Name("x".into()))]);
//! visit::for_each_mut(&mut call, |name: &mut Name| name.0.make_ascii_uppercase());
//!
//! let mut names = Vec::new();
//! visit::for_each(&call, |name: &Name| names.push(&name.0));
//! assert_eq!(names, ["F", "X"]);
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Read or change each value of one type | [`for_each`], [`for_each_mut`] |
//! | Stop at an error or a find | [`try_for_each`], [`try_for_each_mut`] |
//! | Handle several types, keep scopes, or prune | [`#[visitor]`](macro@visitor) |
//! | Reach into another crate's type | The options of [`derive(Visit)`](derive@Visit) |
//!
//! A pass recurses behind the stack guard, so it is safe at any depth wherever there is one. Without the feature `std`,
//! and on WebAssembly, it is plain recursion.

// Each of these uses only the ones before it.
mod identity;

#[macro_use]
mod outcome;

mod read;

mod write;

mod lasting;

mod reach;

mod each;

mod items;

mod impls;

#[doc(hidden)]
#[path = "visit/private.rs"]
pub mod __private;

pub use wtype_derive::{Visit, VisitMut, visitor};

pub use self::each::{for_each, for_each_mut, try_for_each, try_for_each_mut};
pub use self::outcome::Outcome;
pub use self::read::{Visit, Visitor};
pub use self::write::{VisitMut, VisitorMut};
