//! Other crates' adaptors that the user's recursion nests in a `dyn`, as `Box::new(left.iter().chain(right.iter()))` does.
//!
//! A call of the result goes down through all of them, and passes no code of the user's that could take a guard.

use std::collections::{BTreeMap, HashSet};

use super::places::{Place, Places};
use super::{Finding, Kind, remedy};
use crate::graph::guards::Guards;
use crate::graph::{Graph, cycles};
use crate::ir::Id;
use crate::ir::names::Name;

/// The recursive functions that return such a `dyn`, with their closures, and the place of each.
pub(super) fn nesting<'a>(
    graph: &Graph,
    guards: &Guards,
    places: &Places<'a>,
    own: impl Fn(Id) -> bool,
) -> BTreeMap<Id, Place<'a>> {
    let elsewhere = cycles::cyclic(&graph.edges, |id| !guards.is_guarded[id] && !own(id));
    let through_dyn =
        elsewhere.into_iter().filter(|nodes| nodes.iter().any(|&id| id >= graph.first_inferred));
    // A reference to any `dyn Debug` seems to print itself, and so does that of the other traits for printing.
    let is_method = |id: &Id| Name::parse(graph.symbols[*id].name()).last() != "fmt";
    let recursing: HashSet<Id> = through_dyn.flatten().filter(is_method).collect();
    let holds_one = |vtable: &Id| {
        graph.symbols[*vtable].slots.iter().any(|(slot, method)| *slot > 0 && recursing.contains(method))
    };
    let erases =
        |id: Id| graph.symbols[id].may_return_dyn && graph.symbols[id].pointers.iter().any(holds_one);
    // The vtable may be made one call away, as by `.boxed()`.
    let returns_one = |id: &Id| {
        let symbol = &graph.symbols[*id];
        erases(*id)
            || (symbol.may_return_dyn && symbol.calls.iter().any(|&to| !graph.is_own(to) && erases(to)))
    };
    let makers: Vec<Id> = graph.ids().filter(|&id| graph.is_own(id)).filter(returns_one).collect();
    if makers.is_empty() {
        return BTreeMap::new();
    }
    let recursive: HashSet<Id> = cycles::cyclic(&graph.edges, |_| true).into_iter().flatten().collect();
    let placed = |id: Id| Some((id, recursive.contains(&id).then(|| places.around(id))??));
    let keys: HashSet<_> = makers.into_iter().filter_map(placed).map(|(_, place)| place.key()).collect();
    graph.ids().filter_map(placed).filter(|(_, place)| keys.contains(&place.key())).collect()
}

/// One for each place, however many instances it has.
pub(super) fn findings<'a>(places: impl Iterator<Item = &'a Place<'a>>) -> Vec<Finding> {
    const NOTE: &str = "what this returns is inferred to hold one more adaptor for each level, and using it recurses through them";
    let distinct: BTreeMap<_, _> = places.map(|place| (place.key(), place)).collect();
    let finding = |place: &Place<'_>| {
        let path = vec![place.name.short(); 2];
        place.finding(Kind::Recursion, path, vec![NOTE.to_owned()], remedy::for_adaptors(place))
    };
    distinct.into_values().map(finding).collect()
}
