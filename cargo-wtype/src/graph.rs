//! The call graph of a build, and whose code each function is.

pub(crate) mod cut;
pub(crate) mod cycles;
pub(crate) mod guards;
mod hitting_set;
mod indirect;

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result, bail};

use self::cycles::Edges;
use crate::cargo::build::Unit;
use crate::cargo::project::resolved;
use crate::ir::{Id, Program, Symbol};
use crate::source::Source;

pub(crate) const CORE: &str = "wtype_core";

pub(crate) fn is_of_core(path: &str) -> bool {
    path.starts_with("wtype_core::")
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A package that is checked.
    Own,
    /// wtype-core.
    Core,
    /// Another crate, by its index among the units.
    Dependency(usize),
    /// std or the compiler.
    Std,
}

pub(crate) struct Graph {
    pub(crate) symbols: Vec<Symbol>,
    /// What each symbol may call. Constants pass a call on to what they point to.
    pub(crate) edges: Edges,
    /// The symbols from here on each stand for the possible targets of some indirect calls.
    pub(crate) first_inferred: Id,
    /// By the index in a symbol's position.
    pub(crate) sources: Vec<Rc<Source>>,
    origins: Vec<Origin>,
}

impl Graph {
    pub(crate) fn read(units: &[Unit]) -> Result<Self> {
        let mut program = Program::default();
        for unit in units {
            program.read(&unit.ir).with_context(|| format!("cannot tell what `{}` calls", unit.name))?;
        }
        let own: HashSet<&Path> = units.iter().flat_map(|unit| &unit.own_files).map(AsRef::as_ref).collect();
        let mut sources: Vec<_> = program.files.iter().map(|path| Source::new(resolved(path))).collect();
        // A file that holds only types is not in the IR.
        let listed: HashSet<&Path> = sources.iter().map(|source| &*source.path).collect();
        let unlisted: Vec<_> = own.difference(&listed).map(|path| Source::new(path.to_path_buf())).collect();
        sources.extend(unlisted);
        let origin = |source: &Source| {
            let holds = |(_, unit): &(usize, &Unit)| source.path.starts_with(&unit.folder);
            match units.iter().enumerate().filter(holds).max_by_key(|(_, unit)| unit.folder.as_os_str().len())
            {
                Some((_, unit)) if unit.name == CORE => Origin::Core,
                _ if own.contains(&*source.path) => Origin::Own,
                Some((index, unit)) if unit.own_files.is_empty() => Origin::Dependency(index),
                _ => Origin::Std,
            }
        };
        let mut graph = Self {
            edges: program.symbols.iter().map(|symbol| symbol.calls.clone()).collect(),
            first_inferred: program.symbols.len(),
            symbols: program.symbols,
            origins: sources.iter().map(origin).collect(),
            sources: sources.into_iter().map(Rc::new).collect(),
        };
        // An older std keeps the legacy mangling for its functions that are not generic.
        if let Some(id) =
            graph.ids().find(|&id| graph.is_own(id) && graph.symbols[id].mangled.starts_with("_ZN"))
        {
            bail!(
                "the IR has a form that is not known: `{}` is not in the v0 mangling",
                graph.symbols[id].name()
            );
        }
        indirect::add_edges(&mut graph);
        Ok(graph)
    }

    pub(crate) fn origin(&self, id: Id) -> Origin {
        self.symbols[id].position.map_or(Origin::Std, |position| self.origins[position.file])
    }

    pub(crate) fn is_own(&self, id: Id) -> bool {
        self.origin(id) == Origin::Own
    }

    pub(crate) fn ids(&self) -> std::ops::Range<Id> {
        0..self.symbols.len()
    }
}
