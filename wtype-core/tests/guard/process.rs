//! Runs a test in a process of its own, so that what it sets for the whole process stays there.

use std::env;
use std::process::Command;

const IS_CHILD: &str = "WTYPE_TEST_IS_CHILD";

/// Names the emulator, if this program needs one to start.
const EMULATOR: &str = "WTYPE_TEST_EMULATOR";

/// A command that starts this program again.
pub(crate) fn again() -> Command {
    let program = env::current_exe().unwrap();
    let Some(emulator) = env::var_os(EMULATOR) else { return Command::new(program) };
    let mut command = Command::new(emulator);
    command.arg(program);
    command
}

/// Runs `test` in a new process, and gives what that wrote to stderr. In that process it gives nothing.
pub(crate) fn alone(test: fn()) -> Option<String> {
    if env::var_os(IS_CHILD).is_some() {
        test();
        return None;
    }
    let name = std::thread::current().name().unwrap().to_owned();
    let mut command = again();
    command.args([&name, "--exact", "--nocapture"]).env(IS_CHILD, "1").env("RUST_BACKTRACE", "0");
    let output = command.output().unwrap();
    let (stdout, stderr) = (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    assert!(output.status.success() && stdout.contains(" 1 passed"), "{}\n{stdout}\n{stderr}", output.status);
    Some(stderr.into_owned())
}

/// Declares tests that run on the main thread of a process that the command in parentheses starts.
///
/// The test harness keeps that thread to itself, so they run before it does, as constructors of the program.
#[cfg(target_os = "linux")]
macro_rules! on_main_thread {
    ($(fn $name:ident($command:expr) $body:block)*) => {$(
        #[test]
        fn $name() {
            extern "C" fn before_main() {
                if std::env::var_os("WTYPE_TEST_ON_MAIN").is_some_and(|name| name == stringify!($name)) {
                    $body
                    println!("passed");
                    std::process::exit(0);
                }
            }
            #[used]
            #[unsafe(link_section = ".init_array")]
            static BEFORE_MAIN: extern "C" fn() = before_main;

            let mut command = $command;
            command.arg("--list").env("WTYPE_TEST_ON_MAIN", stringify!($name)).env("RUST_BACKTRACE", "0");
            let output = command.output().unwrap();
            let stderr = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success() && output.stdout == b"passed\n", "{}\n{stderr}", output.status);
        }
    )*};
}

#[cfg(target_os = "linux")]
pub(crate) use on_main_thread;
