//! The edges of calls whose target the IR does not name.
//!
//! A call through a vtable leads to the functions in that slot of any vtable that fits. LLVM knows no traits, so the
//! fit is judged by the signature, and by the method's name in the source or the `dyn` type in the caller's name.
//!
//! std's compiled code has no IR. It is taken to call whatever it may have been handed, so a function also leads to
//! the closures, futures and methods of std's traits whose address it takes. The same is more exact for wtype-core,
//! whose operations all share a few `dyn` types.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::{Graph, Origin, is_of_core};
use crate::ir::names::{Name, split};
use crate::ir::{Id, IndirectCall, Signature, Symbol};
use crate::source::calls::{self, Written};
use crate::source::is_in_word;

/// What a call knows of its target.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Target {
    Pointer(Signature),
    Method {
        slot: u64,
        signature: Signature,
        name: String,
    },
    OfTrait {
        slot: u64,
        signature: Signature,
        path: String,
    },
    /// A method of any trait but std's.
    AnyMethod {
        slot: u64,
        signature: Signature,
    },
    /// An impl that is in no vtable yet, though a library's users can put it in one.
    Implementation {
        signature: Signature,
        name: String,
    },
    Closure {
        slot: u64,
        signature: Signature,
        parameters: Option<String>,
    },
    Drop {
        path: String,
    },
}

type Targets = HashMap<Target, BTreeSet<Id>>;

pub(super) fn add_edges(graph: &mut Graph) {
    let is_plain = |call: &&IndirectCall| call.slot.is_none();
    let callers_elsewhere = graph.ids().filter(|&id| !graph.is_own(id));
    let called_elsewhere: HashSet<Signature> = callers_elsewhere
        .flat_map(|id| graph.symbols[id].indirect_calls.iter().filter(is_plain).map(|call| call.signature))
        .collect();
    let mut targets = Targets::new();
    for id in graph.ids() {
        let handed_on = match is_vtable(graph, &graph.symbols[id]) {
            true => add_vtable(graph, &graph.symbols[id], &mut targets),
            false => add_pointers(graph, id, &called_elsewhere, &mut targets),
        };
        graph.edges[id].extend(handed_on);
        add_implementation(graph, id, &mut targets);
    }
    add_results(graph);
    // One node for each kind of target keeps the edges from multiplying.
    let mut nodes = HashMap::new();
    for id in graph.ids() {
        if graph.origin(id) == Origin::Core {
            continue;
        }
        let calls = graph.symbols[id].indirect_calls.iter();
        for target in calls.flat_map(|call| targets_of(graph, id, call, &targets)).collect::<Vec<_>>() {
            let Some(functions) = targets.get(&target) else { continue };
            let node =
                *nodes.entry(target).or_insert_with(|| add_node(graph, functions.iter().copied().collect()));
            graph.edges[id].push(node);
        }
    }
}

fn add_node(graph: &mut Graph, edges: Vec<Id>) -> Id {
    graph.symbols.push(Symbol::default());
    graph.edges.push(edges);
    graph.symbols.len() - 1
}

/// A function that returns a `dyn` is off the stack when its methods run, so a guard on it would break no cycle.
/// Its callers lead past it, to a node that stands for what it returns.
fn add_results(graph: &mut Graph) {
    let returning: Vec<Id> = graph.ids().filter(|&id| graph.symbols[id].may_return_dyn).collect();
    let results: HashMap<Id, Id> = returning
        .into_iter()
        .map(|id| {
            // A guard makes a `dyn` of the body only to run it on a new segment.
            let is_guard =
                graph.origin(id) == Origin::Core || graph.symbols[id].name().starts_with("stacker::");
            let pointers = graph.symbols[id].pointers.iter().filter(|_| !is_guard);
            let vtables = pointers.filter(|&&to| is_vtable(graph, &graph.symbols[to]));
            (id, add_node(graph, vtables.copied().collect()))
        })
        .collect();
    for id in graph.ids() {
        let returned: Vec<Id> =
            graph.symbols[id].calls.iter().filter_map(|to| results.get(to).copied()).collect();
        if let Some(&result) = results.get(&id) {
            graph.edges[result].extend(&returned);
        }
        graph.edges[id].extend(returned);
    }
}

