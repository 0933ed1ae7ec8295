//! The picture in Graphviz's DOT language.

use alloc::collections::VecDeque;
use core::fmt::{self, Debug, Display, Formatter, Write};

use super::Picture;
use super::label::{Hole, label};
use crate::node::children;
use crate::node::kernel::Kernel;
use crate::support::address_map::{AddressMap, address};

pub(super) fn draw<'a, T: Kernel<T>>(picture: &Picture<'a, T>, f: &mut Formatter<'_>) -> fmt::Result
where
    T::View<'a, Hole>: Debug,
{
    f.write_str("digraph {\n  ordering=out;\n  node [shape=box];\n")?;
    let mut ids = AddressMap::from_iter([(address(picture.term), 0)]);
    // Breadth first, so that a shared node is met at its least depth.
    let mut queue = VecDeque::from([(picture.term, 0_usize, 0)]);
    while let Some((term, id, depth)) = queue.pop_front() {
        writeln!(f, "  n{id} [label={}];", Quoted(&label(term)))?;
        let children = children::list::<T>(term);
        let arity = children.len();
        let mut cut = 0;
        for (position, child) in children.enumerate() {
            let child_id = match ids.get(&address(child)) {
                Some(&known) => known,
                None if depth < picture.max_depth && ids.len() < picture.max_nodes => {
                    let new = ids.len();
                    ids.insert(address(child), new);
                    queue.push_back((child, new, depth + 1));
                    new
                }
                None => {
                    cut += 1;
                    continue;
                }
            };
            write!(f, "  n{id} -> n{child_id}")?;
            match picture.position_names.get(position) {
                Some(name) => writeln!(f, " [label={}];", Quoted(name))?,
                None if arity > 1 => writeln!(f, " [label={position}];")?,
                None => writeln!(f, ";")?,
            }
        }
        if cut > 0 {
            writeln!(f, "  cut{id} [label=\"… {cut} more\", shape=plaintext];")?;
            writeln!(f, "  n{id} -> cut{id} [style=dashed];")?;
        }
    }
    f.write_str("}\n")
}

/// A string that Graphviz shows as it is.
struct Quoted<'t>(&'t str);

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for character in self.0.chars() {
            match character {
                '"' | '\\' => write!(f, "\\{character}")?,
                // Graphviz reads HTML entities even in a plain label.
                '&' => f.write_str("&amp;")?,
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    }
}
