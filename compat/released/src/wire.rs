//! wtype-core's feature `serde`.

use serde::{Deserialize, Serialize};
use wtype_core::WType;

use crate::support::DEEP;

#[derive(WType, Debug, Serialize, Deserialize)]
#[wtype(stack_safe(Drop, Serialize, Deserialize))]
#[serde(remote = "Self", rename_all = "snake_case")]
enum Route<T> {
    Here,
    Via(Box<Route<T>>),
    Split { label: T, ways: Vec<Route<T>> },
}

#[derive(WType, Debug, Serialize, Deserialize)]
#[wtype(stack_safe(Serialize, Deserialize), max_depth = 2)]
#[serde(remote = "Self")]
struct Shallow(Vec<Shallow>);

#[derive(WType, Debug, Serialize, Deserialize)]
#[wtype(stack_safe(Serialize, Deserialize))]
#[serde(remote = "Self", tag = "is", content = "of")]
enum Borrowing<'a> {
    Word(&'a str),
    Phrase(#[serde(borrow)] Vec<Borrowing<'a>>),
}

fn chain(levels: usize) -> Route<u8> {
    (0..levels).fold(Route::Here, |route, _| Route::Via(Box::new(route)))
}

pub fn run() {
    let route = Route::Split { label: 7, ways: vec![chain(0), chain(2)] };
    let (json, bytes) = (serde_json::to_string(&route).unwrap(), postcard::to_allocvec(&route).unwrap());
    show!("JSON", json, serde_json::from_str::<Route<u8>>(&json).unwrap());
    show!("postcard", bytes, postcard::from_bytes::<Route<u8>>(&bytes).unwrap());
    let text = r#"{"is":"Phrase","of":[{"is":"Word","of":"lent"}]}"#;
    let phrase: Borrowing<'_> = serde_json::from_str(text).unwrap();
    show!("borrowed", phrase, serde_json::to_string(&phrase).unwrap() == text);
    show!("inherent", Shallow::deserialize(&mut serde_json::Deserializer::from_str("[[]]")).unwrap());

    let error = serde_json::from_str::<Shallow>("[[[[]]]]").unwrap_err().to_string();
    let at_the_limit: Shallow = serde_json::from_str("[[[]]]").unwrap();
    show!("max_depth", at_the_limit, error.starts_with("`Shallow` is nested deeper than its max_depth of 2"));
    show!("max_depth, writing", serde_json::to_string(&Shallow(vec![at_the_limit])).is_ok());
    show!(
        "default max_depth",
        [100_000, 100_001].map(|levels| postcard::to_allocvec(&chain(levels)).is_ok())
    );

    let json = serde_json::to_string(&chain(DEEP)).unwrap();
    let mut reader = serde_json::Deserializer::from_str(&json);
    reader.disable_recursion_limit();
    show!("deep", <Route<u8> as Deserialize>::deserialize(&mut reader).unwrap().comp());
}