/// The vtables that constants point to have no name that tells.
fn is_vtable(graph: &Graph, constant: &Symbol) -> bool {
    let fits = |&(slot, id): &(u64, Id)| match (slot, &graph.symbols[id]) {
        (0, glue) => glue.dropped_type().is_some(),
        (_, method) => {
            !method.slots.is_empty() || method.name().contains(" as ") || method.name().ends_with('}')
        }
    };
    constant.mangled.starts_with("vtable.")
        || (!constant.slots.is_empty()
            && !constant.mangled.starts_with("_R")
            && constant.slots.iter().all(fits))
}

/// Returns the pointers that code elsewhere may call.
fn add_pointers(
    graph: &Graph,
    id: Id,
    called_elsewhere: &HashSet<Signature>,
    targets: &mut Targets,
) -> Vec<Id> {
    let holder = &graph.symbols[id];
    let is_std = holder.is_function() && graph.origin(id) == Origin::Std;
    let is_handed_on = |&to: &Id| match graph.symbols[to].signature {
        Some(signature) if !is_std && leads_to_own(graph, to) => {
            targets.entry(Target::Pointer(signature)).or_default().insert(to);
            // A state that returns the next state's address does not call it.
            called_elsewhere.contains(&signature) || graph.symbols[to].name().ends_with(">::fmt")
        }
        _ => true,
    };
    holder.pointers.iter().copied().filter(is_handed_on).collect()
}

/// Whether a function is the user's, or the compiler's shim around one.
fn leads_to_own(graph: &Graph, id: Id) -> bool {
    graph.is_own(id)
        || (graph.origin(id) == Origin::Std && graph.symbols[id].calls.iter().any(|&to| graph.is_own(to)))
}

/// Returns the methods that std may call.
fn add_vtable(graph: &Graph, vtable: &Symbol, targets: &mut Targets) -> Vec<Id> {
    let named = |&(slot, id): &(u64, Id)| (slot, id, Name::parse(graph.symbols[id].name()));
    let methods: Vec<_> = vtable.slots.iter().filter(|(slot, _)| *slot > 0).map(named).collect();
    let traits: BTreeSet<&str> = methods.iter().filter_map(|(.., name)| name.trait_path()).collect();
    // The code that wraps errors bounds their chains, and every `io::Error` might hold any of them.
    if traits.contains("core::error::Error") {
        return methods.iter().filter(|(.., name)| name.last() == "fmt").map(|(_, id, _)| *id).collect();
    }
    let mut add = |target, id| targets.entry(target).or_default().insert(id);
    if let Some(&(0, glue)) = vtable.slots.first() {
        for path in traits.iter().filter(|path| !is_of_std(path)) {
            add(Target::Drop { path: path.to_string() }, glue);
        }
    }
    let parameters = methods.first().and_then(|(_, id, _)| closure_parameters(graph.symbols[*id].name()));
    let mut handed_on = Vec::new();
    for &(slot, id, ref name) in &methods {
        let is_for_std =
            name.is_closure || name.trait_path().is_none_or(|it| is_of_std(it) || is_of_core(it));
        handed_on.extend(is_for_std.then_some(id));
        let Some(signature) = graph.symbols[id].signature else { continue };
        if let Some(parameters) = parameters {
            if methods.iter().any(|(_, id, _)| leads_to_own(graph, *id)) {
                add(Target::Closure { slot, signature, parameters: Some(parameters.to_owned()) }, id);
                add(Target::Closure { slot, signature, parameters: None }, id);
            }
        } else if !name.is_closure {
            add(Target::Method { slot, signature, name: name.last().to_owned() }, id);
            for path in &traits {
                add(Target::OfTrait { slot, signature, path: path.to_string() }, id);
            }
            if !is_for_std {
                add(Target::AnyMethod { slot, signature }, id);
            }
        }
    }
    handed_on
}

