//! What the examples that read a file have in common: their arguments, decoding, and reporting an error.

mod decode;
#[cfg(doctest)]
mod manual;

use std::error::Error;
use std::io::{self, BufWriter, ErrorKind, Read, Write};
use std::process::ExitCode;
use std::{env, fs};

use encoding_rs::Encoding;

/// An error here is a message for the user.
pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// The `main` of a program that is called as `[--encoding NAME] FILE [ARGUMENT]...`, with `-` for standard input.
///
/// `program` gets the file's text, with every line ending in `\n`, the other arguments, and standard output.
pub fn with_text(usage: &str, program: fn(&str, &[String], &mut dyn Write) -> Outcome) -> ExitCode {
    let mut out = BufWriter::new(io::stdout());
    let outcome = text_and_arguments(usage).and_then(|(text, arguments)| {
        program(&text, &arguments, &mut out)?;
        Ok(out.flush()?)
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // A reader such as `head` has seen enough.
        Err(error) if error.downcast_ref().map(io::Error::kind) == Some(ErrorKind::BrokenPipe) => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn text_and_arguments(usage: &str) -> Outcome<(String, Vec<String>)> {
    let mut arguments = env::args_os().skip(1).peekable();
    let mut encoding = None;
    if arguments.next_if(|first| first == "--encoding").is_some() {
        let name = arguments.next().unwrap_or_default();
        let known = Encoding::for_label_no_replacement(name.as_encoded_bytes());
        encoding =
            Some(known.ok_or(format!("{name:?} is not an encoding; try utf-8, windows-1251 or shift_jis"))?);
    }
    let path = arguments.next().filter(|path| path != "--help" && path != "-h");
    let path = path.ok_or(format!("name a file, or - for standard input\nusage: {usage}"))?;
    let bytes = if path == "-" {
        let mut bytes = Vec::new();
        io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(&path)
    };
    let text = bytes.map_err(|error| error.to_string()).and_then(|bytes| decode::decode(&bytes, encoding));
    let text = text.map_err(|cause| format!("cannot read {}: {cause}", path.to_string_lossy()))?;
    Ok((text, arguments.map(|argument| argument.to_string_lossy().into_owned()).collect()))
}
