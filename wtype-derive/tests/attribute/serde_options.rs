//! Under each of serde's attributes, the attribute reads and writes what serde's own derives do.

#![allow(dead_code, reason = "skipped fields are only printed")]

use std::fmt::Debug;

use arbitrary::Arbitrary;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use wtype_core::stack_safe;

use crate::twins::{draw, inputs, thrice};
use crate::{DEEP, chain, on_small_stack};

thrice! {
    {
        use std::collections::BTreeMap;

        use arbitrary::Arbitrary;
        use serde::{Deserialize, Serialize};

        /// Has neither of serde's traits.
        #[derive(Debug, Default, Arbitrary)]
        pub(super) struct Unwritable;

        mod doubled {
            pub(super) fn serialize<S: serde::Serializer>(n: &u8, to: S) -> Result<S::Ok, S::Error> {
                to.serialize_u16(u16::from(*n) * 2)
            }

            pub(super) fn deserialize<'de, D: serde::Deserializer<'de>>(from: D) -> Result<u8, D::Error> {
                <u16 as serde::Deserialize>::deserialize(from).map(|n| (n / 2) as u8)
            }
        }

        fn seven() -> u8 { 7 }
        impl<T> Fields<T> {
            fn is_even(n: &u8) -> bool { n % 2 == 0 }
        }
        impl<T: Default> Default for Defaulted<T> {
            fn default() -> Self { Self { name: "none".into(), item: T::default(), below: vec![] } }
        }
        fn usual() -> DefaultedBy { DefaultedBy(vec![], "usual".into()) }
        impl From<Vec<Converted>> for Converted {
            fn from(below: Vec<Self>) -> Self { Self { below } }
        }
        impl From<Converted> for Vec<Converted> {
            fn from(node: Converted) -> Self { node.below.clone() }
        }
        impl TryFrom<Vec<Narrow>> for Narrow {
            type Error = &'static str;
            fn try_from(below: Vec<Self>) -> Result<Self, Self::Error> {
                if below.len() < 3 { Ok(Self(below)) } else { Err("too wide") }
            }
        }
    }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[non_exhaustive]
    pub(super) enum External<T> { Unit, Item(T), Pair(Box<Self>, u8), Named { r#type: Vec<Self> } }

    #[derive(Debug, Arbitrary, Serialize)]
    #[serde(rename = "Other", rename_all = "kebab-case", rename_all_fields = "UPPERCASE")]
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields, expecting = "something else", crate = "serde")]
    pub(super) enum Renamed {
        #[serde(alias = "nil", rename(serialize = "out", deserialize = "in"))]
        NoChild,
        #[serde(rename_all = "camelCase")]
        OneChild { the_child: Box<Self> },
        AnyChildren { children: Vec<Self> },
        #[serde(skip)]
        Skipped(Unwritable),
        #[serde(skip_serializing)]
        ReadOnly,
        #[serde(skip_deserializing)]
        WriteOnly,
        #[serde(with = "doubled")]
        Doubled(u8),
    }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(rename(serialize = "Written"))]
    pub(super) struct HalfRenamed(Vec<Self>);

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(tag = "kind")]
    pub(super) enum Internal { Leaf, Node { below: Vec<Self> }, #[serde(other)] Unknown }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(tag = "kind")]
    pub(super) struct Tagged { below: Vec<Self> }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(tag = "t", content = "c")]
    pub(super) enum Adjacent { Leaf, Pair(u8, Box<Self>), #[serde(untagged)] Flag(bool) }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(untagged)]
    pub(super) enum Untagged { Null, Number(u8), List(Vec<Self>), Record { inner: Box<Self> } }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(transparent)]
    pub(super) struct Transparent { below: Vec<Self>, #[serde(skip)] cache: u8 }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    pub(super) struct Fields<T> {
        #[serde(skip)]
        unwritten: T,
        #[serde(default = "seven", skip_serializing_if = "Self::is_even", alias = "n")]
        odd: u8,
        #[serde(serialize_with = "doubled::serialize", deserialize_with = "doubled::deserialize")]
        twice: u8,
        #[serde(default, rename = "Self")]
        below: Vec<Fields<u8>>,
    }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    pub(super) struct Flat { id: u8, #[serde(flatten)] rest: BTreeMap<String, Self> }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(default, deny_unknown_fields)]
    pub(super) struct Defaulted<T> { name: String, item: T, below: Vec<Self> }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(default = "usual")]
    pub(super) struct DefaultedBy(Vec<Self>, String);

    #[derive(Clone, Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(from = "Vec<Self>", into = "Vec<Self>")]
    pub(super) struct Converted { below: Vec<Self> }

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(try_from = "Vec<Narrow>")]
    pub(super) struct Narrow(Vec<Self>);

    #[derive(Debug, Serialize, Deserialize, Arbitrary)]
    #[serde(bound(serialize = "T: Serialize", deserialize = "T: Deserialize<'de>"))]
    pub(super) struct Bounded<T, U> { item: T, marker: std::marker::PhantomData<U>, below: Vec<Self> }
}

