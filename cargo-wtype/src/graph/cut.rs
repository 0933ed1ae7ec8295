//! The fewest places that break all cycles. A place is a set of nodes, such as the instances of a generic function.
//!
//! The search meets the cycles that it knows as cheaply as it can, looks for more among what is left, and repeats. The
//! problem is NP-hard, so the search has steps in proportion to the graph, and finishes greedily if they run out.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use petgraph::unionfind::UnionFind;

use super::cycles::{self, Edges, Finder};
use super::hitting_set::{self, TooHard};

const STEPS_FOR_EACH_EDGE: usize = 200;
const LEAST_STEPS: usize = 200_000;

/// Returns each place that was chosen, and a cycle through it.
///
/// `components` are the cyclic ones. Of two places that do the same at the same cost, the lesser is chosen.
pub(crate) fn fewest(
    edges: &Edges,
    components: &[Vec<usize>],
    places: &HashMap<usize, usize>,
    costs: &[u64],
) -> BTreeMap<usize, Vec<usize>> {
    let places_in =
        |nodes: &[usize]| nodes.iter().filter_map(|node| places.get(node).copied()).collect::<Vec<_>>();
    let mut linked = UnionFind::new(costs.len());
    for nodes in components {
        for pair in places_in(nodes).windows(2) {
            linked.union(pair[0], pair[1]);
        }
    }
    let mut groups = BTreeMap::<usize, Vec<&[usize]>>::new();
    for nodes in components {
        if let Some(&place) = places_in(nodes).first() {
            groups.entry(linked.find(place)).or_default().push(nodes);
        }
    }
    groups.values().flat_map(|components| Group::new(edges, components, places, costs).solve()).collect()
}

/// Components that share places, with their nodes numbered anew.
struct Group<'a> {
    /// The former number of each node.
    nodes: Vec<usize>,
    edges: Edges,
    places: Vec<Option<usize>>,
    members: BTreeMap<usize, Vec<usize>>,
    costs: &'a [u64],
}

type Cut = BTreeSet<usize>;

impl<'a> Group<'a> {
    fn new(edges: &Edges, components: &[&[usize]], places: &HashMap<usize, usize>, costs: &'a [u64]) -> Self {
        let mut group =
            Self { nodes: vec![], edges: vec![], places: vec![], members: BTreeMap::new(), costs };
        for nodes in components {
            let numbers: HashMap<usize, usize> = nodes.iter().copied().zip(group.nodes.len()..).collect();
            for node in *nodes {
                if let Some(&place) = places.get(node) {
                    group.members.entry(place).or_default().push(group.nodes.len());
                }
                group.nodes.push(*node);
                group.edges.push(edges[*node].iter().filter_map(|to| numbers.get(to).copied()).collect());
                group.places.push(places.get(node).copied());
            }
        }
        group
    }

    fn solve(&self) -> Vec<(usize, Vec<usize>)> {
        let mut cut = Cut::new();
        if self.search(&mut cut).is_err() {
            self.finish_greedily(&mut cut);
        }
        // Dear places go first, should any be needless.
        let mut chosen: Vec<usize> = cut.iter().copied().collect();
        chosen.sort_by_key(|&place| Reverse((self.costs[place], place)));
        let (mut finder, mut found) = (self.finder(), Vec::new());
        for place in chosen {
            cut.remove(&place);
            // With no steps left the place stays, and any cycle through it is shown.
            let avoided = if finder.steps > 0 { &cut } else { &Cut::new() };
            let mut through = self.members[&place].iter();
            if let Some(cycle) = through.find_map(|&node| self.cycle(node, avoided, &mut finder)) {
                found.push((place, cycle.into_iter().map(|node| self.nodes[node]).collect()));
                cut.insert(place);
            }
        }
        found
    }

