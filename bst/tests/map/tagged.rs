//! A key that shows which of two equal keys was kept.

use std::cmp::Ordering;

/// The tag takes no part in comparisons, and shows in `Debug`.
#[derive(Clone, Copy, Debug, serde::Deserialize)]
pub(crate) struct Tagged(pub(crate) u32, pub(crate) char);

impl Ord for Tagged {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Tagged {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Tagged {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Tagged {}
