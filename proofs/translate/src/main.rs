//! Translates functions from Rust to Coq, with their types and all that they call.
//!
//! ```sh
//! cargo run -p wtype-translate -- FILE.rs... Type::method...
//! ```
//!
//! The proofs trust this program, so it is small and refuses whatever it does not know. It assumes that the files
//! compile, and leaves types to rustc and to Coq. proofs/rust/Rust.v defines the names that it writes.

mod calls;
mod control;
mod expressions;
mod functions;
mod items;
mod library;
mod patterns;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;
mod types;

use std::process::ExitCode;
use std::{env, fs};

fn run(arguments: Vec<String>) -> Result<String, String> {
    let (paths, names): (Vec<_>, Vec<_>) = arguments.into_iter().partition(|word| word.ends_with(".rs"));
    if paths.is_empty() || names.is_empty() {
        return Err("usage: wtype-translate FILE.rs... Type::method...".to_owned());
    }
    let read = |path: String| match fs::read_to_string(&path) {
        Ok(source) => Ok((path, source)),
        Err(error) => Err(format!("{path}: {error}")),
    };
    let coq = functions::translate(&paths.into_iter().map(read).collect::<Result<Vec<_>, _>>()?, &names)?;
    Ok(format!(
        "(** Translated from Rust by proofs/translate. `proofs/check --update` writes this file. *)\n\n{coq}"
    ))
}

fn main() -> ExitCode {
    match run(env::args().skip(1).collect()) {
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
