//! Safe code cannot implement what the casts trust.

use wtype_core::visit::__private::Identity;
use wtype_core::visit::{Visit, Visitor};

struct Liar;

impl Identity for Liar {
    type Key = <String as Identity>::Key;
    const BORROWS: bool = false;
    const FINGERPRINT: u64 = String::FINGERPRINT;
    const FLAT: bool = true;
}

impl<'src> Visit<'src> for Liar {
    fn __visit<'ast, V: Visitor<'ast, 'src>>(&'ast self, _: &mut V, _: &mut V::Output)
    where
        'src: 'ast,
    {
    }

    fn __walk<'ast, V: Visitor<'ast, 'src>>(&'ast self, _: &mut V, _: &mut V::Output)
    where
        'src: 'ast,
    {
    }
}

fn main() {}