/// `value`, and each value that differs from it by one missing, added or wrong piece.
fn spoiled(value: &Value) -> Vec<Value> {
    let mut all = vec![value.clone(), Value::from(-1), Value::from("nil"), serde_json::json!({ "n": 1 })];
    match value {
        Value::Array(items) => {
            all.push(items.iter().skip(1).cloned().collect());
            all.extend(
                items
                    .first()
                    .into_iter()
                    .flat_map(spoiled)
                    .map(|first| [first].into_iter().chain(items[1..].iter().cloned()).collect()),
            );
        }
        Value::Object(fields) => {
            for (key, field) in fields {
                let mut rest = fields.clone();
                rest.remove(key);
                all.push(rest.clone().into());
                all.extend(
                    spoiled(field)
                        .into_iter()
                        .map(|field| rest.clone().into_iter().chain([(key.clone(), field)]).collect()),
                );
            }
        }
        _ => {}
    }
    all
}

/// What three formats write and read, errors included. RON has the names of types in it.
fn results<'a, T: Arbitrary<'a> + Debug + Serialize + DeserializeOwned>(
    inputs: &'a [Vec<u8>],
) -> Vec<String> {
    let mut results = Vec::new();
    for value in draw::<T>(inputs) {
        let ron = ron::ser::to_string_pretty(&value, ron::ser::PrettyConfig::new().struct_names(true));
        let (bytes, json) = (postcard::to_allocvec(&value), serde_json::to_value(&value));
        results.push(format!("{ron:?} {bytes:?} {json:?}"));
        results.extend(ron.map(|text| format!("{:?}", ron::from_str::<T>(&text))));
        results.extend(bytes.map(|bytes| format!("{:?}", postcard::from_bytes::<T>(&bytes))));
        let texts = json.iter().flat_map(spoiled).map(|value| value.to_string());
        results.extend(texts.map(|text| format!("{:?}", serde_json::from_str::<T>(&text))));
    }
    results
}

#[test]
fn each_attribute_gives_the_results_of_serde() {
    let inputs = inputs();
    macro_rules! compare {
        ($($ty:ty;)*) => {$(
            let expected = { use plain::*; results::<$ty>(&inputs) };
            let actual = [{ use safe::*; results::<$ty>(&inputs) }, { use dropped::*; results::<$ty>(&inputs) }];
            for actual in actual {
                assert_eq!(actual.iter().zip(&expected).find(|(a, b)| a != b), None, stringify!($ty));
                assert_eq!(actual.len(), expected.len());
            }
        )*};
    }
    compare! {
        External<u8>; Renamed; HalfRenamed; Internal; Tagged; Adjacent; Untagged; Transparent; Fields<Unwritable>; Flat;
        Defaulted<u8>; DefaultedBy; Converted; Narrow; Bounded<u8, std::cell::UnsafeCell<u8>>;
    }
}

