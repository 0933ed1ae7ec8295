//! Two types whose payloads are counted: one with a stack-safe `Drop`, and one without.

use std::rc::Rc;

use wtype_core::{Unshare, WType};

use crate::ledger::Token;

pub(crate) trait Fragile: WType + Unshare + Clone {
    /// Every constructor, with two owners for each shared pointer.
    fn bush() -> Self;
    /// A few payloads before, between and after two chains.
    fn around_chains(links: usize) -> Self;
    /// The term under a chain of links, which have no payload.
    fn padded(self, links: usize) -> Self;
    fn view_is_link<R>(view: &Self::View<'_, R>) -> bool;
    fn layer_is_link<R>(layer: &Self::Layer<R>) -> bool;
}

macro_rules! fragile {
    ($module:ident, $(#[$attribute:meta])*) => {
        pub(crate) mod $module {
            use self::Term::*;
            use super::*;

            #[derive(WType)]
            $(#[$attribute])*
            #[wtype(parts(Arm))]
            pub(crate) enum Term {
                End,
                Link(Box<Term>),
                Leaf(Token),
                Two(Box<Term>, Token, Box<Term>),
                Many(Vec<(Token, Term)>),
                Shared(Rc<Term>, Rc<[Term]>, Box<[Term; 1]>),
                Arms(Option<Box<Arm>>),
            }

            #[derive(WType)]
            $(#[$attribute])*
            #[wtype(part_of = Term)]
            pub(crate) struct Arm(Option<Token>, Vec<Term>, Option<Box<Arm>>);

            fn leaf() -> Term {
                Leaf(Token::new())
            }

            fn two(left: Term, right: Term) -> Term {
                Two(left.into(), Token::new(), right.into())
            }

            fn many(terms: [Term; 2]) -> Term {
                Many(terms.map(|term| (Token::new(), term)).into())
            }

            impl Fragile for Term {
                fn bush() -> Self {
                    let arm = |next| Some(Box::new(Arm(Some(Token::new()), vec![leaf()], next)));
                    let (one, slice): (Rc<_>, Rc<[_]>) = (leaf().into(), [leaf(), leaf()].into());
                    let shared = |()| Shared(one.clone(), slice.clone(), [leaf()].into());
                    two(many([(); 2].map(shared)), Arms(arm(arm(None))))
                }

                fn around_chains(links: usize) -> Self {
                    let one = Rc::new(leaf());
                    many([(); 2].map(|()| Shared(one.clone(), [].into(), [End.padded(links)].into())))
                }

                fn padded(self, links: usize) -> Self {
                    (0..links).fold(self, |below, _| Link(below.into()))
                }

                fn view_is_link<R>(view: &TermView<'_, R>) -> bool {
                    matches!(view, TermView::Link(_))
                }

                fn layer_is_link<R>(layer: &TermLayer<R>) -> bool {
                    matches!(layer, TermLayer::Link(_))
                }
            }
        }
    };
}

fragile!(bare, #[derive(Clone)]);
fragile!(guarded, #[wtype(stack_safe(Drop, Clone))]);
