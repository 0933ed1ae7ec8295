//! A guarded function is safe at any depth. The program in `tests/corpus` shows that it otherwise does what it did.

use std::fmt::Display;
use std::panic::Location;

use wtype_core::stack_safe;

use crate::{DEEP, on_small_stack};

#[test]
fn a_parser_is_safe_with_the_attribute_on_one_function_of_its_cycle() {
    #[stack_safe]
    fn list<'a>(input: &mut &'a [u8]) -> Result<usize, Box<dyn std::error::Error + 'a>> {
        let Some(rest) = input.strip_prefix(b"(") else { return Ok(0) };
        *input = rest;
        let depth = item(input)?;
        *input = input.strip_prefix(b")").ok_or("unclosed")?;
        Ok(depth + 1)
    }
    fn item<'a>(input: &mut &'a [u8]) -> Result<usize, Box<dyn std::error::Error + 'a>> {
        list(input)
    }
    on_small_stack(|| {
        let text = "(".repeat(DEEP) + &")".repeat(DEEP);
        assert_eq!(list(&mut text.as_bytes()).unwrap(), DEEP);
        assert_eq!(list(&mut &text.as_bytes()[..DEEP + 1]).unwrap_err().to_string(), "unclosed");
    });
}

#[test]
fn signatures_of_every_kind_work() {
    #[stack_safe]
    fn last<T>(items: &mut [T]) -> Option<&mut T> {
        if items.len() > 1 { last(&mut items[1..]) } else { items.first_mut() }
    }
    #[stack_safe]
    fn shown(n: usize, item: impl Display + 'static) -> Box<dyn Display> {
        match n {
            0 => Box::new(item),
            1 => Box::new("one"),
            _ => shown(n - 2, item),
        }
    }
    #[stack_safe]
    fn trimmer<const N: usize>() -> impl Fn(&str) -> &str {
        |text| &text[N..]
    }
    #[stack_safe]
    fn counted(n: usize) -> Option<impl Iterator<Item = usize>> {
        if n > 3 {
            return counted(n - 1);
        }
        Some(0..n)
    }
    #[stack_safe]
    unsafe extern "C" fn read(pointer: *const u8, mut n: usize) -> u8 {
        #![allow(unsafe_op_in_unsafe_fn)]
        n -= 1;
        if n == 0 { *pointer } else { read(pointer, n) }
    }
    #[stack_safe]
    fn patterns(
        (a, _): (u8, u8),
        &[b, ..]: &[u8; 2],
        c: &u8,
        #[cfg(any())] d: u8,
        #[allow(unused)] e: u8,
    ) -> u8 {
        a + b + *c
    }
    #[stack_safe]
    fn diverge(n: usize) -> ! {
        if n == 0 { std::panic::resume_unwind(Box::new(7)) } else { diverge(n - 1) }
    }
    on_small_stack(|| {
        assert_eq!(last(&mut (0..DEEP).collect::<Vec<_>>()), Some(&mut (DEEP - 1)));
        assert_eq!(shown(DEEP, 5).to_string(), "5");
        assert_eq!(trimmer::<1>()("ab"), "b");
        assert_eq!(counted(DEEP).unwrap().sum::<usize>(), 3);
        // SAFETY: the pointer is from a reference.
        assert_eq!(unsafe { read(&9, DEEP) }, 9);
        assert_eq!(patterns((1, 0), &[2, 0], &4, 0), 7);
        assert_eq!(std::panic::catch_unwind(|| diverge(DEEP)).unwrap_err().downcast_ref(), Some(&7));
    });
}

#[test]
fn a_function_from_a_macro_works() {
    macro_rules! declare {
        ($name:ident $body:block) => { #[stack_safe] fn $name() -> u8 $body };
        ($item:item) => { #[stack_safe] $item };
    }
    declare!(constant { 3 });
    declare!(
        fn doubled(n: u8) -> u8 {
            n * 2
        }
    );
    macro_rules! two_of_a_name {
        ($n:ident) => {
            #[stack_safe]
            fn subtract($n: u8, n: u8) -> u8 {
                $n - n
            }
        };
    }
    two_of_a_name!(n);
    assert_eq!(subtract(doubled(constant()), 2), 4);
}

#[test]
fn room_holds_a_large_frame() {
    #[stack_safe(room = 2 << 20)]
    fn large(n: usize) -> usize {
        let mut frame = [0_u8; 600 << 10];
        std::hint::black_box(&mut frame)[n] = 1;
        if n == 0 { 0 } else { large(n - 1) + usize::from(std::hint::black_box(&frame)[n]) }
    }
    assert_eq!(on_small_stack(|| large(30)), 30);
}

#[test]
fn track_caller_keeps_the_location_and_is_safe() {
    #[stack_safe]
    #[track_caller]
    fn line(n: usize, mut calls: usize) -> (u32, usize) {
        static TOTAL: std::sync::Mutex<usize> = std::sync::Mutex::new(0);
        calls += 1;
        *TOTAL.lock().unwrap() += 1;
        if n > 0 {
            return line(n - 1, calls);
        }
        (Location::caller().line(), *TOTAL.lock().unwrap() - calls)
    }
    #[stack_safe]
    #[track_caller]
    fn later<T: Copy>(n: usize, item: T) -> impl Fn() -> (u32, T) {
        if n > 0 {
            return later(n - 1, item);
        }
        let line = Location::caller().line();
        move || (line, item)
    }
    on_small_stack(|| {
        assert_eq!(line(3, 0), (line!(), 0));
        assert_eq!(line(DEEP, 0).1, 4);
        assert_eq!(later(3, 'a')(), (line!(), 'a'));
        assert_eq!(later(DEEP, 'b')().1, 'b');
    });
}
