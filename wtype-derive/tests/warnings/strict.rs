//! The warnings of every build, which strict settings neither silence nor make errors of.
#![deny(warnings)]
#![forbid(deprecated, unsafe_code, unused_must_use)]
#![allow(dead_code, clippy::upper_case_acronyms)]

use std::rc::Weak;

use wtype_core::WType;

#[derive(WType)]
enum Token { // build: no child was found in `Token`
    Word(String),
}

#[derive(WType)]
struct Unit; // build: `#[wtype(no_children)]`

#[derive(WType)]
#[wtype(part_of = Query)]
struct Alias<T>(T); // build: `#[wtype(part_of = Query)]`

#[derive(WType)]
#[wtype(no_children)]
struct Meant(String);

#[derive(WType)]
struct Marked(u8, #[wtype(payload)] Weak<Marked>);

struct Digits<const N: usize>;
struct URL;
const LENGTH: usize = 2;
type ALL = Vec<Query>;

#[derive(WType)]
enum Query {
    Table(Digits<LENGTH>, Option<URL>, Box<Query>),
    With(Vec<CTE>), // build: `#[wtype(parts(CTE))]`
    Union(Option<ALL>), // build: `ALL` holds children of `Query`
    Meant(#[wtype(payload)] Vec<CTE>),
}

#[derive(WType)]
#[wtype(part_of = Query)]
struct CTE(Query);

fn in_a_function() {
    const WIDTH: usize = 1;

    #[derive(WType)]
    struct Local(Digits<WIDTH>, Vec<Local>, Vec<B>); // build: `B` holds children of `Local`

    #[derive(WType)]
    #[wtype(part_of = Local)]
    struct B(Local);
}
