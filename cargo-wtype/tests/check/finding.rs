//! What is found, and how it is told.

use std::collections::BTreeSet;

use crate::sandbox::{RECURSIVE, Sandbox, WITH_CORE};

/// Compares the findings with the comments in the library, such as `// recursion: name, drop: Name`.
fn finds_what_the_comments_say(sandbox: &Sandbox) {
    let (text, mut due) = (sandbox.read("src/lib.rs"), BTreeSet::new());
    for (index, line) in text.lines().enumerate() {
        let comments = line.split_once(" // ").into_iter().flat_map(|(_, comment)| comment.split(", "));
        due.extend(
            comments.map(|comment| format!("src/lib.rs:{} {}", index + 1, comment.replace("fixture::", ""))),
        );
    }
    let findings = sandbox.check("--message-format json").findings();
    let found = findings.iter().map(|it| {
        let [file, kind, name] = ["file", "kind", "name"].map(|key| it[key].as_str().unwrap());
        format!("{file}:{} {kind}: {}", it["line"], name.replace("fixture::", ""))
    });
    let found: BTreeSet<_> = found.collect();
    assert!(found == due, "missed: {:#?}\nfalse alarms: {:#?}", &due - &found, &found - &due);
    assert_eq!(findings.len(), due.len());
}

#[test]
fn each_kind_of_cycle_is_found_in_a_crate_without_wtype() {
    let manifest = "[dependencies]\nforeign = { path = 'foreign' }";
    let sandbox = Sandbox::new("unguarded", manifest, include_str!("fixtures/unguarded.rs"));
    sandbox.write(
        "foreign/Cargo.toml",
        "[package]\nname = 'foreign'\nedition = '2024'\n[lib]\nproc-macro = true",
    );
    sandbox.write("foreign/src/lib.rs", include_str!("fixtures/foreign.rs"));
    finds_what_the_comments_say(&sandbox);

    sandbox.check("-p foreign").exits(0);

    let first = sandbox.check("--quiet").exits(1).says("= cycle: expression -> call -> expression");
    let first = first
        .says("put `#[stack_safe]` on `impl Display for Expr`")
        .says("write `impl Clone for Foreign` by hand")
        .says("wrap the body of this closure in `IN_A_STATIC`")
        .says("put `#[stack_safe]` on `exported`")
        .says("make `flattened` keep a stack of its own");
    sandbox.write("src/lib.rs", &sandbox.read("src/lib.rs"));
    let report = |stderr: &str| stderr[stderr.find("warning").unwrap()..].to_owned();
    assert_eq!(report(&sandbox.check("--quiet").stderr), report(&first.stderr));
}

#[test]
fn each_form_of_the_guard_is_known() {
    let manifest = format!("{WITH_CORE}serde_json = '1'\nstacker = '0.1'");
    let sandbox = Sandbox::new("guarded", &manifest, include_str!("fixtures/guarded.rs"));
    finds_what_the_comments_say(&sandbox);

    let no_frames_due = sandbox.read("src/lib.rs").replace(" // frame", " //frame");
    sandbox.write("src/lib.rs", &(no_frames_due + "pub fn start() { wtype_core::set_stack_room(1 << 20) }"));
    finds_what_the_comments_say(&sandbox);
}

#[test]
fn a_finding_reads_like_a_warning_of_rustc() {
    let said = Sandbox::new("one-finding", "", RECURSIVE).check("").exits(1).says("Checking one-finding");
    let expected = "\
warning: this recursion passes no guard
 --> src/lib.rs:1:8
  |
1 | pub fn down(n: u32) -> u32 { if n == 0 { 0 } else { down(n - 1) } }
  |        ^^^^
  |
  = cycle: down -> down
  = help: put `#[stack_safe]` on `down`

warning: 1 place needs a guard; `cargo wtype check --fix` writes 1
";
    assert!(said.stderr.ends_with(expected), "{}", said.stderr);
}

#[test]
fn a_clean_result_names_the_generic_code_that_only_tests_and_examples_instantiate() {
    let library = "pub fn walk<T>(item: &T) { wander(item) } fn wander<T>(item: &T) { walk(item) }\npub fn climb<T>(item: &T) { climb(item) }\n\
                   pub fn same<T>(item: T) -> T { item }\npub struct List<T>(pub T, pub Option<Box<List<T>>>);\n\
                   impl<T> List<T> { pub fn last(&self) -> &T { self.1.as_ref().map_or(&self.0, |rest| rest.last()) } }";
    let sandbox = Sandbox::new("generic", "", library);
    sandbox.write("tests/a.rs", "#[test]\nfn a() { fixture::walk(&1) }");
    sandbox.write("examples/b.rs", "fn main() { let list = fixture::List(1, None); fixture::climb(&list) }");
    let line = "warning: not seen: some calls through `dyn` and pointers, and generic code that nothing instantiates \
                (5 functions; `List`, `climb`, `last`, `walk` may recurse)";
    sandbox.check("").exits(0).says("ok: found no unguarded recursion").says(line);
    assert_eq!(sandbox.names("--tests"), ["fixture::walk"]);
    assert_eq!(sandbox.names("--example b"), ["fixture::climb", "fixture::List"]);
    assert_eq!(sandbox.names("--all-targets"), ["fixture::walk", "fixture::climb", "fixture::List"]);
}

#[test]
fn cycles_in_other_packages_are_counted_until_they_are_chosen() {
    let library = "pub fn call() -> u32 { inner::down(1) }\npub fn again() { inner::apply(again) }";
    let sandbox = Sandbox::new("outer", "[dependencies]\ninner = { path = 'inner' }", library);
    sandbox.write("inner/Cargo.toml", "[package]\nname = 'inner'\nedition = '2024'");
    sandbox.write("inner/src/lib.rs", &format!("{RECURSIVE}pub fn apply(f: impl Fn()) {{ f() }}"));
    sandbox.check("").exits(1).says("note: 1 unguarded cycle lies wholly in dependencies: inner (1)");
    assert_eq!(sandbox.names(""), ["fixture::again"]);
    assert_eq!(sandbox.names("-p inn*"), ["inner::down"]);
    assert_eq!(sandbox.names("--workspace --exclude outer"), ["inner::down"]);
    assert_eq!(sandbox.names("--manifest-path inner/Cargo.toml"), ["inner::down"]);
    assert_eq!(sandbox.names("--workspace").len(), 2);
}

#[test]
fn a_library_without_std_is_checked_and_its_safe_drop_is_known() {
    let manifest = "[dependencies]\nwtype-core = { path = 'ROOT/wtype-core', default-features = false }";
    let library = "#![no_std]\nextern crate alloc;\nuse alloc::boxed::Box;\n\
                   #[wtype_core::stack_safe(Drop)]\npub enum Safe { End, Next(Box<Safe>) }\n\
                   pub enum Plain { End, Next(Box<Plain>) }\n";
    let sandbox = Sandbox::new("without-std", manifest, &format!("{library}{RECURSIVE}"));
    assert_eq!(sandbox.names(""), ["fixture::Plain", "fixture::down"]);
    sandbox.check("--fix --allow-no-vcs").exits(2).says("needs wtype-core's feature `std`");

    let visited = library.replace("pub enum Safe", "#[derive(wtype_core::visit::Visit)] pub enum Safe");
    sandbox.write(
        "src/lib.rs",
        &(visited + "pub fn pass(safe: &Safe) { wtype_core::visit::for_each(safe, |_: &Safe| ()) }"),
    );
    sandbox.check("").exits(1).says("a visitor needs the guard, which this build lacks");
}
