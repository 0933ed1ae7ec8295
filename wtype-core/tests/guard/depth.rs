//! Every operation on a 256 KiB stack, with terms that are very deep or very wide.

use wtype_core::WType;

use crate::operations::{every_operation, every_standard_trait};
use crate::stack::on_small_stack;

const MILLION: usize = 1_000_000;

/// It has no stack-safe `Drop`, so an operation that lets go of a subterm carelessly overflows.
#[derive(WType)]
enum Bare {
    Leaf,
    One(Box<Bare>),
    Two(Box<Bare>, Box<Bare>),
    Many(Vec<Bare>),
}

fn chain(depth: usize) -> Bare {
    (0..depth).fold(Bare::Leaf, |below, _| Bare::One(Box::new(below)))
}

#[test]
fn every_operation_works_a_million_deep() {
    on_small_stack(|| every_operation(chain(MILLION), MILLION + 1, MILLION));
}

#[test]
fn every_operation_works_a_million_wide() {
    let wide = || Bare::Many((0..MILLION).map(|_| Bare::Leaf).collect());
    on_small_stack(|| every_operation(wide(), MILLION + 1, 1));
}

#[test]
fn every_operation_works_on_a_zigzag_and_on_a_wide_node_far_down() {
    let zigzag = |below, level: usize| match (Box::new(below), Box::new(Bare::Leaf)) {
        (below, leaf) if level % 2 == 0 => Bare::Two(below, leaf),
        (below, leaf) => Bare::Two(leaf, below),
    };
    let wide = || Bare::Many((0..50_000).map(|_| Bare::Leaf).collect());
    on_small_stack(|| every_operation((0..50_000).fold(wide(), zigzag), 150_001, 50_001));
}

#[test]
fn a_term_a_million_deep_is_let_go_of_by_dispose_or_by_a_failure() {
    on_small_stack(|| {
        chain(MILLION).dispose();
        assert!(chain(MILLION).try_transform(|_| Err(())).is_err());
        let fails_last = |seed| match seed {
            None => Err("stop"),
            Some(0) => Ok(BareLayer::Leaf),
            Some(MILLION) => Ok(BareLayer::Two(Some(MILLION - 1), None)),
            Some(depth) => Ok(BareLayer::One(Some(depth - 1))),
        };
        assert_eq!(Bare::try_unfold(Some(MILLION), fails_last).err(), Some("stop"));
    });
}

#[derive(WType)]
#[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
enum Guarded {
    Leaf(u8),
    Many(Vec<Guarded>),
}

#[test]
fn every_standard_trait_works_a_million_deep_and_a_million_wide() {
    let deep = |last| (0..MILLION).fold(Guarded::Leaf(last), |below, _| Guarded::Many(vec![below]));
    let wide = |last| Guarded::Many((1..MILLION).map(|_| 0).chain([last]).map(Guarded::Leaf).collect());
    on_small_stack(|| every_standard_trait(deep(1), deep(2), MILLION + 1));
    on_small_stack(|| every_standard_trait(wide(1), wide(2), MILLION + 1));
}

macro_rules! large_enum {
    ($($variant:ident)*) => {
        #[derive(WType)]
        #[wtype(stack_safe(Drop, Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash))]
        enum Large {
            Leaf(u8),
            $($variant(String, Box<Large>, [u64; 4], Vec<Large>),)*
        }

        const LINKS: &[fn(Large) -> Large] =
            &[$(|below| Large::$variant(String::new(), Box::new(below), [0; 4], Vec::new())),*];
    };
}

large_enum! {
    A0 A1 A2 A3 A4 A5 A6 A7 A8 A9 B0 B1 B2 B3 B4 B5 B6 B7 B8 B9 C0 C1 C2 C3 C4 C5 C6 C7 C8 C9 D0 D1 D2 D3
    D4 D5 D6 D7 D8 D9 E0 E1 E2 E3 E4 E5 E6 E7 E8 E9 F0 F1 F2 F3 F4 F5 F6 F7 F8 F9 G0 G1 G2 G3 G4 G5 G6 G7
    G8 G9 H0 H1 H2 H3 H4 H5 H6 H7 H8 H9 I0 I1 I2 I3 I4 I5 I6 I7 I8 I9 J0 J1 J2 J3 J4 J5 J6 J7 J8
}

fn large(depth: usize, last: u8) -> Large {
    LINKS.iter().cycle().take(depth).fold(Large::Leaf(last), |below, link| link(below))
}

#[test]
fn an_enum_of_a_hundred_variants_works_a_hundred_thousand_deep() {
    assert_eq!(LINKS.len(), 99);
    on_small_stack(|| every_operation(large(100_000, 0), 100_001, 100_000));
    on_small_stack(|| every_standard_trait(large(100_000, 1), large(100_000, 2), 100_001));
}

/// The first step of a fold runs where the stack is deepest. This starts the next fold there.
fn nested_folds<T: WType>(term: &T, levels: usize) -> usize {
    let (mut inner, mut size) = (None, 0);
    term.fold(|_| {
        inner.get_or_insert_with(|| if levels > 1 { nested_folds(term, levels - 1) } else { 0 });
        size += 1;
    });
    size + inner.unwrap()
}

#[test]
fn steps_can_start_folds_of_their_own() {
    on_small_stack(|| {
        let (small_frames, large_frames) = (chain(20_000), large(20_000, 0));
        assert_eq!(nested_folds(&small_frames, 8), 8 * 20_001);
        assert_eq!(nested_folds(&large_frames, 3), 3 * 20_001);
        let mut first = true;
        let edited = small_frames.transform(|_| {
            if std::mem::take(&mut first) {
                every_operation(chain(20_000), 20_001, 20_000);
            }
        });
        edited.dispose();
    });
}

#[test]
fn folds_nest_without_limit_behind_stack_safe() {
    fn nest(term: &Bare, levels: usize) -> usize {
        let step = |view| match view {
            BareView::One(below) => below,
            _ if levels == 0 => 0,
            _ => 1 + wtype_core::stack_safe(|| nest(term, levels - 1)),
        };
        term.fold(step)
    }
    on_small_stack(|| assert_eq!(nest(&chain(200), 1_000), 1_000));
}
