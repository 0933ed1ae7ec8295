//! A crate in a folder of its own, and what the tool says about it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub(crate) const RECURSIVE: &str = "pub fn down(n: u32) -> u32 { if n == 0 { 0 } else { down(n - 1) } }\n";

/// Every crate that needs wtype-core asks for the same, and so shares its build.
pub(crate) const WITH_CORE: &str = r#"
[dependencies]
wtype-core = { path = 'ROOT/wtype-core', features = ["serde"] }
serde = { version = "1", features = ["derive"] }
"#;

pub(crate) struct Sandbox {
    pub(crate) folder: PathBuf,
}

impl Sandbox {
    /// `name` is the package's, and unique. The library is called `fixture`. `ROOT` in `manifest` is this workspace.
    pub(crate) fn new(name: &str, manifest: &str, library: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let sandbox =
            Self { folder: Path::new(env!("CARGO_TARGET_TMPDIR")).join("check/with spaces é").join(name) };
        let _ = fs::remove_dir_all(&sandbox.folder);
        let manifest = manifest.replace("ROOT", root.to_str().unwrap());
        let head = format!(
            "[workspace]\n[package]\nname = \"{name}\"\nedition = \"2024\"\n[lib]\nname = \"fixture\"\n"
        );
        sandbox.write("Cargo.toml", &(head + &manifest)).write("src/lib.rs", library);
        fs::copy(root.join("Cargo.lock"), sandbox.folder.join("Cargo.lock")).unwrap();
        sandbox
    }

    pub(crate) fn write(&self, file: &str, text: &str) -> &Self {
        let path = self.folder.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    pub(crate) fn read(&self, file: &str) -> String {
        fs::read_to_string(self.folder.join(file)).unwrap()
    }

    /// The cargo on `PATH` runs, so that CI can put an older one there.
    pub(crate) fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command
            .current_dir(&self.folder)
            .env_remove("CARGO")
            .env_remove("RUSTFLAGS")
            .env("CARGO_TERM_COLOR", "never");
        // With the workspace's profile, CI's check of bst and the examples can use the same dependencies.
        command.envs(
            ["CARGO_PROFILE_DEV_DEBUG", "CARGO_PROFILE_DEV_BUILD_OVERRIDE_DEBUG"]
                .map(|name| (name, "line-tables-only")),
        );
        command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("check/target"));
        command
    }

    pub(crate) fn tool(&self, flags: &str) -> Command {
        let mut command = self.command(env!("CARGO_BIN_EXE_cargo-wtype"));
        command.args(["wtype", "check"]).args(flags.split_whitespace());
        command
    }

    pub(crate) fn check(&self, flags: &str) -> Said {
        Said::by(&mut self.tool(flags))
    }

    pub(crate) fn names(&self, flags: &str) -> Vec<String> {
        self.check(&format!("--message-format json {flags}")).names()
    }
}

pub(crate) struct Said {
    code: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Said {
    pub(crate) fn by(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub(crate) fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}", self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn says(self, text: &str) -> Self {
        assert!(self.stderr.contains(text), "expected {text:?} in:\n{}", self.stderr);
        self
    }

    /// Also checks that the exit code agrees.
    #[track_caller]
    pub(crate) fn findings(self) -> Vec<Value> {
        let findings: Vec<Value> =
            self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        self.exits(i32::from(!findings.is_empty()));
        findings
    }

    #[track_caller]
    pub(crate) fn names(self) -> Vec<String> {
        self.findings().iter().map(|finding| finding["name"].as_str().unwrap().to_owned()).collect()
    }
}
