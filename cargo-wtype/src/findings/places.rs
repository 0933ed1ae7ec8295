//! Where in the user's source a function of the IR comes from.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::remedy::Remedy;
use super::{Finding, Kind};
use crate::cargo::build::Unit;
use crate::graph::{Graph, is_of_core};
use crate::ir::names::Name;
use crate::ir::{Id, Symbol};
use crate::source::items::{self, Item};
use crate::source::types::Types;
use crate::source::{Source, occurrences};

#[derive(Clone, Copy)]
pub(super) enum Form<'a> {
    Function(&'a Item),
    /// A closure that an attribute on its function would not guard.
    Closure,
    /// A derive that the attribute can take over.
    Derive(&'a Item),
    ForeignDerive,
    /// Code from a macro whose rules are elsewhere.
    Generated,
    /// The drop glue of a type, which may come from a macro.
    Drop {
        item: Option<&'a Item>,
        has_own_drop: bool,
        /// Whether it is a struct around another of the crate's types, as `Spanned<Expr>` is.
        is_wrapper: bool,
    },
}

#[derive(Clone)]
pub(super) struct Place<'a> {
    pub(super) form: Form<'a>,
    pub(super) name: Name,
    pub(super) source: &'a Rc<Source>,
    label: Range<usize>,
}

impl<'a> Place<'a> {
    /// Equal for the functions that one change guards. Of two places that do the same, the lesser is reported.
    pub(super) fn key(&self) -> (u8, &'a Path, usize, Option<String>) {
        let (rank, name) = match self.form {
            Form::Function(_) => (0, None),
            Form::Derive(item) => (1 + u8::from(item.kind != items::Kind::Enum), None),
            Form::Drop { has_own_drop: true, .. } => (3, Some(self.name.to_string())),
            // An enum is more likely to have a value with no children, for `Drop` to leave behind.
            Form::Drop { item: Some(item), .. } if item.kind == items::Kind::Enum => (4, None),
            Form::Drop { item, .. } => (5, item.is_none().then(|| self.name.to_string())),
            Form::Closure => (6, None),
            Form::ForeignDerive => (7, self.name.trait_path().map(str::to_owned)),
            Form::Generated => (8, Some(self.name.to_string())),
        };
        (rank, &self.source.path, self.label.start, name)
    }

    pub(super) fn kind(&self) -> Kind {
        if let Form::Drop { .. } = self.form { Kind::Drop } else { Kind::Recursion }
    }

    /// How `symbol`, which comes from here, is shown in a cycle.
    pub(super) fn step(&self, symbol: &Symbol) -> String {
        match self.form {
            Form::Drop { .. } => self.name.last().to_owned(),
            Form::Derive(_) => format!("{}::{}", self.name.last(), Name::parse(symbol.name()).last()),
            _ => self.name.short(),
        }
    }

    pub(super) fn finding(
        &self,
        kind: Kind,
        path: Vec<String>,
        notes: Vec<String>,
        remedy: Remedy,
    ) -> Finding {
        let line = self.source.line_of(self.label.start);
        let bytes = self.source.line(line);
        let text = self.source.text()[bytes.clone()].trim_end();
        let within = |offset: usize| offset.saturating_sub(bytes.start).min(text.len());
        let excerpt = (text.to_owned(), within(self.label.start)..within(self.label.end));
        Finding {
            kind,
            name: self.name.to_string(),
            source: self.source.clone(),
            line,
            excerpt,
            path,
            notes,
            remedy,
        }
    }
}

pub(super) struct Places<'a> {
    graph: &'a Graph,
    /// The files of each crate that is checked.
    pub(super) crates: BTreeMap<&'a str, Vec<&'a Rc<Source>>>,
    types: OnceCell<HashMap<&'a str, Types<'a>>>,
    /// Whether wtype-core has its guard in this build.
    has_guard: bool,
    /// The own closures, by the name of their type.
    closures: OnceCell<HashMap<&'a str, Id>>,
}

impl<'a> Places<'a> {
    pub(super) fn new(graph: &'a Graph, units: &'a [Unit], has_guard: bool) -> Self {
        let by_path: HashMap<_, _> = graph.sources.iter().map(|source| (&source.path, source)).collect();
        let mut crates = BTreeMap::<_, Vec<_>>::new();
        for unit in units {
            // The others are what `include_str!` and its like have read.
            let is_code = |file: &&PathBuf| {
                **file == unit.own_files[0] || file.extension().is_some_and(|it| it == "rs")
            };
            for file in unit.own_files.iter().filter(is_code) {
                crates.entry(unit.name.as_str()).or_default().push(by_path[file]);
            }
        }
        Self { graph, crates, has_guard, types: OnceCell::new(), closures: OnceCell::new() }
    }

