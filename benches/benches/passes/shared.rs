//! `transform_shared` on query plans whose other owner keeps them, beside hand-written passes with a memo.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};
use std::hint::black_box;
use std::sync::Arc;

use fastrand::Rng;
use wtype_benches::{Table, time};
use wtype_core::{Traverse, WType};

use crate::queries::name;

#[derive(WType, Clone)]
enum Plan {
    Scan(String),
    Filter(String, Arc<Plan>),
    Limit(u64, Arc<Plan>),
    Join(Arc<Plan>, Arc<Plan>),
    Union(Vec<Arc<Plan>>),
}

/// A third of the small inputs are plans that are used elsewhere too.
fn plan(nodes: usize, made: &mut Vec<Arc<Plan>>, rng: &mut Rng) -> Plan {
    let mut input = |nodes: usize, rng: &mut Rng| {
        if nodes < 3 && !made.is_empty() && rng.u8(..3) == 0 {
            return made[rng.usize(..made.len())].clone();
        }
        let input = Arc::new(plan(nodes.max(1), made, rng));
        made.push(input.clone());
        input
    };
    match (nodes - 1, rng.u8(..10)) {
        (0, _) => Plan::Scan(name(rng)),
        (below, ..3) => Plan::Filter(name(rng), input(below, rng)),
        (below, 3) => Plan::Limit(rng.u64(1..100), input(below, rng)),
        (below, 4) => Plan::Union((0..3).map(|_| input(below / 3, rng)).collect()),
        (below, _) => Plan::Join(input(below / 2, rng), input(below - below / 2, rng)),
    }
}

/// The hash that wtype uses for addresses. With std's, the hand-written passes would be slower.
#[derive(Default)]
struct Multiply(u64);

impl Hasher for Multiply {
    fn write(&mut self, _: &[u8]) {
        unreachable!("the keys are addresses");
    }

    fn write_usize(&mut self, address: usize) {
        self.0 = (address as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// For each plan that has been seen, what it changed to.
type Memo = HashMap<usize, Option<Arc<Plan>>, BuildHasherDefault<Multiply>>;

fn remembered(
    input: &Arc<Plan>,
    memo: &mut Memo,
    pass: impl FnOnce(&mut Memo) -> Option<Plan>,
) -> Option<Arc<Plan>> {
    let address = Arc::as_ptr(input).addr();
    if let Some(known) = memo.get(&address) {
        return known.clone();
    }
    let changed = pass(memo).map(Arc::new);
    memo.insert(address, changed.clone());
    changed
}

/// Takes the same step as wtype, and so must give it a copy.
fn copying(plan: &mut Plan, memo: &mut Memo, step: &impl Fn(&mut Plan) -> bool) -> bool {
    let mut edit = |input: &mut Arc<Plan>| {
        let changed = remembered(input, memo, |memo| {
            let mut copy = Plan::clone(input);
            copying(&mut copy, memo, step).then_some(copy)
        });
        changed.map(|changed| *input = changed).is_some()
    };
    let changed = match plan {
        Plan::Scan(_) => false,
        Plan::Filter(_, input) | Plan::Limit(_, input) => edit(input),
        Plan::Join(left, right) => edit(left) | edit(right),
        Plan::Union(inputs) => inputs.iter_mut().map(edit).filter(|&changed| changed).count() > 0,
    };
    step(plan) | changed
}

/// Does less: its step borrows, so nothing is copied until something changes.
fn borrowing(plan: &Plan, memo: &mut Memo, step: &impl Fn(&Plan) -> Option<Plan>) -> Option<Plan> {
    let mut edit = |input: &Arc<Plan>| remembered(input, memo, |memo| borrowing(input, memo, step));
    let or = |new: Option<Arc<Plan>>, old: &Arc<Plan>| new.unwrap_or_else(|| old.clone());
    let rebuilt = match plan {
        Plan::Scan(_) => None,
        Plan::Filter(test, input) => edit(input).map(|input| Plan::Filter(test.clone(), input)),
        Plan::Limit(rows, input) => edit(input).map(|input| Plan::Limit(*rows, input)),
        Plan::Join(left, right) => match (edit(left), edit(right)) {
            (None, None) => None,
            (new_left, new_right) => Some(Plan::Join(or(new_left, left), or(new_right, right))),
        },
        Plan::Union(inputs) => {
            let mut changed: Option<Vec<_>> = None;
            for (place, input) in inputs.iter().enumerate() {
                if let Some(new) = edit(input) {
                    changed.get_or_insert_with(|| inputs.clone())[place] = new;
                }
            }
            changed.map(Plan::Union)
        }
    };
    step(rebuilt.as_ref().unwrap_or(plan)).or(rebuilt)
}

pub(crate) fn table() {
    let rivals = ["wtype", "by hand, the same step", "by hand, a step that borrows"];
    let mut table = Table::new("`transform_shared` on 1,000 plans", &rivals);
    let mut rng = Rng::with_seed(1);
    let plans: Vec<_> = (0..1_000).map(|_| plan(rng.usize(5..=120), &mut Vec::new(), &mut rng)).collect();
    let mut nodes = 0;
    plans.iter().for_each(|plan| plan.fold_shared(|_| nodes += 1));

    for (row, above) in [("changes nothing", 100), ("changes half of the limits", 50)] {
        let step = |plan: &mut Plan| match plan {
            Plan::Limit(rows, _) if *rows > above => {
                *rows = above;
                true
            }
            _ => false,
        };
        let borrowing_step = |plan: &Plan| match plan {
            Plan::Limit(rows, input) if *rows > above => Some(Plan::Limit(above, input.clone())),
            _ => None,
        };
        let ours = |plan: &Plan| plan.clone().transform_shared(step);
        let same = |plan: &Plan| {
            let mut plan = plan.clone();
            copying(&mut plan, &mut Memo::default(), &step);
            plan
        };
        let less = |plan: &Plan| {
            borrowing(plan, &mut Memo::default(), &borrowing_step).unwrap_or_else(|| plan.clone())
        };
        let drawn = |plan: Plan| plan.display_dot().to_string();
        assert!(
            plans[..20]
                .iter()
                .all(|plan| [same(plan), less(plan)].map(drawn) == [ours(plan), ours(plan)].map(drawn))
        );
        let round =
            |pass: &dyn Fn(&Plan) -> Plan| time(|| plans.iter().for_each(|plan| drop(pass(black_box(plan)))));
        table.time(row, nodes, &mut [&mut || round(&ours), &mut || round(&same), &mut || round(&less)]);
    }
}
