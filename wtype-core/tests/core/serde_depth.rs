//! serde at depth, and the limit on it.

use std::io::{self, Read};
use std::panic::{catch_unwind, resume_unwind};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize, Serializer};
use wtype_core::WType;

use crate::stack::on_small_stack;

const DEFAULT_MAX_DEPTH: usize = 100_000;

#[derive(WType, Serialize, Deserialize)]
#[wtype(stack_safe(Drop, PartialEq, Serialize, Deserialize))]
#[serde(remote = "Self")]
struct Nest(Vec<Nest>);

#[derive(WType, Debug, PartialEq, Serialize, Deserialize)]
#[wtype(stack_safe(Serialize, Deserialize), max_depth = 3)]
#[serde(remote = "Self")]
struct Shallow(Vec<Shallow>);

fn nest<T>(depth: usize, node: fn(Vec<T>) -> T) -> T {
    (0..depth).fold(node(vec![]), |below, _| node(vec![below]))
}

fn json(depth: usize) -> String {
    "[".repeat(depth + 1) + &"]".repeat(depth + 1)
}

/// In postcard, each list starts with its length.
fn binary(depth: usize) -> Vec<u8> {
    [vec![1; depth], vec![0]].concat()
}

fn read_json<T: DeserializeOwned>(text: impl Read) -> Result<T, String> {
    let mut reader = serde_json::Deserializer::from_reader(text);
    reader.disable_recursion_limit();
    T::deserialize(&mut reader).map_err(|error| error.to_string())
}

#[test]
fn a_term_at_the_default_limit_round_trips_in_both_formats() {
    on_small_stack(|| {
        let (term, text, bytes) =
            (nest(DEFAULT_MAX_DEPTH, Nest), json(DEFAULT_MAX_DEPTH), binary(DEFAULT_MAX_DEPTH));
        assert!(
            serde_json::to_string(&term).unwrap() == text && postcard::to_allocvec(&term).unwrap() == bytes
        );
        assert!(read_json::<Nest>(text.as_bytes()).unwrap() == term);
        assert!(postcard::from_bytes::<Nest>(&bytes).unwrap() == term);
    });
}

#[test]
fn one_level_past_the_default_limit_is_refused_both_ways() {
    on_small_stack(|| {
        let (depth, message) =
            (DEFAULT_MAX_DEPTH + 1, "`Nest` is nested deeper than its max_depth of 100000");
        let term = nest(depth, Nest);
        assert_eq!(serde_json::to_string(&term).unwrap_err().to_string(), message);
        assert!(read_json::<Nest>(json(depth).as_bytes()).err().unwrap().starts_with(message));
        assert_eq!(postcard::to_allocvec(&term), Err(postcard::Error::SerdeSerCustom));
        assert_eq!(postcard::from_bytes::<Nest>(&binary(depth)).err(), Some(postcard::Error::SerdeDeCustom));
    });
}

#[test]
fn max_depth_is_the_greatest_complexity_that_is_written_or_read() {
    // Going back down shows that a refusal leaves no count behind.
    for depth in (0..7).chain((0..7).rev()) {
        let (term, allowed) = (nest(depth, Shallow), depth <= 3);
        assert_eq!(serde_json::to_string(&term).ok(), allowed.then(|| json(depth)));
        assert_eq!(postcard::to_allocvec(&term).ok(), allowed.then(|| binary(depth)));
        assert_eq!(read_json(json(depth).as_bytes()).ok().as_ref(), allowed.then_some(&term));
        assert_eq!(postcard::from_bytes(&binary(depth)).ok().as_ref(), allowed.then_some(&term));
    }
    let wide = Shallow((0..100).map(|_| nest(2, Shallow)).collect());
    assert_eq!(read_json(&serde_json::to_vec(&wide).unwrap()[..]), Ok(wide));
}

