//! `allow = […]`: recursion that its author knows to be bounded.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::places::Place;
use crate::cargo::build::Unit;
use crate::cargo::project::Allowed;
use crate::graph::Graph;
use crate::ir::Id;
use crate::ir::names::Name;

/// One of the names of a function on a cycle.
struct Suspect<'a> {
    id: Id,
    name: Name,
    file: Option<&'a Path>,
}

/// Returns the suspects that an entry names, and the entries that name none.
pub(super) fn matching(
    lists: &[Allowed],
    units: &[Unit],
    graph: &Graph,
    suspects: impl Iterator<Item = Id>,
    places: &HashMap<Id, Place<'_>>,
) -> (HashSet<Id>, Vec<String>) {
    let (mut allowed, mut needless) = (HashSet::new(), Vec::new());
    if lists.iter().all(|list| list.entries.is_empty()) {
        return (allowed, needless);
    }
    let mut by_last = HashMap::<String, Vec<Suspect<'_>>>::new();
    for id in suspects {
        let (symbol, place) = (&graph.symbols[id], places.get(&id));
        let source = place.map(|place| place.source).or(symbol.position.map(|at| &graph.sources[at.file]));
        let file = source.map(|source| &*source.path);
        let own =
            Name::parse(&symbol.dropped_type().map_or(symbol.name().to_owned(), |ty| format!("{ty}::drop")));
        // The place of a derive or of drop glue has the name of the type.
        for name in [own].into_iter().chain(place.map(|place| place.name.clone())) {
            by_last.entry(name.last().to_owned()).or_default().push(Suspect { id, name, file });
        }
    }
    for list in lists {
        let of_package = units.iter().filter(|unit| unit.folder == list.folder);
        let files = of_package.flat_map(|unit| &unit.own_files).map(AsRef::as_ref).collect();
        for text in &list.entries {
            let entry = Name::parse(text);
            let found = named(&entry, by_last.get(entry.last()).map_or(&[], Vec::as_slice), &files);
            if found.is_empty() {
                needless.push(text.clone());
            }
            allowed.extend(found);
        }
    }
    (allowed, needless)
}

/// An entry is a path from the root of a crate. If there is no such path, it may be the end of one, but only in the
/// `files` of its own package: one member's `parse` must not hide another's.
fn named(entry: &Name, suspects: &[Suspect<'_>], files: &HashSet<&Path>) -> Vec<Id> {
    let path = entry.path.strip_prefix(&["crate".to_owned()]).unwrap_or(&entry.path);
    let fits = |Suspect { name, file, .. }: &&Suspect<'_>| {
        let is_in_package = file.is_some_and(|file| files.contains(file));
        (if is_in_package { name.path.ends_with(path) } else { name.path == entry.path })
            && entry.trait_name().is_none_or(|it| Some(it) == name.trait_name())
    };
    let mut found: Vec<_> = suspects.iter().filter(fits).collect();
    let is_whole = |suspect: &&Suspect<'_>| suspect.name.path.len() <= path.len() + 1;
    if found.iter().any(is_whole) {
        found.retain(is_whole);
    }
    found.into_iter().map(|suspect| suspect.id).collect()
}
