//! No pass makes a borrow last longer than its owner.

use wtype_core::visit::{self, Visit, VisitMut, Visitor, VisitorMut, visitor};

#[derive(Visit, VisitMut)]
struct Word<'a>(&'a str);

#[derive(Visit, VisitMut)]
struct Pair<'a, 'b>(Word<'a>, #[visit(skip)] &'b str);

#[derive(Visit, VisitMut)]
struct Tagged<T>(#[visit(skip)] T);

#[derive(Visit)]
struct Slot<'a>(#[visit(skip)] std::cell::Cell<&'a str>);

fn read_as_static(word: &Word<'_>) -> &'static str {
    let mut found = "";
    visit::for_each(word, |word: &Word<'static>| found = word.0);
    found
}

fn keep_a_node<'long>(name: String) -> Option<&'long String> {
    let mut found = None;
    visit::for_each(&name, |name: &String| found = Some(name));
    found
}

fn store_a_short_one(word: &mut Word<'static>, short: &str) {
    visit::for_each_mut(word, |text: &mut &str| *text = short);
}

fn store_in_a_cell(slot: &Slot<'static>, short: &str) {
    visit::for_each(slot, |slot: &Slot| slot.0.set(short));
}

fn mix_two_lifetimes<'a>(pair: &mut Pair<'a, 'static>) {
    visit::for_each_mut(pair, |pair: &mut Pair<'a, 'a>| pair.1 = pair.0.0);
}

fn hide_one_in_a_parameter(tagged: &Tagged<&str>) -> &'static str {
    let mut found = "";
    visit::for_each(tagged, |tagged: &Tagged<&'static str>| found = tagged.0);
    found
}

fn keep_a_mutable_node(bytes: &mut [u8]) {
    let mut kept = Vec::new();
    visit::for_each_mut(bytes, |byte: &mut u8| kept.push(byte));
}

struct Keep(&'static str);

#[visitor]
impl Keep {
    fn word(&mut self, word: &Word<'static>) {
        self.0 = word.0;
    }
}

struct Store<'a>(&'a str);

#[visitor]
impl<'a> Store<'a> {
    fn word(&mut self, word: &mut Word<'a>) {
        word.0 = self.0;
    }
}

fn with_visitors(short: &str, long: &mut Word<'static>) {
    Store(short).visit(long);
}

fn with_a_reader(short: &str) {
    Keep("").visit(&Word(short));
}

fn main() {}
