//! Unusual ways to write a type that std's derives accept, and the attributes that the errors advise.

use std::collections::{BTreeSet, LinkedList};

use smallvec::SmallVec;
use wtype_core::WType;

use crate::assert_nodes;

#[test]
fn a_child_may_spell_its_arguments_in_any_way() {
    macro_rules! declare {
        ($item:ty, $length:expr) => {
            #[derive(WType, Clone)]
            #[allow(unused_braces, unused_parens)]
            #[wtype(parts(Edge))]
            enum Trie<T, const N: usize> {
                Tip([T; N]),
                Braced(Vec<Trie<T, { N }>>),
                Bracketed(Box<Trie<(r#T), N>>),
                Passed(std::rc::Rc<Trie<$item, { $length }>>),
                Edge(Edge<T, { N }>),
            }
        };
    }
    declare!(T, N);

    #[derive(WType, Clone)]
    #[allow(unused_braces)]
    #[wtype(part_of = Trie)]
    struct Edge<T, const N: usize>(Box<Trie<T, { N }>>, Vec<Trie<T, N>>, Vec<Edge<T, { N }>>);

    let edge = Trie::Edge(Edge(Box::new(Trie::Tip([1])), vec![Trie::Tip([2])], vec![]));
    assert_nodes(Trie::Braced(vec![Trie::Bracketed(Box::new(Trie::Passed(edge.into())))]), 6);
}

#[test]
fn like_describes_the_whole_field_as_the_errors_advise() {
    type Span = std::ops::Range<usize>;
    type Spanned<T> = (T, Span);
    type Same<T> = T;

    #[derive(WType)]
    #[allow(clippy::type_complexity)]
    enum Expr<T> {
        Leaf(T),
        Boxed(#[wtype(like = Box<(Expr<T>, Span)>)] Box<Spanned<Expr<T>>>),
        Inside(#[wtype(like = (Box<Expr<T>>, Span))] Spanned<Box<Expr<T>>>),
        Many(#[wtype(like = Vec<(Expr<T>, Span)>)] Vec<Spanned<Expr<T>>>),
        Maybe(#[wtype(like = Option<Vec<Box<Expr<T>>>>)] Option<LinkedList<Box<Expr<T>>>>),
        Few(#[wtype(like = Box<Vec<(u8, Expr<T>)>>)] Box<SmallVec<[(u8, Expr<T>); 2]>>),
        Renamed(#[wtype(like = Box<Expr<T>>)] Box<Expr<Same<T>>>),
    }

    let few = Expr::Few(Box::new([(0, Expr::Renamed(Box::new(Expr::Leaf(0))))].into_iter().collect()));
    let many = Expr::Many(vec![(Expr::Maybe(Some([Box::new(few)].into())), 0..1)]);
    assert_nodes(Expr::Boxed(Box::new((Expr::Inside((Box::new(many), 0..2)), 0..3))), 7);
}

#[test]
fn a_constant_in_capitals_is_not_taken_for_a_type() {
    const LENGTH: usize = 2;
    struct Digits<const N: usize>;
    #[allow(clippy::upper_case_acronyms)]
    struct URL;

    #[derive(WType)]
    struct Page<const N: usize>(Digits<LENGTH>, Digits<N>, Option<URL>, Vec<Self>);

    assert_nodes(Page::<1>(Digits, Digits, Some(URL), vec![Page(Digits, Digits, None, vec![])]), 2);
}

#[allow(dead_code, reason = "that these build is what is tested")]
mod builds {
    use super::*;

    pub(super) trait Language {
        type Name;
        type Of<'a>;
    }

    #[derive(WType)]
    struct Defaults<L: Language, Name = <L as Language>::Name>(L, Name, Vec<Self>);

    #[derive(WType)]
    struct Objects(
        *mut dyn Send,
        fn(*mut dyn Send),
        &'static dyn Sync,
        (u8, *const (dyn Send + Sync)),
        Vec<Self>,
    );

    #[derive(WType)]
    struct Unsized<'a, T: ?Sized, U>(Box<T>, &'a T, Box<U>, Vec<Self>)
    where
        U: ?Sized;

    #[derive(WType)]
    struct Projections<'a, L: Language>(L::Of<'a>, <L as Language>::Name, for<'b> fn(L::Of<'b>), Vec<Self>);

    #[derive(WType)]
    struct Lifetimes<'a, 'b: 'a, T: 'b>(&'a &'b T, &'a mut Vec<&'b str>, Vec<Self>);

    #[derive(WType)]
    struct Lengths(
        [u8; Self::LENGTH],
        [std::option::Option<Box<Self>>; Self::LENGTH],
        [Vec<Self>; if 1 < 2 { 1 } else { 2 }],
    );

    impl Lengths {
        const LENGTH: usize = 2;
    }

    #[derive(WType)]
    struct Constants<const C: char = 'c', const B: bool = true, const I: i8 = -1>(Vec<Constants<C, B, I>>);

    #[derive(WType)]
    struct Named<Vec, Box>(Vec, Box, std::vec::Vec<Self>);

    #[derive(WType)]
    struct Bounded<F: for<'a> Fn(&'a u8) -> &'a u8, G>(F, G, Vec<Self>)
    where
        for<'a> G: Fn(&'a Self),
        Self: Sized;

    #[derive(WType)]
    struct Odd(((), Vec<(Self,)>), [Box<Self>; 0], self::Defaulted, BTreeSet<u8>);

    #[derive(WType)]
    struct Defaulted<T = u8>(T, Vec<self::Defaulted<T>>);

    #[derive(WType)]
    #[wtype(part_of = Defaulted<std::string::String>)]
    struct Concrete(Defaulted<String>);

    #[derive(WType)]
    struct Gated<#[cfg(any())] T, U>(#[cfg(any())] T, U, Vec<Self>);

    #[derive(WType)]
    struct Diverging(fn() -> !, unsafe extern "C" fn(u8, ...), Vec<Self>);

    #[derive(WType)]
    #[repr(transparent)]
    struct Transparent(Vec<Self>);

    #[derive(WType)]
    enum Option {
        None,
        Some(std::option::Option<Box<Option>>),
    }
}