#[test]
fn input_that_ends_after_a_deep_subterm_is_an_error() {
    on_small_stack(|| {
        let text = format!("[{},", json(30_000));
        assert!(read_json::<Nest>(text.as_bytes()).err().unwrap().contains("EOF"));
        let bytes = [vec![2], binary(30_000)].concat();
        assert_eq!(
            postcard::from_bytes::<Nest>(&bytes).err(),
            Some(postcard::Error::DeserializeUnexpectedEnd)
        );
    });
}

#[derive(WType, Serialize)]
#[wtype(stack_safe(Serialize), max_depth = 5)]
#[serde(remote = "Self")]
enum Outer {
    Next(Box<Outer>),
    Inner(Shallow),
    #[serde(serialize_with = "explode")]
    Bomb,
}

fn explode<S: Serializer>(_writer: S) -> Result<S::Ok, S::Error> {
    resume_unwind(Box::new("bomb"))
}

fn write_outer(depth: usize, last: Outer) -> Result<String, String> {
    let term = (0..depth).fold(last, |below, _| Outer::Next(below.into()));
    serde_json::to_string(&term).map_err(|error| error.to_string())
}

#[test]
fn each_type_counts_its_own_depth_and_a_panic_leaves_no_count_behind() {
    assert!(catch_unwind(|| write_outer(4, Outer::Bomb)).is_err());
    assert!(write_outer(5, Outer::Inner(nest(3, Shallow))).is_ok());
    assert!(write_outer(5, Outer::Inner(nest(4, Shallow))).unwrap_err().contains("`Shallow`"));
    assert!(write_outer(6, Outer::Inner(nest(0, Shallow))).unwrap_err().contains("`Outer`"));
}

#[derive(WType, Serialize, Deserialize)]
#[wtype(stack_safe(Drop, PartialEq, Serialize, Deserialize))]
#[serde(remote = "Self", tag = "t", content = "c")]
enum Query {
    End,
    Sub(#[wtype(payload)] Undeclared),
}

#[derive(PartialEq, Serialize, Deserialize)]
struct Undeclared(Box<Query>);

#[test]
fn adjacent_tags_and_undeclared_helpers_round_trip_at_depth() {
    on_small_stack(|| {
        let term = (0..10_000).fold(Query::End, |below, _| Query::Sub(Undeclared(below.into())));
        assert!(read_json::<Query>(&serde_json::to_vec(&term).unwrap()[..]).unwrap() == term);
    });
}

#[derive(WType, Debug, Serialize, Deserialize)]
#[wtype(stack_safe(Drop, Serialize, Deserialize), max_depth = 100)]
#[serde(remote = "Self", untagged)]
enum Untagged {
    List(Vec<Untagged>),
}

#[test]
fn a_buffered_type_keeps_its_limit_and_is_safe_behind_the_format_s_own() {
    let read = |depth| serde_json::from_str::<Untagged>(&json(depth)).map_err(|error| error.to_string());
    on_small_stack(|| {
        assert_eq!(read(100).unwrap().comp(), 100);
        assert!(read(101).unwrap_err().contains("did not match any variant"));
        assert!(read(100_000).unwrap_err().contains("recursion limit"));
        let error = serde_json::to_string(&nest(101, Untagged::List)).unwrap_err();
        assert!(error.to_string().contains("max_depth"));
    });
}

#[test]
fn endless_nesting_is_refused() {
    on_small_stack(|| {
        assert!(read_json::<Nest>(io::repeat(b'[')).err().unwrap().contains("max_depth"));
        assert!(postcard::from_bytes::<Nest>(&vec![1; 10 << 20]).is_err());
    });
}

/// Runs the test above in a process of its own, where stack segments count against the cap as the heap does.
#[test]
#[cfg(target_os = "linux")]
fn endless_nesting_is_refused_within_a_cap_on_memory() {
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", r#"ulimit -c 0 && ulimit -d 262144 && exec "$@""#, "sh"]);
    shell.arg(std::env::current_exe().unwrap()).args(["--exact", "serde_depth::endless_nesting_is_refused"]);
    // A backtrace needs memory, and failing to get it there never ends.
    let output = shell.env("RUST_BACKTRACE", "0").output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("ok. 1 passed"), "in 256 MiB: {output:?}");
}
