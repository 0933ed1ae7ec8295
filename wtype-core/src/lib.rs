#![doc = include_str!("../README.md")]
//!
//! [`stack_safe`]: macro@stack_safe
//! [`derive(WType)`]: derive@WType
//! [`WType`]: trait@WType
#![cfg_attr(not(feature = "std"), doc = "[`set_stack_limit`]: #features")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

// Each of these uses only the ones before it.
mod support;

mod stack;

pub mod visit;

#[cfg(feature = "serde")]
mod serde;

mod drop;

mod node;

mod checks;

mod folds;

mod paper;

mod walks;

mod tools;

mod traits;

pub use wtype_derive::{WType, stack_safe};

pub use crate::drop::auto_dispose::AutoDispose;
pub use crate::node::kernel::{Layered, Unshare};
pub use crate::paper::ind_comp::Subterms;
pub use crate::paper::ind_w::Results;
pub use crate::paper::sup::ArityError;
#[cfg(feature = "std")]
pub use crate::stack::stack_safe::{set_stack_limit, set_stack_room, stack_safe};
pub use crate::support::few::Children;
pub use crate::tools::picture::Picture;
#[cfg(feature = "proptest")]
pub use crate::tools::strategy::strategy;
pub use crate::tools::terms::Terms;
pub use crate::traits::part::Part;
pub use crate::traits::traverse::Traverse;
pub use crate::traits::w_type::WType;
pub use crate::walks::orders::{Postorder, Preorder};
pub use crate::walks::path::Event;

/// The walks that the methods of [`Traverse`] return.
pub mod traverse {
    pub use crate::walks::walk::Walk;
    pub use crate::walks::walk_any::WalkAny;
    pub use crate::walks::walk_mut::{WalkAnyMut, WalkMut};
}
