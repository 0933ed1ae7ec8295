use std::fmt::Debug;
use std::num::ParseIntError;
use std::rc::Rc;

use crate::{show, traits};

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn typed(word: &'static str) -> impl Fn(&str) -> Option<&str> {
    let word = word.trim();
    move |input: &str| input.strip_prefix(word)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn untyped<'a, T: Clone>(item: &'a T) -> impl for<'b> FnMut(&'b mut Vec<T>) -> &'b mut T + 'a {
    let mut calls = 0;
    return move |items| {
        calls += 1;
        items.resize(calls, item.clone());
        &mut items[calls - 1]
    };
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn once(mut text: String) -> (impl FnOnce(&str) -> Box<dyn Debug>, usize) {
    text.push('!');
    (|tail| if tail.is_empty() { Box::new(text) } else { Box::new(tail.len()) }, 1)
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn from_a_loop(mut n: usize) -> impl Clone + (Fn(&str) -> &str) {
    loop {
        n /= 2;
        if n < 2 {
            break move |text| text.split_at(n).1;
        }
    }
}

trait Parser: Fn(&str) -> Result<(u8, &str), ParseIntError> {}

impl<F: Fn(&str) -> Result<(u8, &str), ParseIntError>> Parser for F {}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn by_another_trait(length: usize) -> impl Parser {
    move |input| Ok((input[..length].parse()?, &input[length..]))
}

type Boxed<'a> = Rc<dyn Fn(&mut [u8]) -> &mut u8 + 'a>;

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn behind_an_alias(index: &usize) -> Boxed<'_> {
    match *index {
        0 => Rc::new(|items| items.first_mut().unwrap()),
        _ => Rc::new(move |items| items.get_mut(*index).unwrap()),
    }
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn pointers() -> (fn(u8) -> u8, fn() -> !, &'static dyn Fn(&u8) -> u8) {
    (|n| n.pow(2), || panic!("never"), &|&n| n.pow(3))
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn adaptor(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(',').map(|word| word.trim()).filter(|word| !word.is_empty())
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn on_the_spot(items: &[u8]) -> (Vec<u8>, &'static str) {
    let mut seen = Vec::new();
    let mut note = |item: u8| seen.push(item);
    items.iter().for_each(|item| note(*item));
    (seen, stringify!(|item| note(item), async { 1 }))
}

#[cfg_attr(guarded, wtype_core::stack_safe)]
fn with_a_result(text: &'static str) -> Box<dyn Fn() -> Result<u8, ParseIntError>> {
    Box::new(move || -> Result<_, ParseIntError> { Ok(text.parse::<u8>()? + 1) })
}

struct Maker<T>(T);

impl<T: Copy> Maker<T> {
    #[cfg_attr(guarded, wtype_core::stack_safe)]
    fn associated(item: T) -> impl Fn(&[T]) -> (T, &T) {
        let items = [item];
        move |others| (items[0], others.first().unwrap())
    }

    #[cfg_attr(guarded, wtype_core::stack_safe)]
    fn method(&mut self) -> impl FnMut(T) -> T + '_ {
        move |new| std::mem::replace(&mut self.0, new)
    }
}

pub fn run() {
    let shared = Rc::new(1);
    show!(
        typed(" a")("ab"),
        traits!(typed("a"); Copy, Send, Sync, Unpin),
        untyped(&1)(&mut Vec::new()),
        traits!(untyped(&shared)),
        once("a".to_owned()).0(""),
        once("a".to_owned()).0("bc"),
        from_a_loop(4)("ab"),
        by_another_trait(1)("12"),
        by_another_trait(1)("x"),
        behind_an_alias(&1)(&mut [1, 2]),
        (pointers().0(2), pointers().2(&2)),
        adaptor("a, ,b").collect::<Vec<_>>(),
        traits!(adaptor("")),
        on_the_spot(&[1, 2]),
        with_a_result("1")(),
        Maker::associated(1)(&[2]),
        Maker(1).method()(2),
    );
}
