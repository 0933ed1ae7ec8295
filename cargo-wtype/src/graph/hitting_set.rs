//! The cheapest choice of elements that meets each of some sets, by branch and bound.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// The search ran out of steps.
pub(super) struct TooHard;

/// Each set is sorted and not empty. Of two elements that do the same, the lesser is chosen.
pub(super) fn cheapest(sets: &[Vec<usize>], costs: &[u64], steps: &mut usize) -> Result<Vec<usize>, TooHard> {
    Ok(Search { costs, steps }
        .below(sets.to_vec(), u64::MAX)?
        .expect("all the elements together meet each set"))
}

struct Search<'a> {
    costs: &'a [u64],
    steps: &'a mut usize,
}

impl Search<'_> {
    /// The cheapest choice, if it costs less than `bound`.
    fn below(&mut self, mut sets: Vec<Vec<usize>>, bound: u64) -> Result<Option<Vec<usize>>, TooHard> {
        let forced = self.reduce(&mut sets)?;
        if self.cost(&forced) + self.lower_bound(&sets) >= bound {
            return Ok(None);
        }
        let mut bound = bound - self.cost(&forced);
        let commonest = occurrences(&sets)
            .into_iter()
            .min_by_key(|(element, within)| (self.costs[*element], Reverse(within.len())));
        let Some((element, _)) = commonest else { return Ok(Some(forced)) };
        let unmet = sets.iter().filter(|set| !set.contains(&element)).cloned().collect();
        let mut best = self.below(unmet, bound.saturating_sub(self.costs[element]))?;
        if let Some(chosen) = &mut best {
            chosen.push(element);
            bound = self.cost(chosen);
        }
        sets.iter_mut().for_each(|set| set.retain(|other| *other != element));
        Ok(self.below(sets, bound)?.or(best).map(|chosen| [forced, chosen].concat()))
    }

    /// Drops each element that another can stand in for, and takes those that are alone in a set.
    fn reduce(&mut self, sets: &mut Vec<Vec<usize>>) -> Result<Vec<usize>, TooHard> {
        let mut forced = Vec::new();
        loop {
            sets.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
            sets.dedup();
            *self.steps = self.steps.checked_sub(sets.iter().map(Vec::len).sum()).ok_or(TooHard)?;
            let alone: BTreeSet<usize> = sets.iter().filter(|set| set.len() == 1).map(|set| set[0]).collect();
            if !alone.is_empty() {
                sets.retain(|set| !set.iter().any(|element| alone.contains(element)));
                forced.extend(alone);
                continue;
            }
            let within = occurrences(sets);
            let rank = |element: usize| (self.costs[element], Reverse(within[&element].len()), element);
            let is_needless = |element: &usize| {
                let stands_in =
                    |other: &usize| within[element].iter().all(|&at| sets[at].binary_search(other).is_ok());
                sets[within[element][0]].iter().any(|other| rank(*other) < rank(*element) && stands_in(other))
            };
            let needless: BTreeSet<usize> = within.keys().copied().filter(is_needless).collect();
            if needless.is_empty() {
                return Ok(forced);
            }
            sets.iter_mut().for_each(|set| set.retain(|element| !needless.contains(element)));
        }
    }

    /// Sets that share nothing need an element each.
    fn lower_bound(&self, sets: &[Vec<usize>]) -> u64 {
        let (mut used, mut total) = (BTreeSet::new(), 0);
        for set in sets {
            if !set.iter().any(|element| used.contains(element)) {
                used.extend(set.iter().copied());
                total += set.iter().map(|&element| self.costs[element]).min().unwrap_or(0);
            }
        }
        total
    }

    fn cost(&self, chosen: &[usize]) -> u64 {
        chosen.iter().map(|&element| self.costs[element]).sum()
    }
}

/// The sets that hold each element.
fn occurrences(sets: &[Vec<usize>]) -> BTreeMap<usize, Vec<usize>> {
    let mut within = BTreeMap::<_, Vec<_>>::new();
    for (index, set) in sets.iter().enumerate() {
        set.iter().for_each(|&element| within.entry(element).or_default().push(index));
    }
    within
}
