#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
mod address_map;
mod budget;
mod children;
mod dispose;
mod edit;
mod few;
mod fold;
#[cfg_attr(not(all(feature = "std", not(target_family = "wasm"), not(miri))), path = "no_guard.rs")]
mod guard;
mod ind_comp;
mod ind_w;
mod kernel;
mod machine;
mod part;
mod picture;
mod refold;
#[cfg(feature = "serde")]
mod serde_depth;
mod shared;
mod split;
mod stack_safe;
#[cfg(feature = "proptest")]
mod strategy;
mod sup;
mod terms;
mod traverse;
mod w_type;

pub use wtype_derive::WType;

pub use crate::few::Children;
pub use crate::ind_comp::Subterms;
pub use crate::ind_w::Results;
pub use crate::kernel::{Layered, Unshare};
pub use crate::part::Part;
pub use crate::picture::Picture;
#[cfg(feature = "std")]
pub use crate::stack_safe::stack_safe;
#[cfg(feature = "proptest")]
pub use crate::strategy::strategy;
pub use crate::sup::ArityError;
pub use crate::terms::Terms;
pub use crate::traverse::{Postorder, Preorder};
pub use crate::w_type::WType;
