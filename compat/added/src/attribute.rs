//! The attribute `#[stack_safe]`, and `AutoDispose`.

use std::fmt::{self, Display, Formatter};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use serde::{Deserialize, Serialize};
use wtype_core::{AutoDispose, WType, stack_safe};

const DEEP: usize = 50_000;

#[stack_safe(Drop, fields = PathFields)]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
enum Path {
    Root,
    Up(Box<Path>),
}

#[stack_safe]
impl Display for Path {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Self::Up(below) = self { write!(f, "{below}/") } else { Ok(()) }
    }
}

#[stack_safe]
fn levels(path: &Path) -> usize {
    if let Path::Up(below) = path { levels(below) + 1 } else { 0 }
}

#[stack_safe]
async fn levels_later(path: &Path) -> usize {
    if let Path::Up(below) = path { Box::pin(levels_later(below)).await + 1 } else { 0 }
}

#[derive(WType)]
struct Chain(Option<Box<Chain>>);

pub fn run() {
    let path = (0..DEEP).fold(Path::Root, |below, _| Path::Up(Box::new(below)));
    assert!(path.clone() == path);
    assert_eq!((levels(&path), path.to_string().len()), (DEEP, DEEP));
    assert_eq!(pin!(levels_later(&path)).poll(&mut Context::from_waker(Waker::noop())), Poll::Ready(DEEP));

    let json = serde_json::to_string(&path).unwrap();
    let mut reader = serde_json::Deserializer::from_str(&json);
    reader.disable_recursion_limit();
    assert!(Path::deserialize(&mut reader).unwrap() == path);
    assert!(matches!(PathFields::from(path), PathFields::Up(below) if levels(&below) == DEEP - 1));

    let chain = AutoDispose::new((0..DEEP).fold(Chain(None), |below, _| Chain(Some(Box::new(below)))));
    assert_eq!(chain.comp(), DEEP);
}
