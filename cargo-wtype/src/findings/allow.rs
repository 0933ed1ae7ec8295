//! `allow = […]`: recursion that its author knows to be bounded.

use std::collections::{HashMap, HashSet};

use super::places::Place;
use crate::graph::Graph;
use crate::ir::Id;
use crate::ir::names::Name;

/// Returns the suspects that an entry names, and the entries that name none.
///
/// An entry is a path from the root of a crate. If there is no such path, it may be the end of one.
pub(super) fn matching(
    entries: &[String],
    graph: &Graph,
    suspects: impl Iterator<Item = Id>,
    places: &HashMap<Id, Place<'_>>,
) -> (HashSet<Id>, Vec<String>) {
    let (mut allowed, mut needless) = (HashSet::new(), Vec::new());
    let mut by_last = HashMap::<String, Vec<(Id, Name)>>::new();
    for id in suspects.filter(|_| !entries.is_empty()) {
        let symbol = &graph.symbols[id];
        let own =
            Name::parse(&symbol.dropped_type().map_or(symbol.name().to_owned(), |ty| format!("{ty}::drop")));
        // The place of a derive or of drop glue has the name of the type.
        for name in [own].into_iter().chain(places.get(&id).map(|place| place.name.clone())) {
            by_last.entry(name.last().to_owned()).or_default().push((id, name));
        }
    }
    for text in entries {
        let entry = Name::parse(text);
        let path = entry.path.strip_prefix(&["crate".to_owned()]).unwrap_or(&entry.path);
        let fits = |name: &Name| {
            name.path.ends_with(path) && entry.trait_name().is_none_or(|it| Some(it) == name.trait_name())
        };
        let mut found: Vec<_> =
            by_last.get(entry.last()).into_iter().flatten().filter(|(_, name)| fits(name)).collect();
        let is_whole = |name: &Name| name.path.len() <= path.len() + 1;
        if found.iter().any(|(_, name)| is_whole(name)) {
            found.retain(|(_, name)| is_whole(name));
        }
        if found.is_empty() {
            needless.push(text.clone());
        }
        allowed.extend(found.into_iter().map(|(id, _)| *id));
    }
    (allowed, needless)
}
