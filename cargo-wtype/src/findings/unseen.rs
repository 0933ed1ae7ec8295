//! The code that is in the source and not in the IR, because nothing instantiates it.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::path::Path;

use super::places::Places;
use crate::graph::{Graph, cycles};
use crate::ir::names::Name;
use crate::source::items::{Item, Kind};
use crate::source::{Source, is_in_word};

pub(crate) struct Unseen {
    pub(crate) functions: usize,
    /// One name from each cycle that those functions, and the types, seem to form.
    pub(crate) suspects: BTreeSet<String>,
}

pub(super) fn find(graph: &Graph, places: &Places<'_>) -> Unseen {
    // An older rustc leaves out the body of an `async fn` that nothing polls, so bodies are listed apart.
    let mut lines = HashMap::<(&Path, bool), BTreeSet<usize>>::new();
    for symbol in graph.ids().filter(|&id| graph.is_own(id)).map(|id| &graph.symbols[id]) {
        let Some(position) = symbol.position else { continue };
        let key = (&*graph.sources[position.file].path, symbol.is_async_body);
        lines.entry(key).or_default().insert(position.line);
    }
    let glue = graph.symbols.iter().filter_map(|symbol| symbol.dropped_type());
    let is_own = |ty: &&str| ty.split_once("::").is_some_and(|(name, _)| places.crates.contains_key(name));
    let dropped: HashSet<String> = glue.filter(is_own).map(|ty| Name::parse(ty).last().to_owned()).collect();

    let files: HashMap<_, _> =
        places.crates.values().flatten().map(|source| (&*source.path, *source)).collect();
    let mut missing = Vec::new();
    for (path, source) in files {
        for item in source.items().iter().filter(|item| is_always_compiled(source, item)) {
            let Some(name) = item.name.as_deref() else { continue };
            let span = source.line_of(item.range.start)..=source.line_of(item.range.end);
            let body = &source.text()[item.label.end..item.range.end];
            let block =
                source.outward(item).nth(1).filter(|it| matches!(it.kind, Kind::Block | Kind::TraitImpl));
            let scope = match item.kind {
                Kind::Function
                    if lines
                        .get(&(path, item.is_async))
                        .is_none_or(|lines| lines.range(span).next().is_none()) =>
                {
                    block.map_or(Scope::Function, |block| Scope::Method(path, block.head))
                }
                Kind::Enum | Kind::Struct if body.starts_with('<') && !dropped.contains(name) => Scope::Type,
                _ => continue,
            };
            let is_inherent = block.is_some_and(|block| block.kind == Kind::Block);
            missing.push(Missing { scope, name, body, is_inherent });
        }
    }
    let functions = missing.iter().filter(|it| it.scope != Scope::Type).count();
    Unseen { functions, suspects: suspects(&missing) }
}

/// Where a name is looked up.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Scope<'a> {
    Type,
    Function,
    /// The file and the offset of an impl.
    Method(&'a Path, usize),
}

struct Missing<'a> {
    scope: Scope<'a>,
    name: &'a str,
    body: &'a str,
    is_inherent: bool,
}

impl<'a> Missing<'a> {
    /// The types that a type names, or the functions that a function calls.
    ///
    /// A method is often named after the method of a field that it calls, so a call counts only if it is on `self`
    /// or, outside the impl of a trait, on a variable.
    fn mentions(&self) -> impl Iterator<Item = (Scope<'a>, &'a str)> {
        let mut at = 0;
        self.body.split_inclusive(|letter| !is_in_word(letter)).filter_map(move |piece| {
            let word = piece.trim_end_matches(|letter| !is_in_word(letter));
            let (before, after) = (&self.body[..at], &self.body[at + word.len()..]);
            at += piece.len();
            match self.scope {
                Scope::Type if word == "Self" => Some((Scope::Type, self.name)),
                Scope::Type => after.starts_with('<').then_some((Scope::Type, word)),
                _ if !after.starts_with('(') && !after.starts_with("::<") => None,
                scope if before.ends_with("self.") || before.ends_with("Self::") => Some((scope, word)),
                scope if self.is_inherent && is_on_variable(before) => Some((scope, word)),
                _ => (!before.ends_with(['.', ':'])).then_some((Scope::Function, word)),
            }
        })
    }
}

fn is_on_variable(before: &str) -> bool {
    let Some(receiver) = before.strip_suffix('.') else { return false };
    receiver.ends_with(is_in_word) && !receiver.trim_end_matches(is_in_word).ends_with('.')
}

/// Names are all there is to go by, so this is a guess, and no finding.
fn suspects(missing: &[Missing<'_>]) -> BTreeSet<String> {
    let mut nodes = HashMap::new();
    for (index, item) in missing.iter().enumerate() {
        nodes.entry((item.scope, item.name)).or_insert(index);
    }
    let mut edges = vec![Vec::new(); missing.len()];
    for item in missing {
        edges[nodes[&(item.scope, item.name)]].extend(item.mentions().filter_map(|key| nodes.get(&key)));
    }
    let first_name = |nodes: Vec<usize>| nodes.into_iter().map(|node| missing[node].name.to_owned()).min();
    cycles::cyclic(&edges, |_| true).into_iter().filter_map(first_name).collect()
}

fn is_always_compiled(source: &Source, item: &Item) -> bool {
    let is_conditional =
        |it: &Item| it.kind == Kind::Macro || it.attribute("cfg").or(it.attribute("test")).is_some();
    !source.outward(item).any(is_conditional)
}
