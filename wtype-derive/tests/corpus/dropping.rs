use std::panic::catch_unwind;

use crate::{Noisy, show};

struct Pair {
    left: Noisy,
    right: Noisy,
}

fn pair(left: &'static str, right: &'static str) -> Pair {
    Pair { left: Noisy(left), right: Noisy(right) }
}

/// Each way out of a function, with some of its arguments moved.
fn leave(way: u8, moved: Noisy) -> Option<()> {
    assert!(way != 2, "{:?}", moved);
    (way == 0).then_some(())
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn patterns(_a: Noisy, (_, _b): (Noisy, Noisy), _: Noisy, Pair { left, .. }: Pair, ref _c: Noisy) -> usize {
    let _local = Noisy("local");
    left.length() + Noisy("temporary").length()
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn attributes(_a: Noisy, #[allow(unused_variables)] b: Noisy, #[cfg(all())] _: Noisy, _d: Noisy) {}

struct Token;

impl Drop for Token {
    fn drop(&mut self) {
        println!("  dropped a token");
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn unit_struct(_a: Noisy, Token: Token, _b: Noisy) {}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn sometimes_moved(way: u8, a: Noisy, b: Noisy, _c: Noisy, d: Pair) -> Option<Noisy> {
    leave(way, d.right)?;
    drop(a);
    Some(b)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
#[track_caller]
fn in_place(way: u8, a: Noisy, (_, b): (Noisy, Noisy), _c: Noisy) -> Option<Noisy> {
    leave(way, a)?;
    Some(b)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl Pair {
    fn receiver(self, way: u8, _: Noisy, (a, _): (Noisy, Noisy)) -> Option<usize> {
        leave(way, a)?;
        Some(self.right.length() + Noisy("temporary").length())
    }

    fn half(self, _other: Noisy) -> Noisy {
        self.right
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn closure() -> Box<dyn Fn(u8, Noisy, (Noisy, Noisy), Noisy) -> Option<usize>> {
    Box::new(|way, a, (_, b), _| {
        let _local = Noisy("local");
        leave(way, Noisy("argument"))?;
        drop(a);
        Some(b.length() + Noisy("temporary").length())
    })
}

/// What a `move` closure captures depends on the edition.
#[cfg_attr(guarded, wtype_core::stack_safe)]
fn captures(whole: Pair) -> Box<dyn Fn() -> usize> {
    Box::new(move || whole.left.length())
}

pub fn run() {
    let two = || (Noisy("first"), Noisy("second"));
    show!(
        patterns(Noisy("a"), two(), Noisy("b"), pair("left", "right"), Noisy("c")),
        attributes(Noisy("a"), Noisy("b"), Noisy("c"), Noisy("d")),
        unit_struct(Noisy("a"), Token, Noisy("b")),
        pair("left", "right").half(Noisy("other")),
        captures(pair("left", "right"))(),
    );
    for way in 0..3 {
        show!(
            catch_unwind(|| sometimes_moved(way, Noisy("a"), Noisy("b"), Noisy("c"), pair("d", "e"))).ok(),
            catch_unwind(|| in_place(way, Noisy("a"), two(), Noisy("c"))).ok(),
            catch_unwind(|| pair("left", "right").receiver(way, Noisy("a"), two())).ok(),
            catch_unwind(|| closure()(way, Noisy("a"), two(), Noisy("b"))).ok(),
        );
    }
}
