//! `allow`, and living beside the user's own settings.

use crate::sandbox::{RECURSIVE, Said, Sandbox};

const BOUNDED: &str = "
pub mod a { pub fn walk() { super::b::hop() } pub fn hop() { hop() } }
pub mod b { pub fn hop() { super::a::walk() } }
pub fn walk() { walk() }
#[derive(Clone)]
pub struct Tree(Vec<Tree>);
impl std::fmt::Debug for Tree {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { self.0.fmt(f) }
}";

#[test]
fn allow_hides_the_cycles_through_what_it_names_and_no_others() {
    let sandbox = Sandbox::new("allowing", "", BOUNDED);
    let manifest = sandbox.read("Cargo.toml");
    let allow = |entries: &str| {
        sandbox.write("Cargo.toml", &format!("{manifest}[package.metadata.wtype]\nallow = [{entries}]"));
        sandbox.check("--message-format json")
    };
    assert_eq!(allow("").names().len(), 6);
    let left = allow("'walk', 'crate::b::hop', 'Tree::clone', 'fixture::Tree::fmt'").names();
    assert_eq!(left, ["fixture::a::hop", "fixture::Tree"]);
    assert_eq!(
        allow("'walk', 'Tree', '<Tree as Debug>::fmt'").names(),
        ["fixture::a::hop", "fixture::a::walk"]
    );

    let said = allow("'walk', 'hop', 'Tree', 'Tree::fmt', 'gone', '<Tree as Display>::fmt'").exits(0);
    said.says("warning: `gone` in `allow` matches no").says("`<Tree as Display>::fmt` in `allow`");
}

#[test]
fn allow_reaches_another_crate_only_by_a_whole_path() {
    let manifest =
        "[dependencies]\nmember = { path = 'member' }\n[package.metadata.wtype]\nallow = ['down', 'parse']";
    // `from_str` recurses through std's `parse`.
    let library = format!(
        "{RECURSIVE}pub mod bounded {{ pub fn parse() {{ parse() }} }}\npub struct Deep;\n\
         impl std::str::FromStr for Deep {{ type Err = (); fn from_str(text: &str) -> Result<Self, ()> {{ text.parse() }} }}"
    );
    let sandbox = Sandbox::new("allowing-its-own", manifest, &library);
    sandbox.write("member/Cargo.toml", "[package]\nname = 'member'\nedition = '2024'");
    sandbox.write("member/src/lib.rs", RECURSIVE);
    let deep = "<fixture::Deep as core::str::traits::FromStr>::from_str";
    assert_eq!(sandbox.names("--workspace"), ["member::down", deep]);

    sandbox.write("Cargo.toml", &sandbox.read("Cargo.toml").replace("['down'", "['member::down', 'down'"));
    assert_eq!(sandbox.names("--workspace"), [deep]);
}

#[test]
fn the_users_flags_stay_in_force_and_hide_nothing() {
    let manifest = "crate-type = ['cdylib', 'rlib']\n[features]\nmore = []\n\
                    [profile.dev]\nopt-level = 3\nlto = 'thin'\npanic = 'abort'";
    let library = "#[cfg(configured)] pub fn configured() { configured() }\n\
                   #[cfg(from_environment)] pub fn from_environment() { from_environment() }\n\
                   #[cfg(not(debug_assertions))] pub fn released() { released() }\n\
                   #[cfg(feature = \"more\")] pub fn more() { more() }";
    let sandbox = Sandbox::new("flags", manifest, library);
    sandbox.write(".cargo/config.toml", "[build]\nrustflags = ['--cfg', 'configured', '-Ccodegen-units=4']");
    sandbox.write("src/main.rs", &format!("{RECURSIVE}fn main() {{ down(1); }}"));
    assert_eq!(sandbox.names(""), ["fixture::configured", "flags::down"]);
    assert_eq!(sandbox.names("--lib --features more"), ["fixture::configured", "fixture::more"]);
    assert_eq!(sandbox.names("--lib --release"), ["fixture::configured", "fixture::released"]);

    let flags = "--cfg from_environment -O -Cdebuginfo=0 --remap-path-prefix src=elsewhere";
    let said = Said::by(sandbox.tool("--lib --message-format json").env("RUSTFLAGS", flags));
    assert_eq!(said.names(), ["fixture::from_environment"]);
}

#[test]
fn the_users_own_build_stays_fresh() {
    let sandbox = Sandbox::new("cached", "", RECURSIVE);
    let cargo = |verb| {
        Said::by(sandbox.command("cargo").args([verb, "--verbose"]).env_remove("CARGO_TARGET_DIR")).exits(0)
    };
    cargo("build").says("Compiling cached");
    cargo("check").says("Checking cached");
    Said::by(sandbox.tool("").env_remove("CARGO_TARGET_DIR")).exits(1);
    cargo("build").says("Fresh cached");
    cargo("check").says("Fresh cached");
}

#[test]
fn what_a_build_script_writes_is_reported_and_not_edited() {
    let sandbox = Sandbox::new("generating", "", "include!(concat!(env!(\"OUT_DIR\"), \"/made.rs\"));");
    let script = format!(
        "{RECURSIVE}fn main() {{ down(1); std::fs::write(std::env::var(\"OUT_DIR\").unwrap() + \"/made.rs\", {RECURSIVE:?}).unwrap() }}"
    );
    sandbox.write("build.rs", &script);
    let said = sandbox.check("--fix --allow-no-vcs").exits(1);
    said.says("a build script writes this file").says("warning: 1 place needs a guard\n");
}
