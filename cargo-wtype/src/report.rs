//! Prints the outcome: for people on standard error, as cargo does, and as JSON on standard output.

use std::io::{self, ErrorKind, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anyhow::Result;
use serde_json::json;

use crate::cargo::project::Project;
use crate::cli::Options;
use crate::findings::unseen::Unseen;
use crate::findings::{Finding, Kind, Outcome};

/// How many names a line lists.
const LISTED: usize = 4;

pub(crate) fn outcome(outcome: &Outcome, project: &Project, options: &Options) -> Result<()> {
    for finding in &outcome.findings {
        if options.json { as_json(finding, project)? } else { as_text(finding, project) }
    }
    for entry in &outcome.needless {
        say(Level::WARNING, &format!("`{entry}` in `allow` matches no unguarded recursion in this build"));
    }
    if !outcome.in_dependencies.is_empty() {
        let cycles =
            counted(outcome.in_dependencies.values().sum(), "unguarded cycle lies", "unguarded cycles lie");
        let owners = listed(outcome.in_dependencies.iter().map(|(name, count)| format!("{name} ({count})")));
        note(&format!("{cycles} wholly in dependencies: {owners}"));
    }
    if outcome.findings.is_empty() {
        say(Level::NOTE.with_name("ok"), "found no unguarded recursion");
        let level = if outcome.unseen.suspects.is_empty() { Level::NOTE } else { Level::WARNING };
        say(level, &blind_spots(&outcome.unseen, options));
    } else {
        let places = counted(outcome.findings.len(), "place needs", "places need");
        let advice = match outcome.findings.iter().filter(|finding| finding.remedy.edit.is_some()).count() {
            0 => String::new(),
            fixable => format!("; `cargo wtype check --fix` writes {fixable}"),
        };
        say(Level::WARNING, &format!("{places} a guard{advice}"));
    }
    Ok(())
}

fn blind_spots(unseen: &Unseen, options: &Options) -> String {
    let mut line =
        "not seen: some calls through `dyn` and pointers, and generic code that nothing instantiates"
            .to_owned();
    let mut details = Vec::new();
    if unseen.functions > 0 {
        details.push(counted(unseen.functions, "function", "functions"));
    }
    if !unseen.suspects.is_empty() {
        details
            .push(format!("{} may recurse", listed(unseen.suspects.iter().map(|name| format!("`{name}`")))));
    }
    if !details.is_empty() {
        line += &format!(" ({})", details.join("; "));
    }
    if !options.all_targets {
        line += "; `--all-targets` adds what tests and examples instantiate";
    }
    line
}

fn as_text(finding: &Finding, project: &Project) {
    let (title, path) = match finding.kind {
        Kind::Recursion => ("this recursion passes no guard", "cycle"),
        Kind::Drop => ("dropping this type recurses, and passes no guard", "cycle"),
        Kind::Frame => ("the frames of this recursion exceed the guard's room", "frames"),
    };
    let (text, label) = &finding.excerpt;
    let snippet = Snippet::source(text).line_start(finding.line).path(project.shown(&finding.source.path));
    let steps =
        (!finding.path.is_empty()).then(|| Level::NOTE.with_name(path).message(finding.path.join(" -> ")));
    let group = Group::with_title(Level::WARNING.primary_title(title))
        .element(snippet.annotation(AnnotationKind::Primary.span(label.clone())))
        .elements(steps)
        .elements(finding.notes.iter().map(|note| Level::NOTE.message(note)))
        .element(Level::HELP.message(&finding.remedy.help));
    print(&(Renderer::styled().render(&[group]) + "\n"));
}

fn as_json(finding: &Finding, project: &Project) -> io::Result<()> {
    let (text, label) = &finding.excerpt;
    let object = json!({
        "kind": match finding.kind {
            Kind::Recursion => "recursion",
            Kind::Drop => "drop",
            Kind::Frame => "frame",
        },
        "file": project.shown(&finding.source.path),
        "line": finding.line,
        "column": text[..label.start].chars().count() + 1,
        "name": finding.name,
        "path": finding.path,
        "notes": finding.notes,
        "help": finding.remedy.help,
        "fixable": finding.remedy.edit.is_some(),
    });
    match writeln!(io::stdout(), "{object}") {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}

pub(crate) fn error(message: &str) {
    let (title, rest) = message.split_once('\n').unwrap_or((message, ""));
    say(Level::ERROR, title);
    if !rest.is_empty() {
        print(rest);
    }
}

pub(crate) fn note(message: &str) {
    say(Level::NOTE, message);
}

fn say(level: Level<'_>, message: &str) {
    print(&Renderer::styled().render(&[Group::with_title(level.primary_title(message))]));
}

fn print(text: &str) {
    // With nowhere to print, the exit code still tells.
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

pub(crate) fn listed(names: impl ExactSizeIterator<Item = String>) -> String {
    let more =
        if names.len() > LISTED { format!(" and {} more", names.len() - LISTED) } else { String::new() };
    names.take(LISTED).collect::<Vec<_>>().join(", ") + &more
}
