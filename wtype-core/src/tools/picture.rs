//! Pictures of a term: an indented tree, and a Graphviz graph.

mod dot;
mod indented;
mod label;

use core::fmt::{self, Debug, Display, Formatter};

use self::label::Hole;
use crate::node::kernel::Kernel;

/// A picture of a term, from [`display_tree`](crate::WType::display_tree) or [`display_dot`](crate::WType::display_dot).
///
/// A node's label is its constructor and its payload as `Debug` prints them, with `_` for each child. A picture
/// stops at depth 1,000 and at 100,000 nodes unless told otherwise, and a label at 1,000 characters. `…` marks
/// each cut.
///
/// ```
/// # use wtype_core::WType;
/// #[derive(WType)]
/// enum Expr { Num(i64), Add(Box<Expr>, Box<Expr>) }
///
/// let sum = Expr::Add(Box::new(Expr::Num(1)), Box::new(Expr::Num(2)));
/// assert_eq!(sum.display_tree().to_string(), "Add(_, _)\n├─ Num(1)\n└─ Num(2)\n");
/// ```
#[must_use = "a picture does nothing until it is displayed"]
pub struct Picture<'a, T> {
    term: &'a T,
    style: Style,
    max_depth: usize,
    max_nodes: usize,
    position_names: &'a [&'a str],
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Style {
    Indented,
    Dot,
}

impl<'a, T> Picture<'a, T> {
    pub(crate) fn new(term: &'a T, style: Style) -> Self {
        Self { term, style, max_depth: 1_000, max_nodes: 100_000, position_names: &[] }
    }

    /// Draws no node more than `levels` below the root.
    ///
    /// ```
    /// # use wtype_core::WType;
    /// # #[derive(WType)]
    /// # enum Expr { Num(i64), Add(Box<Expr>, Box<Expr>) }
    /// # let sum = Expr::Add(Box::new(Expr::Num(1)), Box::new(Expr::Num(2)));
    /// assert_eq!(sum.display_tree().max_depth(0).to_string(), "Add(_, _)\n└─ … 2 more\n");
    /// ```
    pub fn max_depth(self, levels: usize) -> Self {
        Self { max_depth: levels, ..self }
    }

    /// Draws at most this many nodes. The root is always drawn.
    ///
    /// ```
    /// # use wtype_core::WType;
    /// # #[derive(WType)]
    /// # enum Expr { Num(i64), Add(Box<Expr>, Box<Expr>) }
    /// # let sum = Expr::Add(Box::new(Expr::Num(1)), Box::new(Expr::Num(2)));
    /// assert_eq!(sum.display_tree().max_nodes(2).to_string(), "Add(_, _)\n├─ Num(1)\n└─ … 1 more\n");
    /// ```
    pub fn max_nodes(self, nodes: usize) -> Self {
        Self { max_nodes: nodes, ..self }
    }

    /// Names the first positions of every node.
    ///
    /// ```
    /// # use wtype_core::WType;
    /// # #[derive(WType)]
    /// # enum Expr { Num(i64), Add(Box<Expr>, Box<Expr>) }
    /// # let sum = Expr::Add(Box::new(Expr::Num(1)), Box::new(Expr::Num(2)));
    /// let picture = sum.display_tree().position_names(&["lhs", "rhs"]);
    /// assert_eq!(picture.to_string(), "Add(_, _)\n├─ lhs: Num(1)\n└─ rhs: Num(2)\n");
    /// ```
    pub fn position_names(self, names: &'a [&'a str]) -> Self {
        Self { position_names: names, ..self }
    }
}

impl<'a, T: Kernel<T>> Display for Picture<'a, T>
where
    T::View<'a, Hole>: Debug,
{
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.style {
            Style::Indented => indented::draw(self, f),
            Style::Dot => dot::draw(self, f),
        }
    }
}

impl<T> Clone for Picture<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Picture<'_, T> {}

impl<T> Debug for Picture<'_, T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture")
            .field("style", &self.style)
            .field("max_depth", &self.max_depth)
            .field("max_nodes", &self.max_nodes)
            .finish_non_exhaustive()
    }
}
