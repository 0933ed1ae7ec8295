//! Which derives the attribute takes, and where it may stand.

#![deny(unused_imports)]

use std::fmt::Debug;
use std::{cmp, hash};

use wtype_core::{WType, stack_safe};

use crate::{DEEP, chain, on_small_stack};

#[test]
fn paths_into_std_and_lists_under_cfg_attr_are_taken() {
    #[stack_safe(Drop)]
    #[derive(::core::clone::Clone, Default)]
    #[cfg_attr(test, derive(Debug, std::prelude::v1::PartialEq), cfg_attr(all(), derive(cmp::PartialOrd)))]
    #[cfg_attr(any(), derive(NoSuchDerive))]
    #[derive(hash::Hash)]
    struct Rose(Vec<Rose>);
    on_small_stack(|| {
        let deep = chain(Rose::default(), |below| Rose(vec![below]));
        assert!(deep.clone() == deep && deep >= deep.0[0]);
        assert_eq!(format!("{deep:?}").len(), (DEEP + 1) * "Rose([])".len());
        std::hash::Hash::hash(&deep, &mut hash::DefaultHasher::new());
    });
}

#[test]
fn a_derive_that_is_excepted_or_is_anothers_is_left_alone() {
    mod other {
        pub(super) use std::cmp::PartialEq;
    }
    #[stack_safe(except(PartialEq))]
    #[derive(Clone, PartialEq)]
    struct Excepted(Option<&'static Excepted>);
    #[stack_safe]
    #[derive(Clone, other::PartialEq)]
    struct Foreign(Option<&'static Foreign>);
    // Only std's own derive lets a constant be a pattern.
    const ENDS: (Excepted, Foreign) = (Excepted(None), Foreign(None));
    assert!(matches!(ENDS.clone(), ENDS));
}

#[test]
fn it_works_on_either_side_of_w_type() {
    #[derive(WType)]
    #[stack_safe(Drop)]
    #[derive(Clone)]
    struct Below(Vec<Below>);

    #[stack_safe(Drop)]
    #[derive(Clone, WType)]
    #[wtype(parts(Part))]
    struct Above(Option<Part>);

    #[derive(WType)]
    #[wtype(part_of = Above)]
    #[stack_safe(Drop)]
    #[derive(Clone)]
    struct Part(Vec<Above>);

    on_small_stack(|| {
        let below = chain(Below(vec![]), |below| Below(vec![below]));
        assert_eq!(below.clone().unsup().1[0].size(), DEEP);
        let above = chain(Above(None), |below| Above(Some(Part(vec![below]))));
        assert_eq!(above.clone().unsup().1[0].size(), DEEP);
    });
}

#[test]
fn it_adds_no_name_and_no_inherent_method() {
    #[stack_safe(Drop)]
    #[derive(Clone, serde::Serialize, serde::Deserialize)]
    struct Node(Vec<Node>);
    struct NodeLayer;
    impl Node {
        fn serialize(&self) -> NodeLayer {
            NodeLayer
        }

        fn deserialize(_: NodeLayer) -> Self {
            Self(vec![Self(vec![])])
        }
    }
    assert_eq!(serde_json::to_string(&Node::deserialize(Node(vec![]).serialize())).unwrap(), "[[]]");
}

#[test]
fn a_remote_derive_is_left_alone() {
    #[stack_safe]
    #[derive(Clone, serde::Serialize)]
    #[serde(remote = "Self")]
    struct Remote(u8);
    assert_eq!(Remote::serialize(&Remote(3).clone(), serde_json::value::Serializer).unwrap(), 3);
}
