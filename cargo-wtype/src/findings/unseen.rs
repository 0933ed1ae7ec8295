//! The code that is in the source and not in the IR, because nothing instantiates it.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::Path;

use super::places::Places;
use crate::graph::Graph;
use crate::ir::names::Name;
use crate::source::items::{Item, Kind};
use crate::source::{Source, occurrences};

pub(crate) struct Unseen {
    pub(crate) functions: usize,
    /// Those of the functions and types that name themselves.
    pub(crate) suspects: BTreeSet<String>,
}

pub(super) fn find(graph: &Graph, places: &Places<'_>) -> Unseen {
    let mut lines = HashMap::<&Path, BTreeSet<usize>>::new();
    for position in graph.ids().filter(|&id| graph.is_own(id)).filter_map(|id| graph.symbols[id].position) {
        lines.entry(&graph.sources[position.file].path).or_default().insert(position.line);
    }
    let glue = graph.symbols.iter().filter_map(|symbol| symbol.dropped_type());
    let is_own = |ty: &&str| ty.split_once("::").is_some_and(|(name, _)| places.crates.contains_key(name));
    let dropped: HashSet<String> = glue.filter(is_own).map(|ty| Name::parse(ty).last().to_owned()).collect();

    let mut unseen = Unseen { functions: 0, suspects: BTreeSet::new() };
    let files: HashMap<_, _> =
        places.crates.values().flatten().map(|source| (&*source.path, *source)).collect();
    for (path, source) in files {
        for item in source.items().iter().filter(|item| is_always_compiled(source, item)) {
            let Some(name) = &item.name else { continue };
            let span = source.line_of(item.range.start)..=source.line_of(item.range.end);
            let body = &source.text()[item.label.end..item.range.end];
            let is_suspect = match item.kind {
                Kind::Function if lines.get(path).is_none_or(|lines| lines.range(span).next().is_none()) => {
                    unseen.functions += 1;
                    occurrences(body, name)
                        .any(|at| calls_itself(source, item, &body[..at], &body[at + name.len()..]))
                }
                Kind::Enum | Kind::Struct if body.starts_with('<') && !dropped.contains(name) => {
                    occurrences(body, name).any(|at| body[..at].ends_with('<')) || body.contains("<Self>")
                }
                _ => false,
            };
            unseen.suspects.extend(is_suspect.then(|| name.clone()));
        }
    }
    unseen
}

/// A method is often named after the method of a field that it calls, so only a call on `self` counts there.
fn calls_itself(source: &Source, function: &Item, before: &str, after: &str) -> bool {
    let is_method =
        source.outward(function).nth(1).is_some_and(|it| matches!(it.kind, Kind::Block | Kind::TraitImpl));
    let is_on_self = before.ends_with("self.") || before.ends_with("Self::");
    (after.starts_with('(') || after.starts_with("::<"))
        && if is_method { is_on_self } else { !before.ends_with(['.', ':']) }
}

fn is_always_compiled(source: &Source, item: &Item) -> bool {
    let is_conditional =
        |it: &Item| it.kind == Kind::Macro || it.attribute("cfg").or(it.attribute("test")).is_some();
    !source.outward(item).any(is_conditional)
}
