//! Which functions check the stack. wtype-core says so by calling the functions of its module `stack::marker`.

use std::collections::{BTreeSet, HashMap, HashSet};

use anyhow::{Result, ensure};

use super::{Graph, Origin, is_of_core};
use crate::ir::Id;
use crate::ir::names::Name;

pub(crate) struct Guards {
    /// No cycle through one of these can overflow the stack.
    pub(crate) is_guarded: Vec<bool>,
    /// The functions that ask wtype-core's guard for room.
    pub(crate) with_room: BTreeSet<Id>,
    pub(crate) stack_marker: Option<Id>,
    /// Who calls each function of wtype-core.
    callers: HashMap<Id, Vec<Id>>,
}

impl Guards {
    /// Also adds the edges that lead past a budget.
    pub(crate) fn find(graph: &mut Graph, has_core: bool) -> Result<Self> {
        let mut guards = Self {
            is_guarded: vec![false; graph.symbols.len()],
            with_room: BTreeSet::new(),
            stack_marker: marker(graph, "stack_is_checked"),
            callers: HashMap::new(),
        };
        ensure!(
            !has_core || guards.stack_marker.is_some(),
            "this wtype-core does not mark its guards, so they cannot be told from other code; update it"
        );
        for id in graph.ids() {
            for &callee in graph.symbols[id].calls.iter().filter(|&&to| graph.origin(to) == Origin::Core) {
                guards.callers.entry(callee).or_default().push(id);
            }
        }
        guards.with_room = guards.users_of(graph, guards.stack_marker);
        let guarded =
            guards.with_room.iter().copied().chain(guards.safe_glue(graph)).chain(of_other_crates(graph));
        for id in guarded.collect::<Vec<_>>() {
            guards.is_guarded[id] = true;
        }
        guards.add_budgets(graph);
        Ok(guards)
    }

    pub(crate) fn callers(&self, id: Id) -> &[Id] {
        self.callers.get(&id).map_or(&[], Vec::as_slice)
    }

    /// The functions that call `marker`, or a function of wtype-core that leads to it and can run no code of theirs.
    ///
    /// So `stack_safe(|| …)` guards its closure, and not the function that calls it.
    fn users_of(&self, graph: &Graph, marker: Option<Id>) -> BTreeSet<Id> {
        let (mut users, mut pending) = (BTreeSet::new(), Vec::from_iter(marker));
        while let Some(check) = pending.pop() {
            for &caller in self.callers(check) {
                if users.insert(caller) && graph.origin(caller) == Origin::Core && !takes_types(graph, caller)
                {
                    pending.push(caller);
                }
            }
        }
        users
    }

    /// A safe `Drop` is on no cycle itself: the glue calls it, and then drops what it left.
    fn safe_glue(&self, graph: &Graph) -> Vec<Id> {
        let bodies = marker(graph, "fields_are_dropped_safely").into_iter().flat_map(|id| self.callers(id));
        let safe: HashSet<&Id> = bodies.flat_map(|&body| self.callers(body)).collect();
        let calls_safe = |id: &Id| graph.symbols[*id].calls.iter().any(|to| safe.contains(to));
        graph.ids().filter(calls_safe).filter(|&id| graph.symbols[id].dropped_type().is_some()).collect()
    }

    /// A budget bounds the recursion of one operation, but not a step that starts another, with a budget of its own.
    /// So the function that starts an operation leads straight to its steps.
    fn add_budgets(&mut self, graph: &mut Graph) {
        let budgeted = self.users_of(graph, marker(graph, "budget_is_checked"));
        for start in &self.users_of(graph, marker(graph, "budget_is_started")) - &budgeted {
            let (mut seen, mut pending, mut steps) = (HashSet::from([start]), vec![start], Vec::new());
            while let Some(id) = pending.pop() {
                for &to in graph.edges[id].iter().filter(|&&to| !self.is_guarded[to] && seen.insert(to)) {
                    let is_ours =
                        || Name::parse(graph.symbols[to].name()).trait_path().is_some_and(is_of_core);
                    if graph.is_own(to) && !is_ours() { steps.push(to) } else { pending.push(to) }
                }
            }
            graph.edges[start].extend(steps);
        }
        for id in budgeted {
            self.is_guarded[id] = true;
        }
    }
}

pub(crate) fn marker(graph: &Graph, name: &str) -> Option<Id> {
    let path = format!("wtype_core::stack::marker::{name}");
    let is_marker = |id: &Id| graph.symbols[*id].mangled.contains(name) && graph.symbols[*id].name() == path;
    graph.ids().filter(|&id| graph.origin(id) == Origin::Core).find(is_marker)
}

fn takes_types(graph: &Graph, id: Id) -> bool {
    let arguments = graph.symbols[id].name().trim_start_matches('<').split_once('<');
    arguments.is_some_and(|(_, arguments)| arguments.contains("::"))
}

/// `stacker`, which `#[recursive]` and `#[stacksafe]` use, and the start of a thread.
fn of_other_crates(graph: &Graph) -> Vec<Id> {
    let named = |id: Id, hint: &str| {
        let symbol = &graph.symbols[id];
        if symbol.mangled.contains(hint) { Name::parse(symbol.name()).to_string() } else { String::new() }
    };
    let probes: Vec<Id> =
        graph.ids().filter(|&id| named(id, "15remaining_stack") == "stacker::remaining_stack").collect();
    let is_guard = |&id: &Id| {
        let spawn = named(id, "spawn_unchecked");
        graph.symbols[id].calls.iter().any(|to| probes.contains(to))
            || named(id, "7stacker4grow") == "stacker::grow"
            || (spawn.starts_with("std::thread::") && spawn.contains("::spawn_unchecked"))
    };
    graph.ids().filter(is_guard).collect()
}
