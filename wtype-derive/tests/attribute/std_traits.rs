//! The standard traits give what std's derives give, at any depth.

use std::cell::RefCell;
use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use arbitrary::Arbitrary;
use wtype_core::stack_safe;

use crate::twins::{draw, inputs, thrice};
use crate::{DEEP, chain, on_small_stack};

thrice! {
    {
        use std::collections::{BTreeMap, BTreeSet};
        use std::rc::Rc;

        use arbitrary::Arbitrary;

        pub(super) trait Family { type Item: for<'a> Arbitrary<'a>; }
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Arbitrary)]
        pub(super) struct Bytes;
        impl Family for Bytes { type Item = u8; }
        #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Arbitrary)]
        pub(super) struct Helper(u8, Vec<Mixed>);
        type Link<T> = Option<Box<List<T>>>;
    }

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Arbitrary)]
    pub(super) enum Mixed {
        Unit,
        NoFields(),
        NoNames {},
        #[cfg(any())]
        Absent(NoSuchType),
        Pair(Box<Self>, #[cfg(any())] NoSuchType, Rc<Mixed>),
        Named { r#type: String, map: BTreeMap<u8, Self>, set: BTreeSet<Self> },
        Hidden(Helper),
    }

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Arbitrary)]
    #[repr(i8)]
    pub(super) enum Numbered { High(Option<Box<Self>>) = 100, Next(bool), Low = -100, After { flag: bool } }

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Arbitrary)]
    pub(super) enum Single { Only(bool, Vec<Self>) }

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Arbitrary)]
    pub(super) struct List<T = u8> { item: T, next: Link<T> }

    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Arbitrary)]
    pub(super) struct Rows<'a, F, const N: usize>(&'a str, [F::Item; N], Vec<Self>) where F: Family;

    #[derive(Clone, Debug, PartialEq, PartialOrd, Arbitrary)]
    pub(super) enum Inexact { Number(f32), Both(f32, Box<Self>), Nothing }
}

#[derive(Default)]
struct Recorder(Vec<Vec<u8>>);

impl Hasher for Recorder {
    fn write(&mut self, bytes: &[u8]) {
        self.0.push(bytes.to_vec());
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

fn partial_results<'a, T: Arbitrary<'a> + Clone + Debug + PartialOrd>(inputs: &'a [Vec<u8>]) -> Vec<String> {
    let values: Vec<T> = draw(inputs);
    let compared =
        |a: &T| values.iter().map(|b| (a == b, a != b, a < b, a >= b, a.partial_cmp(b))).collect::<Vec<_>>();
    values.iter().map(|a| format!("{:?} {a:#?} {a:06.2x?} {:?}", a.clone(), compared(a))).collect()
}

fn results<'a, T: Arbitrary<'a> + Clone + Debug + Ord + Hash>(inputs: &'a [Vec<u8>]) -> Vec<String> {
    let values: Vec<T> = draw(inputs);
    let total = values.iter().map(|a| {
        let mut recorder = Recorder::default();
        a.hash(&mut recorder);
        format!("{:?} {:?}", recorder.0, values.iter().map(|b| a.cmp(b)).collect::<Vec<_>>())
    });
    total.chain(partial_results::<T>(inputs)).collect()
}

#[test]
fn each_shape_of_type_gives_the_results_of_std() {
    let inputs = inputs();
    macro_rules! compare {
        ($($results:ident: $ty:ty;)*) => {$(
            let expected = { use plain::*; $results::<$ty>(&inputs) };
            assert_eq!({ use safe::*; $results::<$ty>(&inputs) }, expected);
            assert_eq!({ use dropped::*; $results::<$ty>(&inputs) }, expected);
        )*};
    }
    compare! {
        results: Mixed;
        results: Numbered;
        results: Single;
        results: List<bool>;
        results: Rows<Bytes, 2>;
        partial_results: Inexact;
    }
}

#[test]
fn a_type_that_is_no_w_type_is_safe_at_any_depth() {
    #[stack_safe(Drop)]
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
    struct Cells(Option<Rc<RefCell<Cells>>>);
    on_small_stack(|| {
        let deep = || chain(Cells(None), |below| Cells(Some(Rc::new(RefCell::new(below)))));
        let (a, b) = (deep(), deep());
        assert!(a == b.clone() && a <= b && a.cmp(&b).is_eq());
        assert_eq!(format!("{a:?}").matches("Cells").count(), DEEP + 1);
    });
}

#[test]
fn one_type_of_a_cycle_is_enough() {
    #[stack_safe(Drop)]
    #[derive(Clone, Hash)]
    struct Outer(Vec<Inner>);
    #[derive(Clone, Hash)]
    struct Inner(Box<Outer>);
    on_small_stack(|| {
        let (deep, mut recorder) =
            (chain(Outer(vec![]), |below| Outer(vec![Inner(Box::new(below))])), Recorder::default());
        deep.clone().hash(&mut recorder);
        assert_eq!(recorder.0.len(), DEEP + 1);
    });
}

#[test]
fn packed_unsized_and_empty_types_are_accepted() {
    #[stack_safe]
    #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    #[repr(C, packed)]
    struct Packed<'a, T>(u8, T, Option<&'a Self>);
    let inner = Packed(1, 2_u64, None);
    assert_eq!(format!("{:?}", Packed(0, 9, Some(&inner))), "Packed(0, 9, Some(Packed(1, 2, None)))");
    assert!(inner < Packed(1, 3, None) && inner != Packed(0, 2, None));

    #[stack_safe(Drop)]
    #[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    struct Tail<T: ?Sized> {
        next: Option<Box<Tail<[u8]>>>,
        last: T,
    }
    on_small_stack(|| {
        let deep = chain(None, |next| Some(Box::new(Tail { next, last: [7_u8] }) as Box<Tail<[u8]>>));
        assert!(format!("{deep:?}").ends_with("last: [7] })"));
    });

    #[stack_safe(Drop)]
    #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
    enum Never {}
    assert_eq!(None::<Never>.clone(), None);
}
