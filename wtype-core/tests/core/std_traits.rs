//! The stack-safe traits against std's derives, on twin declarations.

use std::cmp::Ordering;
use std::fmt::{self, Debug, Write};
use std::hash::{Hash, Hasher};

use crate::depth::every_standard_trait;
use crate::stack::on_small_stack;

/// Declares the same items twice: in `standard` under std's derives, and in `safe` under `stack_safe`.
macro_rules! twins {
    ($(derive($($name:ident),* $(; $option:ident)?) $declaration:item)* functions { $($function:item)* }) => {
        #[allow(clippy::enum_variant_names, non_camel_case_types)]
        mod standard {
            use std::collections::HashMap;
            $(#[derive($($name),*)] $declaration)*
            $($function)*
        }

        #[allow(clippy::enum_variant_names, non_camel_case_types)]
        mod safe {
            use std::collections::HashMap;
            $(#[derive(wtype_core::WType)] #[wtype(stack_safe($($name),*), $($option)?)] $declaration)*
            $($function)*
        }
    };
}

twins! {
    derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)
    pub(super) enum Plain<T> {
        Unit,
        EmptyTuple(),
        EmptyRecord {},
        Number(T),
        Pair(Box<Self>, String, Box<Self>),
        r#type { r#in: Vec<Self>, flag: bool },
    }

    derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)
    #[repr(i8)]
    pub(super) enum Numbered {
        High(Option<Box<Self>>) = 126,
        Highest,
        Lowest(u8) = i8::MIN,
        Low { below: Box<Self> },
        Minus = i8::MAX % 2 - 3,
    }

    derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)
    #[repr(u64, align(16))]
    pub(super) enum Wide {
        Top(u8) = u64::MAX,
        Bottom(Box<Self>) = 0,
        Middle = 1 << 63,
    }

    derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash; no_children)
    pub(super) enum Fieldless {
        Second = 5,
        Third,
        First = -3,
    }

    derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)
    pub(super) enum Single {
        Only(u8, Vec<Self>),
    }

    derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)
    pub(super) struct Record {
        below: Vec<Self>,
        label: i16,
    }

    derive(Clone, Debug, PartialEq, PartialOrd)
    pub(super) enum Float {
        Number(f64),
        Many(f32, Vec<Self>, f32),
    }

    derive(Clone, Debug, PartialEq, Eq)
    pub(super) struct Table(HashMap<u8, Self>);

    functions {
        fn few<T>(rng: &mut fastrand::Rng, levels: u8, item: fn(&mut fastrand::Rng, u8) -> T) -> Vec<T> {
            (0..rng.u8(..=levels.min(2))).map(|_| item(rng, levels - 1)).collect()
        }

        pub(super) fn plain(rng: &mut fastrand::Rng, levels: u8) -> Plain<i32> {
            match rng.u8(..if levels == 0 { 4 } else { 9 }) {
                0 => Plain::Unit,
                1 => Plain::EmptyTuple(),
                2 => Plain::EmptyRecord {},
                3 => Plain::Number(rng.i32(-1..2) * 250),
                4 | 5 => Plain::r#type { r#in: few(rng, levels, plain), flag: rng.bool() },
                _ => {
                    let text = "a\n\"".repeat(rng.usize(..2));
                    Plain::Pair(plain(rng, levels - 1).into(), text, plain(rng, levels - 1).into())
                }
            }
        }

        pub(super) fn numbered(rng: &mut fastrand::Rng, levels: u8) -> Numbered {
            match rng.u8(..if levels == 0 { 3 } else { 5 }) {
                0 => Numbered::Highest,
                1 => Numbered::Lowest(rng.u8(..2)),
                2 => Numbered::Minus,
                3 => Numbered::High(few(rng, levels, numbered).pop().map(Box::new)),
                _ => Numbered::Low { below: numbered(rng, levels - 1).into() },
            }
        }

        pub(super) fn wide(rng: &mut fastrand::Rng, levels: u8) -> Wide {
            let leaf = if rng.bool() { Wide::Middle } else { Wide::Top(rng.u8(..2)) };
            few(rng, levels, wide).pop().map_or(leaf, |below| Wide::Bottom(below.into()))
        }

        pub(super) fn fieldless(rng: &mut fastrand::Rng, _levels: u8) -> Fieldless {
            rng.choice([Fieldless::First, Fieldless::Second, Fieldless::Third]).unwrap()
        }

        pub(super) fn single(rng: &mut fastrand::Rng, levels: u8) -> Single {
            Single::Only(rng.u8(..2), few(rng, levels, single))
        }

        pub(super) fn record(rng: &mut fastrand::Rng, levels: u8) -> Record {
            Record { below: few(rng, levels, record), label: rng.i16(-1..1) }
        }

        pub(super) fn float(rng: &mut fastrand::Rng, levels: u8) -> Float {
            let [a, b] = [(); 2].map(|()| rng.choice([f32::NAN, 0.0, -0.0, 0.0, 1.256]).unwrap());
            if rng.u8(..3) == 0 { Float::Number(a.into()) } else { Float::Many(a, few(rng, levels, float), b) }
        }

        pub(super) fn table(rng: &mut fastrand::Rng, levels: u8) -> Table {
            Table((0..).zip(few(rng, levels, table)).collect())
        }

        pub(super) fn chain(depth: usize) -> Numbered {
            (0..depth).fold(Numbered::Minus, |below, _| Numbered::Low { below: below.into() })
        }
    }
}