#[test]
fn text_is_borrowed() {
    #[stack_safe(Drop)]
    #[derive(Default, Deserialize)]
    #[serde(default)]
    struct Words<'a, 'b> {
        plain: &'a str,
        #[serde(borrow)]
        cow: std::borrow::Cow<'b, str>,
        #[serde(borrow)]
        below: Vec<Words<'a, 'b>>,
    }
    let text = String::from(r#"{"plain":"a","below":[{"cow":"b"}]}"#);
    let words: Words<'_, '_> = serde_json::from_str(&text).unwrap();
    assert!(matches!((words.plain, &words.below[0].cow), ("a", std::borrow::Cow::Borrowed("b"))));
}

#[test]
fn static_text_is_borrowed_under_both_spellings() {
    #[stack_safe]
    #[derive(Deserialize)]
    struct New(Option<&'static str>, Vec<New>);
    #[derive(wtype_core::WType, Deserialize)]
    #[wtype(stack_safe(Deserialize))]
    #[serde(remote = "Self")]
    struct Released(&'static str, Vec<Released>);
    let text = r#"["a",[["b",[]]]]"#;
    assert_eq!(serde_json::from_str::<New>(text).unwrap().1[0].0, Some("b"));
    assert_eq!(serde_json::from_str::<Released>(text).unwrap().1[0].0, "b");
}

#[test]
fn depth_is_safe_up_to_the_limit() {
    #[stack_safe(Drop, max_depth = 50_000)]
    #[derive(PartialEq, Serialize, Deserialize)]
    struct Nest(Option<Box<Nest>>);
    on_small_stack(|| {
        let deep = chain(Nest(None), |below| Nest(Some(Box::new(below))));
        let mut bytes = postcard::to_allocvec(&deep).unwrap();
        assert_eq!(bytes.len(), DEEP + 1);
        assert!(postcard::from_bytes::<Nest>(&bytes).unwrap() == deep);
        bytes.insert(0, 1);
        assert!(postcard::from_bytes::<Nest>(&bytes).is_err());
        let error = serde_json::to_string(&Nest(Some(Box::new(deep)))).unwrap_err().to_string();
        assert!(error.contains("`Nest`") && error.contains("50000"), "{error}");
    });
}

#[test]
fn a_packed_struct_is_written_and_read() {
    #[stack_safe]
    #[derive(Serialize, Deserialize)]
    #[repr(C, packed)]
    struct Packed(u8, u64);
    assert_eq!(serde_json::to_string(&serde_json::from_str::<Packed>("[1,2]").unwrap()).unwrap(), "[1,2]");
}

#[test]
fn options_may_be_fragments_of_a_macro() {
    macro_rules! declare {
        ($name:literal, $default:literal, $bound:expr, $whole:meta, $depth:literal, $two:expr, $derive:path) => {
            #[wtype_core::stack_safe(Drop, max_depth = $depth)]
            #[derive($derive, serde::Deserialize, Debug)]
            #[serde(rename = $name, default = $default, bound = $bound, $whole)]
            struct Limits<T> {
                #[serde(default = "u8::default", skip)]
                unused: u8,
                row: [u8; $two * 2],
                below: Vec<Limits<T>>,
                #[serde(skip)]
                marker: std::marker::PhantomData<T>,
            }
        };
    }
    declare!("Renamed", "sevens", "", deny_unknown_fields, 1, 1 + 1, serde::Serialize);
    fn sevens<T>() -> Limits<T> {
        Limits { unused: 7, row: [7; 4], below: Vec::new(), marker: std::marker::PhantomData }
    }
    let read =
        |text| serde_json::from_str::<Limits<std::fmt::Error>>(text).map_err(|error| error.to_string());
    assert_eq!(read("{}").map(|limits| (limits.row, limits.unused)), Ok(([7; 4], 0)));
    assert!(read(r#"{"other":1}"#).unwrap_err().contains("unknown field"));
    assert!(read(r#"{"below":[{"below":[{}]}]}"#).unwrap_err().contains("max_depth of 1"));
    let named = ron::ser::PrettyConfig::new().struct_names(true);
    assert!(ron::ser::to_string_pretty(&sevens::<()>(), named).unwrap().starts_with("Renamed("));
}
