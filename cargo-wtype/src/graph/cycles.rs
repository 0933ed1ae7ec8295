//! Cycles in a directed graph. Nothing here recurses.

use std::collections::{HashMap, VecDeque};

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

/// The successors of each node.
pub(crate) type Edges = Vec<Vec<usize>>;

/// The strongly connected components among the nodes that are kept, each after those that it leads to.
pub(crate) fn components(edges: &Edges, is_kept: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(edges.len(), 0);
    for _ in edges {
        graph.add_node(());
    }
    for (from, successors) in edges.iter().enumerate().filter(|(from, _)| is_kept(*from)) {
        for &to in successors.iter().filter(|&&to| is_kept(to)) {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
        }
    }
    let kept = kosaraju_scc(&graph).into_iter().filter(|nodes| is_kept(nodes[0].index()));
    kept.map(|nodes| nodes.into_iter().map(NodeIndex::index).collect()).collect()
}

/// The components that hold a cycle.
pub(crate) fn cyclic(edges: &Edges, is_kept: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
    let mut found = components(edges, is_kept);
    found.retain(|nodes| nodes.len() > 1 || edges[nodes[0]].contains(&nodes[0]));
    found
}

/// The cycle through `start` that has the fewest nodes that count. It begins with `start`.
///
/// `counts` is `None` for a node to avoid. Each edge that is followed takes one from `steps`.
pub(crate) fn shortest(
    edges: &Edges,
    start: usize,
    counts: impl Fn(usize) -> Option<bool>,
    steps: &mut usize,
) -> Option<Vec<usize>> {
    let (mut came_from, mut queue) = (HashMap::new(), VecDeque::from([start]));
    while let Some(node) = queue.pop_front() {
        *steps = steps.saturating_sub(edges[node].len());
        if edges[node].contains(&start) {
            let mut cycle: Vec<_> =
                std::iter::successors(Some(node), |node| came_from.get(node).copied()).collect();
            cycle.reverse();
            return Some(cycle);
        }
        for &next in &edges[node] {
            let (false, Some(counts)) = (came_from.contains_key(&next), counts(next)) else { continue };
            came_from.insert(next, node);
            if counts { queue.push_back(next) } else { queue.push_front(next) }
        }
    }
    None
}
