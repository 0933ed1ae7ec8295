//! Under `flatten` or `tag`, serde writes the fields of a variant to a buffer first.

use std::collections::BTreeMap;

use serde::Serialize;
use wtype_core::stack_safe;

use crate::formats::{Format, assert_refused};
use crate::stack::{on_large_stack, on_small_stack};

/// Declares the types twice, so that serde alone is the oracle.
macro_rules! types {
    ($($module:ident $(#[$recursive:meta] #[$outer:meta])?,)*) => {$(
        #[allow(dead_code, reason = "the oracle writes fewer variants")]
        pub(crate) mod $module {
            use super::*;

            $(#[$recursive])?
            #[derive(Serialize)]
            pub(crate) enum Expr {
                Leaf,
                Address(std::net::Ipv4Addr),
                Wide(u128),
                Not { of: Box<Expr>, #[serde(skip_serializing_if = "Option::is_none")] note: Option<u8> },
                Pair(u8, Vec<Expr>),
                Boxed(Box<Expr>),
                Named(BTreeMap<u8, Expr>),
            }

            $(#[$outer])?
            #[derive(Serialize)]
            pub(crate) struct Flat<T> {
                pub(crate) id: u8,
                #[serde(flatten)]
                pub(crate) rest: T,
            }

            #[derive(Serialize)]
            #[serde(tag = "type")]
            pub(crate) enum Tagged {
                Query(Expr),
            }

            pub(crate) const LEVELS: [fn(Expr) -> Expr; 4] = [
                |below| Expr::Not { of: Box::new(below), note: None },
                |below| Expr::Pair(1, vec![below]),
                |below| Expr::Boxed(Box::new(below)),
                |below| Expr::Named([(1, below)].into()),
            ];

            /// A binary format writes the address as text only if it has passed through the buffer.
            pub(crate) fn deep(depth: usize, level: usize) -> Expr {
                (0..depth).fold(Expr::Address([1, 2, 3, 4].into()), |below, _| LEVELS[level](below))
            }

            pub(crate) fn written(format: Format, depth: usize, level: usize) -> [Vec<u8>; 2] {
                let flat = Flat { id: 0, rest: LEVELS[level % 2](deep(depth, level)) };
                let tagged = Tagged::Query(LEVELS[1 - level % 2](deep(depth, level)));
                [format.write(&flat), format.write(&tagged)]
            }
        }
    )*};
}

types! {
    guarded #[stack_safe(Drop)] #[stack_safe],
    plain,
}

use guarded::{Expr, Flat, deep};

fn json(value: &impl Serialize) -> Result<String, String> {
    serde_json::to_string(value).map_err(|error| error.to_string())
}

#[test]
fn a_guarded_enum_is_written_as_serde_writes_it_at_any_depth() {
    let depths = [
        (Format::Json, 10_000),
        (Format::Cbor, 10_000),
        (Format::MessagePack, 10_000),
        (Format::Yaml, 1_000),
    ];
    for (format, deepest) in depths {
        // YAML cannot nest one enum directly in another.
        let levels = (0..4).filter(|&level| format != Format::Yaml || level != 2);
        for (level, depth) in levels.flat_map(|level| [(level, 2), (level, deepest)]) {
            let expected = on_large_stack(|| plain::written(format, depth, level));
            assert!(
                on_small_stack(|| guarded::written(format, depth, level)) == expected,
                "{format:?} {level}"
            );
        }
    }
}

#[test]
fn an_error_after_a_deep_field_or_item_drops_the_buffer() {
    #[stack_safe]
    #[derive(Serialize)]
    enum Two {
        Fields(Expr, Expr),
    }

    on_small_stack(|| {
        let items = |last| Flat { id: 0, rest: Expr::Pair(0, vec![deep(50_000, 0), last]) };
        assert_refused(json(&items(Expr::Wide(1))), "u128 is not supported");
        assert_refused(json(&items(deep(100_000, 2))), "max_depth of 100000");
        let fields = Flat { id: 0, rest: Two::Fields(deep(50_000, 0), Expr::Wide(1)) };
        assert_refused(json(&fields), "u128 is not supported");
    });
}

#[test]
fn an_enum_with_no_attribute_is_written_as_far_as_there_is_room() {
    #[stack_safe(Drop)]
    #[derive(Serialize)]
    struct Node {
        #[serde(flatten)]
        kind: Option<Kind>,
    }

    #[derive(Serialize)]
    enum Kind {
        Not { of: Box<Node> },
        Holds { expr: Expr },
    }

    #[stack_safe(room = 256 << 20)]
    fn with_room(value: &impl Serialize) -> Result<String, String> {
        json(value)
    }

    let nodes = |depth| {
        (0..depth).fold(Node { kind: None }, |of, _| Node { kind: Some(Kind::Not { of: of.into() }) })
    };
    let holder = |depth| Node { kind: Some(Kind::Holds { expr: deep(depth, 0) }) };
    on_small_stack(|| {
        assert!(json(&nodes(30)).is_ok() && json(&holder(30)).is_ok());
        assert_refused(json(&nodes(20_000)), "put `#[stack_safe]` on that enum");
        assert_refused(json(&holder(20_000)), "put `#[stack_safe]` on that enum");
        assert_eq!(with_room(&holder(10_000)).unwrap().matches("Not").count(), 10_000);
    });
}
