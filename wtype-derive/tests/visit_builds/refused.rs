//! Passes that are refused when they are instantiated, which `cargo check` and so trybuild do not do. For each name after
//! `case =`, .ci/visit builds this file and expects the text after `error:`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use wtype_core::visit::{self, Visit, VisitMut, VisitorMut, visitor};

#[derive(Visit, VisitMut, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(String);

type Operator = &'static str;

#[derive(Visit, VisitMut)]
pub struct Tree<'a>(Operator, Vec<Cow<'static, str>>, &'a [u8], #[visit(iter)] BTreeMap<Vec<Name>, i64>);

pub struct Store<'a>(&'a str);

#[visitor]
impl<'a> Store<'a> {
    fn text(&mut self, text: &mut Cow<'a, str>) {
        *text = Cow::Borrowed(self.0);
    }
}

pub fn run<'a>(tree: &mut Tree<'a>, short: &'a str) {
    visit::for_each_mut(tree, |number: &mut i64| *number += 1);
    Store(short).visit(&mut Cow::from(""));

    #[cfg(case = "closure")] // error: could store a short borrow
    visit::for_each_mut(tree, |text: &mut &'a str| *text = short);
    #[cfg(case = "visitor")] // error: could store a short borrow
    Store(short).visit(tree);
    #[cfg(case = "key")] // error: is not lent mutably
    visit::for_each_mut(tree, |name: &mut Name| name.0.clear());
    #[cfg(case = "bytes")] // error: is not lent mutably
    visit::for_each_mut(tree, |byte: &mut u8| *byte = 0);
}
