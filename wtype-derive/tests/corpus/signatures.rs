use std::cell::RefCell;
use std::fmt::{self, Debug, Display, Formatter};
use std::panic::{Location, catch_unwind};
use std::pin::Pin;
use std::rc::Rc;

use crate::{show, traits};

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn last<T>(items: &mut [T]) -> Option<&mut T> {
    if items.len() > 1 { last(&mut items[1..]) } else { items.first_mut() }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn coerced(n: u8, item: impl Debug + 'static) -> Result<Box<dyn Debug>, Box<dyn std::error::Error>> {
    if n == 0 {
        return Ok(Box::new(item));
    }
    Ok(Box::new("x".repeat(n.into()).parse::<u8>()?))
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn opaque<const N: usize>(shared: Rc<u8>) -> Option<impl Iterator<Item = u8>> {
    Some(vec![*shared; N].into_iter().zip(Some(shared)).map(|(a, b)| a + *b))
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn patterns((a, _): (u8, u8), &[b, ..]: &[u8; 2], ref mut c: u8, whole @ (d, _): (u8, u8), (): ()) -> u8 {
    *c += whole.1;
    a + b + *c + d
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn conditional(#[cfg(any())] a: u8, #[cfg(all())] a: u16, #[allow(unused_variables)] b: u8) -> u16 {
    a
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn named_like_itself(named_like_itself: u8, r#type: u8) -> u8 {
    #![allow(unused_parens)]
    (named_like_itself + r#type)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn diverges(message: &str) -> ! {
    panic!("{}", message)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
unsafe extern "C" fn foreign(pointer: *const u8) -> u8 {
    unsafe { *pointer }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn with_items(cell: RefCell<String>) -> usize {
    static CALLS: std::sync::Mutex<usize> = std::sync::Mutex::new(0);
    macro_rules! length {
        () => {
            cell.borrow().len()
        };
    }
    *CALLS.lock().unwrap() += length!();
    let calls = *CALLS.lock().unwrap();
    'found: {
        if calls > 3 {
            break 'found calls;
        }
        length!()
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
#[track_caller]
fn located((n, _): (u8, u8)) -> u32 {
    if n == 0 { Location::caller().line() } else { located((n - 1, 0)) }
}

macro_rules! fragments {
    ($sum:expr, $object:ty, $x:ident, $body:block) => {
        #[cfg_attr(guarded, wtype_core::stack_safe)]
        fn precedence(shown: &$object) -> (u8, String) {
            let product = $sum * 2;
            (product, shown.to_string())
        }

        #[cfg_attr(guarded, wtype_core::stack_safe)]
        fn precedence_in_a_closure() -> Box<dyn Fn(u8) -> [u8; $sum * 2]> {
            Box::new(|n| [n.min($sum * 2); $sum * 2])
        }

        #[cfg_attr(guarded, wtype_core::stack_safe)]
        fn hygiene((x, _): (u8, u8), $x: u8) -> u8 {
            x - $x
        }

        #[cfg_attr(guarded, wtype_core::stack_safe)]
        fn block() -> u8 $body

        #[cfg_attr(guarded, wtype_core::stack_safe)]
        impl Fragments {
            const PRODUCT: u8 = $sum * 2;

            fn product() -> u8 {
                #![allow(unused)]
                $sum * Self::PRODUCT
            }
        }
    };
}

struct Fragments;

fragments!(1 + 2, dyn Display + Send, x, { 7 });

#[derive(Debug, Default)]
struct Counter(u8);

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl Counter {
    const fn new() -> Self {
        Self(1)
    }

    fn by_value(mut self) -> Self {
        self.0 += 1;
        self
    }

    fn by_reference(&mut self) -> &mut u8 {
        &mut self.0
    }

    fn boxed(self: Box<Self>) -> u8 {
        self.0
    }

    fn pinned(self: Pin<&mut Self>) -> &u8 {
        &self.get_mut().0
    }

    #[cfg(any())]
    fn absent(&self) -> Missing {}

    #[cfg_attr(all(), track_caller)]
    fn located(&self) -> u32 {
        Location::caller().line()
    }
}

/// Says whether it was indexed on the line given. The trait has `#[track_caller]`.
struct Lines(bool);

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl std::ops::Index<u32> for Lines {
    type Output = bool;

    fn index(&self, line: u32) -> &bool {
        if Location::caller().line() == line { &true } else { &false }
    }
}

impl std::ops::IndexMut<u32> for Lines {
    #[cfg_attr(guarded, wtype_core::stack_safe)]
    fn index_mut(&mut self, line: u32) -> &mut bool {
        self.0 = Location::caller().line() == line;
        &mut self.0
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
impl Display for Counter {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}

trait Twice: Display {
    #[cfg_attr(guarded, wtype_core::stack_safe)]
    fn twice(&self) -> String {
        format!("{0}{0:>3}", self)
    }
}

impl Twice for Counter {}

pub fn run() {
    show!(
        last(&mut [1, 2]),
        coerced(0, 'a'),
        coerced(1, 'a'),
        opaque::<2>(Rc::new(3)).map(Iterator::last),
        traits!(opaque::<2>(Rc::new(3))),
        patterns((1, 0), &[2, 0], 4, (8, 16), ()),
        conditional(1, 2),
        named_like_itself(1, 2),
        catch_unwind(|| diverges("stop")).is_err(),
        unsafe { foreign(&9) },
        with_items("ab".to_owned().into()),
        Lines(false)[line!()],
        std::mem::take(&mut Lines(false)[line!()]),
        located((3, 0)),
        precedence(&1),
        precedence_in_a_closure()(9),
        hygiene((5, 0), 2),
        block(),
        Fragments::product(),
        Counter::new().by_value().by_reference(),
        Box::new(Counter(2)).boxed(),
        Pin::new(&mut Counter(3)).pinned(),
        Counter(0).located(),
        (&Counter(4) as &dyn Twice).twice(),
    );
}