    /// `None` for code that the user cannot change.
    pub(super) fn of(&self, id: Id) -> Option<Place<'a>> {
        let symbol = &self.graph.symbols[id];
        match symbol.dropped_type() {
            Some(ty) => self.of_glue(symbol, ty),
            None => self.graph.is_own(id).then(|| self.of_function(symbol, false))?,
        }
    }

    /// The function around a closure, and otherwise the same as [`Self::of`].
    pub(super) fn around(&self, id: Id) -> Option<Place<'a>> {
        self.graph.is_own(id).then(|| self.of_function(&self.graph.symbols[id], true))?
    }

    fn of_function(&self, symbol: &Symbol, includes_closures: bool) -> Option<Place<'a>> {
        let (position, name) = (symbol.position?, Name::parse(symbol.name()));
        let source = &self.graph.sources[position.file];
        let items = source.items_on(position.line);
        let named = |item: &&&Item, wanted: &str| item.name.as_deref().is_none_or(|name| name == wanted);
        // `#[export_name]` leaves nothing of the function's name.
        let is_renamed = !symbol.mangled.starts_with("_R");
        let mut functions = items.iter().filter(|item| item.kind == items::Kind::Function);
        let function = functions.find(|it| is_renamed || named(it, name.last()));
        let implementor = name.implementor();
        let ty = implementor.as_ref().and_then(|ty| {
            // One line of a macro's input can make several types.
            let distance = |item: &&&Item| {
                occurrences(&source.text()[item.head..], ty.last()).next().unwrap_or(usize::MAX)
            };
            items.iter().filter(|it| it.is_type() && named(it, ty.last())).min_by_key(distance)
        });
        let (form, name, label) = match (function, ty) {
            (_, Some(ty)) if is_taken_over(ty, &name) => (Form::Derive(ty), implementor?, ty.label.clone()),
            (None, _) if name.trait_path().is_some_and(|path| self.bounds_itself(path)) => return None,
            (None, Some(ty)) => (Form::ForeignDerive, name, ty.label.clone()),
            (Some(function), _) => {
                let is_reached = symbol.is_async_body || function.may_return_closure;
                if !name.is_closure || includes_closures || (is_reached && !is_marked(source, function)) {
                    (Form::Function(function), name, function.label.clone())
                } else {
                    (Form::Closure, name, whole_line(source, position.line))
                }
            }
            (None, None) => {
                let line = whole_line(source, position.line);
                // A static can hold a closure.
                let is_written = name.is_closure && source.text()[line.clone()].contains('|');
                (if is_written { Form::Closure } else { Form::Generated }, name, line)
            }
        };
        Some(Place { form, name, source, label })
    }

    /// What wtype's derives write is part of wtype-core's operations, which bound their own depth.
    fn bounds_itself(&self, trait_path: &str) -> bool {
        is_of_core(trait_path) && (self.has_guard || !trait_path.starts_with("wtype_core::visit::"))
    }

    fn of_glue(&self, glue: &Symbol, ty: &str) -> Option<Place<'a>> {
        let name = Name::parse(ty);
        if name.is_closure {
            let is_closure =
                |id: &Id| self.graph.is_own(*id) && self.graph.symbols[*id].name().ends_with('}');
            let all = || {
                self.graph.ids().filter(is_closure).map(|id| (self.graph.symbols[id].name(), id)).collect()
            };
            return self.of(*self.closures.get_or_init(all).get(ty)?);
        }
        let crate_name = name.path.first().filter(|_| !ty.starts_with("dyn "))?;
        let files = self.crates.get(crate_name.as_str())?;
        let is_drop = |id: &Id| Name::parse(self.graph.symbols[*id].name()).trait_name() == Some("Drop");
        let has_own_drop = glue.calls.iter().any(|id| self.graph.is_own(*id) && is_drop(id));
        let types = self
            .types
            .get_or_init(|| self.crates.iter().map(|(name, files)| (*name, Types::new(files))).collect());
        let types = &types[crate_name.as_str()];
        let (source, item, label) = match types.find(&name.path[1..]) {
            Some((source, item)) => (source, Some(item), item.label.clone()),
            None => {
                let mention = |source: &&'a Rc<Source>| {
                    Some((*source, occurrences(source.text(), name.last()).next()?))
                };
                let companion =
                    || types.companion(&name.path[1..]).map(|(source, item)| (source, item.label.start));
                let (source, at) =
                    companion().or_else(|| files.iter().find_map(mention)).unwrap_or((files[0], 0));
                (source, None, whole_line(source, source.line_of(at)))
            }
        };
        let wraps_own =
            ty.split_once('<').is_some_and(|(_, arguments)| arguments.contains(&format!("{crate_name}::")));
        let is_wrapper = wraps_own && item.is_some_and(|item| item.kind == items::Kind::Struct);
        Some(Place { form: Form::Drop { item, has_own_drop, is_wrapper }, name, source, label })
    }
}

/// Whether `#[stack_safe]` is on the item, or on the impl that it is in.
pub(super) fn is_marked(source: &Source, item: &Item) -> bool {
    let is_block = |it: &&Item| matches!(it.kind, items::Kind::Block | items::Kind::TraitImpl);
    let block = source.outward(item).nth(1).filter(is_block);
    [Some(item), block].into_iter().flatten().any(|item| item.attribute("stack_safe").is_some())
}

/// The trait of a derive, if the attribute takes it over. It knows another crate's derive by its path.
pub(super) fn taken_over(path: &str) -> Option<&str> {
    const TRAITS: [&str; 8] =
        ["Clone", "Debug", "PartialEq", "PartialOrd", "Ord", "Hash", "Serialize", "Deserialize"];
    const MODULES: [&str; 8] = ["std", "core", "clone", "fmt", "cmp", "hash", "serde", "serde_derive"];
    let mut segments = path.rsplit("::");
    let name = segments.next().filter(|name| TRAITS.contains(name))?;
    segments.next().is_none_or(|module| MODULES.contains(&module) || module == "v1").then_some(name)
}

fn is_taken_over(ty: &Item, function: &Name) -> bool {
    let is_passed_on = || ty.attribute("$").is_some() && function.trait_name().and_then(taken_over).is_some();
    ty.derives().any(|(_, path)| taken_over(path).is_some_and(|name| Some(name) == function.trait_name()))
        || is_passed_on()
}

fn whole_line(source: &Source, line: usize) -> Range<usize> {
    let bytes = source.line(line);
    let text = &source.text()[bytes.clone()];
    bytes.start + (text.len() - text.trim_start().len()).min(text.trim_end().len())
        ..bytes.start + text.trim_end().len()
}
