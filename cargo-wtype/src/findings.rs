//! From the call graph to what the user is told.

mod adaptors;
mod allow;
mod dependencies;
mod frames;
mod places;
pub(crate) mod remedy;
pub(crate) mod unseen;

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use anyhow::Result;

use self::places::{Form, Place, Places};
use self::remedy::Remedy;
use self::unseen::Unseen;
use crate::cargo::build::Unit;
use crate::cargo::project::Project;
use crate::graph::guards::Guards;
use crate::graph::{CORE, Graph, cut, cycles};
use crate::ir::Id;
use crate::ir::names::Name;
use crate::source::Source;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    Recursion,
    Drop,
    Frame,
}

/// A place to guard.
pub(crate) struct Finding {
    pub(crate) kind: Kind,
    pub(crate) name: String,
    pub(crate) source: Rc<Source>,
    pub(crate) line: usize,
    /// The text of that line, and the part of it to underline.
    pub(crate) excerpt: (String, Range<usize>),
    /// A cycle through the place, or for a frame the calls that take the most room.
    pub(crate) path: Vec<String>,
    pub(crate) notes: Vec<String>,
    pub(crate) remedy: Remedy,
}

pub(crate) struct Outcome {
    pub(crate) findings: Vec<Finding>,
    /// The number of cycles that lie wholly in each dependency.
    pub(crate) in_dependencies: BTreeMap<String, usize>,
    /// The entries of `allow` that match no recursion.
    pub(crate) needless: Vec<String>,
    pub(crate) unseen: Unseen,
}

/// Why not to write an attribute again, by the file, kind and name of a finding.
pub(crate) type Tried = HashMap<(PathBuf, Kind, String), String>;

pub(crate) fn find(project: &Project, units: &[Unit], tried: &Tried) -> Result<Outcome> {
    let mut graph = Graph::read(units)?;
    let guards = Guards::find(&mut graph, units.iter().any(|unit| unit.name == CORE))?;
    let (graph, places) = (&graph, Places::new(&graph, units, !guards.with_room.is_empty()));
    let is_of_functions = |nodes: &Vec<Id>| nodes.iter().any(|&id| graph.symbols[id].is_function());
    let cyclic = |is_kept: &dyn Fn(Id) -> bool| {
        cycles::cyclic(&graph.edges, is_kept).into_iter().filter(is_of_functions).collect::<Vec<_>>()
    };

    let mut components = cyclic(&|id| !guards.is_guarded[id]);
    let mut found: HashMap<Id, Place<'_>> =
        components.iter().flatten().filter_map(|&id| Some((id, places.of(id)?))).collect();
    let heavy = frames::too_large(graph, &guards, &places);
    let mut nesting =
        adaptors::nesting(graph, &guards, &places, |id| graph.is_own(id) || found.contains_key(&id));
    let suspects = components.iter().flatten().chain(nesting.keys()).copied();
    let suspects = suspects.chain(heavy.iter().map(|it| it.function));
    let (allowed, needless) = allow::matching(&project.allowed, units, graph, suspects, &found);
    // A function that nests adaptors has to be written anew, so no attribute is asked for beside that.
    let is_settled = |id: Id| allowed.contains(&id) || nesting.contains_key(&id);
    if !allowed.is_empty() || !nesting.is_empty() {
        components = cyclic(&|id| !guards.is_guarded[id] && !is_settled(id));
        found.retain(|id, _| !is_settled(*id));
    }
    let elsewhere = cyclic(&|id| !guards.is_guarded[id] && !is_settled(id) && !found.contains_key(&id));

    let mut findings = cycles_to_break(graph, &components, &found, project, tried);
    nesting.retain(|id, _| !allowed.contains(id));
    findings.extend(adaptors::findings(nesting.values()));
    let heavy = heavy.into_iter().filter(|it| !allowed.contains(&it.function));
    findings.extend(heavy.map(|it| it.finding(graph, project, tried)));
    findings.sort_by(|a, b| {
        (&a.source.path, a.line, a.kind, &a.name).cmp(&(&b.source.path, b.line, b.kind, &b.name))
    });
    Ok(Outcome {
        findings,
        in_dependencies: dependencies::count(graph, units, &elsewhere),
        needless,
        unseen: unseen::find(graph, &places),
    })
}

fn cycles_to_break(
    graph: &Graph,
    components: &[Vec<Id>],
    found: &HashMap<Id, Place<'_>>,
    project: &Project,
    tried: &Tried,
) -> Vec<Finding> {
    // The cycle that is shown starts at a place's first member, so it should not depend on the order of the IR.
    let mut components = components.to_vec();
    for nodes in &mut components {
        nodes.sort_by_key(|id| found.contains_key(id).then(|| graph.symbols[*id].name()));
    }
    components.sort_by_cached_key(|nodes| {
        nodes.iter().find(|id| found.contains_key(id)).map(|id| graph.symbols[*id].name())
    });
    let mut members = BTreeMap::<_, Vec<Id>>::new();
    for id in components.iter().flatten() {
        if let Some(place) = found.get(id) {
            members.entry(place.key()).or_default().push(*id);
        }
    }
    let first =
        |ids: &[Id]| ids.iter().map(|id| &found[id]).min_by_key(|place| &place.name).expect("it has one");
    let remedies: Vec<_> =
        members.values().map(|ids| remedy::for_cycle(first(ids), project, tried)).collect();
    let members: Vec<_> = members.into_values().collect();
    let numbers =
        members.iter().enumerate().flat_map(|(number, ids)| ids.iter().map(move |id| (*id, number)));
    let costs: Vec<_> = remedies.iter().map(|remedy| remedy.cost).collect();

    let finding = |(number, cycle): (usize, Vec<Id>)| {
        let place = first(&members[number]);
        let mut path: Vec<_> =
            cycle.iter().filter_map(|id| Some(found.get(id)?.step(&graph.symbols[*id]))).collect();
        path.dedup();
        if path.len() == 1 || path.first() != path.last() {
            path.push(path[0].clone());
        }
        let mut notes = Vec::new();
        if let Form::Derive(_) = place.form {
            let names = members[number].iter().map(|&id| Name::parse(graph.symbols[id].name()));
            let traits: BTreeSet<_> =
                names.filter_map(|name| Some(format!("`{}`", name.trait_name()?))).collect();
            notes.push(format!("these derives recurse: {}", Vec::from_iter(traits).join(", ")));
        }
        if cycle.iter().any(|&id| id >= graph.first_inferred) {
            notes
                .push("the cycle has a call through `dyn` or a pointer, whose target is inferred".to_owned());
        }
        place.finding(place.kind(), path, notes, remedies[number].clone())
    };
    cut::fewest(&graph.edges, &components, &numbers.collect(), &costs).into_iter().map(finding).collect()
}
