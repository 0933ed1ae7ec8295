//! Under `stack_safe(Serialize, Deserialize)` the wire format and every attribute stay serde's own.

use std::fmt::Debug;

use serde::{Deserialize, Serialize};

/// Declares the same types twice: in `standard` under serde's derives alone, and in `safe` behind the guard.
macro_rules! twins {
    ($($declaration:item)*) => {
        mod standard {
            use super::*;
            $(#[derive(Debug, Serialize, Deserialize)] $declaration)*
        }

        mod safe {
            use super::*;
            $(
                #[derive(wtype_core::WType, Debug, Serialize, Deserialize)]
                #[wtype(stack_safe(Serialize, Deserialize))]
                #[serde(remote = "Self")]
                $declaration
            )*
        }
    };
}

/// It implements neither of serde's traits.
#[derive(Debug, Default)]
struct Opaque;

trait Language {
    type Name: Debug;
}

impl Language for Opaque {
    type Name = String;
}

mod as_text {
    use std::fmt::Display;
    use std::str::FromStr;

    use serde::{Deserialize, Deserializer, Serializer, de};

    pub(super) fn serialize<S: Serializer>(value: &impl Display, writer: S) -> Result<S::Ok, S::Error> {
        writer.collect_str(value)
    }

    pub(super) fn deserialize<'de, T: FromStr, D: Deserializer<'de>>(reader: D) -> Result<T, D::Error> {
        String::deserialize(reader)?.parse().map_err(|_| de::Error::custom("not a number"))
    }
}

fn seven() -> u8 {
    7
}

twins! {
    #[serde(rename_all = "kebab-case", rename_all_fields = "UPPERCASE", deny_unknown_fields)]
    pub(super) enum External<T> {
        #[serde(alias = "nil")]
        EmptyLeaf,
        #[serde(rename = "n")]
        Number(T),
        Pair(Box<Self>, Box<External<T>>),
        Call { args: Vec<Self>, #[serde(default = "seven")] arity: u8 },
    }

    #[serde(tag = "kind")]
    pub(super) enum Internal {
        Node { below: Vec<Internal>, #[serde(default, skip_serializing_if = "Option::is_none")] note: Option<u8> },
        #[serde(other)]
        Unknown,
    }

    #[serde(tag = "t", content = "c")]
    pub(super) enum Adjacent {
        End,
        Next(Box<Adjacent>),
    }

    #[serde(untagged)]
    pub(super) enum Untagged {
        Number(u8),
        List(Vec<Untagged>),
    }

    #[serde(transparent)]
    pub(super) struct Transparent(Vec<Transparent>);

    pub(super) struct Flattened {
        id: u8,
        #[serde(flatten)]
        rest: std::collections::BTreeMap<String, Flattened>,
    }

    pub(super) enum Skipping<Cache, Never, Marker> {
        Node(#[serde(skip)] Cache, std::marker::PhantomData<Marker>, #[serde(bound(serialize = "", deserialize = "Cache: Default"))] Vec<Self>),
        #[serde(skip)]
        #[allow(dead_code)]
        Hidden(Never),
    }

    #[serde(bound(serialize = "L::Name: Serialize", deserialize = "L::Name: Deserialize<'de>"))]
    pub(super) struct Bounded<L: Language>(Option<L::Name>, Vec<Self>);

    pub(super) struct Associated<L: Language>(L::Name, #[serde(bound = "")] Vec<Self>);

    pub(super) struct With<T> {
        #[serde(with = "as_text", bound = "T: std::fmt::Display + std::str::FromStr")]
        number: T,
        #[serde(default = "Vec::new")]
        below: Vec<Self>,
    }

    pub(super) struct Defaulted<T, const N: usize> {
        #[serde(default)]
        value: T,
        next: Option<Box<Self>>,
    }

    pub(super) enum Borrowing<'a> {
        Word(&'a str),
        Text(#[serde(borrow)] std::borrow::Cow<'a, str>),
        List(#[serde(borrow)] Vec<Borrowing<'a>>),
    }
}

/// All that can be seen of reading `text` and writing it again, in JSON and in a binary format.
fn observe<'a, T: Debug + Serialize + Deserialize<'a>>(text: &'a str) -> Result<[String; 4], String> {
    let term: T = serde_json::from_str(text).map_err(|error| error.to_string())?;
    let bytes = postcard::to_allocvec(&term).map(|bytes| &*bytes.leak());
    let read_back = bytes.clone().and_then(postcard::from_bytes::<T>);
    Ok([
        format!("{term:?}"),
        serde_json::to_string(&term).unwrap(),
        format!("{bytes:?}"),
        format!("{read_back:?}"),
    ])
}

macro_rules! assert_twins_agree {
    ($name:ident $(<$($argument:tt),*>)?, accept $good:expr, refuse $bad:expr) => {
        for (text, accepted) in $good.map(|text| (text, true)).into_iter().chain($bad.map(|text| (text, false))) {
            let expected = observe::<standard::$name $(<$($argument),*>)?>(text);
            assert_eq!(expected.is_ok(), accepted, "{text}: {expected:?}");
            assert_eq!(observe::<safe::$name $(<$($argument),*>)?>(text), expected);
        }
    };
}

#[test]
fn names_aliases_and_defaults_are_kept() {
    assert_twins_agree!(
        External<i8>,
        accept [r#"{"pair":["nil",{"call":{"ARGS":[{"n":-1},"empty-leaf"]}}]}"#],
        refuse [r#"{"call":{"ARGS":[],"extra":1}}"#, r#"{"pair":[{"n":300}]}"#, r#"{"pair":["nil""#]
    );
    assert_twins_agree!(Defaulted<u8, 3>, accept [r#"{"next":{"value":2}}"#], refuse [r#"{"next":1}"#]);
}

#[test]
fn every_way_of_tagging_is_kept() {
    assert_twins_agree!(
        Internal,
        accept[r#"{"below":[{"kind":"?"},{"kind":"Node","below":[],"note":1}],"kind":"Node"}"#],
        refuse[r#"{"below":[]}"#]
    );
    assert_twins_agree!(Adjacent, accept[r#"{"c":{"t":"End"},"t":"Next"}"#], refuse[r#"{"t":"Next"}"#]);
    assert_twins_agree!(Untagged, accept["[1,[[],2]]"], refuse["[1,[null]]"]);
    assert_twins_agree!(Transparent, accept["[[],[[]]]"], refuse["[1]"]);
    assert_twins_agree!(
        Flattened,
        accept[r#"{"id":1,"a":{"id":2,"b":{"id":3}}}"#],
        refuse[r#"{"id":1,"a":{}}"#]
    );
}

#[test]
fn generic_types_need_the_bounds_that_serde_needs_and_no_more() {
    assert_twins_agree!(
        Skipping<Opaque, Opaque, Opaque>,
        accept [r#"{"Node":[null,[{"Node":[null,[]]}]]}"#],
        refuse [r#"{"Hidden":null}"#]
    );
    assert_twins_agree!(Bounded<Opaque>, accept[r#"["a",[[null,[]]]]"#], refuse["[1,[]]"]);
    assert_twins_agree!(Associated<Opaque>, accept[r#"["a",[["b",[]]]]"#], refuse["[1,[]]"]);
    assert_twins_agree!(
        With<u64>,
        accept[r#"{"number":"1","below":[{"number":"2"}]}"#],
        refuse[r#"{"number":"x"}"#]
    );
}

#[test]
fn a_term_borrows_from_its_input() {
    let text = r#"{"List":[{"Word":"a"},{"Text":"b"}]}"#;
    assert_twins_agree!(Borrowing<'_>, accept[text], refuse[r#"{"Word":"\n"}"#]);
    let safe::Borrowing::List(items) = serde_json::from_str(text).unwrap() else { panic!("not a list") };
    assert!(matches!(items[1], safe::Borrowing::Text(std::borrow::Cow::Borrowed("b"))));
}
