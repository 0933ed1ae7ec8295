//! `--fix`.

use std::fs;

use crate::sandbox::{RECURSIVE, Said, Sandbox, WITH_CORE};

const FIX: &str = "--fix --allow-no-vcs";
const ATTRIBUTE: &str = "#[wtype_core::stack_safe]";

#[test]
fn the_attributes_are_written_and_no_other_byte_changes() {
    let fixed = include_str!("fixtures/to_fix.rs");
    let is_attribute = |line: &&str| line.trim().starts_with("#[") && line.contains("wtype_core::");
    let plain: String = fixed.split_inclusive('\n').filter(|line| !is_attribute(line)).collect();
    let plain = plain.replace(&format!("{ATTRIBUTE} "), "");
    let from_windows = |text: &str| format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"));

    let sandbox = Sandbox::new("fixed", WITH_CORE, "pub mod unix;\npub mod windows;\npub mod first_line;");
    sandbox.write("src/unix.rs", &plain).write("src/windows.rs", &from_windows(&plain));
    sandbox.write("src/first_line.rs", &format!("\u{feff}{RECURSIVE}"));
    sandbox.check(FIX).exits(0).says("wrote the attribute for `fixture::unix::qualified` in src/unix.rs");
    assert_eq!(sandbox.read("src/unix.rs"), fixed);
    assert_eq!(sandbox.read("src/windows.rs"), from_windows(fixed));
    assert_eq!(sandbox.read("src/first_line.rs"), format!("\u{feff}{ATTRIBUTE}\n{RECURSIVE}"));
    assert_eq!(fs::read_dir(sandbox.folder.join("src")).unwrap().count(), 4);
}

#[test]
fn an_edit_that_does_not_build_is_taken_back_and_drop_is_left_to_the_user() {
    let rest = "
#[derive(PartialEq)]
pub enum List { End, Next(Box<List>) }
const END: &List = &List::End;
pub fn is_end(list: &List) -> bool { matches!(list, END) }
#[macro_export]
macro_rules! exported { () => { pub fn up() { up() } } }
exported!();
";
    let sandbox = Sandbox::new("taken-back", WITH_CORE, &format!("{RECURSIVE}{rest}"));
    let said = sandbox.check(FIX).exits(1).says("took back the attribute for `fixture::List`");
    let said = said.says("does not build there yet: constant of non-structural type");
    said.says("put `#[stack_safe(Drop)]` on `List`")
        .says("`fields = ListFields`")
        .says("the macro is exported");
    assert_eq!(sandbox.read("src/lib.rs"), format!("{ATTRIBUTE}\n{RECURSIVE}{rest}"));
}

#[test]
fn a_renamed_dependency_is_used_and_a_large_frame_gets_its_room() {
    let manifest = WITH_CORE.replace("wtype-core = {", "guard = { package = 'wtype-core',");
    let large = "pub fn large(n: u32) { let list = [0_u8; 700 << 10]; std::hint::black_box(&list); if n > 0 { large(n - 1) } }\n";
    let sandbox = Sandbox::new("renamed", &manifest, large);
    sandbox.check(FIX).exits(0);
    assert_eq!(
        sandbox.read("src/lib.rs"),
        format!("#[guard::stack_safe(room = 1 << 20, crate = guard)]\n{large}")
    );
}

#[test]
fn a_serde_derive_behind_a_feature_needs_only_that_feature_to_pass_serde_on() {
    let manifest = "[dependencies]\nwtype-core = { path = 'ROOT/wtype-core' }\n[features]\nstored = []";
    let library = "#[derive(Debug)]\n#[cfg_attr(feature = \"stored\", derive(serde::Serialize))]\n\
                   pub struct Tree(pub &'static [Tree]);\n";
    let sandbox = Sandbox::new("optional-serde", manifest, library);
    sandbox.check(FIX).exits(2).says("add \"wtype-core/serde\" to the feature");
    sandbox.write("Cargo.toml", &sandbox.read("Cargo.toml").replace("[]", "['wtype-core/serde']"));
    sandbox.check(FIX).exits(0);
    assert_eq!(sandbox.read("src/lib.rs"), format!("{ATTRIBUTE}\n{library}"));
}

#[test]
fn nothing_is_written_without_version_control_a_clean_tree_and_the_dependency() {
    let sandbox = Sandbox::new("refused", "", RECURSIVE);
    let git = |arguments: &str| Said::by(sandbox.command("git").args(arguments.split(' '))).exits(0);
    let asks = "run `cargo add wtype-core --package refused`";
    sandbox.check("--fix").exits(2).says("not under version control");
    sandbox.check(FIX).exits(2).says(asks);
    git("init");
    git("add .");
    sandbox.check("--fix").exits(2).says("uncommitted changes, in Cargo.lock, Cargo.toml, src/lib.rs");
    sandbox.check("--fix --allow-staged").exits(2).says(asks);
    git("-c user.name=test -c user.email=test -c commit.gpgsign=false commit --message=first");
    sandbox.check("--fix").exits(2).says(asks);
    sandbox.write("notes.txt", "");
    sandbox.check("--fix --allow-staged").exits(2).says("in notes.txt");
    sandbox.check("--fix --allow-dirty").exits(2).says(asks);
    assert_eq!(sandbox.read("src/lib.rs"), RECURSIVE);
}

#[test]
fn what_the_user_saves_during_a_fix_is_kept() {
    let sandbox = Sandbox::new("saved-meanwhile", WITH_CORE, RECURSIVE);
    // The build script plays the user: it saves something that does not build, once the attribute is there.
    let script = r#"fn main() {
        println!("cargo::rerun-if-changed=src/lib.rs");
        if std::fs::read_to_string("src/lib.rs").unwrap().contains("stack_safe") {
            std::fs::write("src/lib.rs", "unfinished work").unwrap();
        }
    }"#;
    sandbox.write("build.rs", script).check(FIX).exits(2).says("something else has changed it");
    assert_eq!(sandbox.read("src/lib.rs"), "unfinished work");
}

#[cfg(unix)]
#[test]
fn a_fix_that_is_killed_as_it_writes_leaves_the_file_whole() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let text = format!("{RECURSIVE}// {}\n", "padding ".repeat(1 << 17));
    let sandbox = Sandbox::new("killed", WITH_CORE, "pub mod linked;");
    sandbox.write("real.rs", &text);
    let (real, link) = (sandbox.folder.join("real.rs"), sandbox.folder.join("src/linked.rs"));
    symlink(&real, &link).unwrap();
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    sandbox.check("").exits(1);

    // The system kills a process that writes past this limit, which is inside the file.
    let script = format!("ulimit -c 0; ulimit -f 512; exec \"$0\" check {FIX}");
    Said::by(sandbox.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_cargo-wtype")]));
    assert!(sandbox.folder.join("real.wtype-tmp").exists(), "the write was not reached");
    assert!(sandbox.read("real.rs") == text);

    sandbox.check(FIX).exits(0);
    assert!(sandbox.read("real.rs") == format!("{ATTRIBUTE}\n{text}"));
    assert!(link.is_symlink() && !sandbox.folder.join("real.wtype-tmp").exists());
    assert_eq!(fs::metadata(&real).unwrap().permissions().mode() & 0o777, 0o640);
}
