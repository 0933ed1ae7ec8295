//! `untagged`, `tag` and `flatten`, which serde reads into a buffer first.

use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wtype_core::{WType, stack_safe};

use crate::formats::{Format, OwnLimit, assert_refused};
use crate::inputs::{Input, list, lists, map, maps};
use crate::stack::on_small_stack;

#[stack_safe(Drop)]
#[derive(Serialize, Deserialize)]
#[serde(tag = "t")]
enum Internal {
    End,
    Next { c: Box<Internal> },
    Any { c: serde_json::Value },
}

#[stack_safe(Drop)]
#[derive(Serialize, Deserialize)]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    End,
    Next(Box<Adjacent>),
}

#[stack_safe(Drop)]
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Number(i64),
    Plain(Plain),
    List(Vec<Untagged>),
}

/// It is told nothing, so serde clones the buffer for it by plain recursion.
#[derive(Serialize, Deserialize)]
#[serde(untagged)]
enum Plain {
    Flag(bool),
}

#[stack_safe(Drop)]
#[derive(Serialize, Deserialize)]
struct Flattened {
    #[serde(flatten)]
    rest: BTreeMap<String, Flattened>,
}

#[stack_safe(Drop)]
#[derive(Serialize, Deserialize)]
struct Beside {
    #[serde(flatten)]
    rest: BTreeMap<String, i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    a: Option<Box<Beside>>,
}

fn tag_first(depth: usize) -> Input {
    map([("t", Input::Text("End"))]).under(depth, |below| map([("t", Input::Text("Next")), ("c", below)]))
}

fn tag_last(depth: usize) -> Input {
    map([("t", Input::Text("End"))]).under(depth, |below| map([("c", below), ("t", Input::Text("Next"))]))
}

fn empty_maps(depth: usize) -> Input {
    map([]).under(depth, |below| map([("a", below)]))
}

fn read<T: DeserializeOwned>(format: Format, input: &Input) -> Result<T, String> {
    format.read(&input.to(format), OwnLimit::Off)
}

#[track_caller]
fn assert_reads_as<T: DeserializeOwned + Serialize>(format: Format, input: Input, expected: Input) {
    let term: T = read(format, &input).unwrap();
    assert!(Format::Json.write(&term) == expected.to(Format::Json), "{format:?}");
}

#[test]
fn each_representation_is_read_to_2048_levels_by_default() {
    on_small_stack(|| {
        for format in Format::DEEP {
            assert_reads_as::<Internal>(format, tag_last(2047), tag_first(2047));
            assert_reads_as::<Adjacent>(format, tag_last(2047), tag_first(2047));
        }
        // These two copy the buffer at each level, which takes a while.
        assert_reads_as::<Untagged>(Format::Json, lists(2048), lists(2048));
        assert_reads_as::<Flattened>(Format::Json, empty_maps(2047), empty_maps(2047));
    });
}

#[test]
fn what_is_not_buffered_is_read_far_deeper() {
    on_small_stack(|| {
        assert_reads_as::<Beside>(Format::Json, empty_maps(20_000), empty_maps(20_000));
        assert_reads_as::<Adjacent>(Format::Json, tag_first(20_000), tag_first(20_000));
    });
}

#[test]
fn a_buffer_that_outgrows_its_room_is_refused() {
    on_small_stack(|| {
        let cause = "levels that serde has room to buffer";
        for format in Format::DEEP {
            assert_refused(read::<Internal>(format, &tag_first(30_000)), cause);
            assert_refused(read::<Adjacent>(format, &tag_last(30_000)), cause);
            assert_refused(read::<Untagged>(format, &lists(30_000)), cause);
            assert_refused(read::<Flattened>(format, &maps(30_000)), cause);
        }
        let deep_key = Input::Map(vec![(lists(30_000), Input::Number(1))]);
        assert_refused(read::<Internal>(Format::Cbor, &deep_key), cause);
        assert_refused(read::<Internal>(Format::Cbor, &list([Input::Text("Next"), lists(30_000)])), cause);
    });
}

/// The depth at which `T` has no more room, from its own error.
fn room_of<T: DeserializeOwned>(too_deep: &Input) -> usize {
    let error = read::<T>(Format::Json, too_deep).err().unwrap();
    error.split("than the ").nth(1).unwrap().split(' ').next().unwrap().parse().unwrap()
}

