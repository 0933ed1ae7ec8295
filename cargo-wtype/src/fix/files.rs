//! Inserts text into source files, and changes no other byte.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::findings::remedy::{Edit, Insertion};
use crate::graph::CORE;
use crate::source::Source;

pub(super) struct Change<'a> {
    source: &'a Source,
    offset: usize,
    text: String,
}

impl<'a> Change<'a> {
    /// `core` is the name under which the file knows wtype-core.
    pub(super) fn new(source: &'a Source, edit: &Edit, core: &str) -> Self {
        let text = match &edit.insertion {
            Insertion::Text(text) => text.clone(),
            Insertion::Attribute { option, condition } => {
                let options: Vec<_> =
                    option.iter().cloned().chain((core != CORE).then(|| format!("crate = {core}"))).collect();
                let options =
                    if options.is_empty() { String::new() } else { format!("({})", options.join(", ")) };
                let after = separator(source, edit.offset);
                match condition {
                    Some(condition) => {
                        format!("#[cfg_attr({condition}, {core}::stack_safe{options})]{after}")
                    }
                    None => format!("#[{core}::stack_safe{options}]{after}"),
                }
            }
        };
        Self { source, offset: edit.offset, text }
    }
}

/// An item that begins its line keeps a line of its own, with the same indentation and ending.
fn separator(source: &Source, offset: usize) -> String {
    let (text, line) = (source.text(), source.line(source.line_of(offset)));
    let indentation = &text[line.start..offset];
    if !indentation.trim().is_empty() {
        return " ".to_owned();
    }
    let is_crlf = text[..line.end].rfind('\n').is_some_and(|at| text[..at].ends_with('\r'));
    format!("{}{indentation}", if is_crlf { "\r\n" } else { "\n" })
}

/// The files that are being fixed: each as it was analysed, and as it should be on disk now.
pub(super) struct Files<'a>(BTreeMap<&'a Path, (&'a str, String)>);

impl<'a> Files<'a> {
    pub(super) fn of(changes: impl Iterator<Item = &'a Change<'a>>) -> Self {
        Self(changes.map(|it| (&*it.source.path, (it.source.text(), it.source.text().to_owned()))).collect())
    }

    /// Makes each file what it was, with just these changes.
    pub(super) fn write<'c>(&mut self, changes: impl Iterator<Item = &'c Change<'c>>) -> Result<()> {
        let mut changes: Vec<_> = changes.collect();
        changes.sort_by_key(|change| std::cmp::Reverse(change.offset));
        let mut outcome = Ok(());
        for (path, (original, current)) in &mut self.0 {
            let mut text = original.to_string();
            for change in changes.iter().filter(|change| change.source.path == *path) {
                text.insert_str(change.offset, &change.text);
            }
            // One file that fails must not keep the others from being put back.
            if text != *current {
                let written =
                    replace(path, current, &text).with_context(|| format!("cannot write {}", path.display()));
                outcome = outcome.and(written.map(|()| *current = text));
            }
        }
        outcome
    }
}

/// The file is whole at every moment, since a finished copy is renamed to it.
fn replace(path: &Path, expected: &str, text: &str) -> Result<()> {
    ensure!(fs::read(path)? == expected.as_bytes(), "something else has changed it, so it is left as it is");
    let permissions = fs::metadata(path)?.permissions();
    ensure!(!permissions.readonly(), "it is read-only");
    let copy = path.with_extension("wtype-tmp");
    let write = || -> io::Result<()> {
        let mut file = File::create(&copy)?;
        file.set_permissions(permissions)?;
        file.write_all(text.as_bytes())?;
        file.sync_all()?;
        fs::rename(&copy, path)
    };
    Ok(write().inspect_err(|_| drop(fs::remove_file(&copy)))?)
}
