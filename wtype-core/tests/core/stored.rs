//! The serde form of types under `#[stack_safe]`, as 21d3d9c wrote it. The fixtures must open in every later release, so
//! they never change.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use wtype_core::stack_safe;

const JSON: &str = include_str!("fixtures/query.json");
const POSTCARD: &[u8] = include_bytes!("fixtures/query.postcard");
const TAGGED_JSON: &str = include_str!("fixtures/tagged.json");

#[stack_safe(Drop)]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
enum Filter {
    Always,
    Not(Box<Filter>),
    Between(i64, i64),
    #[serde(rename = "exists")]
    Exists {
        query: Box<Query>,
    },
}

#[stack_safe(max_depth = 100)]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Query {
    table_name: String,
    filters: Vec<Filter>,
    joined: BTreeMap<String, Query>,
    fallback: Option<Box<Query>>,
}

#[stack_safe]
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind")]
enum Tagged {
    Leaf {
        #[serde(flatten)]
        extra: BTreeMap<String, u8>,
    },
    Node {
        children: Vec<Tagged>,
    },
}

fn table(name: &str, filters: Vec<Filter>) -> Query {
    Query { table_name: name.to_owned(), filters, joined: BTreeMap::new(), fallback: None }
}

fn query() -> Query {
    let exists = Filter::Exists { query: Box::new(table("größen", vec![Filter::Between(-1, 1 << 40)])) };
    Query {
        joined: BTreeMap::from([("right".to_owned(), table("orders", vec![Filter::Always]))]),
        fallback: Some(Box::new(table("archive", vec![]))),
        ..table("people", vec![Filter::Not(Box::new(exists))])
    }
}

fn tagged() -> Tagged {
    let leaf = Tagged::Leaf { extra: BTreeMap::from([("weight".to_owned(), 7)]) };
    Tagged::Node { children: vec![leaf, Tagged::Node { children: vec![] }] }
}

#[test]
fn stored_values_open() {
    assert_eq!(serde_json::from_str::<Query>(JSON).unwrap(), query());
    assert_eq!(postcard::from_bytes::<Query>(POSTCARD).unwrap(), query());
    assert_eq!(serde_json::from_str::<Tagged>(TAGGED_JSON).unwrap(), tagged());
}

#[test]
fn values_are_written_as_they_were_stored() {
    assert_eq!(serde_json::to_string(&query()).unwrap(), JSON.trim_end());
    assert_eq!(postcard::to_allocvec(&query()).unwrap(), POSTCARD);
    assert_eq!(serde_json::to_string(&tagged()).unwrap(), TAGGED_JSON.trim_end());
}
