//! The options of `#[wtype(…)]` that need no feature, but for those of parts.

use std::collections::{BTreeMap, BTreeSet, LinkedList};
use std::rc::{Rc, Weak};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use wtype_core::WType;

use crate::support::{DEEP, Opaque, all};

type Rows = Vec<LinkedList<Value>>;
type Named = BTreeMap<char, Value>;

#[derive(WType, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Value {
    Num(u8),
    Table(#[wtype(like = Vec<Vec<Self>>)] Rows),
    Set(#[wtype(like = Vec<Self>)] BTreeSet<Value>),
    Record(#[wtype(like = BTreeMap<char, Self>)] Named),
}

#[derive(wtype_derive::WType)]
#[wtype(layer = Owned, view = Borrowed)]
#[wtype(shape = Outline, crate = ::wtype_core)]
struct Scope {
    #[wtype(payload)]
    parent: Weak<Scope>,
    #[wtype(payload)]
    template: Option<Box<Scope>>,
    inner: Vec<Rc<Scope>>,
}

// The names that the options above left free.
struct ScopeLayer;
struct ScopeView;
struct ScopeShape;

#[derive(WType)]
#[wtype(stack_safe(Drop), placeholder = Self::End(Opaque))]
enum Given {
    End(Opaque),
    Next(Box<Given>),
}

#[derive(WType)]
#[wtype(stack_safe(Drop))]
enum Found<T: Default> {
    End(T),
    Next(Box<Self>),
}

#[derive(WType)]
#[wtype(stack_safe(Drop))]
struct Emptied(String, Option<Rc<Emptied>>);

static DROPS: AtomicUsize = AtomicUsize::new(0);

#[derive(WType)]
#[wtype(custom_drop)]
struct Counted(Option<Box<Counted>>);

impl Drop for Counted {
    fn drop(&mut self) {
        DROPS.fetch_add(1, Relaxed);
    }
}

pub fn run() {
    let set = Value::Set([Value::Num(1), Value::Num(2), Value::Num(3)].into());
    let value = Value::Table(vec![[set, Value::Record([('r', Value::Num(5))].into())].into()]);
    show!("like", all(value.preorder().map(Value::pr1)));
    let halved = value.transform(|value| {
        if let Value::Num(n) = value {
            *n /= 2;
        }
    });
    show!("like, changed", halved);

    let empty = || Scope { parent: Weak::new(), template: None, inner: Vec::new() };
    let outline: Outline = Owned { parent: Weak::new(), template: Some(empty().into()), inner: vec![(), ()] };
    let scope = Scope::sup(outline, |_| empty());
    let Borrowed { parent, template, inner } = scope.pr1();
    show!("payload and names", parent.strong_count(), template.is_some(), inner, scope.size());

    let given = (0..DEEP).fold(Given::End(Opaque), |next, _| Given::Next(Box::new(next)));
    let found = (0..DEEP).fold(Found::End(0), |next, _| Found::Next(Box::new(next)));
    let emptied = (0..DEEP).fold(None, |next, _| Some(Rc::new(Emptied(String::new(), next)))).unwrap();
    show!("Drop", given.comp(), found.comp(), emptied.comp());
    show!("out of Drop", matches!(given.into_layer(), GivenLayer::Next(_)));
    drop((found, emptied));

    let pair = || Counted(Some(Box::new(Counted(None))));
    drop(pair());
    show!("custom_drop", DROPS.swap(0, Relaxed));
    drop(pair().into_layer());
    show!("custom_drop, taken apart", DROPS.swap(0, Relaxed));

    let hidden = (0..DEEP).fold(guest::Menu::Action(1), |menu, _| guest::Menu::Hidden(Box::new(menu)));
    let entry = guest::EntryLayer { key: 'k', menu: hidden };
    let menu = guest::Menu::from_layer(guest::MenuLayer::Entries(vec![entry]));
    show!("crate", menu.size(), menu.pr1(), guest::MenuShape::Action(1), guest::MenuView::<()>::Action(&1));
}
