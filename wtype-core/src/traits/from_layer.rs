//! Rebuilding a part.

use super::part::Part;
use super::w_type::WType;

/// Gives every [`Part`] the `from_layer` that a root has from [`WType`].
///
/// ```
/// use wtype_core::{FromLayer, WType};
///
/// #[derive(WType, Debug, PartialEq)]
/// #[wtype(parts(Pair))]
/// enum Expr { Num(i64), Add(Pair) }
///
/// #[derive(WType, Debug, PartialEq)]
/// #[wtype(part_of = Expr)]
/// struct Pair(Box<Expr>, Box<Expr>);
///
/// let pair = |a, b| Pair(Box::new(Expr::Num(a)), Box::new(Expr::Num(b)));
/// let ExprLayer::Add(layer) = Expr::Add(pair(1, 2)).into_layer() else { panic!() };
/// assert_eq!(Pair::from_layer(layer), pair(1, 2));
/// ```
// As a function of `Part` it would be ambiguous in a program whose own trait gives its parts one of this name.
pub trait FromLayer<T: WType>: Part<T> {
    /// The part with this layer. It allocates the pointers and collections.
    #[inline]
    fn from_layer(layer: Self::Layer<T>) -> Self {
        Self::join(layer, &mut |child| child)
    }
}

impl<T: WType, P: Part<T>> FromLayer<T> for P {}
