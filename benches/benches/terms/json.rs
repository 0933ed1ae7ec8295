//! A JSON-like tree, whose children are in wide vectors.

use wtype_benches::Table;
use wtype_core::WType;

use crate::inputs::{HUGE_STACK, Input};
use crate::traits::{OPERATIONS, round};

macro_rules! json {
    ($(#[$attribute:meta])* $name:ident) => {
        $(#[$attribute])*
        enum $name {
            Number(u64),
            Text(String),
            Array(Vec<Self>),
            Object(Vec<(String, Self)>),
        }

        impl $name {
            /// An array of 1,000 records of ten fields, two of which are arrays of 20 numbers.
            fn build() -> Self {
                let field = |index: u64| match index % 5 {
                    0 => Self::Array((0..20).map(Self::Number).collect()),
                    1 | 2 => Self::Text(index.to_string()),
                    _ => Self::Number(index),
                };
                let record = |_| Self::Object((0..10).map(|index| (index.to_string(), field(index))).collect());
                Self::Array((0..1_000).map(record).collect())
            }
        }
    };
}

json!(
    #[derive(WType)]
    #[wtype(stack_safe(Drop, Clone, PartialEq, Hash))]
    Json
);
json!(
    #[derive(Clone, PartialEq, Hash)]
    Plain
);

#[inline(always)]
fn weigh(view: JsonView<'_, u64>) -> u64 {
    match view {
        JsonView::Number(n) => *n,
        JsonView::Text(text) => text.len() as u64,
        JsonView::Array(items) => items.into_iter().sum(),
        JsonView::Object(fields) => fields.into_iter().map(|(key, value)| key.len() as u64 + value).sum(),
    }
}

/// Does the work of `fold`: the step is given a vector of results.
fn collecting(json: &Json) -> u64 {
    weigh(match json {
        Json::Number(n) => JsonView::Number(n),
        Json::Text(text) => JsonView::Text(text),
        Json::Array(items) => JsonView::Array(items.iter().map(collecting).collect()),
        Json::Object(fields) => {
            JsonView::Object(fields.iter().map(|(key, value)| (key, collecting(value))).collect())
        }
    })
}

/// Does less: it adds up the results as they come.
fn streaming(json: &Json) -> u64 {
    match json {
        Json::Number(n) => *n,
        Json::Text(text) => text.len() as u64,
        Json::Array(items) => items.iter().map(streaming).sum(),
        Json::Object(fields) => fields.iter().map(|(key, value)| key.len() as u64 + streaming(value)).sum(),
    }
}

#[inline(always)]
fn count_leaves(children: &[&Json], results: &[usize]) -> usize {
    std::hint::black_box(children);
    results.iter().sum::<usize>().max(1)
}

fn plain_ind_w(json: &Json) -> usize {
    let children: Vec<&Json> = match json {
        Json::Number(_) | Json::Text(_) => Vec::new(),
        Json::Array(items) => items.iter().collect(),
        Json::Object(fields) => fields.iter().map(|(_, value)| value).collect(),
    };
    count_leaves(&children, &children.iter().map(|child| plain_ind_w(child)).collect::<Vec<_>>())
}

pub(crate) fn table() {
    let mut table = Table::new("Wide vectors", &["wtype", "plain, the same work", "plain, with no vector"]);
    let (ours, plain) = ([Json::build(), Json::build()], [Plain::build(), Plain::build()]);
    let (json, input) = (&ours[0], Input::tree("JSON", ours[0].size()));
    let fold = |json: &Json| json.fold(weigh);
    let ind_w = |json: &Json| json.ind_w(|_, children, results| count_leaves(children, &results));
    assert_eq!((fold(json), fold(json), ind_w(json)), (collecting(json), streaming(json), plain_ind_w(json)));

    let nodes = input.nodes_per_round();
    table.time(
        "`fold`",
        nodes,
        &mut [
            &mut || input.round(HUGE_STACK, json, fold),
            &mut || input.round(HUGE_STACK, json, collecting),
            &mut || input.round(HUGE_STACK, json, streaming),
        ],
    );
    table.time(
        "`ind_w`",
        nodes,
        &mut [&mut || input.round(HUGE_STACK, json, ind_w), &mut || {
            input.round(HUGE_STACK, json, plain_ind_w)
        }],
    );
    for operation in OPERATIONS {
        table.time(
            &format!("{operation:?}"),
            nodes,
            &mut [&mut || round(operation, input, HUGE_STACK, &ours), &mut || {
                round(operation, input, HUGE_STACK, &plain)
            }],
        );
    }
}
