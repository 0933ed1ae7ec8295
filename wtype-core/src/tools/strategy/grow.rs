//! Grows a random term by filling one empty position at a time.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec::Vec;
use core::any::type_name;
use core::ops::Range;

use proptest::strategy::Strategy;
use proptest::test_runner::{Reason, TestRunner};

use super::draw::{Drawer, Kind, SEARCH, below};
use super::node::Node;
use crate::node::kernel::Kernel;

/// Shapes in a row that have too many children, after which the term counts as full.
const MISFITS: usize = 8;

/// Which empty position is filled next.
#[derive(Clone, Copy)]
enum Habit {
    /// One of the newest node's, which makes a chain.
    Deep,
    /// The oldest, which makes a full tree.
    Wide,
    Anywhere,
    /// Mostly deep, with a new branch now and then.
    Branching,
}

/// The nodes of a term in preorder, and one more node that is minimal.
type Grown<T, V> = (Vec<Node<T, V>>, Node<T, V>);

pub(super) fn grow<T: Kernel<T, Layer<()>: Clone>, S: Strategy<Value = T::Layer<()>>>(
    shapes: &mut Drawer<'_, T, S>,
    max_size: usize,
    runner: &mut TestRunner,
) -> Result<Grown<T, S::Tree>, Reason> {
    if max_size == 0 {
        return Err("`max_size` is 0, but every term has at least one node".into());
    }
    let Some(minimal) = shapes.draw(Kind::Minimal)? else {
        return Err(format!(
            "no term of `{}` can end: {SEARCH} draws gave no minimal shape; add a shape with \
             no children to the strategy of shapes",
            type_name::<T>()
        )
        .into());
    };

    let mut placed = place_branches(shapes, 1 + below(max_size, runner)?, runner)?;
    let mut preorder = Vec::with_capacity(placed.len());
    let mut pending = Vec::from([0]);
    while let Some(position) = pending.pop() {
        preorder.push(match placed[position].take() {
            Some((node, children)) => {
                pending.extend(children.rev());
                node
            }
            None => shapes.draw(Kind::Minimal)?.unwrap_or_else(|| minimal.fixed()),
        });
    }
    Ok((preorder, minimal))
}

/// For each position, the root's first: its node and its children's positions, or nothing if it is a leaf's.
type Placed<T, V> = Vec<Option<(Node<T, V>, Range<usize>)>>;

/// Places nodes that have children, for as long as that makes no more than `size` positions.
fn place_branches<T: Kernel<T, Layer<()>: Clone>, S: Strategy<Value = T::Layer<()>>>(
    shapes: &mut Drawer<'_, T, S>,
    size: usize,
    runner: &mut TestRunner,
) -> Result<Placed<T, S::Tree>, Reason> {
    let habit = [Habit::Deep, Habit::Wide, Habit::Anywhere, Habit::Branching][below(4, runner)?];
    let mut placed = Vec::from([None]);
    let mut empty = VecDeque::from([0]);
    let (mut newest_arity, mut misfits) = (1, 0);
    while placed.len() < size && misfits < MISFITS {
        let Some(node) = shapes.draw(Kind::Branch)? else { break };
        if node.arity > size - placed.len() {
            misfits += 1;
            continue;
        }
        let candidates = match habit {
            Habit::Wide => 0,
            Habit::Anywhere => empty.len(),
            Habit::Branching if below(8, runner)? == 0 => empty.len(),
            Habit::Deep | Habit::Branching => newest_arity,
        };
        let position = match candidates {
            0 => empty.pop_front(),
            newest => empty.swap_remove_back(empty.len() - 1 - below(newest, runner)?),
        };
        let children = placed.len()..placed.len() + node.arity;
        (newest_arity, misfits) = (node.arity, 0);
        empty.extend(children.clone());
        placed.resize_with(children.end, || None);
        placed[position.expect("the newest node's positions are empty")] = Some((node, children));
    }
    Ok(placed)
}