    fn finder(&self) -> Finder<'_> {
        Finder::new(&self.edges, LEAST_STEPS + STEPS_FOR_EACH_EDGE * self.edge_count())
    }

    fn edge_count(&self) -> usize {
        self.edges.iter().map(Vec::len).sum()
    }

    fn search(&self, cut: &mut Cut) -> Result<(), TooHard> {
        let (mut known, mut finder) = (Vec::new(), self.finder());
        loop {
            let (before, mut is_met) = (known.len(), vec![false; self.nodes.len()]);
            finder.steps = finder.steps.checked_sub(self.edge_count()).ok_or(TooHard)?;
            for node in self.left_by(cut).into_iter().flatten() {
                if is_met[node] || self.places[node].is_none() {
                    continue;
                }
                if finder.steps == 0 {
                    return Err(TooHard);
                }
                let cycle = self.cycle(node, cut, &mut finder).expect("the node is in a cyclic component");
                cycle.iter().for_each(|&node| is_met[node] = true);
                known.push(Vec::from_iter(
                    cycle.iter().filter_map(|&node| self.places[node]).collect::<Cut>(),
                ));
            }
            if known.len() == before {
                return Ok(());
            }
            *cut = hitting_set::cheapest(&known, self.costs, &mut finder.steps)?.into_iter().collect();
        }
    }

    /// Takes the busiest sixteenth of each component at a time.
    fn finish_greedily(&self, cut: &mut Cut) {
        let mut entries = vec![0; self.nodes.len()];
        self.edges.iter().flatten().for_each(|&to| entries[to] += 1);
        loop {
            let before = cut.len();
            for nodes in self.left_by(cut) {
                let rank = |node: usize, place: usize| {
                    (self.costs[place], Reverse(entries[node] * self.edges[node].len()), place)
                };
                let mut ranked: Vec<_> =
                    nodes.iter().filter_map(|&node| Some(rank(node, self.places[node]?))).collect();
                ranked.sort_unstable();
                cut.extend(ranked.iter().take(ranked.len().div_ceil(16)).map(|(.., place)| place));
            }
            if cut.len() == before {
                return;
            }
        }
    }

    fn left_by(&self, cut: &Cut) -> Vec<Vec<usize>> {
        cycles::cyclic(&self.edges, |node| !self.is_cut(node, cut))
    }

    fn cycle(&self, start: usize, cut: &Cut, finder: &mut Finder<'_>) -> Option<Vec<usize>> {
        let counts = |node: usize| (!self.is_cut(node, cut)).then_some(self.places[node].is_some());
        finder.shortest(start, counts)
    }

    fn is_cut(&self, node: usize, cut: &Cut) -> bool {
        self.places[node].is_some_and(|place| cut.contains(&place))
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// Whether no node with a place is on a cycle, by a plain search from each.
    fn breaks_all(edges: &Edges, places: &HashMap<usize, usize>, is_cut: impl Fn(usize) -> bool) -> bool {
        let is_kept = |node: &&usize| !places.get(node).is_some_and(|&place| is_cut(place));
        places.keys().filter(is_kept).all(|&start| {
            let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
            while let Some(node) = pending.pop() {
                pending.extend(edges[node].iter().filter(is_kept).filter(|&&to| seen.insert(to)));
            }
            !seen.contains(&start)
        })
    }

    fn random_edges(random: &mut Rng, nodes: usize, degree: usize) -> Edges {
        (0..nodes).map(|_| (0..random.usize(..=degree)).map(|_| random.usize(..nodes)).collect()).collect()
    }

    #[test]
    fn the_choice_costs_what_the_best_of_all_choices_does() {
        let mut random = Rng::with_seed(22);
        for _ in 0..300 {
            let edges = random_edges(&mut random, 14, 4);
            let places =
                (0..14).map(|node| (node, random.usize(..10))).filter(|(_, place)| *place < 8).collect();
            let costs: Vec<u64> = (0..8).map(|_| [1, 1, 1, 2, 100][random.usize(..5)]).collect();
            let cost_of =
                |set: usize| (0..8).filter(|place| set >> place & 1 == 1).map(|place| costs[place]).sum();
            let valid = (0..256).filter(|set| breaks_all(&edges, &places, |place| set >> place & 1 == 1));
            let best: u64 = valid.map(cost_of).min().unwrap();

            let chosen = fewest(&edges, &cycles::cyclic(&edges, |_| true), &places, &costs);
            assert!(breaks_all(&edges, &places, |place| chosen.contains_key(&place)), "{edges:?} {places:?}");
            assert_eq!(chosen.keys().map(|&place| costs[place]).sum::<u64>(), best, "{edges:?} {places:?}");
            for (place, cycle) in &chosen {
                assert_eq!(places[&cycle[0]], *place);
                assert!(
                    cycle
                        .iter()
                        .zip(cycle.iter().cycle().skip(1))
                        .all(|(from, to)| edges[*from].contains(to))
                );
            }
        }
    }

    #[test]
    fn a_graph_too_hard_for_the_search_is_still_cut_with_nothing_needless() {
        let edges = random_edges(&mut Rng::with_seed(7), 200, 10);
        let (places, costs) = ((0..200).map(|node| (node, node)).collect(), [1; 200]);
        let components = cycles::cyclic(&edges, |_| true);
        let slices: Vec<&[usize]> = components.iter().map(Vec::as_slice).collect();
        assert!(Group::new(&edges, &slices, &places, &costs).search(&mut Cut::new()).is_err());

        let chosen = fewest(&edges, &components, &places, &costs);
        assert!(breaks_all(&edges, &places, |place| chosen.contains_key(&place)));
        for spared in chosen.keys() {
            assert!(!breaks_all(&edges, &places, |place| place != *spared && chosen.contains_key(&place)));
        }
    }
}
