//! Everything that the code from the derives and `#[visitor]` names. None of it is public API.

pub use core::clone::Clone;
pub use core::cmp::{Eq, Ord};
pub use core::hash::{BuildHasher, Hash};
pub use core::marker::{PhantomData, Sized};
pub use core::option::Option::Some;
pub use core::primitive::{bool, u64};
pub use core::{concat, line, module_path};

pub use super::identity::{Field, Identity, Unknown, all, assert_distinct, fingerprint};
pub use super::items::{Items, ItemsMut, with};
pub use super::lasting::Lasting;
pub use super::outcome::Alike;
pub use super::read::{Visit, Visitor, cast, enter, start, walk_elsewhere};
pub use super::write::{Offer, VisitMut, VisitorMut, enter_mut, walk_mut_elsewhere};
pub use crate::stack::guard::{grow, is_low, is_low_within};
