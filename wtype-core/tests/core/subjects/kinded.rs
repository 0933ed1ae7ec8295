//! A generic struct around a kind enum.

use std::sync::Arc;

use fastrand::Rng;
use wtype_core::WType;

use super::{Id, Subject, some};

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(parts(Kind))]
pub(crate) struct Typed<A> {
    kind: Kind<A>,
    annotation: A,
}

#[derive(WType, Clone, Debug, PartialEq)]
#[wtype(part_of = Typed<A>)]
pub(crate) enum Kind<A> {
    Unit,
    Apply(Arc<Typed<A>>, Vec<Typed<A>>),
}

impl Subject for Typed<Id> {
    fn leaf(id: Id) -> Self {
        Self { kind: Kind::Unit, annotation: id }
    }

    fn node(id: Id, rng: &mut Rng, child: &mut dyn FnMut() -> Self) -> Self {
        let kind =
            if rng.u8(..4) == 0 { Kind::Unit } else { Kind::Apply(child().into(), some(rng, |_| child())) };
        Self { kind, annotation: id }
    }

    fn open(&self) -> (Id, Vec<&Self>) {
        match &self.kind {
            Kind::Unit => (self.annotation, vec![]),
            Kind::Apply(function, args) => (self.annotation, [&**function].into_iter().chain(args).collect()),
        }
    }

    fn id_mut(&mut self) -> &mut Id {
        &mut self.annotation
    }

    fn open_layer<R>(layer: TypedLayer<Id, R>) -> (Id, Vec<R>) {
        match layer.kind {
            KindLayer::Unit => (layer.annotation, vec![]),
            KindLayer::Apply(function, args) => {
                (layer.annotation, [function].into_iter().chain(args).collect())
            }
        }
    }

    fn open_view<R>(view: TypedView<'_, Id, R>) -> (Id, Vec<R>) {
        match view.kind {
            KindView::Unit => (*view.annotation, vec![]),
            KindView::Apply(function, args) => {
                (*view.annotation, [function].into_iter().chain(args).collect())
            }
        }
    }
}
