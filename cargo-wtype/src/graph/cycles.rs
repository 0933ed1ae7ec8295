//! Cycles in a directed graph. Nothing here recurses.

use std::collections::VecDeque;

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

/// Looks for cycles in one graph, each time at the cost of only what it visits.
pub(crate) struct Finder<'a> {
    edges: &'a Edges,
    came_from: Vec<Option<usize>>,
    /// Each edge that is followed takes one from this.
    pub(crate) steps: usize,
}

impl<'a> Finder<'a> {
    pub(crate) fn new(edges: &'a Edges, steps: usize) -> Self {
        Self { edges, came_from: vec![None; edges.len()], steps }
    }

    /// The cycle through `start` that has the fewest nodes that count. It begins with `start`.
    ///
    /// `counts` is `None` for a node to avoid.
    pub(crate) fn shortest(
        &mut self,
        start: usize,
        counts: impl Fn(usize) -> Option<bool>,
    ) -> Option<Vec<usize>> {
        let (mut queue, mut visited, mut cycle) = (VecDeque::from([start]), Vec::new(), Vec::new());
        while let Some(node) = queue.pop_front() {
            self.steps = self.steps.saturating_sub(self.edges[node].len());
            if self.edges[node].contains(&start) {
                cycle.extend(std::iter::successors(Some(node), |&node| self.came_from[node]));
                break;
            }
            for &next in &self.edges[node] {
                let Some(counts) = self.came_from[next].is_none().then(|| counts(next)).flatten() else {
                    continue;
                };
                self.came_from[next] = Some(node);
                visited.push(next);
                if counts { queue.push_back(next) } else { queue.push_front(next) }
            }
        }
        visited.into_iter().for_each(|node| self.came_from[node] = None);
        cycle.reverse();
        (!cycle.is_empty()).then_some(cycle)
    }
}
