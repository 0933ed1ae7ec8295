//! The declarations that the derives accept.

use std::collections::{BTreeMap, HashMap};
use std::hash::RandomState;
use std::marker::PhantomData;
use std::rc::Rc;

use indexmap::IndexMap;
use wtype_core::visit::{self, Visit, VisitMut};

use crate::all;
use crate::grammar::Name;

/// Checks that both kinds of pass find these names.
#[track_caller]
fn assert_names<'src>(mut value: impl VisitMut<'src>, expected: &[u32]) {
    assert_eq!(all::<Name>(&value).iter().map(|name| name.0).collect::<Vec<_>>(), expected);
    let mut found = Vec::new();
    visit::for_each_mut(&mut value, |name: &mut Name| found.push(name.0));
    assert_eq!(found, expected);
}

/// Has no impl.
#[derive(Clone, Default)]
struct Foreign;

#[test]
fn fields_variants_and_types_can_be_skipped() {
    #[derive(Visit, VisitMut, Clone)]
    #[visit(skip)]
    struct Opaque(Name, Foreign);

    #[derive(Visit, VisitMut)]
    #[expect(dead_code)]
    enum Mixed {
        Fields(Name, #[visit(skip)] Name, Name),
        #[visit(skip)]
        Variant(Name, Foreign),
        Type(Opaque),
    }

    #[derive(Visit, VisitMut, Clone, Copy)]
    #[visit(skip)]
    union Bits {
        _byte: u8,
    }

    let opaque = || Mixed::Type(Opaque(Name(5), Foreign));
    assert_names(
        [Mixed::Fields(Name(1), Name(2), Name(3)), Mixed::Variant(Name(4), Foreign), opaque()],
        &[1, 3],
    );
    assert_eq!(all::<Opaque>(&opaque())[0].0, Name(5));
    assert_eq!(all::<Bits>(&[Bits { _byte: 0 }]).len(), 1);
}

struct Two<T>(T, T);

mod two {
    use wtype_core::visit::{Outcome, Visit, VisitMut, Visitor, VisitorMut};

    use super::Two;

    pub(super) fn visit<'ast, 'src, V: Visitor<'ast, 'src>>(
        two: &'ast Two<impl Visit<'src>>,
        pass: &mut V,
    ) -> V::Output {
        pass.visit(&two.0).followed_by(|| pass.visit(&two.1))
    }

    pub(super) fn visit_mut<'src, V: VisitorMut<'src>>(
        two: &mut Two<impl VisitMut<'src>>,
        pass: &mut V,
    ) -> V::Output {
        pass.visit_each([&mut two.0, &mut two.1])
    }
}

#[test]
fn foreign_containers_are_reached_by_iter_and_with() {
    #[derive(Visit, VisitMut)]
    struct Holder<T>(
        #[visit(with = two)] Two<T>,
        #[visit(iter)] IndexMap<String, T>,
        #[visit(with = two)] Two<Name>,
    );

    let map = || IndexMap::from([("k".to_owned(), Name(3)), ("l".to_owned(), Name(4))]);
    let holder = || Holder(Two(Name(1), Name(2)), map(), Two(Name(5), Name(6)));
    assert_names(holder(), &[1, 2, 3, 4, 5, 6]);
    assert_eq!(all::<String>(&holder()), ["k", "l"]);
    for last in 1..=6 {
        let mut seen = Vec::new();
        let mut see = |name: &Name| {
            seen.push(name.0);
            if name.0 == last { Err(last) } else { Ok(()) }
        };
        assert_eq!(visit::try_for_each(&holder(), &mut see), Err(last));
        assert_eq!(visit::try_for_each_mut(&mut holder(), |name: &mut Name| see(name)), Err(last));
        assert_eq!(seen, Vec::from_iter((1..=last).chain(1..=last)));
    }
}

#[test]
fn parameters_may_have_bounds_and_defaults() {
    #[derive(Visit, VisitMut, Clone)]
    struct Row<T: Clone = Name, const N: usize = 2>([T; N], Option<Box<Self>>)
    where
        T: PartialEq;

    #[derive(Visit, VisitMut)]
    struct Tail<T: ?Sized>(Name, T);

    let rows = (Row([Name(1), Name(2)], Some(Box::new(Row([Name(3), Name(4)], None)))), Row([Name(5)], None));
    assert_eq!(
        (all::<Row>(&rows).len(), all::<Row<Name, 1>>(&rows).len(), all::<Row<u8>>(&rows).len()),
        (2, 1, 0)
    );
    assert_names(rows, &[1, 2, 3, 4, 5]);
    assert_names(Box::new(Tail(Name(1), [Name(2)])) as Box<Tail<[Name]>>, &[1, 2]);
}

#[test]
fn a_parameter_that_is_not_visited_needs_no_impl() {
    #[derive(Visit, VisitMut, Clone)]
    enum Term<Span> {
        Leaf(Name, #[visit(skip)] Span),
        Wrap(Box<(&'static str, Term<Span>)>, PhantomData<fn(Span)>),
    }

    #[derive(Visit, VisitMut)]
    #[visit(skip(Span))]
    struct Program<Span, S>(Term<Span>, HashMap<u8, Name, S>);

    let term = Term::Wrap(Box::new(("label", Term::Leaf(Name(1), Foreign))), PhantomData);
    assert_eq!((all::<Term<Foreign>>(&term).len(), all::<Term<u8>>(&term).len()), (2, 0));
    assert_names(Program::<_, RandomState>(term, HashMap::from([(0, Name(2))])), &[1, 2]);
}

#[test]
fn containers_bring_their_own_bounds() {
    #[derive(Visit, VisitMut, Clone)]
    enum Tree<K, T> {
        Leaf(HashMap<K, T>),
        Node(BTreeMap<K, Rc<Tree<K, T>>>, Rc<[T]>),
    }

    let leaf = Rc::new(Tree::Leaf(HashMap::from([(Name(2), Name(3))])));
    assert_names(Tree::Node(BTreeMap::from([(Name(1), leaf)]), Rc::from([Name(4)])), &[1, 2, 3, 4]);
}

#[test]
fn a_field_may_be_an_associated_type() {
    trait Phase {
        type Binder;
    }
    impl Phase for Foreign {
        type Binder = Name;
    }

    #[derive(Visit, VisitMut)]
    struct Lambda<P: Phase>(P::Binder, Vec<<P as Phase>::Binder>, Option<Box<Lambda<P>>>);

    trait Text<'a> {
        type Value;
    }
    impl<'a> Text<'a> for &'a str {
        type Value = (Self, Name);
    }

    #[derive(Visit, VisitMut)]
    struct Word<'a, T: Text<'a>>(T::Value);

    assert_names(Lambda::<Foreign>(Name(1), vec![Name(2)], None), &[1, 2]);
    assert_names(Word::<&str>((&String::from("local"), Name(1))), &[1]);
}

#[test]
fn an_associated_type_that_is_bounded_in_its_trait_is_visited_through_types_that_do_not_name_it() {
    trait Text<'a> {
        type Value: VisitMut<'a>;
    }
    impl<'a> Text<'a> for &'a str {
        type Value = (Self, Name);
    }
    trait Phase {
        type Label: for<'a> VisitMut<'a>;
    }
    impl Phase for () {
        type Label = Name;
    }

    #[derive(Visit, VisitMut)]
    struct Selection<'a, T: Text<'a>, P: Phase>(Vec<Field<'a, T, P>>);

    #[derive(Visit, VisitMut)]
    struct Field<'a, T: Text<'a>, P: Phase>(T::Value, P::Label, Selection<'a, T, P>);

    let text = String::from("local");
    let field = Field((&*text, Name(1)), Name(2), Selection(Vec::new()));
    assert_names(Selection::<&str, ()>(vec![field]), &[1, 2]);
}

#[test]
fn a_type_may_have_several_lifetimes() {
    #[derive(Visit)]
    enum InArena<'arena, 'text: 'arena> {
        Leaf(&'text str, (&'static str, PhantomData<u8>)),
        List(&'arena [InArena<'arena, 'text>], PhantomData<&'arena ()>),
    }

    #[derive(Visit, VisitMut)]
    struct Pair<'a, 'b>(&'a str, &'b [u8], Name);

    fn texts<'arena>(tree: &'arena InArena<'arena, '_>) -> Vec<&'arena str> {
        all(tree)
    }
    let text = String::from("a");
    let leaves = [InArena::Leaf(&text, ("b", PhantomData))];
    assert_eq!(texts(&InArena::List(&leaves, PhantomData)), ["a", "b"]);
    assert_names(Pair(&text, text.as_bytes(), Name(1)), &[1]);
}

