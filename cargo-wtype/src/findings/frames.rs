//! Guarded cycles that take more stack between two checks than the guard gives.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::iter;

use super::places::{Place, Places};
use super::{Finding, Kind, Tried, remedy};
use crate::cargo::project::Project;
use crate::graph::guards::{self, Guards};
use crate::graph::{Graph, Origin, cycles};
use crate::ir::names::Name;
use crate::ir::{Id, Value};

/// A frame is shown if it takes more than one part in this many.
const SHOWN: u64 = 20;

pub(super) struct Heavy<'a> {
    /// The first function of the user's behind the guard.
    pub(super) function: Id,
    place: Place<'a>,
    path: Vec<Id>,
    bytes: u64,
    room: u64,
}

impl Heavy<'_> {
    pub(super) fn finding(self, graph: &Graph, project: &Project, tried: &Tried) -> Finding {
        let large = self.path.iter().map(|&id| &graph.symbols[id]).filter(|it| it.frame > self.bytes / SHOWN);
        let path =
            large.map(|it| format!("{} ({} KiB)", Name::parse(it.name()).short(), it.frame >> 10)).collect();
        let (bytes, room) = (self.bytes >> 10, self.room >> 10);
        let note = format!(
            "a debug build takes at least {bytes} KiB between two checks, and the guard gives {room} KiB"
        );
        self.place.finding(
            Kind::Frame,
            path,
            vec![note],
            remedy::for_frames(&self.place, self.bytes, project, tried),
        )
    }
}

pub(super) fn too_large<'a>(graph: &Graph, guards: &Guards, places: &Places<'a>) -> Vec<Heavy<'a>> {
    let Some(usual) = usual_room(graph, guards) else { return Vec::new() };
    let depths = Depths::new(graph, guards);
    let mut rooms = Rooms {
        graph,
        guards,
        known: HashMap::from_iter(guards.stack_marker.map(|id| (id, Value::Parameter(0)))),
    };
    let mut heaviest = BTreeMap::<_, Heavy<'a>>::new();
    for guard in cycles::cyclic(&graph.edges, |_| true)
        .into_iter()
        .flatten()
        .filter(|id| guards.with_room.contains(id))
    {
        let Some((bytes, first)) = depths.below(graph, guard).filter(|(bytes, _)| *bytes > usual) else {
            continue;
        };
        let Some(room) =
            rooms.of(guard).map(|extra| usual.saturating_add(extra)).filter(|room| bytes > *room)
        else {
            continue;
        };
        let path: Vec<Id> = iter::successors(Some(first), |&id| depths.next[id]).collect();
        let behind = iter::once(guard).chain(path.iter().copied()).chain(ancestors(graph, guards, guard));
        let Some((function, place)) = behind.into_iter().find_map(|id| Some((id, places.around(id)?))) else {
            continue;
        };
        if heaviest.get(&place.key()).is_none_or(|other| other.bytes < bytes) {
            heaviest.insert(place.key(), Heavy { function, place, path, bytes, room });
        }
    }
    heaviest.into_values().collect()
}

/// The room of every guarded call. It is `None` if there is no guard, or the program works the room out as it runs.
fn usual_room(graph: &Graph, guards: &Guards) -> Option<u64> {
    let is_setter = |id: &Id| {
        graph.origin(*id) == Origin::Core && graph.symbols[*id].name().ends_with("::set_stack_room")
    };
    let setters = guards::marker(graph, "usual_room_is").into_iter().chain(graph.ids().filter(is_setter));
    let given =
        setters.flat_map(|to| guards.callers(to).iter().flat_map(move |&from| arguments(graph, from, to, 0)));
    if let Value::Constant(bytes) = given.max()? { Some(bytes) } else { None }
}

fn arguments(graph: &Graph, from: Id, to: Id, index: usize) -> impl Iterator<Item = Value> {
    let calls = graph.symbols[from].arguments.iter().filter(move |(callee, _)| *callee == to);
    calls.map(move |(_, values)| values.get(index).copied().unwrap_or(Value::Unknown))
}

/// The functions that lead to `id` through wtype-core's, nearest first.
fn ancestors(graph: &Graph, guards: &Guards, id: Id) -> Vec<Id> {
    let (mut found, mut seen, mut done) = (vec![id], HashSet::from([id]), 0);
    while let Some(&callee) = found.get(done) {
        if graph.origin(callee) == Origin::Core {
            found.extend(guards.callers(callee).iter().filter(|&&caller| seen.insert(caller)));
        }
        done += 1;
    }
    found
}

/// For each function, the most stack that it and its callees take before the next check.
struct Depths {
    bytes: Vec<u64>,
    next: Vec<Option<Id>>,
}

impl Depths {
    fn new(graph: &Graph, guards: &Guards) -> Self {
        let mut depths = Self { bytes: vec![0; graph.symbols.len()], next: vec![None; graph.symbols.len()] };
        for id in graph.ids().filter(|&id| guards.is_guarded[id]) {
            depths.bytes[id] = graph.symbols[id].frame;
        }
        for nodes in cycles::components(&graph.edges, |id| !guards.is_guarded[id]) {
            // An unguarded cycle is a finding of its own, so calls within a component count for nothing.
            let below: Vec<_> = nodes.iter().map(|&id| depths.below(graph, id)).collect();
            for (id, below) in nodes.into_iter().zip(below) {
                depths.bytes[id] = graph.symbols[id].frame + below.map_or(0, |(bytes, _)| bytes);
                depths.next[id] = below.map(|(_, next)| next);
            }
        }
        depths
    }

    fn below(&self, graph: &Graph, id: Id) -> Option<(u64, Id)> {
        graph.edges[id].iter().map(|&to| (self.bytes[to], to)).filter(|(bytes, _)| *bytes > 0).max()
    }
}

/// Follows `room = …` through wtype-core's functions, from the user's call to the marker.
struct Rooms<'a> {
    graph: &'a Graph,
    guards: &'a Guards,
    known: HashMap<Id, Value>,
}

impl Rooms<'_> {
    /// What a guard asks for beyond the usual room, if that is a constant.
    fn of(&mut self, guard: Id) -> Option<u64> {
        let (mut most, mut is_passed_in) = (0, false);
        // A caller may choose between this guard and one with more room, and does so by the room that is asked for.
        for id in ancestors(self.graph, self.guards, guard) {
            if id == guard || is_passed_in || self.graph.origin(id) == Origin::Core {
                match self.asked_by(id) {
                    Value::Constant(bytes) => most = most.max(bytes),
                    Value::Parameter(_) => is_passed_in = true,
                    Value::ResultOf(closure) => most = most.max(self.graph.symbols[closure].result?),
                    Value::Unknown => return None,
                }
            }
        }
        Some(most)
    }

    fn asked_by(&mut self, id: Id) -> Value {
        if let Some(&value) = self.known.get(&id) {
            return value;
        }
        self.known.insert(id, Value::Constant(0));
        let (graph, mut most) = (self.graph, Value::Constant(0));
        for (callee, values) in
            graph.symbols[id].arguments.iter().filter(|(to, _)| graph.origin(*to) == Origin::Core)
        {
            most = most.max(match self.asked_by(*callee) {
                Value::Parameter(index) => values.get(index).copied().unwrap_or(Value::Unknown),
                other => other,
            });
        }
        self.known.insert(id, most);
        most
    }
}