fn add_implementation(graph: &Graph, id: Id, targets: &mut Targets) {
    let symbol = &graph.symbols[id];
    let is_in_trait_impl = symbol.mangled.starts_with("_RNvX") && graph.is_own(id);
    let (true, Some(signature)) = (is_in_trait_impl, symbol.signature) else { return };
    let name = Name::parse(symbol.name());
    if !name.trait_path().is_none_or(is_of_std) {
        targets
            .entry(Target::Implementation { signature, name: name.last().to_owned() })
            .or_default()
            .insert(id);
    }
}

fn targets_of(graph: &Graph, caller: Id, call: &IndirectCall, known: &Targets) -> Vec<Target> {
    let (symbol, signature) = (&graph.symbols[caller], call.signature);
    let Some(slot) = call.slot else {
        return Vec::from_iter(graph.is_own(caller).then_some(Target::Pointer(signature)));
    };
    if slot == 0 {
        return dyn_traits(symbol.name()).map(|path| Target::Drop { path }).collect();
    }
    if graph.origin(caller) == Origin::Std {
        return match closure_parameters(symbol.name()) {
            Some(parameters) => {
                vec![Target::Closure { slot, signature, parameters: Some(parameters.to_owned()) }]
            }
            None => dyn_traits(symbol.name()).map(|path| Target::OfTrait { slot, signature, path }).collect(),
        };
    }
    let method = |name: &str| Target::Method { slot, signature, name: name.to_owned() };
    let first_known = |candidates: Vec<Target>| candidates.into_iter().find(|it| known.contains_key(it));
    let caller_name = Name::parse(symbol.name());
    let target = |written| match (written, caller_name.trait_path()) {
        // Each of std's traits for printing has this method, in the same slot.
        (Written::Call("fmt"), Some(path)) if is_of_std(path) => {
            first_known(vec![Target::OfTrait { slot, signature, path: path.to_owned() }])
        }
        (Written::Call(name), _) => {
            first_known(vec![method(name), Target::Implementation { signature, name: name.to_owned() }])
        }
        (Written::Macro("write" | "writeln"), _) => {
            first_known(vec![method("write_fmt"), Target::AnyMethod { slot, signature }])
        }
        (Written::Macro(_), _) => first_known(vec![Target::AnyMethod { slot, signature }]),
    };
    let written = match (symbol.position, call.at) {
        (Some(position), Some((line, column))) => calls::at(&graph.sources[position.file], line, column),
        _ => vec![Written::Macro("")],
    };
    let mut targets: Vec<_> = written.into_iter().filter_map(target).collect();
    if targets.is_empty() && graph.is_own(caller) {
        targets.push(Target::Closure { slot, signature, parameters: None });
    }
    targets
}

/// The tuple in `<F as FnOnce<(A, B)>>::call_once`, or in the like for `Fn` and `FnMut`.
fn closure_parameters(name: &str) -> Option<&str> {
    let implemented = split(name, "::")[0].strip_prefix('<')?.strip_suffix('>')?;
    Some(split(implemented, " as ").get(1)?.strip_prefix("core::ops::function::")?.split_once('<')?.1)
}

fn dyn_traits(name: &str) -> impl Iterator<Item = String> {
    name.split("dyn ").skip(1).map(|rest| {
        let path =
            rest.strip_prefix("for<").and_then(|rest| rest.split_once("> ")).map_or(rest, |(_, path)| path);
        path.chars().take_while(|&letter| is_in_word(letter) || letter == ':').collect()
    })
}

fn is_of_std(path: &str) -> bool {
    ["core::", "alloc::", "std::"].iter().any(|name| path.starts_with(name))
}
