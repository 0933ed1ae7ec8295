//! Where the tool cannot tell, it names the cause and exits with 2.

use std::fs;

use crate::sandbox::{RECURSIVE, Said, Sandbox};

#[test]
fn a_wrong_command_line_is_named() {
    let sandbox = Sandbox::new("command-line", "", "");
    sandbox.check("--fast").exits(2).says("unexpected argument '--fast'");
    sandbox.check("--message-format xml").exits(2).says("invalid value 'xml'");
    sandbox.check("-p nothing").exits(2).says("`nothing` names no member of the workspace");
    sandbox.check("--features nothing").exits(2).says("nothing");
    sandbox.check("--bins").exits(2).says("nothing was checked");
}

#[test]
fn a_missing_or_wrong_manifest_is_named() {
    let sandbox = Sandbox::new("manifest", "[package.metadata.wtype]\nallow = 'down'", RECURSIVE);
    sandbox.check("").exits(2).says("`allow` is not a list of strings");
    sandbox.write("Cargo.toml", &sandbox.read("Cargo.toml").replace("allow", "alow"));
    sandbox.check("").exits(2).says("unknown key `alow`");
    sandbox.check("--manifest-path nowhere/Cargo.toml").exits(2).says("nowhere/Cargo.toml` does not exist");
    let root = sandbox.folder.ancestors().last().unwrap();
    Said::by(sandbox.tool("").current_dir(root)).exits(2).says("could not find `Cargo.toml`");
}

#[cfg(unix)]
#[test]
fn a_toolchain_that_is_too_old_is_named() {
    let sandbox = Sandbox::new("pinned", "", RECURSIVE);
    sandbox.write("old.txt", "#!/bin/sh\necho 'cargo 1.65.0 (4bc8f24d3 2022-10-20)'");
    // A program that this process wrote could still be open in the child of another test, and would not start.
    Said::by(sandbox.command("install").args(["old.txt", "old"])).exits(0);
    let said = Said::by(sandbox.tool("").env("CARGO", sandbox.folder.join("old")));
    said.exits(2).says("needs Rust 1.85 or later, and cargo is 1.65.0 here");
}

#[test]
fn a_crate_that_does_not_build_shows_the_compilers_error() {
    let said = Sandbox::new("broken", "", "pub fn f() -> u8 { \"text\" }").check("--message-format json");
    assert_eq!(said.exits(2).says("does not build").says("mismatched types").stdout, "");
}

#[test]
fn ir_of_an_unknown_form_is_never_a_success() {
    let sandbox = Sandbox::new("odd-ir", "", "pub fn sum(list: &[u8]) -> u8 { list.iter().sum() }");
    let check = || sandbox.check("--target-dir target");
    check().exits(0);
    let pattern = format!("{}/**/*.ll", glob::Pattern::escape(sandbox.folder.to_str().unwrap()));
    let path = glob::glob(&pattern).unwrap().next().unwrap().unwrap();
    let ir = fs::read_to_string(&path).unwrap();
    let cut_before = |text| ir[..ir.rfind(text).unwrap()].to_owned();
    for (changed, cause) in [
        (ir.replace("\ndefine ", "\nfunction "), "this is no definition"),
        (ir.replace(" call ", " summon "), "the instruction `summon` is not known"),
        (ir.replace("alloca [", "alloca %Frame ["), "the size of this type is not known"),
        (ir.replace("@_R", "@_ZN"), "not in the v0 mangling"),
        (ir.replace(" file: !", " source: !"), "expected a function's file"),
        (ir.replace("!dbg", "!where"), "its functions have no line numbers"),
        (cut_before("\n}"), "it ends too early"),
        (cut_before("\n!0 = "), "it ends too early"),
        (String::new(), "it ends too early"),
    ] {
        fs::write(&path, changed).unwrap();
        check().exits(2).says("has a form that is not known").says(cause);
    }
    fs::remove_file(&path).unwrap();
    check().exits(2).says("cannot open the IR");
}
