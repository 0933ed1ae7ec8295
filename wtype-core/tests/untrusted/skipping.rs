//! Unknown fields, which CBOR and MessagePack skip by recursion.

use serde::Deserialize;
use wtype_core::{WType, stack_safe};

use crate::formats::{Format, OwnLimit, assert_refused};
use crate::inputs::{Input, list, lists, map, maps};
use crate::stack::on_small_stack;

#[stack_safe(Drop)]
#[derive(Deserialize)]
enum Shape {
    Group { members: Vec<Shape> },
    Dot(Option<Place>),
}

/// It is told nothing.
#[derive(Deserialize)]
struct Place {
    x: i64,
}

#[derive(WType, Deserialize)]
#[wtype(stack_safe(Drop, Deserialize), max_depth = 2000)]
#[serde(remote = "Self")]
struct Released {
    below: Vec<Released>,
}

#[test]
fn a_deep_unknown_field_is_skipped_in_the_type_and_in_its_payloads() {
    on_small_stack(|| {
        for format in Format::DEEP {
            for junk in [lists(20_000), maps(20_000)] {
                let dot = map([("Dot", map([("junk", junk.clone()), ("x", Input::Number(7))]))]);
                let group = map([("Group", map([("junk", junk), ("members", list([dot]))]))]);
                let shape = format.read(&group.to(format), OwnLimit::Off).unwrap();
                let Shape::Group { members } = &shape else { panic!("not a group") };
                assert!(matches!(members[..], [Shape::Dot(Some(Place { x: 7 }))]));
            }
        }
    });
}

#[test]
fn skipping_stops_at_max_depth_levels() {
    on_small_stack(|| {
        for format in [Format::Cbor, Format::MessagePack] {
            // The struct is the first level.
            let read = |depth: usize| {
                let input = map([("junk", lists(depth - 1)), ("below", list([]))]);
                format.read::<Released>(&input.to(format), OwnLimit::Off)
            };
            assert!(read(2000).unwrap().below.is_empty());
            let message =
                "input inside `Released` is nested deeper than the 2000 levels that its max_depth of 2000";
            assert_refused(read(2001), message);
        }
    });
}

#[test]
fn a_low_max_depth_skips_all_that_a_format_s_default_limit_lets_through() {
    #[stack_safe(max_depth = 0)]
    #[derive(Deserialize)]
    struct Flat {}

    on_small_stack(|| {
        let read =
            |depth| Format::MessagePack.read::<Flat>(&maps(depth).to(Format::MessagePack), OwnLimit::On);
        assert!(read(1023).is_ok());
        assert_refused(read(1024), "depth limit exceeded");
    });
}

#[test]
fn nested_cbor_tags_are_levels_too() {
    on_small_stack(|| {
        let input = [&b"\xa1\x64junk"[..], &[0xc6; 50_000], &[1]].concat();
        assert_refused(Format::Cbor.read::<Released>(&input, OwnLimit::Off), "max_depth of 2000");
    });
}
