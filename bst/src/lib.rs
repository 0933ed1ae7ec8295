// The README links these names to source files. Of two definitions of a link, the first counts.
//! [`BstMap`]: struct@BstMap
//! [`BstSet`]: struct@BstSet
//! [`Bt`]: enum@Bt
//! [`Bst`]: struct@Bst
//! [`spec`]: mod@spec
//! [`map`]: mod@map
//! [`set`]: mod@set
//!
#![doc = include_str!("../README.md")]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "serde")]
mod flat;
mod in_order;
mod iter;
pub mod map;
mod order_error;
mod ordered;
pub mod set;
pub mod spec;
mod tree;

pub use crate::iter::{IntoIter, Iter};
pub use crate::map::{BstMap, Change};
pub use crate::order_error::OrderError;
pub use crate::ordered::Bst;
pub use crate::set::BstSet;
pub use crate::tree::{Bt, BtLayer, BtShape, BtView};
