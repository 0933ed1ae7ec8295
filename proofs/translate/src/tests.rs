//! What the translator must refuse, and the points at which Rust and Coq differ. proofs/source tests the rest: a
//! fault in what it writes for `Bt` breaks a proof there.

use crate::file::translate;

const LIST: &str = "enum List<T> { #[default] Nil, Cons(T, Box<Self>) }";

fn file(items: &str, method: &str) -> syn::Result<String> {
    translate(&format!("{LIST} {items}\nimpl<T> List<T> {{ {method} }}"), &["f".to_owned()])
}

/// The definition's body, on one line.
#[track_caller]
fn body(method: &str) -> String {
    let coq = file("", method).unwrap();
    Vec::from_iter(coq.rsplit_once(":=\n").unwrap().1.split_whitespace()).join(" ")
}

#[track_caller]
fn assert_refused(outcome: syn::Result<String>, reason: &str) {
    let message = outcome.expect_err(reason).to_string();
    assert!(message.contains(reason), "{message}");
}

#[test]
fn a_variable_of_an_inner_block_ends_with_it() {
    assert_eq!(body("fn f() -> usize { let x = 1; { let mut x = 2; x = 3; } x }"), "Some 1%nat.");
    assert_eq!(body("fn f() -> usize { let mut x = 1; { x = 2; let x = 3; } x }"), "Some 2%nat.");
    assert_eq!(
        body("fn f(o: Option<bool>, x: bool) -> bool { if let Some(x) = o {} x }"),
        "match argument_1 with | (Some x_3) => Some argument_2 | _ => Some argument_2 end."
    );
}

#[test]
fn a_tuple_is_assigned_all_at_once() {
    let swap = "fn f() -> (usize, usize) { let mut a = 1; let mut b = 2; (a, b) = (b, a); (a, b) }";
    assert_eq!(body(swap), "Some (2%nat, 1%nat).");
}

#[test]
fn operands_are_evaluated_from_left_to_right() {
    assert_eq!(body("fn f() -> usize { let mut a = 1; a + { a = 2; a } }"), "Some (Nat.add 1%nat 2%nat).");
}

#[test]
fn the_right_side_of_an_and_may_not_run() {
    assert_eq!(
        body("fn f(b: bool) -> usize { let mut a = 1; b && { a = 2; true }; a }"),
        "match argument_1 with | true => Some 2%nat | false => Some 1%nat end."
    );
}

#[test]
fn a_method_that_writes_nothing_gives_self_back() {
    assert_eq!(body("fn f(&mut self) {}"), "Some (self_1, tt).");
    assert_eq!(body("fn f(&mut self) { *self = Self::Nil; }"), "Some ((write (whole self_1) List_Nil), tt).");
}

#[test]
fn unknown_code_is_refused() {
    for (code, reason) in [
        ("panic!();", "this statement"),
        ("fn g() {}", "this statement"),
        ("let x;", "without a value"),
        ("unsafe {}", "this expression"),
        ("for _ in x {}", "this expression"),
        ("loop { break }", "this expression"),
        ("loop { continue }", "this expression"),
        ("x?", "this expression"),
        ("x as u8", "this expression"),
        ("&mut x", "this expression"),
        ("x.cmp::<T>(x)", "this expression"),
        ("x - 1", "this operator"),
        ("x += 1", "this operator"),
        ("255_u8", "this literal"),
        ("GLOBAL", "this name"),
        ("g(x)", "this function"),
        ("x.clear()", "this method"),
        ("self.contains(x)", "not listed before"),
        ("self.f()", "not listed before"),
        ("match x { _ if true => {} }", "this pattern"),
        ("match x { LIMIT => {} }", "this pattern"),
        ("match x { None | Some(_) => {} }", "this pattern"),
        ("let ref mut y = x;", "this pattern"),
        ("let y @ None = x;", "this pattern"),
        ("let Self::Cons(.., rest) = x else { return };", "this pattern"),
        ("let y: u8 = 1;", "this type"),
        ("#[cfg(test)] return;", "this attribute"),
    ] {
        assert_refused(file("", &format!("fn f(&self, mut x: T) {{ {code} }}")), reason);
    }
}

#[test]
fn a_change_that_the_model_would_lose_is_refused() {
    for (code, reason) in [
        ("*head = x; *rest = Self::Nil;", "after a write"),
        ("mem::replace(head, mem::replace(rest, x));", "a write but the first"),
        ("loop { *head = x; }", "goes on after a write"),
        ("let pair = (head, rest); let (head, _) = pair; *head = x;", "anything but a part"),
        ("let mut y = x; y = head;", "of the same kind"),
        ("head.push(x);", "a `mut` variable"),
        ("let Self::Cons(_, Self::Nil) = rest else { return };", "under a `&mut`"),
        ("let mut y = 0; x.is_some_and(|_| { y = 1; true });", "in a closure"),
        ("x.is_some_and(|_| { *head = x; true });", "in a closure"),
        ("x.is_some_and(|_| return true);", "in a closure"),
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
        ("fn f(self: Rc<Self>) {}", "this receiver"),
        ("fn f(x: &mut T) {}", "this type"),
        ("fn f(x: &Cell<T>) {}", "this type"),
        ("fn f(x: other::Option<T>) {}", "a qualified type"),
        ("fn f<Q: Ord>() {}", "use `where`"),
        ("fn f() where T: Iterator {}", "this bound"),
        ("#[rewrite] fn f() {}", "this attribute"),
        ("fn g() {}", "`List` has no method `f`"),
    ] {
        assert_refused(file("", method), reason);
    }
}

#[test]
fn items_that_could_change_what_a_name_means_are_refused() {
    for item in [
        "use other::Ordering;",
        "use std::cmp::Ordering::Less as Greater;",
        "use other::*;",
        "mod mem {}",
        "enum Ordering {}",
        "const left: u8 = 0;",
        "impl List<u8> {}",
        "impl<T> Default for List<T> {}",
    ] {
        assert_refused(file(item, "fn f() {}"), "a file with this item");
    }
}

#[test]
fn an_error_has_the_line_of_its_cause() {
    assert_eq!(file("", "fn f() {\n\n g() }").unwrap_err().span().start().line, 4);
}
