//! Nothing here is called. Each function draws a lint or two.

use std::fmt::{self, Display, Formatter};

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn unused(a: u8, mut b: u8, (c, mut d): (u8, u8), Upper: u8) -> u8 {
    let e = 1;
    b + d + Upper
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
async fn unused_later(a: u8, mut b: u8) -> Result<u8, ()> {
    unused_later(b, b).now_or_later();
    Err::<u8, u8>(b);
    return Ok((b));
}

trait NowOrLater: Sized {
    fn now_or_later(self) {}
}

impl<T> NowOrLater for T {}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn ignores_futures() {
    unused_later(0, 0);
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn unreachable(n: u8) -> u8 {
    return n;
    unsafe { n + 1 }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn expected(#[expect(unused_variables)] a: u8, #[expect(unused_mut)] b: u8) -> u8 {
    #![expect(unused_parens)]
    (b)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn in_a_closure() -> Box<dyn Fn(u8, u8) -> u8> {
    Box::new(|a, mut b| { b.pow(2) })
}

/// A doc_comment that clippy reads
///     with care.
#[cfg_attr(guarded, wtype_core::stack_safe)]
#[inline(always)]
pub fn for_clippy(items: &Vec<u8>, text: String, a: bool, b: bool, c: bool, d: bool, _e: u8, _f: u8) -> Option<u8> {
    for i in 0..items.len() {
        if a == true && b && c && d {
            return Some(items[i] + text.len() as u8 + _e);
        }
    }
    let result = Some(0);
    return result;
}

pub struct Parcel(Vec<Parcel>);

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl Parcel {
    pub fn new() -> Self {
        Parcel(Vec::new())
    }

    pub fn only_in_recursion(&self, n: usize) -> usize {
        self.0.first().map(|inner| inner.only_in_recursion(n + 1)).unwrap_or(0)
    }

    pub async fn never_waits(&self) -> usize {
        1
    }

    // A plain build cannot see this one, since the guard has a second way out.
    #[cfg(clippy)]
    fn endless(&self) -> usize {
        self.endless()
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl Display for Parcel {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0.len().to_string())
    }
}

#[cfg(guarded)]
const ROOM: usize = 1 << 20;

#[cfg_attr(guarded, wtype_core::stack_safe(room = ROOM))]
fn names_a_constant() {}

#[used]
static IN_USE: fn() = names_a_constant;
