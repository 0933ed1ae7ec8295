//! The command line.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use anstream::ColorChoice;
use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

/// A flag of `cargo check`: its long name, its short one, the name of its value, and its help.
type Flag = (&'static str, Option<char>, Option<&'static str>, &'static str);

const PACKAGES: &[Flag] = &[
    ("package", Some('p'), Some("SPEC"), "Check this package"),
    ("workspace", None, None, "Check all packages of the workspace"),
    ("exclude", None, Some("SPEC"), "With --workspace, leave this package out"),
];

const TARGETS: &[Flag] = &[
    ("lib", None, None, "Check the library"),
    ("bin", None, Some("NAME"), "Check this binary"),
    ("bins", None, None, "Check all binaries"),
    ("example", None, Some("NAME"), "Check this example"),
    ("examples", None, None, "Check all examples"),
    ("test", None, Some("NAME"), "Check this test target"),
    ("tests", None, None, "Check all tests"),
    ("bench", None, Some("NAME"), "Check this benchmark"),
    ("benches", None, None, "Check all benchmarks"),
    ("all-targets", None, None, "Check all targets, and so the generic code that they instantiate"),
];

const FEATURES: &[Flag] = &[
    ("features", Some('F'), Some("FEATURES"), "Turn these features on"),
    ("all-features", None, None, "Turn all features on"),
    ("no-default-features", None, None, "Turn the default features off"),
];

const BUILDING: &[Flag] = &[
    ("target", None, Some("TRIPLE"), "Check for this platform"),
    ("release", Some('r'), None, "Check the code that the release profile compiles"),
    ("profile", None, Some("NAME"), "Check the code that this profile compiles"),
    ("jobs", Some('j'), Some("N"), "Run this many jobs at once"),
    ("quiet", Some('q'), None, "Hide cargo's progress"),
    ("ignore-rust-version", None, None, "Ignore `rust-version` in manifests"),
];

/// `cargo metadata` takes these too.
const COMMON: &[Flag] = &[
    ("manifest-path", None, Some("PATH"), "The path of Cargo.toml"),
    ("config", None, Some("KEY=VALUE"), "Override a setting of cargo's"),
    ("color", None, Some("WHEN"), "Use colours: auto, always or never"),
    ("locked", None, None, "Fail if Cargo.lock would change"),
    ("offline", None, None, "Do not use the network"),
    ("frozen", None, None, "Both --locked and --offline"),
];

const FIXING: &[(&str, &str)] = &[
    ("allow-dirty", "Fix even if there are uncommitted changes"),
    ("allow-staged", "Fix even if there are staged changes"),
    ("allow-no-vcs", "Fix even if the package is not under version control"),
];

pub(crate) struct Options {
    /// The flags for every call of cargo.
    pub(crate) common: Vec<String>,
    /// The flags for `cargo check` alone.
    pub(crate) selection: Vec<String>,
    pub(crate) packages: Vec<String>,
    pub(crate) workspace: bool,
    pub(crate) excluded: Vec<String>,
    pub(crate) all_targets: bool,
    pub(crate) target_dir: Option<PathBuf>,
    pub(crate) json: bool,
    pub(crate) fix: bool,
    pub(crate) allow_dirty: bool,
    pub(crate) allow_staged: bool,
    pub(crate) allow_no_vcs: bool,
}

impl Options {
    /// Exits with code 2 if the command line is wrong.
    pub(crate) fn read() -> Self {
        let mut arguments: Vec<OsString> = env::args_os().collect();
        // Cargo passes on the name of the subcommand.
        if arguments.get(1).is_some_and(|first| first == "wtype") {
            arguments.remove(1);
        }
        let (_, given) = command().get_matches_from(arguments).remove_subcommand().expect("it is required");
        match values(&given, "color").last().map(String::as_str) {
            Some("always") => ColorChoice::Always.write_global(),
            Some("never") => ColorChoice::Never.write_global(),
            _ => {}
        }
        Self {
            common: passed_on(&given, COMMON),
            selection: passed_on(&given, &[PACKAGES, TARGETS, FEATURES, BUILDING].concat()),
            packages: values(&given, "package"),
            workspace: given.get_flag("workspace"),
            excluded: values(&given, "exclude"),
            all_targets: given.get_flag("all-targets"),
            target_dir: given.get_one("target-dir").cloned(),
            json: values(&given, "message-format") == ["json"],
            fix: given.get_flag("fix"),
            allow_dirty: given.get_flag("allow-dirty"),
            allow_staged: given.get_flag("allow-staged"),
            allow_no_vcs: given.get_flag("allow-no-vcs"),
        }
    }
}

fn command() -> Command {
    let switch = |name: &'static str, help| Arg::new(name).long(name).help(help).action(ArgAction::SetTrue);
    let valued = |name: &'static str, value, help| Arg::new(name).long(name).value_name(value).help(help);
    let mut check = Command::new("check")
        .about("Reports the recursion that passes no stack guard")
        .after_help("Exits with 0 if nothing is found, 1 if something is, and 2 if it could not tell.")
        .arg(valued("message-format", "FORMAT", "How to print findings").value_parser(["human", "json"]))
        .arg(switch("fix", "Write the attributes, and check again"))
        .args(FIXING.iter().map(|&(name, help)| switch(name, help).requires("fix")))
        .arg(
            valued("target-dir", "DIR", "Build in a folder under this one")
                .value_parser(value_parser!(PathBuf)),
        );
    for (heading, flags) in [
        ("Packages", PACKAGES),
        ("Targets", TARGETS),
        ("Features", FEATURES),
        ("Building", BUILDING),
        ("Building", COMMON),
    ] {
        check = check.args(flags.iter().map(|&(name, short, value, help)| {
            let flag = match value {
                Some(value) => valued(name, value, help).action(ArgAction::Append),
                None => switch(name, help),
            };
            flag.short(short).help_heading(heading)
        }));
    }
    Command::new("cargo-wtype")
        .bin_name("cargo wtype")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommand(check.mut_arg("workspace", |flag| flag.alias("all")))
}

fn values(given: &ArgMatches, name: &str) -> Vec<String> {
    given.get_many(name).into_iter().flatten().cloned().collect()
}

fn passed_on(given: &ArgMatches, flags: &[Flag]) -> Vec<String> {
    let spell = |&(name, _, value, _): &Flag| match value {
        Some(_) => values(given, name).iter().map(|value| format!("--{name}={value}")).collect(),
        None => Vec::from_iter(given.get_flag(name).then(|| format!("--{name}"))),
    };
    flags.iter().flat_map(spell).collect()
}