macro_rules! declare {
    ($Type:ident, $Field:ty, $module:path, $option:meta) => {
        #[derive(Visit, VisitMut)]
        struct $Type<T> {
            r#type: $Field,
            #[visit(with = $module)]
            both: Two<T>,
            #[visit($option)]
            _skipped: Foreign,
            #[cfg(any())]
            absent: Missing,
        }
    };
}

macro_rules! list {
    ($T:ty) => { Vec<$T> };
}

#[test]
fn a_macro_may_write_the_type_or_a_field() {
    declare!(Made, list!(T), two, skip);
    assert_names(Made { r#type: vec![Name(1)], both: Two(Name(2), Name(3)), _skipped: Foreign }, &[1, 2, 3]);
}

#[test]
fn odd_shapes_are_accepted() {
    #[derive(Visit, VisitMut)]
    enum Never {}

    #[derive(Visit, VisitMut)]
    struct Unit;

    #[derive(Visit, VisitMut)]
    #[repr(C, packed)]
    struct Packed(u8, #[visit(skip)] u64);

    #[derive(Visit, VisitMut)]
    #[non_exhaustive]
    enum Named {
        Output(Name, Option<Never>, Unit, Packed),
        Key {},
    }

    assert_names([Named::Output(Name(1), None, Unit, Packed(0, 0)), Named::Key {}], &[1]);
}

/// rustc lets one generic function nest 128 times, and here each type passes four others on the way to the next.
/// A ring of boxes would be too long for its check of drops.
macro_rules! ring {
    ($First:ident $($Rest:ident)*) => { ring!(@ [$First $($Rest)*] [$($Rest)* $First]); };
    (@ [$($Type:ident)*] [$($Next:ident)*]) => {$(
        #[derive(Visit, VisitMut, Default)]
        struct $Type<'a>(Name, Option<&'a mut ($Next<'a>, Unit)>);
    )*};
}

#[test]
fn a_cycle_may_have_a_hundred_types() {
    #[derive(Visit, VisitMut, Default)]
    struct Unit;
    #[derive(Visit, VisitMut, Default)]
    struct Name(u8);

    ring! {
        A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9
        D0 D1 D2 D3 D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9
        G0 G1 G2 G3 G4 G5 G6 G7 G8 G9 H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 I0 I1 I2 I3 I4 I5 I6 I7 I8 I9
        J0 J1 J2 J3 J4 J5 J6 J7 J8 J9 K0 K1 K2 K3 K4 K5 K6 K7 K8 K9
    }
    let mut next = Default::default();
    let mut ring = K9(Name(1), Some(&mut next));
    visit::for_each_mut(&mut ring, |name: &mut Name| name.0 += 1);
    assert_eq!(all::<u8>(&ring), [2, 1]);
}
