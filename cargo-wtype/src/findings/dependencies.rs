//! Counts the cycles that have no place in the user's source.

use std::collections::{BTreeMap, BTreeSet};

use crate::cargo::build::Unit;
use crate::graph::{CORE, Graph, Origin};
use crate::ir::Id;
use crate::ir::names::Name;

/// Counts the components that the user's code reaches, and the instances of a generic one once.
///
/// Those of std and wtype-core are left out, since they bound their own depth.
pub(super) fn count(graph: &Graph, units: &[Unit], components: &[Vec<Id>]) -> BTreeMap<String, usize> {
    let mut is_reached: Vec<bool> = graph.ids().map(|id| graph.is_own(id)).collect();
    let mut pending: Vec<Id> = graph.ids().filter(|&id| is_reached[id]).collect();
    while let Some(id) = pending.pop() {
        pending.extend(graph.edges[id].iter().filter(|&&to| !std::mem::replace(&mut is_reached[to], true)));
    }
    let owned = |id: &Id| match (graph.symbols[*id].dropped_type(), graph.origin(*id)) {
        (Some(ty), _) => {
            let name = Name::parse(ty);
            Some((
                units
                    .iter()
                    .find(|unit| name.path.first() == Some(&unit.name) && unit.name != CORE)?
                    .name
                    .as_str(),
                name,
            ))
        }
        (None, Origin::Dependency(unit)) => {
            Some((&*units[unit].name, Name::parse(graph.symbols[*id].name())))
        }

        (None, Origin::Own | Origin::Core | Origin::Std) => None,
    };
    let reached = components.iter().filter(|nodes| is_reached[nodes[0]]);
    let distinct: BTreeSet<_> = reached.filter_map(|nodes| nodes.iter().filter_map(owned).min()).collect();
    let mut counts = BTreeMap::new();
    for (owner, _) in distinct {
        *counts.entry(owner.to_owned()).or_default() += 1;
    }
    counts
}
