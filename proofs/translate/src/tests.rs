//! What the translator must refuse. `tests/meanings` tests what it accepts, against rustc.

use crate::functions::translate;
use crate::library::LIBRARY;

const LIST: &str = "enum List<T> { #[default] Nil, Cons(T, Box<Self>) }";

fn files(files: &[(&str, &str)], name: &str) -> Result<String, String> {
    translate(
        &Vec::from_iter(files.iter().map(|&(path, text)| (path.to_owned(), text.to_owned()))),
        &[name.to_owned()],
    )
}

fn file(items: &str, method: &str) -> Result<String, String> {
    files(&[("list.rs", &format!("{LIST} {items}\nimpl<T> List<T> {{ {method} }}"))], "List::f")
}

/// The definition's body, on one line.
#[track_caller]
fn body(method: &str) -> String {
    let coq = file("", method).unwrap();
    let code = coq.rsplit_once(":=\n").unwrap().1.trim_end_matches("End Code.\n");
    Vec::from_iter(code.split_whitespace()).join(" ")
}

#[track_caller]
fn assert_refused(outcome: Result<String, String>, reason: &str) {
    let message = outcome.expect_err(reason);
    assert!(message.contains(reason), "{message} should say: {reason}");
}

#[test]
fn a_variable_of_an_inner_block_ends_with_it() {
    assert_eq!(body("fn f() -> usize { let x = 1; { let mut x = 2; x = 3; } x }"), "Done 1.");
    assert_eq!(body("fn f() -> usize { let mut x = 1; { x = 2; let x = 3; } x }"), "Done 2.");
    assert_eq!(
        body("fn f(o: Option<bool>, x: bool) -> bool { if let Some(x) = o {} x }"),
        "match o_1 with | (Some x_3) => Done x_2 | _ => Done x_2 end."
    );
}

#[test]
fn a_method_that_writes_nothing_gives_self_back() {
    assert_eq!(body("fn f(&mut self) {}"), "Done (self_1, tt).");
    assert_eq!(body("fn f(&mut self) { *self = Self::Nil; }"), "Done (List_Nil, tt).");
}

/// The rest are open choices or hints, for which any answer is right. bst tests `hint::select`.
#[test]
fn each_library_item_with_a_fixed_meaning_has_a_sample() {
    let samples = include_str!("../tests/meanings/samples.rs");
    let lacking = LIBRARY.iter().map(|item| item.0).filter(|name| {
        !name.starts_with("hint::")
            && !samples.contains(&format!("{name}("))
            && !samples.contains(&format!(" {name} "))
    });
    assert_eq!(Vec::from_iter(lacking), ["mem::needs_drop", "size_of", ".is_unique"]);
}

#[test]
fn unknown_code_is_refused() {
    for (code, reason) in [
        ("panic!();", "this statement"),
        ("todo!()", "this macro"),
        ("fn g() {}", "this statement"),
        ("let x;", "without a value"),
        ("unsafe {}", "this expression"),
        ("for _ in x {}", "a loop over this"),
        ("for _ in 0..=1 {}", "a loop over this"),
        ("loop { break }", "this expression"),
        ("loop { continue }", "this expression"),
        ("x as u8", "this expression"),
        ("x.cmp::<T>(x)", "this expression"),
        ("x[1..]", "this range"),
        ("x % 1", "this operator"),
        ("x *= 1", "this operator"),
        ("-x", "this operator"),
        ("(x, x, x)", "anything but a pair"),
        ("x.2", "this field"),
        ("255_u8", "this literal"),
        ("GLOBAL", "this name"),
        ("::mem::take(x)", "this name"),
        ("g(x)", "this operator or function"),
        ("x(x)", "this function"),
        ("x.clear()", "this method"),
        ("self.contains(x)", "this method"),
        ("match x { _ if true => {} }", "this pattern"),
        ("match x { LIMIT => {} }", "this pattern"),
        ("match x { None | Some(_) => {} }", "this pattern"),
        ("let ref mut y = x;", "this pattern"),
        ("let y @ None = x;", "this pattern"),
        ("let [y, ..] = x;", "this pattern"),
        ("let Self::Cons(.., rest) = x else { return };", "this pattern"),
        ("let y: u8 = 1;", "this type"),
        ("#[cfg(test)] return;", "this attribute"),
    ] {
        assert_refused(file("", &format!("fn f(&self, mut x: T) {{ {code} }}")), reason);
    }
    assert_refused(file("", "fn f() { Self::g() } fn g() { Self::f() }"), "mutual recursion");
}

