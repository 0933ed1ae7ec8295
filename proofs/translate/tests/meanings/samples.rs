//! A use of each construct and of each library item that the translator knows. rustc and Coq both run this file.

use std::borrow::Borrow;
use std::cmp::Ordering;
use std::mem;
use std::ops::RangeBounds;

use triomphe::Arc;

struct Point {
    across: usize,
    both: [usize; 2],
}

enum Chain {
    End,
    Link(usize, Box<Chain>),
}

fn of_order(order: Ordering) -> usize {
    match order {
        Ordering::Less => 0,
        Ordering::Equal => 1,
        Ordering::Greater => 2,
    }
}

fn of_option(option: Option<usize>) -> usize {
    let Some(number) = option else { return 9 };
    number
}

fn below_two(number: usize) -> Option<usize> {
    if number < 2 { Some(number) } else { None }
}

fn sum_of_small(a: usize, b: usize) -> Option<usize> {
    Some(below_two(a)? + below_two(b)?)
}

/// Leaves a trace of when it ran.
fn noted(xs: &mut Vec<usize>, number: usize) -> usize {
    xs.push(number);
    number
}

fn extend_chain(chain: &mut Chain, number: usize) {
    let mut link = chain;
    while let Chain::Link(here, rest) = link {
        *here += 1;
        link = rest;
    }
    *link = Chain::Link(number, Box::new(Chain::End));
}

fn list_chain(chain: &Chain, xs: &mut Vec<usize>) {
    if let Chain::Link(number, rest) = chain {
        list_chain(rest, xs);
        xs.push(*number);
    }
}

pub(crate) fn sample(
    case: usize,
    link: &mut Arc<Vec<usize>>,
    a: usize,
    b: usize,
    range: impl RangeBounds<usize>,
) -> usize {
    let xs = Arc::make_mut(link);
    let mut point = Point { across: 5, both: [6, 7] };
    let mut option = below_two(a);
    match case {
        0 => return a + b,
        1 => return a - b,
        2 => return a * b,
        3 => return a.min(7) / b,
        4 => xs.extend(vec![usize::from(a < b) + 2 * usize::from(a <= b) + 4 * usize::from(a == b)]),
        5 => return usize::from(a > b) + 2 * usize::from(a >= b),
        6 => return a.abs_diff(b),
        7 => return of_option(a.checked_add(b)),
        8 => return a.max(b),
        9 => return a.saturating_sub(b),
        10 => return of_order(a.cmp(b.borrow())),
        11 => return usize::from(a.cmp(&b).is_eq()) + 2 * usize::from(a.cmp(&b).is_ge()),
        12 => return usize::from(a.cmp(&b).is_gt()) + 2 * usize::from(a.cmp(&b).is_lt()),
        13 => return usize::from(range.contains(&1)) + 2 * usize::from(range.contains(&2)),
        14 => return of_option(option.as_ref().cloned()),
        15 => return option.expect("a sample may panic"),
        16 => return usize::from(option.is_none()) + 2 * usize::from(option.is_some()),
        17 => {
            return usize::from(option.is_none_or(|it| it == b))
                + 2 * usize::from(option.is_some_and(|it| it == b));
        }
        18 => return of_option(option.take()) + 10 * of_option(option),
        19 => {
            let more = if a < b { Some(vec![a]) } else { None };
            *xs = more.unwrap_or_default();
        }
        20 => return of_option(sum_of_small(a, b)),
        21 => {
            let found = xs.binary_search_by(|it| it.cmp(&a));
            xs.push(usize::from(found.is_ok()));
            match found {
                Ok(index) => return index,
                Err(index) => return 10 + index,
            }
        }
        22 => {
            xs.reserve_exact(a.min(3));
            xs.shrink_to(b);
            xs.shrink_to_fit();
            return usize::from(xs.capacity() >= xs.len());
        }
        23 => xs.insert(a, b),
        24 => return of_option(xs.pop()),
        25 => return xs.remove(a),
        26 => {
            let high = xs.split_off(a);
            xs.push(9);
            xs.extend(high);
        }
        27 => return xs[a],
        28 => xs[a] = b,
        29 => return xs[a..b].len() + 10 * xs[a..b][0],
        30 => return xs[a..b].len(),
        31 => point.both.swap(a, b),
        32 => point.both[a] -= b,
        33 => mem::swap(&mut point.across, &mut point.both[a]),
        34 => return mem::replace(&mut xs[a], b),
        35 => return mem::take(xs).len(),
        36 => *xs = Vec::new(),
        37 => {
            let empty: Box<Vec<usize>> = Box::default();
            *xs = *empty;
        }
        38 => return Arc::unwrap_or_clone(Arc::new(a)),
        39 => return noted(xs, a) - noted(xs, b),
        40 => point.both[noted(xs, a)] = noted(xs, b),
        41 => point.both[noted(xs, a)] += noted(xs, b.min(3)),
        42 => return usize::from(noted(xs, a) < 2 && noted(xs, b) < 2 || noted(xs, 8) < a),
        43 => {
            for number in a.min(3)..b.min(4) {
                xs.push(number);
            }
        }
        44 => {
            let [left, right] = &mut point.both;
            let (near, far) = if a < b { (left, right) } else { (right, left) };
            (*near, *far) = (*far + 1, *near);
        }
        45 => {
            let mut chain = Chain::End;
            extend_chain(&mut chain, a);
            extend_chain(&mut chain, b);
            extend_chain(&mut chain, 0);
            list_chain(&chain, xs);
        }
        46 => {
            if let Some(number) = &mut option {
                *number = b;
            }
            return of_option(option);
        }
        _ => unreachable!("there are no more samples"),
    }
    point.across + 10 * point.both[0] + 50 * point.both[1]
}
