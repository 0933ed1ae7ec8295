//! Types that differ only in a lifetime, and items whose auto traits differ from their collection's.

use std::collections::BTreeMap;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use wtype_core::traverse::WalkMut;
use wtype_core::{Traverse, WType};

use crate::hostile::{Bag, HABIT, Habit};

const FOREVER: &str = "forever";

#[test]
fn a_pointer_that_two_fields_read_differently_is_edited_for_each() {
    type Constant = (Word<'static>, ());

    #[derive(WType, Clone)]
    #[wtype(parts(Shared, Second), clippy_check = off)]
    enum Word<'a> {
        Text(&'a str),
        Direct(Rc<((Self, ()), Constant)>, Second<'a>),
        Wrapped(Shared<((Self, ()), Constant)>, Box<Second<'a>>),
    }

    #[derive(WType, Clone)]
    #[wtype(part_of = Word<'a>, parts(Shared))]
    struct Second<'a>(Shared<(Constant, (Word<'a>, ()))>);

    #[derive(WType, Clone)]
    #[wtype(part_of = T)]
    struct Shared<T>(Rc<T>);

    let local = String::from("local");
    let both: Rc<(Constant, Constant)> = Rc::new(((Word::Text(FOREVER), ()), (Word::Text(FOREVER), ())));
    let second = || Second(Shared(both.clone()));
    for term in [Word::Direct(both.clone(), second()), Word::Wrapped(Shared(both.clone()), second().into())] {
        let term = term.transform_shared(|word| {
            let Word::Text(text) = word else { return false };
            *text = &local;
            true
        });
        let pair = match &term {
            Word::Direct(_, second) => &second.0.0,
            Word::Wrapped(_, second) => &second.0.0,
            Word::Text(_) => panic!("it was none"),
        };
        assert!(matches!(**pair, ((Word::Text(FOREVER), ()), (Word::Text("local"), ()))));
    }
}

#[test]
#[expect(clippy::type_complexity, reason = "the derive must see both tuples")]
fn a_pointer_that_a_field_and_a_wrapper_read_alike_stays_shared() {
    #[derive(WType, Clone)]
    #[wtype(parts(Shared))]
    struct Node(u8, Option<(Rc<(u8, Node)>, Shared<(u8, Node)>)>);

    #[derive(WType, Clone)]
    #[wtype(part_of = T)]
    struct Shared<T>(Rc<T>);

    let below = Rc::new((0, Node(0, None)));
    let term = Node(0, Some((below.clone(), Shared(below)))).transform_shared(|node| {
        node.0 += 1;
        true
    });
    let (direct, Shared(wrapped)) = term.1.unwrap();
    assert!(Rc::ptr_eq(&direct, &wrapped) && direct.1.0 == 1);
}

#[derive(WType, Clone, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(parts(Notes))]
enum Key<'a> {
    End,
    Short(BTreeMap<Self, &'a str>),
    Long(BTreeMap<Self, &'static str>),
    Keys(#[wtype(like = Vec<Self>)] Bag<Self>),
    Notes(#[wtype(like = Vec<Notes<'a>>)] Bag<Notes<'a>>),
}

#[derive(WType, Clone, PartialEq, Eq, PartialOrd, Ord)]
#[wtype(part_of = Key<'a>)]
enum Notes<'a> {
    Short(BTreeMap<Key<'a>, &'a str>),
    Long(BTreeMap<Key<'a>, &'static str>),
}

fn long_texts<'a>(term: &'a Key<'_>) -> Vec<&'a str> {
    let maps: Vec<_> = match term {
        Key::Keys(keys) => {
            keys.into_iter().filter_map(|it| if let Key::Long(map) = it { Some(map) } else { None }).collect()
        }
        Key::Notes(notes) => notes
            .into_iter()
            .filter_map(|it| if let Notes::Long(map) = it { Some(map) } else { None })
            .collect(),
        _ => Vec::new(),
    };
    maps.into_iter().flat_map(|map| map.values().copied()).collect()
}

#[test]
fn a_walk_never_puts_a_short_borrow_in_a_map_of_long_ones() {
    let local = String::from("local");
    let (short, long) = (BTreeMap::from([(Key::End, &*local)]), BTreeMap::from([(Key::End, FOREVER)]));
    let keys = Key::Keys([Key::Short(short.clone()), Key::Long(long.clone())].into_iter().collect());
    let notes = Key::Notes([Notes::Short(short), Notes::Long(long)].into_iter().collect());
    for (original, habit, reads, is_refused) in [
        (&keys, Habit::Honest, true, false),
        (&keys, Habit::Rotates, false, false),
        (&keys, Habit::Rotates, true, true),
        (&notes, Habit::Honest, true, false),
        (&notes, Habit::Rotates, false, false),
        (&notes, Habit::Rotates, true, true),
    ] {
        HABIT.set(habit);
        let mut term = original.clone();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            let mut walk = term.walk_mut();
            while walk.next().is_some() {
                assert!(!reads || walk.ancestors().count() == walk.depth());
            }
        }));
        let texts = long_texts(&term);
        assert_eq!(outcome.is_err(), is_refused);
        assert!(texts.iter().all(|text| *text == FOREVER) && (is_refused || texts.len() == 1));
    }
}

