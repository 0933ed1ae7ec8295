//! The wrapper around the deserializer changes no result and no error. serde's derives alone are the oracle.

use std::collections::BTreeMap;
use std::fmt::{self, Formatter};
use std::marker::PhantomData;
use std::net::Ipv4Addr;

use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{DeserializeOwned, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::formats::{Format, OwnLimit};

macro_rules! twins {
    ($($declaration:item)*) => {
        mod standard {
            use super::*;
            $(#[derive(Debug, Serialize, Deserialize)] $declaration)*
        }

        mod safe {
            use super::*;
            $(#[wtype_core::stack_safe] #[derive(Debug, Serialize, Deserialize)] $declaration)*
        }
    };
}

/// Reads a list, or a map as a list of one, through serde's adaptors from access back to a deserializer.
fn one_or_many<'de, T: Deserialize<'de>, D: Deserializer<'de>>(reader: D) -> Result<Vec<T>, D::Error> {
    struct OneOrMany<T>(PhantomData<T>);

    impl<'de, T: Deserialize<'de>> Visitor<'de> for OneOrMany<T> {
        type Value = Vec<T>;

        fn expecting(&self, f: &mut Formatter<'_>) -> fmt::Result {
            f.write_str("one or many")
        }

        fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Vec<T>, A::Error> {
            Vec::deserialize(SeqAccessDeserializer::new(items))
        }

        fn visit_map<A: MapAccess<'de>>(self, entries: A) -> Result<Vec<T>, A::Error> {
            Ok(vec![T::deserialize(MapAccessDeserializer::new(entries))?])
        }
    }

    reader.deserialize_any(OneOrMany(PhantomData))
}

twins! {
    pub(super) enum Term {
        Unit,
        // An address is written one way for people and another for machines.
        Scalars(i128, char, f32, Ipv4Addr),
        Next(Option<Box<Term>>),
        Record { entries: BTreeMap<u8, Term>, items: Vec<Term> },
    }

    #[serde(tag = "t")]
    pub(super) enum Tagged {
        Node { below: Vec<Tagged>, loose: Loose },
    }

    #[serde(untagged)]
    pub(super) enum Loose {
        Nothing,
        Text(String),
        List(Vec<Loose>),
    }

    // Wrappers would nest without end in these three, and the build would fail.
    pub(super) struct Peano(Option<Box<Peano>>);

    #[serde(transparent)]
    pub(super) struct Clear(#[serde(deserialize_with = "one_or_many")] Vec<Adapted>);

    pub(super) struct Adapted {
        #[serde(deserialize_with = "one_or_many")]
        direct: Vec<Adapted>,
        clear: Option<Clear>,
    }

    pub(super) struct Flattened {
        #[serde(flatten)]
        maybe: Maybe,
        #[serde(flatten)]
        rest: BTreeMap<String, Flattened>,
    }

    pub(super) struct Maybe(Option<Point>);

    pub(super) struct Point {
        x: u8,
    }
}

/// Compares the twins on the term that `json` spells, on each prefix of it, and with single bytes changed.
fn assert_twins_agree<Standard, Safe>(json: &str, formats: &[Format])
where
    Standard: fmt::Debug + Serialize + DeserializeOwned,
    Safe: fmt::Debug + Serialize + DeserializeOwned,
{
    let (standard, safe): (Standard, Safe) =
        (serde_json::from_str(json).unwrap(), serde_json::from_str(json).unwrap());
    assert_eq!(format!("{safe:?}"), format!("{standard:?}"));
    let mut random = fastrand::Rng::with_seed(12);
    for &format in formats {
        let bytes = format.write(&standard);
        assert_eq!(format.write(&safe), bytes);
        assert!(format.read::<Safe>(&bytes, OwnLimit::On).is_ok(), "{format:?}");
        let prefixes = (0..=bytes.len()).map(|end| bytes[..end].to_vec());
        let changed = (0..1000).map(|_| {
            let mut changed = bytes.clone();
            let byte = if random.bool() { random.u8(..) } else { bytes[random.usize(..bytes.len())] };
            changed[random.usize(..bytes.len())] = byte;
            changed
        });
        for input in prefixes.chain(changed) {
            let expected = format!("{:?}", format.read::<Standard>(&input, OwnLimit::On));
            assert_eq!(
                format!("{:?}", format.read::<Safe>(&input, OwnLimit::On)),
                expected,
                "{format:?} {input:?}"
            );
        }
    }
}

#[test]
fn the_default_representation_reads_the_same_in_every_format() {
    let json = r#"{"Record":{"entries":{"7":{"Scalars":[-5,"é",0.5,"10.0.0.1"]}},"items":[{"Next":"Unit"},{"Next":null}]}}"#;
    assert_twins_agree::<standard::Term, safe::Term>(json, &Format::ALL);
}

#[test]
fn buffered_representations_read_the_same() {
    let json = r#"{"below":[{"t":"Node","below":[],"loose":["a",[null]]}],"loose":"b","t":"Node"}"#;
    assert_twins_agree::<standard::Tagged, safe::Tagged>(json, &Format::ALL[..4]);
}

#[test]
fn a_flattened_option_is_some_or_none_as_before() {
    let json = r#"{"x":1,"a":{"b":{"x":2}}}"#;
    assert_twins_agree::<standard::Flattened, safe::Flattened>(json, &[Format::Json]);
}

#[test]
fn recursion_through_options_alone_or_through_adaptors_builds_and_reads_the_same() {
    let json = r#"{"direct":{"direct":[],"clear":{"direct":[]}},"clear":[{"direct":[]}]}"#;
    assert_twins_agree::<standard::Adapted, safe::Adapted>(json, &[Format::Json]);

    let (standard, safe) = (
        postcard::from_bytes::<standard::Peano>(&[1, 1, 0]),
        postcard::from_bytes::<safe::Peano>(&[1, 1, 0]),
    );
    assert_eq!(format!("{:?}", safe.unwrap()), format!("{:?}", standard.unwrap()));
}
