//! The picture as an indented tree.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Debug, Formatter};

use super::Picture;
use super::label::{Hole, label};
use crate::node::children;
use crate::node::kernel::Kernel;

pub(super) fn draw<'a, T: Kernel<T>>(picture: &Picture<'a, T>, f: &mut Formatter<'_>) -> fmt::Result
where
    T::View<'a, Hole>: Debug,
{
    writeln!(f, "{}", label(picture.term))?;
    let mut drawn = 1;
    let mut margin = String::new();
    // For each open node: its remaining children, and the length of their margin.
    let mut path = Vec::from([(children::list::<T>(picture.term).enumerate(), 0)]);
    loop {
        let depth = path.len();
        let Some((siblings, margin_len)) = path.last_mut() else { return Ok(()) };
        margin.truncate(*margin_len);
        let Some((position, child)) = siblings.next() else {
            path.pop();
            continue;
        };
        if depth > picture.max_depth || drawn >= picture.max_nodes {
            writeln!(f, "{margin}└─ … {} more", siblings.len() + 1)?;
            path.pop();
            continue;
        }
        let (branch, below) = if siblings.len() == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        write!(f, "{margin}{branch}")?;
        if let Some(name) = picture.position_names.get(position) {
            write!(f, "{name}: ")?;
        }
        writeln!(f, "{}", label(child))?;
        drawn += 1;
        margin.push_str(below);
        path.push((children::list::<T>(child).enumerate(), margin.len()));
    }
}