/// Asserts that `$observe` gives the same on each pair of random terms as on its twin pair.
macro_rules! assert_twins_agree {
    ($observe:ident on $($random:ident),*) => {$({
        let (mut rng, mut twin_rng) = (fastrand::Rng::with_seed(1), fastrand::Rng::with_seed(1));
        let standard: Vec<_> = (0..40).map(|_| standard::$random(&mut rng, 3)).collect();
        let safe: Vec<_> = (0..40).map(|_| safe::$random(&mut twin_rng, 3)).collect();
        assert_eq!($observe(&safe), $observe(&standard), stringify!($random));
    })*};
}

fn on_pairs<T, R>(terms: &[T], observe: impl Fn(&T, &T) -> R) -> Vec<R> {
    terms.iter().flat_map(|a| terms.iter().map(|b| observe(a, b))).collect()
}

#[test]
fn equality_and_clones_are_the_standard_ones() {
    fn observe<T: Clone + PartialEq>(terms: &[T]) -> Vec<[bool; 3]> {
        on_pairs(terms, |a, b| [a == b, a != b, a.clone() == *b])
    }
    assert_twins_agree!(observe on plain, numbered, wide, fieldless, single, record, float, table);
}

#[test]
fn the_partial_order_is_the_standard_one_with_nan_and_explicit_discriminants() {
    fn observe<T: PartialOrd>(terms: &[T]) -> Vec<(Option<Ordering>, [bool; 4])> {
        on_pairs(terms, |a, b| (a.partial_cmp(b), [a < b, a <= b, a > b, a >= b]))
    }
    assert_twins_agree!(observe on plain, numbered, wide, fieldless, single, record, float);
}

#[test]
fn the_total_order_is_the_standard_one() {
    fn observe<T: Ord>(terms: &[T]) -> Vec<Ordering> {
        on_pairs(terms, T::cmp)
    }
    assert_twins_agree!(observe on plain, numbered, wide, fieldless, single, record);
}

#[derive(Debug, Default, PartialEq)]
struct Calls(Vec<(&'static str, Vec<u8>)>);

macro_rules! record_calls {
    ($($method:ident($integer:ty)),*) => {$(
        fn $method(&mut self, value: $integer) {
            self.0.push((stringify!($method), value.to_le_bytes().to_vec()));
        }
    )*};
}

impl Hasher for Calls {
    fn write(&mut self, bytes: &[u8]) {
        self.0.push(("write", bytes.to_vec()));
    }

    fn finish(&self) -> u64 {
        unreachable!("`hash` only writes")
    }

    record_calls!(write_u8(u8), write_i8(i8), write_u64(u64), write_usize(usize), write_isize(isize));
}

#[test]
fn a_hasher_gets_the_same_calls() {
    fn observe<T: Hash>(terms: &[T]) -> Calls {
        let mut calls = Calls::default();
        terms.hash(&mut calls);
        calls
    }
    assert_twins_agree!(observe on plain, numbered, wide, fieldless, single, record);
}

#[test]
fn debug_is_the_standard_one_under_every_flag() {
    fn observe<T: Debug + Clone>(terms: &[T]) -> String {
        let copy = terms.to_vec();
        format!("{copy:?} {terms:#?} {terms:x?} {terms:#06X?} {terms:+.1?} {terms:*^12?} {terms:<#9.2?}")
    }
    assert_twins_agree!(observe on plain, numbered, wide, fieldless, single, record, float);
}

#[test]
fn debug_stops_at_the_same_place_when_the_writer_fails() {
    struct Short(String, usize);
    impl Write for Short {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            self.1 = self.1.checked_sub(1).ok_or(fmt::Error)?;
            self.0.write_str(text)
        }
    }
    fn observe<T: Debug>(terms: &[T]) -> Vec<(fmt::Result, String)> {
        let cut_short = |writes| {
            let mut writer = Short(String::new(), writes);
            (write!(writer, "{terms:#?}"), writer.0)
        };
        (0..200).map(cut_short).collect()
    }
    assert_twins_agree!(observe on plain, record);
}

#[test]
fn pretty_debug_works_a_thousand_deep_on_a_small_stack() {
    let indented = |depth, text| format!("{}{text}\n", "    ".repeat(depth));
    let expected = |depth| {
        let opening = (1..depth).map(|level| indented(level, "below: Low {"));
        let closing = (1..depth).rev().map(|level| indented(level, "},"));
        format!(
            "Low {{\n{}}}",
            opening.chain([indented(depth, "below: Minus,")]).chain(closing).collect::<String>()
        )
    };
    assert_eq!(format!("{:#?}", standard::chain(3)), expected(3));
    let term = safe::chain(1_000);
    assert!(on_small_stack(|| format!("{term:#?}")) == expected(1_000));
}

#[derive(wtype_core::WType)]
#[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
enum Outer {
    End(u8),
    Through(#[wtype(payload)] Undeclared),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Undeclared(Vec<Option<Box<Outer>>>);

#[test]
fn one_attribute_guards_a_cycle_through_a_type_that_the_derive_cannot_see() {
    let link = |below, _| Outer::Through(Undeclared(vec![Some(Box::new(below))]));
    let chain = |last| (0..50_000).fold(Outer::End(last), link);
    on_small_stack(|| every_standard_trait(chain(1), chain(2), 150_001));
}