#[test]
fn serde_s_plain_recursion_fits_in_the_room_at_the_greatest_depth_allowed() {
    #[stack_safe]
    #[derive(Deserialize)]
    struct Holder(#[expect(dead_code)] Plain);

    on_small_stack(|| {
        let any = |depth| map([("t", Input::Text("Any")), ("c", maps(depth))]);
        let depth = room_of::<Internal>(&any(30_000)) - 2;
        let term = read::<Internal>(Format::Json, &any(depth)).unwrap();
        crate::stack::on_large_stack(|| drop(term));

        let cut_short = any(depth).to(Format::Json);
        assert_refused(
            Format::Json.read::<Internal>(&cut_short[..cut_short.len() - 1], OwnLimit::Off),
            "EOF",
        );

        let depth = room_of::<Untagged>(&maps(30_000)) - 1;
        assert_refused(read::<Untagged>(Format::Json, &maps(depth)), "did not match any variant");

        let depth = room_of::<Holder>(&maps(30_000)) - 2;
        assert!(depth >= 126);
        assert_refused(read::<Holder>(Format::Json, &maps(depth)), "did not match any variant");
    });
}

#[derive(WType, Serialize, Deserialize)]
#[wtype(stack_safe(Drop, Serialize, Deserialize), max_depth = 30_000)]
#[serde(remote = "Self", tag = "t")]
enum Released {
    End,
    Next { c: Box<Released> },
}

/// If the buffer were copied at each level, this would make 900 million nodes.
#[test]
fn a_written_max_depth_makes_room_and_a_tag_takes_linear_time() {
    on_small_stack(|| {
        assert_reads_as::<Released>(Format::Json, tag_last(30_000), tag_first(30_000));
        assert_refused(read::<Released>(Format::Json, &tag_last(30_001)), "its max_depth of 30000");
    });
}

#[test]
fn the_caller_can_make_room() {
    #[stack_safe(room = 64 << 20)]
    fn with_room() {
        assert_reads_as::<Internal>(Format::Json, tag_last(20_000), tag_first(20_000));
    }
    on_small_stack(with_room);
}

#[test]
fn an_untagged_enum_that_holds_itself_directly_is_not_tried_without_end() {
    #[stack_safe]
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    enum Ping {
        Pong(Box<Pong>),
        Again(Box<Ping>),
        Number(i64),
    }

    #[stack_safe]
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    enum Pong {
        Ping(Relay),
        List(Vec<Ping>),
    }

    #[stack_safe]
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(transparent)]
    struct Relay(Box<Ping>);

    // Each level has two ways round, so stopping only at `max_depth` would never end.
    assert_refused(Format::Json.read::<Ping>(b"[[true]]", OwnLimit::On), "did not match any variant");
    assert!(Format::Json.read::<Ping>(b"[[1]]", OwnLimit::On).is_ok());
}

#[test]
fn untagged_enums_may_hand_the_same_input_on_or_parse_a_part_of_it_again() {
    #[stack_safe]
    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    #[serde(bound = "T: DeserializeOwned")]
    enum Outer<T> {
        Inner(T),
        Quoted(#[serde(deserialize_with = "unquote")] Box<Outer<T>>),
    }

    fn unquote<'de, T: DeserializeOwned, D: serde::Deserializer<'de>>(reader: D) -> Result<T, D::Error> {
        serde_json::from_str(&String::deserialize(reader)?).map_err(serde::de::Error::custom)
    }

    use Outer::{Inner, Quoted};
    assert_eq!(serde_json::from_str::<Outer<Outer<Outer<u8>>>>("1").unwrap(), Inner(Inner(Inner(1))));
    let twice = serde_json::from_str::<Outer<u8>>(r#""\"1\"""#).unwrap();
    assert_eq!(twice, Quoted(Quoted(Inner(1).into()).into()));
}

#[test]
fn an_untagged_enum_names_the_limit_that_its_variants_met_and_no_earlier_one() {
    #[stack_safe(max_depth = 3)]
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Low {
        Number(#[expect(dead_code)] i64),
        List(#[expect(dead_code)] Vec<Low>),
    }

    let no_match = "data did not match any variant of untagged enum Low";
    let error = |input| read::<Low>(Format::Json, &input).err().unwrap();
    assert_eq!(error(lists(4)), format!("{no_match}: `Low` is nested deeper than its max_depth of 3"));
    assert_eq!(error(maps(1)), no_match);
}
