use std::cell::RefCell;
use std::rc::Rc;

use wtype_core::visit::{Visit, VisitMut};

struct Foreign;

type Hidden = Vec<(u8, Foreign)>;

#[derive(Visit)]
struct Read {
    plain: Foreign,
    behind_an_alias: Hidden,
    #[visit(iter)]
    not_a_collection: Foreign,
}

#[derive(Visit)]
struct Cell(RefCell<u8>);

#[derive(Visit)]
struct OnlyRead;

#[derive(Visit, VisitMut)]
struct NotClone;

#[derive(Visit, VisitMut)]
enum Write<'a> {
    Inner(Box<OnlyRead>),
    Reference(&'a NotClone),
    Shared(Rc<NotClone>),
}

#[derive(VisitMut)]
struct WithoutVisit;

fn main() {}
