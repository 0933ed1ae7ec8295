//! A million levels on a small stack.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap, HashSet, LinkedList, VecDeque};
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use wtype_core::stack_safe;
use wtype_core::visit::{self, Visit, VisitMut, Visitor, VisitorMut, visitor};

const LEVELS: usize = 1_000_000;

fn on_small_stack(work: impl FnOnce() + Send + 'static) {
    // Each test takes up to a gigabyte of stack in a debug build.
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[stack_safe(Drop)]
#[derive(Visit, VisitMut, Clone)]
enum Deep {
    End(u8),
    Box(Box<Deep>),
    Rc(Rc<Deep>),
    Arc(Arc<Deep>),
    Slice(Rc<[Deep]>),
    Cow(Cow<'static, [Wrapped]>),
    Vec(Vec<Deep>),
    Deque(VecDeque<Deep>),
    List(LinkedList<Deep>),
    Heap(BinaryHeap<Deep>),
    Value(BTreeMap<u16, Deep>),
    Key(BTreeMap<Deep, ()>),
    Set(BTreeSet<Deep>),
    HashValue(HashMap<u16, Deep>),
    HashKey(HashSet<Deep>),
    Range(RangeInclusive<Option<Box<Deep>>>),
    Iter(#[visit(iter)] Option<Box<Deep>>),
    With(#[visit(with = unboxed)] Box<Deep>),
}

#[derive(Visit, VisitMut, Clone)]
struct Wrapped(Box<Deep>);

/// Goes round the impl for `Box`, and so round its check.
mod unboxed {
    use super::{Deep, Visitor, VisitorMut};

    pub(super) fn visit<'ast, 'src, V: Visitor<'ast, 'src>>(deep: &'ast Deep, pass: &mut V) -> V::Output {
        pass.visit(deep)
    }

    pub(super) fn visit_mut<'src, V: VisitorMut<'src>>(deep: &mut Deep, pass: &mut V) -> V::Output {
        pass.visit(deep)
    }
}

// Each collection here has one key, so all may be equal.
impl PartialEq for Deep {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Deep {}

impl PartialOrd for Deep {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Deep {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for Deep {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

fn nested(levels: usize, wrap: fn(Deep) -> Deep) -> Deep {
    (0..levels).fold(Deep::End(1), |inner, _| wrap(inner))
}

fn boxed(inner: Deep) -> Deep {
    Deep::Box(Box::new(inner))
}

const WRAPPERS: [fn(Deep) -> Deep; 17] = [
    boxed,
    |inner| Deep::Rc(Rc::new(inner)),
    |inner| Deep::Arc(Arc::from(inner)),
    |inner| Deep::Slice(Rc::from([inner])),
    |inner| Deep::Cow(vec![Wrapped(Box::new(inner))].into()),
    |inner| Deep::Vec(vec![inner]),
    |inner| Deep::Deque([inner].into()),
    |inner| Deep::List([inner].into()),
    |inner| Deep::Heap([inner].into()),
    |inner| Deep::Value([(0, inner)].into()),
    |inner| Deep::Key([(inner, ())].into()),
    |inner| Deep::Set([inner].into()),
    |inner| Deep::HashValue([(0, inner)].into()),
    |inner| Deep::HashKey([inner].into()),
    |inner| Deep::Range(None..=Some(Box::new(inner))),
    |inner| Deep::Iter(Some(Box::new(inner))),
    |inner| Deep::With(Box::new(inner)),
];

/// With no hook on the way down, only the containers check the stack.
fn reach_the_end(mut deep: Deep) {
    visit::for_each_mut(&mut deep, |end: &mut u8| *end += 1);
    assert_eq!(crate::all::<u8>(&deep), [2]);
}

#[test]
fn each_container_checks_the_stack() {
    // Unchecked, these levels would take the stack many times over. A release build has time for more.
    let levels = if cfg!(debug_assertions) { 50_000 } else { LEVELS };
    for wrap in WRAPPERS {
        on_small_stack(move || reach_the_end(nested(levels, wrap)));
    }
}

#[test]
fn a_million_levels_pass_through_all_containers_in_turn() {
    on_small_stack(|| {
        reach_the_end(WRAPPERS.iter().cycle().take(LEVELS).fold(Deep::End(1), |inner, wrap| wrap(inner)))
    });
}

#[test]
fn a_closure_is_called_at_each_of_a_million_levels() {
    on_small_stack(|| {
        let (mut deep, mut calls) = (nested(LEVELS, boxed), 0);
        visit::for_each(&deep, |_: &Deep| calls += 1);
        visit::for_each_mut(&mut deep, |_: &mut Deep| calls += 1);
        assert_eq!(calls, 2 * (LEVELS + 1));
    });
}

/// Its hooks call themselves and each other, and never a container.
struct Direct(usize);

#[visitor]
impl Direct {
    fn deep(&mut self, deep: &Deep) {
        match deep {
            Deep::Box(inner) => self.deep(inner),
            Deep::Vec(list) => self.list(list),
            _ => {}
        }
        self.0 += 1;
    }

    fn list(&mut self, list: &Vec<Deep>) {
        self.visit(&list[0]);
    }
}

#[test]
fn hooks_call_themselves_and_each_other() {
    on_small_stack(|| {
        for wrap in [boxed, |inner| Deep::Vec(vec![inner])] {
            let mut pass = Direct(0);
            pass.visit(&nested(LEVELS, wrap));
            assert_eq!(pass.0, LEVELS + 1);
        }
    });
}

struct Fail {
    panics: bool,
}

#[visitor]
impl Fail {
    fn deep(&mut self, deep: &mut Deep) -> Result<(), [u8; 100]> {
        match deep {
            Deep::End(_) if self.panics => resume_unwind(Box::new(())),
            Deep::End(_) => Err([7; 100]),
            _ => self.walk(deep),
        }
    }
}

#[test]
fn an_error_or_a_panic_comes_up_from_the_bottom_and_leaves_the_term_whole() {
    on_small_stack(|| {
        let mut deep = nested(50_000, |inner| Deep::Key([(boxed(inner), ())].into()));
        assert_eq!(Fail { panics: false }.visit(&mut deep), Err([7; 100]));
        assert!(catch_unwind(AssertUnwindSafe(|| Fail { panics: true }.visit(&mut deep))).is_err());
        reach_the_end(deep);
    });
}

#[test]
fn a_million_references_are_followed() {
    #[derive(Visit)]
    struct Link<'a>(Option<&'a Link<'a>>, u8);

    on_small_stack(|| {
        let cells: Vec<_> = (0..LEVELS).map(|_| std::cell::OnceCell::new()).collect();
        let last = cells.iter().fold(None, |previous, cell| Some(cell.get_or_init(|| Link(previous, 0))));
        assert_eq!(crate::all::<u8>(&last).len(), LEVELS);
    });
}

#[derive(Visit, VisitMut)]
struct Alias(usize);

/// Goes from each alias to the one below, so its recursion passes no pointer.
struct Follow {
    walks: bool,
    calls: usize,
}

#[visitor]
impl Follow {
    fn index(&mut self, index: &usize) {
        match index.checked_sub(1) {
            Some(below) if self.walks => self.walk(&Alias(below)),
            Some(below) => self.visit(&below),
            None => {}
        }
        self.calls += 1;
    }
}

struct FollowMut(Follow);

#[visitor]
impl FollowMut {
    fn index(&mut self, index: &mut usize) {
        match index.checked_sub(1) {
            Some(below) if self.0.walks => self.walk(&mut Alias(below)),
            Some(mut below) => self.visit(&mut below),
            None => {}
        }
        self.0.calls += 1;
    }
}

#[test]
fn a_hook_may_recurse_through_values_that_are_not_in_the_tree() {
    on_small_stack(|| {
        for walks in [false, true] {
            let mut pass = FollowMut(Follow { walks, calls: 0 });
            pass.0.visit(&Alias(LEVELS / 4));
            pass.visit(&mut Alias(LEVELS / 4));
            assert_eq!(pass.0.calls, LEVELS / 2 + 2);
        }
    });
}

#[test]
fn a_pass_has_the_room_that_another_thread_has_set() {
    #[inline(never)]
    fn with_buffer() -> usize {
        let mut buffer = [1_u8; 1 << 20];
        usize::from(std::hint::black_box(&mut buffer)[0])
    }

    let run = || {
        visit::for_each(&Deep::End(0), |_: &Deep| {});
        thread::spawn(|| wtype_core::set_stack_room(2 << 20)).join().unwrap();
        let (mut deep, mut levels) = (nested(100_000, boxed), 0_usize);
        visit::for_each_mut(&mut deep, |_: &mut Deep| {
            levels += if levels % 100 == 0 { with_buffer() } else { 1 }
        });
        wtype_core::set_stack_room(0);
        assert_eq!(levels, 100_001);
    };
    // The thread must have the usual room on its own stack, and so not look at the setting again by chance.
    thread::Builder::new().stack_size(1 << 20).spawn(run).unwrap().join().unwrap();
}