#[test]
fn pointers_whose_targets_differ_only_in_a_lifetime_can_be_edited() {
    #[derive(WType, Clone)]
    enum Name<'a, 'b> {
        End,
        First(Rc<(&'a str, Self)>),
        Second(Rc<(&'b str, Self)>),
        Fixed(Rc<[(&'static str, Self)]>),
    }

    let term =
        Name::First(Rc::new(("a", Name::Second(Rc::new(("b", Name::Fixed([("c", Name::End)].into())))))));
    assert_eq!(term.transform(|_| ()).size(), 4);
}

/// `Send` whatever its items are, since it makes them only as it is taken apart.
#[derive(Clone)]
struct Maker<T>(PhantomData<fn() -> T>);

impl<T> FromIterator<T> for Maker<T> {
    fn from_iter<I: IntoIterator<Item = T>>(_: I) -> Self {
        Self(PhantomData)
    }
}

impl<T> IntoIterator for Maker<T> {
    type Item = T;
    type IntoIter = std::iter::Empty<T>;

    fn into_iter(self) -> Self::IntoIter {
        std::iter::empty()
    }
}

impl<'a, T> IntoIterator for &'a Maker<T> {
    type Item = &'a T;
    type IntoIter = std::iter::Empty<&'a T>;

    fn into_iter(self) -> Self::IntoIter {
        std::iter::empty()
    }
}

#[test]
fn a_walk_is_send_only_if_the_items_that_it_may_hold_are() {
    struct Is<T>(PhantomData<T>);
    trait NotSend {
        const SEND: bool = false;
    }
    impl<T> NotSend for Is<T> {}
    impl<T: Send> Is<T> {
        const SEND: bool = true;
    }

    #[derive(WType)]
    struct Boxes(#[wtype(like = Vec<Box<Self>>)] Maker<Box<Self>>);

    #[derive(WType, Clone)]
    struct Counted(#[wtype(like = Vec<Vec<(u8, Vec<Rc<Self>>)>>)] Vec<Vec<(u8, Maker<Rc<Self>>)>>);

    #[derive(WType, Clone)]
    #[wtype(parts(Near))]
    struct InAPart(Vec<Near>);

    #[derive(WType, Clone)]
    #[wtype(part_of = InAPart, parts(Far))]
    struct Near(Option<Box<Near>>, #[wtype(like = Vec<Far>)] Maker<Far>);

    #[derive(WType, Clone)]
    #[wtype(part_of = InAPart)]
    struct Far(Rc<InAPart>);

    assert_eq!([Is::<Boxes>::SEND, Is::<Counted>::SEND, Is::<InAPart>::SEND], [true; 3]);
    let walks = [Is::<WalkMut<Boxes>>::SEND, Is::<WalkMut<Counted>>::SEND, Is::<WalkMut<InAPart>>::SEND];
    assert_eq!(walks, [true, false, false]);
}