#[test]
fn a_change_that_the_model_would_lose_is_refused() {
    for (code, reason) in [
        ("let y = Some(head);", "stored or returned"),
        ("let y = Box::new(head);", "stored or returned"),
        ("let pair = (head, rest);", "stored or returned"),
        ("x.push(head);", "stored or returned"),
        ("return head;", "stored or returned"),
        ("let mut y = x; y = head;", "stored or returned"),
        ("mem::take(x);", "not known to be a `&mut`"),
        ("*self = Self::Nil; *head = x;", "a borrow that has ended"),
        ("loop { *head = x; }", "a borrow that has ended"),
        ("let y = &mut Some(x); loop { y.take(); }", "a loop with these `&mut`"),
        ("let mut y = head; let mut z = rest; loop {}", "a loop with these `&mut`"),
        ("let Self::Cons(mut y, _) = rest else { return };", "under a `&mut`"),
        ("let mut y = 0; x.is_some_and(|_| { y = 1; true });", "in a closure"),
        ("x.is_some_and(|_| { *head = x; true });", "in a closure"),
        ("x.is_some_and(|_| return true);", "in a closure"),
        ("x.is_some_and(|y| y - 1 == 0);", "in a closure"),
        ("x.is_some_and(|_| loop {});", "in a closure"),
    ] {
        let method = format!("fn f(&mut self, x: T) {{ if let Self::Cons(head, rest) = self {{ {code} }} }}");
        assert_refused(file("", &method), reason);
    }
}

#[test]
fn unknown_signatures_are_refused() {
    for (method, reason) in [
        ("async fn f() {}", "this signature"),
        ("unsafe fn f() {}", "this signature"),
        ("fn f(self: Rc<Self>) {}", "this receiver"),
        ("fn f(x: Option<&mut T>) {}", "this type"),
        ("fn f(x: &mut T) -> &mut T { x }", "this type"),
        ("fn f(x: &Cell<T>) {}", "this type"),
        ("fn f(x: other::Option<T>) {}", "this type"),
        ("fn f<const N: usize>() {}", "this generic parameter"),
        ("fn f() where T: Iterator {}", "this bound"),
        ("#[rewrite] fn f() {}", "this attribute"),
        ("fn g() {}", "no function `List::f`"),
    ] {
        assert_refused(file("", method), reason);
    }
}

#[test]
fn items_that_could_change_what_a_name_means_are_refused() {
    for item in [
        "use other::Ordering;",
        "use super::other::Ordering;",
        "use std::cmp::Ordering::Less as Greater;",
        "use super::other::*;",
        "mod mem;",
        "mod other {}",
        "enum Ordering {}",
        "fn size_of() {}",
        "const left: u8 = 0;",
        "impl<T> Deref for List<T> {}",
        "macro_rules! vec { () => {} }",
    ] {
        assert_refused(file(item, "fn f() {}"), "a file with this");
    }
    assert_refused(file("#[path = \"other.rs\"] mod hint;", "fn f() {}"), "this attribute");
}

#[test]
fn a_function_is_taken_from_the_module_that_it_is_imported_from() {
    let calling = |import| {
        let main = format!("use super::{import}::g; fn f() {{ g() }}");
        files(&[("a.rs", "fn g() {}"), ("b.rs", "fn g() {}"), ("main.rs", &main)], "main::f")
    };
    assert!(calling("b").is_ok_and(|coq| coq.contains(":= b_g in") && !coq.contains("a_g")));
    assert_refused(calling("unread"), "this operator or function");
}

#[test]
fn an_error_has_the_file_and_line_of_its_cause() {
    let outcome =
        files(&[("a.rs", "\n\nfn g() { h() }"), ("b.rs", "use super::a::g; fn f() { g() }")], "b::f");
    assert_refused(outcome, "a.rs:3: ");
}
