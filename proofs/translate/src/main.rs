//! Translates an enum and some of its methods from Rust to Coq, for the proofs in proofs/source.
//!
//! ```sh
//! cargo run -p wtype-translate -- FILE METHOD...
//! ```
//!
//! The proofs trust this program, so it is small and refuses whatever it does not know. It assumes that the file
//! compiles, and leaves types to rustc and to Coq. proofs/source/Rust.v defines the names that it writes.

mod body;
mod file;
mod patterns;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;
mod types;

use std::process::ExitCode;
use std::{env, fs};

fn run(arguments: &[String]) -> Result<String, String> {
    let [path, methods @ ..] = arguments else {
        return Err("usage: wtype-translate FILE METHOD...".to_owned());
    };
    let source = fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
    let coq = file::translate(&source, methods)
        .map_err(|error| format!("{path}:{}: {error}", error.span().start().line))?;
    Ok(format!(
        "(** Translated from Rust by proofs/translate. `proofs/check --update` writes this file. *)\n\n{coq}"
    ))
}

fn main() -> ExitCode {
    match run(&Vec::from_iter(env::args().skip(1))) {
        Ok(coq) => {
            print!("{coq}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
