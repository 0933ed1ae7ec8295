//! Helpers with a trait object inside, which lack `UnwindSafe` whether or not they hold the root.
#![allow(dead_code)]

use std::sync::Arc;

use wtype_core::WType;

struct Constant(Arc<dyn Fn() + Send + Sync>);

struct Loop<'a>(&'a str, Constant, Vec<Borrowing<'a>>);
struct Text<'a>(&'a str);

#[derive(WType)]
enum Borrowing<'a> {
    Group(Vec<Self>),
    Loop(Loop<'a>), // clippy: `Loop<'a>` may hold `Borrowing<'a>`
    Advised(Loop<'a>), // clippy: `#[wtype(clippy_check = Send)]` on the root
    Meant(#[wtype(payload)] Emit<'a>),
    Text(Text<'a>),
    Constant(Constant),
}

struct Until<'a>(&'a str, Constant, Vec<BySend<'a>>);
struct Emit<'a>(&'a str, Constant);

#[derive(WType)]
#[wtype(clippy_check = Send)]
enum BySend<'a> {
    Group(Vec<Self>),
    Until(Until<'a>), // clippy: `Until<'a>` holds `BySend<'a>`
    Emit(Emit<'a>),
}

fn shares<'a>(term: &'a BySend<'a>, owned: BySend<'a>) -> impl Send + 'a {
    (term, owned)
}

#[derive(WType)]
#[wtype(parts(Arm), clippy_check = off)]
struct Unchecked<'a>(Vec<Arm<'a>>);

#[derive(WType)]
#[wtype(part_of = Unchecked<'a>)]
struct Arm<'a>(Unchecked<'a>, Emit<'a>);
